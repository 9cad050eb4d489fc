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

/// A stress that is linear along and across an element: at the Lobatto point η of the two Gauss points it is
/// axial + η (uniform ± √3 linear).
struct LinearStress {
  Row axial, uniform, linear;
};

/// Eight VFIFE beam elements that lie close together. Lanes that are not used repeat an element, without its area.
struct BeamBlock {
  struct State {
    Row axis_x, axis_y, length;
    Row axial_force, first_moment, second_moment;
  };

  std::array<Slot, lanes> first, second;
  Row half_thickness, area;
  Row stiffness; ///< E / l₀
  State state;
  LinearStress backlog; ///< what the fibres have gained since their state was last written
  Row margin;           ///< no fibre has yielded while the backlog is within this
};

/// Two Gauss points along an element, each with six Lobatto points across. They are in levels, from the surfaces
/// inwards: above and below the axis at the first Gauss point, then at the second.
constexpr Index fibres = 12;
constexpr Index fibres_per_level = 4;

/// Of the levels. The weights of an element's twelve fibres add up to 1.
constexpr double lobatto_points[] = {1, 0.76505532392946469285, 0.28523151648064509631};
constexpr double lobatto_weights[] = {1.0 / 60, 0.37847495629784698032 / 4, 0.55485837703548635302 / 4};

/// At the Gauss points s = ½ ∓ √3/6, the curvature's factors 4 − 6s and 2 − 6s are 1 ± √3 and −1 ± √3.
constexpr double root_3 = 1.73205080756887729353;

/// The factors on a LinearStress's uniform and linear parts within a level.
constexpr double fibre_sides[] = {1, -1, 1, -1};
constexpr double fibre_slopes[] = {root_3, -root_3, -root_3, root_3};

/// The state of an element's fibres: the stresses, then the flow (E + H) ε̄p, then the back stresses.
/// A law keeps only what it needs, and the flow at the surfaces.
constexpr Index first_flow = fibres;
constexpr Index first_back_stress = 2 * fibres;
constexpr Index fibre_values(FibreLaw::Hardening hardening) {
  return hardening == FibreLaw::Hardening::none        ? fibres + fibres_per_level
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
  Aligned<double> fibre_state; ///< element by element, for all lanes

  Beams() = default;

  /// Free of stress, with the particles at `positions`.
  Beams(const FibreLaw &fibre_law, const std::vector<Element> &elements, const Vec2 *positions, double depth);

  Index values_per_element() const { return fibre_values(law.hardening()); }
  double *fibres_of(std::size_t element) { return &fibre_state[element * values_per_element()]; }
  const double *fibres_of(std::size_t element) const { return &fibre_state[element * values_per_element()]; }
  Index used_lanes(Index block) const { return std::min(lanes, count - block * lanes); }

  /// Writes the backlogs into `fibre_state`, and forgets the margins.
  void clear_backlogs();

  /// With the backlog.
  std::array<double, fibres> stresses(Index element) const;

  /// The largest of the element's fibres.
  double plastic_strain(Index element) const;
  double stress(Index element) const;
};

} // namespace alveole::crushing
