#include <alveole/materials/return_map.h>
#include <alveole/materials/rising_root.h>
#include <alveole/materials/tensor_algebra.h>

#include <algorithm>

namespace alveole {

std::optional<double> YieldCurve::softening_onset() const {
  const auto own = hardening_->softening_onset();
  const auto added = softening_->onset();
  if (own && added)
    return std::min(*own, *added);
  return own ? own : added;
}

ReturnMap::ReturnMap(const Matrix6 &stiffness, const Matrix6 &yield_form, Hypothesis hypothesis)
    : plane_stress_(hypothesis == Hypothesis::plane_stress), stiffness_(stiffness) {
  const std::vector<int> stressed = plane_stress_ ? std::vector{0, 1, 5} : std::vector{0, 1, 2, 3, 4, 5};
  const auto n = static_cast<int>(stressed.size());
  const Matrix6 compliance = Spectrum(stiffness).power(-1);
  const Eigen::MatrixXd root =
      plane_stress_ ? Spectrum(compliance(stressed, stressed)).power(-0.5) : Spectrum(stiffness).power(0.5);
  const Eigen::MatrixXd form = yield_form(stressed, stressed);
  const Spectrum spectrum(root.lazyProduct(form.lazyProduct(root).eval()));
  modes_(stressed, Eigen::seqN(0, n)) = root.lazyProduct(spectrum.vectors);

  // A mode's λ is rounding if it is small against what a mode of its stiffness could have.
  for (int i = 0; i < n; ++i)
    if (spectrum.values(i) > 1e-14 * (modes_.col(i).squaredNorm() * yield_form.norm() + spectrum.values(n - 1))) {
      lambda_(i) = spectrum.values(i);
      inverse_lambda_(i) = 1 / lambda_(i);
      flows_.col(i) = yield_form * modes_.col(i);
    }
  thinning_ = compliance.col(2);
  if (plane_stress_)
    stiffness_ = modes_ * modes_.transpose();
}

void ReturnMap::elastic(const Vector6 &strain, Material::Response &response) const {
  response.strain = strain;
  response.stress.noalias() = stiffness_ * strain;
  response.tangent = stiffness_;
  response.inelastic = false;
  if (plane_stress_)
    response.strain(2) = thinning_.dot(response.stress);
}

bool ReturnMap::update(const YieldCurve &curve, const Vector6 &strain, const double *history, double *new_history,
                       Material::Response &response) const {
  return plane_stress_ ? update_modes<3>(curve, strain, history, new_history, response)
                       : update_modes<6>(curve, strain, history, new_history, response);
}

template <int n>
bool ReturnMap::update_modes(const YieldCurve &curve, const Vector6 &strain, const double *history, double *new_history,
                             Material::Response &response) const {
  using Modal = Eigen::Array<double, n, 1>;
  const auto modes = modes_.leftCols<n>();
  const Modal lambda = lambda_.head<n>();
  const double p = history[6];
  Vector6 plastic_strain = Eigen::Map<const Vector6>(history);

  const Modal trial = modes.transpose() * (strain - plastic_strain);
  const Modal weights = lambda * trial.square();
  const double trial_equivalent = std::sqrt(weights.sum());
  if (!std::isfinite(trial_equivalent))
    return false;

  // A converged point lies on the surface but for rounding. The margin makes it elastic on every machine and rank.
  YieldStress yield = curve.at(p);
  response.inelastic = trial_equivalent > yield.value * (1 + 1e-11) + 1e-14 * lambda(n - 1) * p;
  double increment = 0;
  if (response.inelastic) {
    Modal shrink;     // 1/(σY + λ Δp)
    double decay = 0; // −½ d(σeq/σY)²/dΔp
    // σY/σeq − 1 is nearly linear in Δp, and exactly so for von Mises with linear hardening.
    const auto residual = [&](double dp) {
      if (dp > 0)
        yield = curve.at(p + dp);
      shrink = (yield.value + dp * lambda).inverse();
      const Modal terms = weights * shrink.square();
      const double ratio = 1 / std::sqrt(terms.sum());
      decay = (terms * shrink * (yield.slope + lambda)).sum();
      return ValueAndSlope{ratio - 1, ratio * ratio * ratio * decay};
    };
    const double full_relaxation = std::sqrt((trial.square() * inverse_lambda_.head<n>().array()).sum());
    const auto root = rising_root(residual, 0, full_relaxation);
    if (!root || !(decay > 0))
      return false;
    increment = *root;

    const Modal kept = yield.value * shrink;
    const Vector6 normal = modes * (lambda * trial * shrink.square()).matrix();
    const Eigen::Matrix<double, 6, n> scaled = modes * kept.matrix().asDiagonal();
    response.stress.noalias() = scaled * trial.matrix();
    response.tangent.noalias() = scaled * modes.transpose();
    response.tangent.noalias() -= ((yield.value - yield.slope * increment) / decay * normal) * normal.transpose();
    plastic_strain.noalias() += flows_.leftCols<n>() * (increment * shrink * trial).matrix();
  } else {
    response.stress.noalias() = modes * trial.matrix();
    response.tangent = stiffness_;
  }

  response.strain = strain;
  if (plane_stress_)
    response.strain(2) = thinning_.dot(response.stress) + plastic_strain(2);
  std::copy_n(plastic_strain.data(), 6, new_history);
  new_history[6] = p + increment;
  return true;
}

} // namespace alveole
