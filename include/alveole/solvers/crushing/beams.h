#pragma once

#include <alveole/solvers/crushing/particles.h>

namespace alveole::crushing {

/// A bilinear solid in uniaxial stress.
struct FibreLaw {
  enum class Hardening { none, isotropic, mixed };

  double young_modulus = 0;
  double yield_stress = 0;
  double plastic_modulus = 0; ///< H = E Et / (E − Et)
  double isotropic_share = 1;

  Hardening hardening() const {
    return plastic_modulus == 0 ? Hardening::none : isotropic_share == 1 ? Hardening::isotropic : Hardening::mixed;
  }
};

struct Element {
  Index first = 0;
  Index second = 0;
  double thickness = 0;
};

/// One quantity of a block's elements.
struct alignas(lanes * sizeof(double)) Row : std::array<double, lanes> {};

/// Eight VFIFE beam elements that lie close together. Lanes that are not used repeat an element, without its area.
struct BeamBlock {
  struct State {
    Row axis_x, axis_y, length;
    Row axial_force, first_moment, second_moment;
  };

  std::array<Index, lanes> first, second; ///< particles
  Row half_thickness, area;
  Row stiffness; ///< E / l₀
  State state;
};

/// Two Gauss points along an element, each with six Lobatto points across. The four at the surfaces come first.
constexpr Index fibres = 12;
constexpr Index surface_fibres = 4;

/// Where a block's fibres keep their state: the stresses, then the flow (E + H) ε̄p, then the back stresses.
/// The step is bound by memory traffic, so a law keeps only the rows that it needs, and the flow at the surfaces.
constexpr Index first_flow_row = fibres;
constexpr Index first_back_stress_row = 2 * fibres;
constexpr Index fibre_rows(FibreLaw::Hardening hardening) {
  return hardening == FibreLaw::Hardening::none        ? fibres + surface_fibres
         : hardening == FibreLaw::Hardening::isotropic ? 2 * fibres
                                                       : 3 * fibres;
}

/// About as many blocks as stay in a core's share of the caches, with their fibres and particles.
constexpr Index cached_blocks = 2000;

/// The elements of one rank.
struct Beams {
  FibreLaw law;
  Index count = 0;
  Aligned<BeamBlock> blocks;
  Aligned<Row> fibre_state;

  Beams() = default;

  /// Free of stress, with the particles at `positions`.
  Beams(const FibreLaw &fibre_law, const std::vector<Element> &elements, const Vec2 *positions, double depth);

  Index rows_per_block() const { return fibre_rows(law.hardening()); }
  Index used_lanes(Index block) const { return std::min(lanes, count - block * lanes); }

  /// The largest of the element's fibres.
  double plastic_strain(Index element) const;
  double stress(Index element) const;
};

} // namespace alveole::crushing
