#pragma once

#include <memory>

namespace alveole {

/// Starts MPI and the libraries under deal.II, with one thread a rank, and ends them.
class MpiSession {
public:
  MpiSession();
  MpiSession(const MpiSession &) = delete;
  MpiSession &operator=(const MpiSession &) = delete;
  ~MpiSession();

private:
  struct Libraries;
  std::unique_ptr<Libraries> libraries_;
};

} // namespace alveole
