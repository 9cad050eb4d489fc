#pragma once

#include <mpi.h>

#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

namespace alveole {

/// The ranks that work on one run. All functions but the first four are collective.
class Communicator {
public:
  static Communicator world() { return Communicator(MPI_COMM_WORLD); }
  static Communicator self() { return Communicator(MPI_COMM_SELF); }

  MPI_Comm handle() const { return *handle_; }
  int rank() const;
  int size() const;
  bool is_root() const { return rank() == 0; }

  /// The ranks that give the same `group`.
  Communicator split(int group) const;

  double sum(double value) const;
  double max(double value) const;
  double min(double value) const { return -max(-value); }
  bool any(bool value) const { return max(value ? 1 : 0) > 0; }

  // Entry by entry.
  std::vector<double> sum(std::vector<double> values) const;
  std::vector<double> max(std::vector<double> values) const;
  std::vector<double> min(std::vector<double> values) const;

  std::string broadcast(std::string bytes, int from = 0) const;

  /// Each rank's bytes, on the root; nothing elsewhere.
  std::vector<std::string> gather(const std::string &bytes) const;

  /// The values of all ranks one after another, on every rank.
  template <class T> std::vector<T> concatenate(const std::vector<T> &values) const {
    static_assert(std::is_trivially_copyable_v<T>);
    const std::string bytes = concatenate_bytes(values.data(), values.size() * sizeof(T));
    std::vector<T> all(bytes.size() / sizeof(T));
    if (!all.empty())
      std::memcpy(static_cast<void *>(all.data()), bytes.data(), bytes.size());
    return all;
  }

  /// Runs `work`, which must not communicate. If it throws on any rank, all ranks throw the lowest rank's error.
  void together(const std::function<void()> &work) const;

  /// As together(), with the work on the root alone.
  void on_root(const std::function<void()> &work) const;

private:
  explicit Communicator(MPI_Comm handle) : handle_(std::make_shared<MPI_Comm>(handle)) {}

  std::string concatenate_bytes(const void *data, std::size_t size) const;

  std::shared_ptr<MPI_Comm> handle_;
};

} // namespace alveole
