// Highway includes this file once for each instruction set.
#if defined(ALVEOLE_CRUSHING_BEAM) == defined(HWY_TARGET_TOGGLE)
#ifdef ALVEOLE_CRUSHING_BEAM
#undef ALVEOLE_CRUSHING_BEAM
#else
#define ALVEOLE_CRUSHING_BEAM
#endif

#include <alveole/solvers/crushing/kernels/gather-inl.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::crushing::HWY_NAMESPACE {

using Hardening = FibreLaw::Hardening;

/// The positive half of the six Lobatto points. The weights of an element's twelve fibres add up to 1.
constexpr double lobatto_points[] = {1, 0.76505532392946469285, 0.28523151648064509631};
constexpr double lobatto_weights[] = {1.0 / 60, 0.37847495629784698032 / 4, 0.55485837703548635302 / 4};

/// At the Gauss points s = ½ ∓ √3/6, the curvature's factors 4 − 6s and 2 − 6s are 1 ± √3 and −1 ± √3.
constexpr double root_3 = 1.73205080756887729353;

/// The radial return, without a branch.
template <class D, Hardening hardening> struct ReturnMap {
  using V = hn::Vec<D>;

  V yield_stress;
  V relaxation; ///< E / (E + H)
  V growth;     ///< βH / (E + H)
  V shift;      ///< (1 − β) H / (E + H)

  static HWY_INLINE ReturnMap of(const FibreLaw &law) {
    const double sum = law.young_modulus + law.plastic_modulus;
    return {Set(D(), law.yield_stress), Set(D(), law.young_modulus / sum),
            Set(D(), law.isotropic_share * law.plastic_modulus / sum),
            Set(D(), (1 - law.isotropic_share) * law.plastic_modulus / sum)};
  }

  /// The stress of a fibre after an elastic trial `increment`. `state` points at a lane of the block's first row.
  HWY_INLINE V stress(double *state, Index fibre, V increment) const {
    const D d;
    double *stress_at = state + fibre * lanes;
    double *flow_at = stress_at + first_flow_row * lanes;
    const V trial = Load(d, stress_at) + increment;
    V result;
    if constexpr (hardening == Hardening::none) {
      result = limited(trial, yield_stress);
      if (fibre < surface_fibres)
        Store(Load(d, flow_at) + Abs(trial - result), d, flow_at);
    } else {
      const V flow = Load(d, flow_at);
      const V radius = MulAdd(growth, flow, yield_stress);
      V reduced = trial;
      if constexpr (hardening == Hardening::mixed)
        reduced = trial - Load(d, stress_at + first_back_stress_row * lanes);
      const V excess = reduced - limited(reduced, radius);
      result = NegMulAdd(relaxation, excess, trial);
      Store(flow + Abs(excess), d, flow_at);
      if constexpr (hardening == Hardening::mixed) {
        double *back_at = stress_at + first_back_stress_row * lanes;
        Store(MulAdd(shift, excess, Load(d, back_at)), d, back_at);
      }
    }
    Store(result, d, stress_at);
    return result;
  }
};

/// What passes from one loop over a few blocks to the next. Short loops let the processor overlap their rounds.
struct Deformation {
  Row stretch, first_turn, second_turn; ///< in this step, without the rigid motion
  Row inverse_length;
};

