// Highway includes this file once for each instruction set.
#if defined(ALVEOLE_CRUSHING_TOUCH) == defined(HWY_TARGET_TOGGLE)
#ifdef ALVEOLE_CRUSHING_TOUCH
#undef ALVEOLE_CRUSHING_TOUCH
#else
#define ALVEOLE_CRUSHING_TOUCH
#endif

#include <alveole/solvers/crushing/kernels/gather-inl.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::crushing::HWY_NAMESPACE {

/// A ball's position or velocity and that of the segment's second end, both relative to the first end.
template <class D> struct Relative {
  hn::Vec<D> ball_x, ball_y, end_x, end_y;

  HWY_INLINE Relative(const Vec2 *values, const TouchBlock &touches, Index lane) {
    hn::Vec<D> x, y;
    gather(D(), values, &touches.first[lane], x, y);
    gather(D(), values, &touches.ball[lane], ball_x, ball_y);
    gather(D(), values, &touches.second[lane], end_x, end_y);
    ball_x = ball_x - x;
    ball_y = ball_y - y;
    end_x = end_x - x;
    end_y = end_y - y;
  }

  /// Of the ball, relative to the point at `share` of the segment.
  HWY_INLINE hn::Vec<D> x(hn::Vec<D> share) const { return NegMulAdd(share, end_x, ball_x); }
  HWY_INLINE hn::Vec<D> y(hn::Vec<D> share) const { return NegMulAdd(share, end_y, ball_y); }
};

/// The normal points from the nearest point of the segment, which may be one of its ends, to the ball.
struct Gap {
  Row normal_x, normal_y, penetration;
  std::array<Row, 2> on_ball, on_second; ///< forces, x and y in turn
};

template <class D> HWY_INLINE void measure_gap(D d, TouchBlock &touches, Index lane, const Vec2 *position, Gap &gap) {
  const Relative<D> place(position, touches, lane);
  const auto along = MulAdd(place.ball_x, place.end_x, place.ball_y * place.end_y) /
                     MulAdd(place.end_x, place.end_x, place.end_y * place.end_y);
  const auto share = Min(Max(along, Zero(d)), Set(d, 1.0));
  const auto x = place.x(share);
  const auto y = place.y(share);
  const auto distance = Sqrt(MulAdd(x, x, MulAdd(y, y, Set(d, std::numeric_limits<double>::min()))));
  const auto inverse = Set(d, 1.0) / distance;
  Store(share, d, &touches.share[lane]);
  Store(x * inverse, d, &gap.normal_x[lane]);
  Store(y * inverse, d, &gap.normal_y[lane]);
  Store(Max(Load(d, &touches.reach[lane]) - distance, Zero(d)), d, &gap.penetration[lane]);
}

template <class D> struct TouchSums { hn::Vec<D> squares, power, deepest; };

/// ContactLaw, in all lanes.
template <class D>
HWY_INLINE void respond(D d, TouchBlock &touches, Index lane, const Vec2 *velocity, const ContactLaw &law,
                        double time_step, Gap &gap, TouchSums<D> &sums) {
  const Relative<D> motion(velocity, touches, lane);
  const auto share = Load(d, &touches.share[lane]);
  const auto speed_x = motion.x(share);
  const auto speed_y = motion.y(share);
  const auto normal_x = Load(d, &gap.normal_x[lane]);
  const auto normal_y = Load(d, &gap.normal_y[lane]);
  const auto penetration = Load(d, &gap.penetration[lane]);

  const auto spring = Set(d, law.stiffness) * penetration;
  const auto opening = MulAdd(speed_x, normal_x, speed_y * normal_y);
  const auto pressing =
      IfThenElseZero(penetration > Zero(d), Max(NegMulAdd(Set(d, law.damper), opening, spring), Zero(d)));
  auto force_x = pressing * normal_x;
  auto force_y = pressing * normal_y;
  if (law.friction > 0) {
    const auto sliding = NegMulAdd(speed_x, normal_y, speed_y * normal_x);
    const auto trial = NegMulAdd(Set(d, law.stiffness * time_step), sliding, Load(d, &touches.friction[lane]));
    const auto friction = limited(trial, Set(d, law.friction) * pressing);
    Store(friction, d, &touches.friction[lane]);
    force_x = NegMulAdd(friction, normal_y, force_x);
    force_y = MulAdd(friction, normal_x, force_y);
  }
  StoreInterleaved2(force_x, force_y, d, doubles(gap.on_ball.data()) + 2 * lane);
  StoreInterleaved2(share * force_x, share * force_y, d, doubles(gap.on_second.data()) + 2 * lane);

  const auto dissipative_x = NegMulAdd(spring, normal_x, force_x);
  const auto dissipative_y = NegMulAdd(spring, normal_y, force_y);
  Store(dissipative_x, d, &touches.dissipative_x[lane]);
  Store(dissipative_y, d, &touches.dissipative_y[lane]);
  sums.power = sums.power - MulAdd(dissipative_x, speed_x, dissipative_y * speed_y);
  sums.squares = MulAdd(penetration, penetration, sums.squares);
  sums.deepest = Max(sums.deepest, penetration / Load(d, &touches.reach[lane]));
}

