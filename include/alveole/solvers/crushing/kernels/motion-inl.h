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

/// One central difference of a vector of velocities or spins.
template <class D, bool sums> struct CentralDifference {
  using V = hn::Vec<D>;

  double drag;
  V products = Zero(D());
  V squares = Zero(D());

  HWY_INLINE V advance(double *velocity, V force, const double *mobility, const double *masses) {
    const D d;
    const V before = Load(d, velocity);
    V after = MulAdd(force, Load(d, mobility), sums ? Set(d, 1 - drag) * before : before);
    if constexpr (sums) {
      after = after * Set(d, 1 / (1 + drag));
      const V mass = Load(d, masses);
      products = MulAdd(mass * before, after, products);
      squares = MulAdd(mass * (before + after), before + after, squares);
    }
    Store(after, d, velocity);
    return after;
  }
};

/// Turns have no position: elements need only their increments.
template <class D, bool sums>
HWY_INLINE MotionSums advance_vectors(Particles &particles, Span span, double time_step, double damping) {
  constexpr std::size_t record = sizeof(Action) / sizeof(double);
  const D d;
  double *position = doubles(particles.position.data());
  double *velocity = doubles(particles.velocity.data());
  double *spin = particles.spin.data();
  double *actions = doubles(particles.action.data());
  const double *mass = doubles(particles.mass.data());
  const double *mobility = doubles(particles.mobility.data());
  const double *inertia = particles.inertia.data();
  const double *spin_mobility = particles.spin_mobility.data();
  CentralDifference<D, sums> difference{damping * time_step / 2};
  for (std::size_t i = span.first; i < span.last; i += width<D>) {
    double *action = actions + record * i;
    [[maybe_unused]] const auto force_at = [=](std::size_t lane) { return action + record * lane; };
    const auto moments_at = [=](std::size_t lane) { return action + record * lane + 2; };
    hn::Vec<D> forces[2], first_moment, second_moment;
    for (std::size_t half = 0; half < 2; ++half)
      if constexpr (width<D> == 1)
        forces[half] = Load(d, action + half);
      else
        forces[half] = load_pairs<1>(d, force_at, half * width<D> / 2);
    gather_pairs(d, moments_at, first_moment, second_moment);
    for (std::size_t k = 0; k < record; ++k)
      Store(Zero(d), d, action + k * width<D>);
    for (std::size_t half = 0; half < 2; ++half) {
      const std::size_t k = 2 * i + half * width<D>;
      const auto after = difference.advance(velocity + k, forces[half], mobility + k, mass + k);
      Store(MulAdd(after, Set(d, time_step), Load(d, position + k)), d, position + k);
    }
    difference.advance(spin + i, first_moment + second_moment, spin_mobility + i, inertia + i);
  }
  return {sum_of(d, difference.products) / 2, sum_of(d, difference.squares) * difference.drag / 2};
}

/// The particles that follow may be at another step, so no vector reaches into them.
template <class D, bool sums>
HWY_INLINE MotionSums advance_span(Particles &particles, Span span, double time_step, double damping) {
  const Index rest = span.last - span.size() % width<D>;
  MotionSums result = advance_vectors<D, sums>(particles, {span.first, rest}, time_step, damping);
  result += advance_vectors<hn::CappedTag<double, 1>, sums>(particles, {rest, span.last}, time_step, damping);
  return result;
}

template <class D> MotionSums advance(Particles &particles, Span span, double time_step, double damping, bool measure) {
  return measure || damping > 0 ? advance_span<D, true>(particles, span, time_step, damping)
                                : advance_span<D, false>(particles, span, time_step, damping);
}

} // namespace alveole::crushing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