/// The reverse motion: takes the rigid translation and turn out of the last step's motion.
template <class D>
HWY_INLINE void deform(D d, BeamBlock &block, Index lane, const Vec2 *position, const double *spin,
                       hn::Vec<D> time_step, Deformation &deformation) {
  BeamBlock::State &state = block.state;
  hn::Vec<D> x1, y1, x2, y2;
  gather(d, position, &block.first[lane], x1, y1);
  gather(d, position, &block.second[lane], x2, y2);
  const auto [length, inverse, axis_x, axis_y] = Chord<D>(x2 - x1, y2 - y1);

  // The series of arcsin: a stable step turns an element by far less than 0.1, where it is 4e-9 off.
  const auto sine = NegMulAdd(Load(d, &state.axis_y[lane]), axis_x, Load(d, &state.axis_x[lane]) * axis_y);
  const auto square = sine * sine;
  const auto turn = MulAdd(sine * square, MulAdd(square, Set(d, 3.0 / 40), Set(d, 1.0 / 6)), sine);

  Store(length - Load(d, &state.length[lane]), d, &deformation.stretch[lane]);
  Store(MulSub(gather(d, spin, &block.first[lane]), time_step, turn), d, &deformation.first_turn[lane]);
  Store(MulSub(gather(d, spin, &block.second[lane]), time_step, turn), d, &deformation.second_turn[lane]);
  Store(inverse, d, &deformation.inverse_length[lane]);
  Store(length, d, &state.length[lane]);
  Store(axis_x, d, &state.axis_x[lane]);
  Store(axis_y, d, &state.axis_y[lane]);
}

/// Integrates the fibres to the axial force and the end moments. Returns twice their work in this step.
template <class D, class Map>
HWY_INLINE hn::Vec<D> integrate(D d, BeamBlock &block, Index lane, const Deformation &deformation, const Map &map,
                                double *fibre_state) {
  using V = hn::Vec<D>;
  BeamBlock::State &state = block.state;
  const V stretch = Load(d, &deformation.stretch[lane]);
  const V first_turn = Load(d, &deformation.first_turn[lane]);
  const V second_turn = Load(d, &deformation.second_turn[lane]);
  const V stiffness = Load(d, &block.stiffness[lane]);
  const V half_thickness = Load(d, &block.half_thickness[lane]);

  const V axial = stiffness * stretch;
  const V uniform = first_turn - second_turn;
  const V linear = Set(d, root_3) * (first_turn + second_turn);
  const V surface = stiffness * half_thickness;
  const V bending[] = {surface * (uniform + linear), surface * (uniform - linear)};

  V forces[] = {Zero(d), Zero(d)};
  V moments[] = {Zero(d), Zero(d)};
#pragma GCC unroll 6
  for (Index pair = 0; pair < fibres / 2; ++pair) {
    const Index level = pair / 2;
    const Index point = pair % 2;
    const V height = Set(d, lobatto_points[level]);
    const V above = map.stress(fibre_state + lane, 2 * pair, MulAdd(height, bending[point], axial));
    const V below = map.stress(fibre_state + lane, 2 * pair + 1, NegMulAdd(height, bending[point], axial));
    forces[point] = MulAdd(Set(d, lobatto_weights[level]), above + below, forces[point]);
    moments[point] = MulAdd(Set(d, lobatto_weights[level] * lobatto_points[level]), above - below, moments[point]);
  }

  const V area = Load(d, &block.area[lane]);
  const V lever = area * half_thickness;
  const V mean = moments[0] + moments[1];
  const V slope = Set(d, root_3) * (moments[0] - moments[1]);
  const V axial_force = area * (forces[0] + forces[1]);
  const V first_moment = lever * (slope + mean);
  const V second_moment = lever * (slope - mean);

  V work = (Load(d, &state.axial_force[lane]) + axial_force) * stretch;
  work = MulAdd(Load(d, &state.first_moment[lane]) + first_moment, first_turn, work);
  work = MulAdd(Load(d, &state.second_moment[lane]) + second_moment, second_turn, work);
  Store(axial_force, d, &state.axial_force[lane]);
  Store(first_moment, d, &state.first_moment[lane]);
  Store(second_moment, d, &state.second_moment[lane]);
  return work;
}

