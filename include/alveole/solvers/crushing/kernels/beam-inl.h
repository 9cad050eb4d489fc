// Highway includes this file once for each instruction set.
#if defined(ALVEOLE_CRUSHING_BEAM) == defined(HWY_TARGET_TOGGLE)
#ifdef ALVEOLE_CRUSHING_BEAM
#undef ALVEOLE_CRUSHING_BEAM
#else
#define ALVEOLE_CRUSHING_BEAM
#endif

#include <alveole/solvers/crushing/kernels/fibre-inl.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::crushing::HWY_NAMESPACE {

/// What passes from one loop over a few blocks to the next. Short loops let the processor overlap their rounds.
struct BlockStep {
  Row chord_x, chord_y, inverse_length;
  Row stretch, first_turn, second_turn; ///< in this step, without the rigid motion
  LinearStress increment;
};

/// Finds the chord and its stretch. Leaves the ends' spins where their turns will be.
template <class D>
HWY_INLINE void measure(D d, BeamBlock &block, std::size_t lane, const Vec2 *position, const double *spin,
                        BlockStep &step) {
  const Chord<D> chord(position, block, lane);
  Store(chord.x, d, &step.chord_x[lane]);
  Store(chord.y, d, &step.chord_y[lane]);
  Store(gather(d, spin, &block.first[lane]), d, &step.first_turn[lane]);
  Store(gather(d, spin, &block.second[lane]), d, &step.second_turn[lane]);
  Store(chord.length - Load(d, &block.state.length[lane]), d, &step.stretch[lane]);
  Store(chord.length, d, &block.state.length[lane]);
  Store(chord.inverse_length, d, &step.inverse_length[lane]);
}

/// The reverse motion: takes the rigid translation and turn out of the last step's motion. Its stress is elastic.
template <class D>
HWY_INLINE void deform(D d, BeamBlock &block, std::size_t lane, hn::Vec<D> time_step, BlockStep &step) {
  BeamBlock::State &state = block.state;
  const auto axis_x = Load(d, &step.chord_x[lane]) * Load(d, &step.inverse_length[lane]);
  const auto axis_y = Load(d, &step.chord_y[lane]) * Load(d, &step.inverse_length[lane]);

  // The series of arcsin: a stable step turns an element by far less than 0.1, where it is 4e-9 off.
  const auto sine = NegMulAdd(Load(d, &state.axis_y[lane]), axis_x, Load(d, &state.axis_x[lane]) * axis_y);
  const auto square = sine * sine;
  const auto turn = MulAdd(sine * square, MulAdd(square, Set(d, 3.0 / 40), Set(d, 1.0 / 6)), sine);
  const auto first_turn = MulSub(Load(d, &step.first_turn[lane]), time_step, turn);
  const auto second_turn = MulSub(Load(d, &step.second_turn[lane]), time_step, turn);
  const auto stiffness = Load(d, &block.stiffness[lane]);
  const auto surface = stiffness * Load(d, &block.half_thickness[lane]);

  Store(axis_x, d, &state.axis_x[lane]);
  Store(axis_y, d, &state.axis_y[lane]);
  Store(first_turn, d, &step.first_turn[lane]);
  Store(second_turn, d, &step.second_turn[lane]);
  Store(stiffness * Load(d, &step.stretch[lane]), d, &step.increment.axial[lane]);
  Store(surface * (first_turn - second_turn), d, &step.increment.uniform[lane]);
  Store(surface * (first_turn + second_turn), d, &step.increment.linear[lane]);
}

/// Adds the increment to the backlog. Returns a bit for each lane in which a fibre may have yielded.
template <class D> HWY_INLINE std::uint64_t defer(D d, BeamBlock &block, std::size_t lane, const BlockStep &step) {
  const auto axial = Load(d, &block.backlog.axial[lane]) + Load(d, &step.increment.axial[lane]);
  const auto uniform = Load(d, &block.backlog.uniform[lane]) + Load(d, &step.increment.uniform[lane]);
  const auto linear = Load(d, &block.backlog.linear[lane]) + Load(d, &step.increment.linear[lane]);
  Store(axial, d, &block.backlog.axial[lane]);
  Store(uniform, d, &block.backlog.uniform[lane]);
  Store(linear, d, &block.backlog.linear[lane]);
  const auto largest = MulAdd(Set(d, root_3), Abs(linear), Abs(axial) + Abs(uniform));
  return bits_of(d, largest > Load(d, &block.margin[lane]));
}

/// Adds the increment to the axial force and the end moments. Returns twice their work in this step.
template <class D> HWY_INLINE hn::Vec<D> resist(D d, BeamBlock &block, std::size_t lane, const BlockStep &step) {
  const auto area = Load(d, &block.area[lane]);
  const auto lever = area * Load(d, &block.half_thickness[lane]);
  const auto uniform = Load(d, &step.increment.uniform[lane]);
  const auto linear = Load(d, &step.increment.linear[lane]);
  const auto third = Set(d, 1.0 / 3);
  BeamBlock::State &state = block.state;
  const auto old_force = Load(d, &state.axial_force[lane]);
  const auto old_first = Load(d, &state.first_moment[lane]);
  const auto old_second = Load(d, &state.second_moment[lane]);
  const auto force = MulAdd(area, Load(d, &step.increment.axial[lane]), old_force);
  const auto first = MulAdd(lever, MulAdd(third, uniform, linear), old_first);
  const auto second = MulAdd(lever, NegMulAdd(third, uniform, linear), old_second);
  Store(force, d, &state.axial_force[lane]);
  Store(first, d, &state.first_moment[lane]);
  Store(second, d, &state.second_moment[lane]);
  const auto work = (old_force + force) * Load(d, &step.stretch[lane]);
  return MulAdd(old_second + second, Load(d, &step.second_turn[lane]),
                MulAdd(old_first + first, Load(d, &step.first_turn[lane]), work));
}