template <class D> HWY_INLINE void share_out(const TouchBlock &touches, Gap &gap, Action *actions) {
  const PairTag<D> pair;
  for (Index lane = 0; lane < lanes; ++lane)
    for (Index k = 0; k < 2; k += width<PairTag<D>>) {
      const auto on_ball = Load(pair, doubles(gap.on_ball.data()) + 2 * lane + k);
      const auto on_second = Load(pair, doubles(gap.on_second.data()) + 2 * lane + k);
      double *ball = doubles(&touches.ball[lane].in(actions).force) + k;
      double *first = doubles(&touches.first[lane].in(actions).force) + k;
      double *second = doubles(&touches.second[lane].in(actions).force) + k;
      Store(Load(pair, ball) + on_ball, pair, ball);
      Store(Load(pair, first) + (on_second - on_ball), pair, first);
      Store(Load(pair, second) - on_second, pair, second);
    }
}

template <class D>
ContactSums add_touch_forces(TouchBlock *blocks, std::size_t count, const ContactLaw law, Particles &particles,
                             double time_step) {
  constexpr std::size_t batch = 16;
  const D d;
  const Vec2 *position = particles.position.data();
  const Vec2 *velocity = particles.velocity.data();
  Action *actions = particles.action.data();
  Gap gaps[batch];
  TouchSums<D> sums{Zero(d), Zero(d), Zero(d)};
  for (std::size_t start = 0; start < count; start += batch) {
    const std::size_t size = std::min(batch, count - start);
    for (std::size_t b = 0; b < size; ++b)
      for (Index lane = 0; lane < lanes; lane += width<D>)
        measure_gap(d, blocks[start + b], lane, position, gaps[b]);
    for (std::size_t b = 0; b < size; ++b)
      for (Index lane = 0; lane < lanes; lane += width<D>)
        respond(d, blocks[start + b], lane, velocity, law, time_step, gaps[b], sums);
    for (std::size_t b = 0; b < size; ++b)
      share_out<D>(blocks[start + b], gaps[b], actions);
  }
  return {law.stiffness * sum_of(d, sums.squares) / 2, sum_of(d, sums.power) * time_step / 2,
          GetLane(MaxOfLanes(d, sums.deepest))};
}

template <class D> double dissipated_power(const TouchBlock *blocks, std::size_t count, const Particles &particles) {
  const D d;
  auto power = Zero(d);
  for (const TouchBlock *touches = blocks; touches != blocks + count; ++touches)
    for (Index lane = 0; lane < lanes; lane += width<D>) {
      const Relative<D> motion(particles.velocity.data(), *touches, lane);
      const auto share = Load(d, &touches->share[lane]);
      power = power - MulAdd(Load(d, &touches->dissipative_x[lane]), motion.x(share),
                             Load(d, &touches->dissipative_y[lane]) * motion.y(share));
    }
  return sum_of(d, power);
}

} // namespace alveole::crushing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
