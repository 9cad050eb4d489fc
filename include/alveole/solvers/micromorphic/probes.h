#pragma once

#include <alveole/core/bytes.h>
#include <alveole/mesh/point_search.h>
#include <alveole/output/table.h>
#include <alveole/solvers/micromorphic/discretisation.h>

namespace alveole::micromorphic {

/// The fields at given positions. Each has a material history of its own, driven by the strain at that very point, so
/// its stress is no extrapolation. On a face between cells the strain is their mean. Every rank holds all probes.
class Probes {
public:
  static std::vector<Quantity> fields(const Continuum &continuum);

  explicit Probes(std::vector<Point> positions) : positions_(std::move(positions)), states_(positions_.size()) {}

  /// Whenever the mesh has changed. Collective.
  void locate(const Discretisation &state);

  /// Takes the probes to the converged state, and returns the values of fields() for each position. Collective.
  std::vector<std::vector<double>> advance(const Discretisation &state, double time_step);

  void save(ByteWriter &writer) const { writer << states_; }
  void restore(ByteReader &reader) { reader >> states_; }

private:
  std::vector<Point> positions_;
  std::vector<PointPlace> places_;
  std::vector<std::vector<double>> states_; ///< the last strain, then the history
};

} // namespace alveole::micromorphic