/// The forward motion: the first end is pulled by N e − (m₁ + m₂) n / l along the current axis e and normal n.
template <class D>
HWY_INLINE void scatter(D d, const BeamBlock &block, std::size_t lane, const BlockStep &step, Action *actions) {
  const BeamBlock::State &state = block.state;
  const auto axis_x = Load(d, &state.axis_x[lane]);
  const auto axis_y = Load(d, &state.axis_y[lane]);
  const auto axial = Load(d, &state.axial_force[lane]);
  const auto first_moment = Load(d, &state.first_moment[lane]);
  const auto second_moment = Load(d, &state.second_moment[lane]);
  const auto shear = (first_moment + second_moment) * Load(d, &step.inverse_length[lane]);
  const auto pull_x = MulAdd(shear, axis_y, axial * axis_x);
  const auto pull_y = NegMulAdd(shear, axis_x, axial * axis_y);
  if constexpr (width<D> == 1) {
    const Vec2 pull{GetLane(pull_x), GetLane(pull_y)};
    Action &first = block.first[lane].in(actions);
    Action &second = block.second[lane].in(actions);
    first.force += pull;
    first.first_moment -= GetLane(first_moment);
    second.force -= pull;
    second.second_moment -= GetLane(second_moment);
  } else {
    const auto records = transposed(d, pull_x, pull_y, first_moment, second_moment);
    static constexpr Action signs[] = {{{1, 1}, -1, 0}, {{-1, -1}, 0, -1}};
    const auto first_signs = LoadU(d, doubles(&signs[0]));
    const auto second_signs = LoadU(d, doubles(&signs[1]));
    for (Index i = 0; i < width<D>; ++i) {
      double *first = doubles(&block.first[lane + i].in(actions));
      double *second = doubles(&block.second[lane + i].in(actions));
      Store(MulAdd(first_signs, records[i], Load(d, first)), d, first);
      Store(MulAdd(second_signs, records[i], Load(d, second)), d, second);
    }
  }
}

/// With `skips`, only the fibres of elements that may have yielded are integrated.
template <class D, Hardening hardening, bool skips>
double add_beam_forces_of(Beams &beams, Span span, Particles &particles, double time_step) {
  constexpr std::size_t batch = 64 / lanes; // a bit for each element
  constexpr std::size_t values = fibre_values(hardening);
  const bool is_large = beams.blocks.size() > cached_blocks;
  const D d;
  const Fibres<QuadTag<D>, hardening> fibres_of_one(beams.law);
  const Vec2 *position = particles.position.data();
  const double *spin = particles.spin.data();
  Action *actions = particles.action.data();
  BlockStep steps[batch];
  auto work = Zero(d);
  for (std::size_t start = span.first; start < span.last; start += batch) {
    const std::size_t count = std::min(batch, span.last - start);
    BeamBlock *blocks = &beams.blocks[start];
    double *states = &beams.fibre_state[start * lanes * values];
    for (std::size_t b = 0; b < count; ++b) {
      if (is_large && start + batch + b < span.last)
        prefetch(&blocks[batch + b], sizeof(BeamBlock));
      for (std::size_t lane = 0; lane < lanes; lane += width<D>)
        measure(d, blocks[b], lane, position, spin, steps[b]);
    }
    std::uint64_t may_yield = 0;
    for (std::size_t b = 0; b < count; ++b)
      for (std::size_t lane = 0; lane < lanes; lane += width<D>) {
        deform(d, blocks[b], lane, Set(d, time_step), steps[b]);
        if constexpr (skips)
          may_yield |= defer(d, blocks[b], lane, steps[b]) << (b * lanes + lane);
      }
    for (; may_yield != 0; may_yield &= may_yield - 1) {
      const std::size_t element = hwy::Num0BitsBelowLS1Bit_Nonzero64(may_yield);
      const std::size_t lane = element % lanes;
      BeamBlock &block = blocks[element / lanes];
      LinearStress &backlog = block.backlog;
      block.margin[lane] =
          fibres_of_one.integrate(states + element * values, backlog, steps[element / lanes].increment, lane);
      backlog.axial[lane] = backlog.uniform[lane] = backlog.linear[lane] = 0;
    }
    if constexpr (!skips)
      for (std::size_t b = 0; b < count; ++b)
        for (std::size_t lane = 0; lane < lanes; ++lane)
          fibres_of_one.integrate(states + (b * lanes + lane) * values, steps[b].increment, steps[b].increment, lane);
    for (std::size_t b = 0; b < count; ++b) {
      for (std::size_t lane = 0; lane < lanes; lane += width<D>)
        work = work + resist(d, blocks[b], lane, steps[b]);
      for (std::size_t lane = 0; lane < lanes; lane += width<QuadTag<D>>)
        scatter(QuadTag<D>(), blocks[b], lane, steps[b], actions);
    }
  }
  return sum_of(d, work) / 2;
}

template <class D, bool skips> double add_beam_forces(Beams &beams, Span span, Particles &particles, double time_step) {
  switch (beams.law.hardening()) {
  case Hardening::none:
    return add_beam_forces_of<D, Hardening::none, skips>(beams, span, particles, time_step);
  case Hardening::isotropic:
    return add_beam_forces_of<D, Hardening::isotropic, skips>(beams, span, particles, time_step);
  default:
    return add_beam_forces_of<D, Hardening::mixed, skips>(beams, span, particles, time_step);
  }
}

} // namespace alveole::crushing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
