#pragma once

#include <alveole/core/log.h>
#include <alveole/core/registry.h>
#include <alveole/lattice/periodic_lattice.h>
#include <alveole/materials/tensors.h>
#include <alveole/structural/beam.h>

namespace alveole {

/// A periodic lattice in space, or a family of random ones. Nothing here communicates.
class LatticeGenerator {
public:
  static constexpr const char *family = "lattices";

  virtual ~LatticeGenerator() = default;

  virtual int samples() const { return 1; }

  /// The same on every rank. `sample` counts from 0.
  virtual PeriodicLattice lattice(int sample) const = 0;

  /// The compliance for engineering shear strains, if a closed form gives it from a strut's flexibilities by length.
  virtual std::optional<Matrix6> closed_form(const std::function<Beam::Flexibilities(double)> &) const {
    return std::nullopt;
  }
};

using LatticeGenerators = Registry<LatticeGenerator, Log &>;

/// The lattice of a box around the origin with these half sides, from its struts in the first octant.
PeriodicLattice mirrored_lattice(const std::vector<std::array<Eigen::Vector3d, 2>> &struts,
                                 const Eigen::Vector3d &half_sides);

} // namespace alveole
