#pragma once

#include <alveole/mesh/coarse_mesh.h>
#include <alveole/mesh/local_mesh.h>

#include <functional>
#include <memory>
#include <vector>

namespace alveole {

/// The refined mesh, spread over the ranks by p4est, with one FESystem of quadratic elements on it.
/// Lists have one entry for each cell of local_mesh(). All functions are collective.
class Forest {
public:
  enum class Vote { coarsen, keep, refine };

  /// All that a cell takes along when the mesh changes.
  using Record = std::vector<double>;

  struct Transfer {
    std::function<Record(const Record &parent, int child)> split; ///< children count as reference_cell::corners
    std::function<Record(const std::vector<Record> &children)> merge;
  };

  /// `coarse` must outlive it.
  static std::unique_ptr<Forest> create(const CoarseMesh &coarse, int components, int refinements,
                                        const Communicator &communicator);

  virtual ~Forest() = default;

  virtual LocalMesh local_mesh() const = 0;

  /// Turns into `keep` the votes to coarsen that cannot be carried out, in a way that no partition affects.
  virtual void settle(std::vector<Vote> &votes) const = 0;

  /// Changes the mesh, and shares it out again by `weights`, near 1 for each cell. Returns the new cells' records.
  /// No records need no transfer.
  virtual std::vector<Record> adapt(const std::vector<Vote> &votes, const std::vector<double> &weights,
                                    const std::vector<Record> &records, const Transfer *transfer) = 0;

  /// Kelly's error indicator for the first `dim` components of a field.
  virtual std::vector<double> gradient_jumps(const LocalMesh &mesh, const NodalValues &values) const = 0;
};

} // namespace alveole