/// The forward motion: the first end is pulled by N e − (m₁ + m₂) n / l along the current axis e and normal n.
template <class D>
HWY_INLINE void scatter(D d, const BeamBlock &block, Index lane, const Deformation &deformation, double *force,
                        double *moment) {
  const BeamBlock::State &state = block.state;
  const auto axis_x = Load(d, &state.axis_x[lane]);
  const auto axis_y = Load(d, &state.axis_y[lane]);
  const auto axial = Load(d, &state.axial_force[lane]);
  const auto shear = (Load(d, &state.first_moment[lane]) + Load(d, &state.second_moment[lane])) *
                     Load(d, &deformation.inverse_length[lane]);
  HWY_ALIGN double pulls[2 * width<D>];
  StoreInterleaved2(MulAdd(shear, axis_y, axial * axis_x), NegMulAdd(shear, axis_x, axial * axis_y), d, pulls);

  const PairTag<D> pair;
#pragma GCC unroll 8
  for (Index i = 0; i < width<D>; ++i) {
    const std::size_t first = block.first[lane + i];
    const std::size_t second = block.second[lane + i];
    for (Index k = 0; k < 2; k += width<PairTag<D>>) {
      const auto pull = Load(pair, pulls + 2 * i + k);
      Store(Load(pair, force + 2 * first + k) + pull, pair, force + 2 * first + k);
      Store(Load(pair, force + 2 * second + k) - pull, pair, force + 2 * second + k);
    }
    moment[first] -= state.first_moment[lane + i];
    moment[second] -= state.second_moment[lane + i];
  }
}

template <class D, Hardening hardening>
double add_beam_forces_of(Beams &beams, Span span, Particles &particles, double time_step) {
  constexpr std::size_t batch = 16;
  constexpr std::size_t rows_per_block = fibre_rows(hardening);
  const bool is_large = beams.blocks.size() > cached_blocks;
  const D d;
  const auto map = ReturnMap<D, hardening>::of(beams.law);
  const Vec2 *position = particles.position.data();
  const double *spin = particles.spin.data();
  double *force = doubles(particles.force);
  double *moment = particles.moment.data();
  Deformation deformations[batch];
  auto work = Zero(d);
  for (std::size_t start = span.first; start < span.last; start += batch) {
    const std::size_t count = std::min(batch, span.last - start);
    BeamBlock *blocks = &beams.blocks[start];
    Row *rows = &beams.fibre_state[start * rows_per_block];
    // While a stage works on one block, a third of its counterpart in the next batch is fetched.
    const std::size_t next = start + count;
    const std::size_t ahead = is_large ? std::min(batch, span.last - next) : 0;
    const Row *next_rows = rows + count * rows_per_block;
    for (std::size_t b = 0; b < count; ++b) {
      if (b < ahead)
        prefetch(&beams.blocks[next + b], sizeof(BeamBlock));
      for (Index lane = 0; lane < lanes; lane += width<D>)
        deform(d, blocks[b], lane, position, spin, Set(d, time_step), deformations[b]);
    }
    for (std::size_t b = 0; b < count; ++b) {
      if (b < ahead)
        prefetch(next_rows + b * rows_per_block / 2, rows_per_block / 2 * sizeof(Row));
      for (Index lane = 0; lane < lanes; lane += width<D>)
        work = work + integrate(d, blocks[b], lane, deformations[b], map, rows[b * rows_per_block].data());
    }
    for (std::size_t b = 0; b < count; ++b) {
      if (b < ahead)
        prefetch(next_rows + (ahead + b) * rows_per_block / 2, rows_per_block / 2 * sizeof(Row));
      for (Index lane = 0; lane < lanes; lane += width<D>)
        scatter(d, blocks[b], lane, deformations[b], force, moment);
    }
  }
  return sum_of(d, work) / 2;
}

template <class D> double add_beam_forces(Beams &beams, Span span, Particles &particles, double time_step) {
  switch (beams.law.hardening()) {
  case Hardening::none:
    return add_beam_forces_of<D, Hardening::none>(beams, span, particles, time_step);
  case Hardening::isotropic:
    return add_beam_forces_of<D, Hardening::isotropic>(beams, span, particles, time_step);
  default:
    return add_beam_forces_of<D, Hardening::mixed>(beams, span, particles, time_step);
  }
}

} // namespace alveole::crushing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
