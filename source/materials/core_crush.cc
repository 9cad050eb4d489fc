#include <alveole/materials/material.h>
#include <alveole/materials/orientation.h>
#include <alveole/materials/rising_root.h>

#include <algorithm>

namespace alveole {
namespace {

/// The uniaxial law of Gornet, Marguet and Marckmann: delayed damage up to dc, then plasticity. Within this class
/// compression is positive.
class CoreCrush : public Material {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Core crush");
    Parameter<int> axis = section.choice<int>("Axis", {{"z", 2}, {"x", 0}, {"y", 1}}, "The direction of the cells.");
    Parameter<double> modulus =
        section.number("Young modulus", no_default, Range::positive(), "stress", "E along the cells, undamaged.");
    Parameter<double> critical_damage = section.number("Critical damage", no_default, Range::open(0, 1), "",
                                                       "dc, at which damage stops and the plateau starts.");
    Parameter<double> threshold =
        section.number("Damage threshold", no_default, Range::non_negative(), "stress",
                       "Y0. The damage tends to g = (√Y − √Y0)/√Yc, with the energy density Y = E ε²/2.");
    Parameter<double> critical_energy =
        section.number("Critical energy", no_default, Range::positive(), "stress", "Yc.");
    Parameter<double> delay_exponent =
        section.number("Delay exponent", no_default, Range::positive(), "", "α in τ dd/dt = 1 − exp(−α ⟨g − d⟩).");
    Parameter<double> delay_time = section.number("Delay time", no_default, Range::positive(), "time", "τ.");
    Parameter<double> plateau_modulus = section.number("Plateau modulus", no_default, Range::non_negative(), "stress",
                                                       "Q1 in the hardening R = Q1 p + Q2 ⟨p − py⟩^β.");
    Parameter<double> densification_modulus =
        section.number("Densification modulus", no_default, Range::non_negative(), "stress", "Q2.");
    Parameter<double> densification_exponent =
        section.number("Densification exponent", no_default, Range::positive(), "", "β.");
    Parameter<double> densification_strain =
        section.number("Densification plastic strain", no_default, Range::non_negative(), "", "py.");
    Parameter<double> tensile_strength =
        section.number("Tensile strength", no_default, Range::positive(), "stress",
                       "Once it is exceeded the core carries no more tension. Without it tension stays elastic.");
    Parameter<std::vector<double>> other_moduli =
        section.numbers("Other moduli", no_default, 5, Range::positive(), "stress",
                        "The other components are elastic and uncoupled: the two other Young's moduli in the order x, "
                        "y, z, then Gyz, Gxz, Gxy. Without them each is E/1000.");
    Parameter<double> orientation = declare_orientation(material.unused());
  };

  CoreCrush(const Input &input, Hypothesis hypothesis, Log &log)
      : axis_(*input.axis), modulus_(*input.modulus), critical_damage_(*input.critical_damage),
        threshold_strain_(std::sqrt(2 * *input.threshold / modulus_)),
        damage_slope_(std::sqrt(modulus_ / (2 * *input.critical_energy))), alpha_(*input.delay_exponent),
        tau_(*input.delay_time), plateau_modulus_(*input.plateau_modulus),
        densification_modulus_(*input.densification_modulus), beta_(*input.densification_exponent),
        densification_strain_(*input.densification_strain),
        tensile_strength_(input.tensile_strength.value_or(HUGE_VAL)) {
    if (axis_ == 2 && hypothesis != Hypothesis::three_dimensions)
      throw input.axis.error("the core crushes along z, which a plane model does not load",
                             "Set 'Axis' to x or y, or work in three dimensions.");
    if (*input.orientation != 0)
      log.warning("'core crush' acts along its Axis, which " + input.orientation.path() + " does not turn.");
    if (!input.other_moduli.has_value())
      log.note("'core crush' is a uniaxial law. Without 'Other moduli', every other component is elastic with a "
               "thousandth of its Young's modulus.");
    const auto others = input.other_moduli.value_or(std::vector<double>(5, modulus_ / 1000));
    for (int i = 0, next = 0; i < 6; ++i)
      moduli_(i) = i == axis_ ? modulus_ : others[next++] * (i < 3 ? 1 : 2);
  }

  std::size_t history_size() const override { return sizeof(State) / sizeof(double); }

  bool update(const Vector6 &strain, double time_step, const double *history, double *new_history,
              Response &response) const override {
    State state{history[0], history[1], history[2], history[3], history[4]};
    auto axial = is_crushed(state) ? flow(-strain(axis_), 0, state) : damage(-strain(axis_), time_step, state);
    if (!axial || !strain.allFinite())
      return false;
    if (-axial->value > tensile_strength_)
      state.torn = 1;
    if (state.torn > 0.5 && axial->value < 0)
      axial = {1e-6 * axial->value, 1e-6 * axial->slope}; // a trace of stiffness keeps a structure solvable

    response.strain = strain;
    response.stress = moduli_.cwiseProduct(strain);
    response.stress(axis_) = -axial->value;
    response.tangent = moduli_.asDiagonal();
    response.tangent(axis_, axis_) = axial->slope;
    response.inelastic = state.damage > 0 || state.torn > 0;
    std::copy_n(std::array{state.damage, -strain(axis_), state.switch_strain, state.p, state.torn}.data(), 5,
                new_history);
    return true;
  }

