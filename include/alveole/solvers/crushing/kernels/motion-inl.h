// Highway includes this file once for each instruction set.
#if defined(ALVEOLE_CRUSHING_MOTION) == defined(HWY_TARGET_TOGGLE)
#ifdef ALVEOLE_CRUSHING_MOTION
#undef ALVEOLE_CRUSHING_MOTION
#else
#define ALVEOLE_CRUSHING_MOTION
#endif

#include <alveole/solvers/crushing/kernels/gather-inl.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::crushing::HWY_NAMESPACE {

/// Either the translations or the turns of some particles. Turns have no position: elements need only their increments.
struct Freedoms {
  std::size_t count;
  double *position, *velocity, *force;
  const double *mass, *mobility;
};

template <class D, bool has_position, bool sums>
HWY_INLINE void advance_range(const Freedoms freedoms, std::size_t first, std::size_t last, double time_step,
                              double damping, MotionSums &result) {
  const D d;
  const double drag = damping * time_step / 2;
  const auto step = Set(d, time_step);
  const auto kept = Set(d, 1 - drag);
  const auto scale = Set(d, 1 / (1 + drag));
  auto products = Zero(d);
  auto squares = Zero(d);
  for (std::size_t i = first; i < last; i += width<D>) {
    const auto before = Load(d, freedoms.velocity + i);
    auto after = MulAdd(Load(d, freedoms.force + i), Load(d, freedoms.mobility + i), sums ? kept * before : before);
    if constexpr (sums) {
      after = after * scale;
      const auto mass = Load(d, freedoms.mass + i);
      products = MulAdd(mass * before, after, products);
      squares = MulAdd(mass * (before + after), before + after, squares);
    }
    Store(after, d, freedoms.velocity + i);
    Store(Zero(d), d, freedoms.force + i);
    if constexpr (has_position)
      Store(MulAdd(after, step, Load(d, freedoms.position + i)), d, freedoms.position + i);
  }
  result.kinetic_energy += sum_of(d, products) / 2;
  result.damping_loss += sum_of(d, squares) * drag / 2;
}

/// The particles that follow may be at another step, so no vector reaches into them.
template <class D, bool has_position, bool sums>
HWY_INLINE void advance_freedoms(const Freedoms freedoms, double time_step, double damping, MotionSums &result) {
  const std::size_t whole = freedoms.count - freedoms.count % width<D>;
  advance_range<D, has_position, sums>(freedoms, 0, whole, time_step, damping, result);
  advance_range<hn::CappedTag<double, 1>, has_position, sums>(freedoms, whole, freedoms.count, time_step, damping,
                                                              result);
}

template <class D> MotionSums advance(Particles &p, Span span, double time_step, double damping, bool measure) {
  const std::size_t first = span.first;
  const Freedoms translations{
      2 * std::size_t{span.size()}, &p.position[first].x, &p.velocity[first].x, &p.force[first].x, &p.mass[first].x,
      &p.mobility[first].x};
  const Freedoms turns{span.size(),      nullptr,           &p.spin[first],
                       &p.moment[first], &p.inertia[first], &p.spin_mobility[first]};
  MotionSums result;
  if (measure || damping > 0) {
    advance_freedoms<D, true, true>(translations, time_step, damping, result);
    advance_freedoms<D, false, true>(turns, time_step, damping, result);
  } else {
    advance_freedoms<D, true, false>(translations, time_step, damping, result);
    advance_freedoms<D, false, false>(turns, time_step, damping, result);
  }
  return result;
}

} // namespace alveole::crushing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
