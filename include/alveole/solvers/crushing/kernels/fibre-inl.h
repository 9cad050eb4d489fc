// Highway includes this file once for each instruction set.
#if defined(ALVEOLE_CRUSHING_FIBRE) == defined(HWY_TARGET_TOGGLE)
#ifdef ALVEOLE_CRUSHING_FIBRE
#undef ALVEOLE_CRUSHING_FIBRE
#else
#define ALVEOLE_CRUSHING_FIBRE
#endif

#include <alveole/solvers/crushing/kernels/gather-inl.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::crushing::HWY_NAMESPACE {

using Hardening = FibreLaw::Hardening;

/// The fibres of one element. D takes one at a time, or the four of a Lobatto level: few elements of a block yield in
/// the same step, so vectors across them would be mostly idle.
template <class D, Hardening hardening> class Fibres {
public:
  HWY_INLINE explicit Fibres(const FibreLaw &law)
      : yield_stress_(Set(D(), law.yield_stress)), relaxation_(share_of(law.young_modulus, law)),
        growth_(share_of(law.isotropic_share * law.plastic_modulus, law)),
        shift_(share_of((1 - law.isotropic_share) * law.plastic_modulus, law)) {}

  /// Takes an element's `state` through an elastic `trial`, and takes what yielding relaxes off `increment`, which may
  /// be the trial. Returns the margin to the next yield, which is negative after one.
  HWY_INLINE double integrate(double *state, const LinearStress &trial, LinearStress &increment,
                              std::size_t lane) const {
    Sums sums;
    if constexpr (width<D> == 1)
      sums = sum_pairs(state, trial.axial[lane], trial.uniform[lane], trial.linear[lane]);
    else
      sums = sum_levels(state, trial.axial[lane], trial.uniform[lane], trial.linear[lane]);
    // A bending stress b η has the moment b / 6 at its Gauss point.
    const double relaxation = GetLane(relaxation_);
    increment.axial[lane] -= relaxation * sums.force;
    increment.uniform[lane] -= 3 * relaxation * (sums.first_moment + sums.second_moment);
    increment.linear[lane] -= root_3 * relaxation * (sums.first_moment - sums.second_moment);
    return GetLane(yield_stress_) - sums.largest_demand;
  }

private:
  using V = hn::Vec<D>;

  struct Response {
    V excess; ///< of the trial over the elastic range, with its sign
    V demand; ///< what the yield test compares with the initial yield stress
  };

  /// Of the excesses, with a moment for each Gauss point.
  struct Sums {
    double force, first_moment, second_moment, largest_demand;
  };

  static HWY_INLINE V share_of(double modulus, const FibreLaw &law) {
    return Set(D(), modulus / (law.young_modulus + law.plastic_modulus));
  }

  /// The radial return, without a branch.
  HWY_INLINE Response respond(double *state, Index fibre, V increment) const {
    const D d;
    double *stress_at = state + fibre;
    const V trial = Load(d, stress_at) + increment;
    if constexpr (hardening == Hardening::none) {
      const V stress = limited(trial, yield_stress_);
      Store(stress, d, stress_at);
      if (fibre < fibres_per_level)
        Store(Load(d, stress_at + first_flow) + Abs(trial - stress), d, stress_at + first_flow);
      return {trial - stress, Abs(trial)};
    } else {
      const V flow = Load(d, stress_at + first_flow);
      V reduced = trial;
      if constexpr (hardening == Hardening::mixed)
        reduced = trial - Load(d, stress_at + first_back_stress);
      const V excess = reduced - limited(reduced, MulAdd(growth_, flow, yield_stress_));
      Store(NegMulAdd(relaxation_, excess, trial), d, stress_at);
      Store(flow + Abs(excess), d, stress_at + first_flow);
      if constexpr (hardening == Hardening::mixed)
        Store(MulAdd(shift_, excess, Load(d, stress_at + first_back_stress)), d, stress_at + first_back_stress);
      return {excess, NegMulAdd(growth_, flow, Abs(reduced))};
    }
  }

  /// Starts a sum, or adds to it.
  static HWY_INLINE void add(bool is_first, double weight, V term, V &sum) {
    sum = is_first ? Set(D(), weight) * term : MulAdd(Set(D(), weight), term, sum);
  }

  HWY_INLINE Sums sum_pairs(double *state, double axial, double uniform, double linear) const {
    const D d;
    const V bending[] = {Set(d, uniform + root_3 * linear), Set(d, uniform - root_3 * linear)};
    V force, moments[2], largest;
#pragma GCC unroll 6
    for (Index pair = 0; pair < fibres / 2; ++pair) {
      const Index level = pair / 2;
      const Index point = pair % 2;
      const V height = Set(d, lobatto_points[level]);
      const Response above = respond(state, 2 * pair, MulAdd(height, bending[point], Set(d, axial)));
      const Response below = respond(state, 2 * pair + 1, NegMulAdd(height, bending[point], Set(d, axial)));
      add(pair == 0, lobatto_weights[level], above.excess + below.excess, force);
      add(level == 0, lobatto_weights[level] * lobatto_points[level], above.excess - below.excess, moments[point]);
      const V larger = Max(above.demand, below.demand);
      largest = pair == 0 ? larger : Max(largest, larger);
    }
    return {GetLane(force), GetLane(moments[0]), GetLane(moments[1]), GetLane(largest)};
  }

  HWY_INLINE Sums sum_levels(double *state, double axial, double uniform, double linear) const {
    const D d;
    const V sides = LoadU(d, fibre_sides);
    const V bending = MulAdd(sides, Set(d, uniform), LoadU(d, fibre_slopes) * Set(d, linear));
    V forces, moments, largest;
#pragma GCC unroll 3
    for (Index level = 0; level < fibres / fibres_per_level; ++level) {
      const Response response =
          respond(state, level * fibres_per_level, MulAdd(Set(d, lobatto_points[level]), bending, Set(d, axial)));
      add(level == 0, lobatto_weights[level], response.excess, forces);
      add(level == 0, lobatto_weights[level] * lobatto_points[level], response.excess, moments);
      largest = level == 0 ? response.demand : Max(largest, response.demand);
    }
    // Each half holds the force and the moment of one Gauss point.
    const hn::Half<D> half;
    const V points = MulAdd(sides, InterleaveUpper(d, forces, moments), InterleaveLower(d, forces, moments));
    const auto first = LowerHalf(half, points);
    const auto second = UpperHalf(half, points);
    return {GetLane(first + second), GetLane(Shuffle01(first)), GetLane(Shuffle01(second)),
            GetLane(MaxOfLanes(d, largest))};
  }

  V yield_stress_;
  V relaxation_; ///< E / (E + H)
  V growth_;     ///< βH / (E + H)
  V shift_;      ///< (1 − β) H / (E + H)
};

} // namespace alveole::crushing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