  double plastic_strain(const double *history) const override { return history[3]; }

  std::optional<double> softening_onset() const override { return 0.0; }

private:
  struct State {
    double damage;
    double strain;        ///< at the start of the step
    double switch_strain; ///< εs, at which d reached dc
    double p;
    double torn;
  };

  /// The margin is for means of histories.
  bool is_crushed(const State &state) const { return state.damage >= critical_damage_ * (1 - 1e-12); }

  double static_damage(double strain) const { return damage_slope_ * (strain - threshold_strain_); }

  /// The stress and its derivative after a step that starts below dc.
  std::optional<ValueAndSlope> damage(double strain, double time_step, State &state) const {
    const double old = state.damage;
    const double target = static_damage(strain);
    if (target <= old || !(time_step > 0))
      return ValueAndSlope{modulus_ * (1 - old) * strain, modulus_ * (1 - old)};

    const double delay = tau_ / time_step;
    double urge = 0;
    const auto residual = [&](double d) {
      const double rate = -std::expm1(-alpha_ * (target - d));
      urge = alpha_ * (1 - rate);
      return ValueAndSlope{delay * (d - old) - rate, delay + urge};
    };
    if (residual(critical_damage_).value <= 0)
      return switch_to_flow(strain, delay, state);
    const auto root = rising_root(residual, old, std::min(target, critical_damage_));
    if (!root)
      return std::nullopt;
    state.damage = *root;
    state.switch_strain = strain; // in case d is dc but for rounding
    const double growth = damage_slope_ * urge / (delay + urge);
    return ValueAndSlope{modulus_ * (1 - *root) * strain, modulus_ * (1 - *root - growth * strain)};
  }

  /// Finds the fraction θ of the step after which backward Euler gives d = dc, and spends the rest in plastic flow.
  std::optional<ValueAndSlope> switch_to_flow(double strain, double delay, State &state) const {
    const double change = strain - state.strain;
    const double earliest = delay * (critical_damage_ - state.damage); // d grows by 1/τ at most
    double steepness = 0;
    const auto residual = [&](double theta) {
      steepness = damage_slope_ * change + earliest / (alpha_ * theta * (theta - earliest));
      return ValueAndSlope{static_damage(state.strain + theta * change) - critical_damage_ +
                               std::log1p(-earliest / theta) / alpha_,
                           steepness};
    };
    const auto theta = rising_root(residual, earliest, 1);
    if (!theta)
      return std::nullopt;
    state = {critical_damage_, state.strain, state.strain + *theta * change, 0, state.torn};
    return flow(strain, *theta * (1 - damage_slope_ * change / steepness), state);
  }

  ValueAndSlope hardening(double p) const {
    const double beyond = p - densification_strain_;
    const double dense = beyond > 0 ? densification_modulus_ * std::pow(beyond, beta_) : 0;
    return {plateau_modulus_ * p + dense, plateau_modulus_ + (beyond > 0 ? beta_ * dense / beyond : 0)};
  }

  /// σ = E (ε − dc εs − p) <= E (1 − dc) εs + R(p). `shift` is dεs/dε, in the step that holds the switch.
  std::optional<ValueAndSlope> flow(double strain, double shift, State &state) const {
    const double beyond = strain - state.switch_strain; // equals p + R/E on the surface
    double flow_rate = 0;
    const auto residual = [&](double p) {
      const ValueAndSlope r = hardening(p);
      return ValueAndSlope{(p + r.value / modulus_) / beyond - 1, (1 + r.slope / modulus_) / beyond};
    };
    if (beyond > 0 && residual(state.p).value < -1e-13) {
      const auto root = rising_root(residual, state.p, beyond * (1 + 1e-9));
      if (!root)
        return std::nullopt;
      state.p = *root;
      flow_rate = (1 - shift) / (1 + hardening(state.p).slope / modulus_);
    }
    return ValueAndSlope{modulus_ * (strain - critical_damage_ * state.switch_strain - state.p),
                         modulus_ * (1 - critical_damage_ * shift - flow_rate)};
  }

  int axis_;
  double modulus_;
  double critical_damage_;
  double threshold_strain_;
  double damage_slope_; ///< dg/dε
  double alpha_;
  double tau_;
  double plateau_modulus_;
  double densification_modulus_;
  double beta_;
  double densification_strain_;
  double tensile_strength_;
  Vector6 moduli_;
};

const bool registered = MaterialModels::add<CoreCrush>(
    "core crush", "A honeycomb core crushed along its cells: peak, drop, plateau and densification.");

} // namespace
} // namespace alveole
