#pragma once

#include <alveole/homogenization/elastic_cell.h>
#include <alveole/solvers/foam/strut_design.h>

namespace alveole::foam {

/// A lattice with its struts as beams and rigid joints. The design must outlive it, and it must outlive its models.
class Frame {
public:
  Frame(PeriodicLattice lattice, const StrutDesign &design)
      : lattice_(std::move(lattice)), design_(design), sizes_(design.sizes(lattice_)) {}
  Frame(const Frame &) = delete;
  Frame &operator=(const Frame &) = delete;

  const PeriodicLattice &lattice() const { return lattice_; }
  const StrutDesign &design() const { return design_; }
  std::size_t struts() const { return sizes_.size(); }

  double length(std::size_t strut) const { return lattice_.chord(strut).norm(); }
  double size(std::size_t strut) const { return sizes_[strut]; }
  CrossSection section(std::size_t strut) const { return design_.section(sizes_[strut]); }
  Beam beam(std::size_t strut, int piece = 0, int pieces = 1) const {
    return design_.beam(lattice_.chord(strut), sizes_[strut], piece, pieces);
  }

  double mean_length() const;

  /// Overlaps at the joints are ignored.
  double relative_density() const;

  /// The share of the solid in struts under three depths long. The depth is four radii of gyration, as in a circle.
  double stout_share() const;

  /// With one beam for each strut.
  CellModel model() const;

  /// A strut's forces (see Beam) with a column for each unit macroscopic stress. `cell` is the solution of model().
  Eigen::Matrix<double, 6, 6> forces(const ElasticCell &cell, std::size_t strut) const;

private:
  double volume(std::size_t strut) const { return design_.volume(length(strut), size(strut)); }

  PeriodicLattice lattice_;
  const StrutDesign &design_;
  std::vector<double> sizes_;
};

/// A frame with each strut in several beams, so that it can buckle between its joints.
struct DividedFrame {
  /// Struts shorter than the mean get fewer than `pieces`.
  DividedFrame(const Frame &frame, int pieces);

  PeriodicMesh mesh;
  std::vector<Beam> beams;         ///< for each element
  std::vector<std::size_t> struts; ///< for each element
};

} // namespace alveole::foam
