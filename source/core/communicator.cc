#include <alveole/core/communicator.h>
#include <alveole/core/errors.h>
#include <alveole/core/failure_message.h>

#include <climits>

namespace alveole {
namespace {

int message_size(std::size_t bytes) {
  if (bytes > INT_MAX)
    throw std::length_error("a message between ranks exceeds 2 GiB");
  return static_cast<int>(bytes);
}

/// The start of each rank's share, and then the total.
std::vector<int> offsets_of(const std::vector<int> &sizes) {
  std::vector<int> offsets{0};
  for (const int size : sizes)
    offsets.push_back(message_size(static_cast<std::size_t>(offsets.back()) + static_cast<std::size_t>(size)));
  return offsets;
}

std::vector<int> all_sizes(std::size_t own, const Communicator &communicator) {
  const int size = message_size(own);
  std::vector<int> sizes(communicator.size());
  MPI_Allgather(&size, 1, MPI_INT, sizes.data(), 1, MPI_INT, communicator.handle());
  return sizes;
}

std::vector<double> reduced(std::vector<double> values, MPI_Op operation, MPI_Comm ranks) {
  MPI_Allreduce(MPI_IN_PLACE, values.data(), message_size(values.size()), MPI_DOUBLE, operation, ranks);
  return values;
}

} // namespace

int Communicator::rank() const {
  int result = 0;
  MPI_Comm_rank(handle(), &result);
  return result;
}

int Communicator::size() const {
  int result = 0;
  MPI_Comm_size(handle(), &result);
  return result;
}

Communicator Communicator::split(int group) const {
  Communicator part = self();
  part.handle_.reset(new MPI_Comm(MPI_COMM_NULL), [](MPI_Comm *owned) {
    MPI_Comm_free(owned);
    delete owned;
  });
  MPI_Comm_split(handle(), group, rank(), part.handle_.get());
  return part;
}

double Communicator::sum(double value) const {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_SUM, handle());
  return value;
}

double Communicator::max(double value) const {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, handle());
  return value;
}

std::vector<double> Communicator::sum(std::vector<double> values) const {
  return reduced(std::move(values), MPI_SUM, handle());
}

std::vector<double> Communicator::max(std::vector<double> values) const {
  return reduced(std::move(values), MPI_MAX, handle());
}

std::vector<double> Communicator::min(std::vector<double> values) const {
  return reduced(std::move(values), MPI_MIN, handle());
}

std::string Communicator::broadcast(std::string bytes, int from) const {
  unsigned long length = bytes.size();
  MPI_Bcast(&length, 1, MPI_UNSIGNED_LONG, from, handle());
  bytes.resize(length);
  MPI_Bcast(bytes.data(), message_size(length), MPI_CHAR, from, handle());
  return bytes;
}

std::vector<std::string> Communicator::gather(const std::string &bytes) const {
  const std::vector<int> sizes = all_sizes(bytes.size(), *this);
  const std::vector<int> offsets = offsets_of(sizes);
  std::string all(is_root() ? offsets.back() : 0, '\0');
  MPI_Gatherv(bytes.data(), sizes[rank()], MPI_CHAR, all.data(), sizes.data(), offsets.data(), MPI_CHAR, 0, handle());
  std::vector<std::string> pieces;
  for (std::size_t i = 0; is_root() && i < sizes.size(); ++i)
    pieces.push_back(all.substr(offsets[i], sizes[i]));
  return pieces;
}

std::string Communicator::concatenate_bytes(const void *data, std::size_t size) const {
  const std::vector<int> sizes = all_sizes(size, *this);
  const std::vector<int> offsets = offsets_of(sizes);
  std::string all(offsets.back(), '\0');
  MPI_Allgatherv(data, sizes[rank()], MPI_CHAR, all.data(), sizes.data(), offsets.data(), MPI_CHAR, handle());
  return all;
}

void Communicator::together(const std::function<void()> &work) const {
  std::string failure; // the exit code as one byte, then the message
  try {
    work();
  } catch (const std::exception &error) {
    failure = static_cast<char>(exit_code_of(error)) + message_of(error);
  }
  const auto first = static_cast<int>(min(failure.empty() ? size() : rank()));
  if (first == size())
    return;
  failure = broadcast(failure, first);
  throw_error(static_cast<ExitCode>(failure[0]), failure.substr(1));
}

void Communicator::on_root(const std::function<void()> &work) const {
  together([&] {
    if (is_root())
      work();
  });
}

} // namespace alveole
