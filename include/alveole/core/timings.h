#pragma once

#include <chrono>
#include <map>
#include <string>

namespace alveole {

class Stopwatch {
public:
  /// Wall time since construction.
  double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }

private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Wall time by task, for summary.json.
class Timings {
public:
  class Scope {
  public:
    explicit Scope(double &total) : total_(total) {}
    Scope(const Scope &) = delete;
    Scope &operator=(const Scope &) = delete;
    ~Scope() { total_ += stopwatch_.seconds(); }

  private:
    double &total_;
    Stopwatch stopwatch_;
  };

  /// Adds the life of the returned object to `task`.
  [[nodiscard]] Scope measure(const std::string &task) { return Scope(seconds_[task]); }

  const std::map<std::string, double> &seconds() const { return seconds_; }

private:
  std::map<std::string, double> seconds_;
};

} // namespace alveole
