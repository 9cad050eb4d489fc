#pragma once

#include <alveole/core/log.h>
#include <alveole/core/timings.h>

#include <string>

namespace alveole {

/// A bar with the time left on a terminal. Elsewhere, and in log.txt, a plain line every 5 % or 10 seconds.
class Progress {
public:
  /// `start` is the fraction done already, as in a resumed run.
  explicit Progress(Log &log, double start = 0) : log_(log), start_(start), reported_fraction_(start) {}
  Progress(const Progress &) = delete;
  Progress &operator=(const Progress &) = delete;
  ~Progress() { log_.status(""); }

  /// `fraction` runs from 0 to 1.
  void update(double fraction, const std::string &state);

private:
  Log &log_;
  Stopwatch stopwatch_;
  double start_;
  double reported_fraction_;
  double reported_at_ = 0;
  double drawn_at_ = -1;
};

} // namespace alveole
