#include <alveole/solvers/material_point/mixed_control.h>

#include <Eigen/Cholesky>

namespace alveole::material_point {
namespace {

constexpr double smallest_substep = 1.0 / 4096; // of a step
constexpr int most_iterations = 40;

} // namespace

void State::save(ByteWriter &writer) const {
  writer << time << work << history;
  for (int i = 0; i < 6; ++i)
    writer << strain(i) << stress(i);
}

void State::load(ByteReader &reader) {
  reader >> time >> work >> history;
  for (int i = 0; i < 6; ++i)
    reader >> strain(i) >> stress(i);
}

MixedControl::MixedControl(const Material &material, const StrainDriven &strain_driven) : material_(material) {
  for (int i = 0; i < 6; ++i)
    driven_(i) = strain_driven[i] ? 1 : 0;
  free_ = Vector6::Ones() - driven_;
  const State virgin = virgin_state();
  std::vector<double> unused = virgin.history;
  Material::Response response;
  material.update(virgin.strain, 0, virgin.history.data(), unused.data(), response);
  elastic_ = response.tangent;
}

State MixedControl::virgin_state() const {
  State state;
  state.history.assign(material_.history_size(), 0.0);
  return state;
}

bool MixedControl::advance(State &state, const Vector6 &target, double time) const {
  const Vector6 change = target - driven_.cwiseProduct(state.strain) - free_.cwiseProduct(state.stress);
  const double time_step = time - state.time;
  double size = 1;
  for (double left = 1; left > 0;) {
    const double after = std::max(left - size, 0.0);
    if (step(state, target - after * change, time - after * time_step)) {
      left = after;
      size *= 2;
    } else if ((size = (left - after) / 2) < smallest_substep) {
      return false;
    }
  }
  return true;
}

std::optional<Vector6> MixedControl::correction(const Matrix6 &tangent, const Vector6 &residual) const {
  Matrix6 block = free_.asDiagonal() * tangent * free_.asDiagonal();
  block.diagonal() += driven_;
  const Eigen::LLT<Matrix6> factors(block);
  if (factors.info() != Eigen::Success)
    return std::nullopt;
  return -factors.solve(residual);
}

bool MixedControl::step(State &state, const Vector6 &target, double time) const {
  std::vector<double> history(state.history.size());
  Material::Response response;
  Vector6 residual;
  const auto misfit = [&](const Vector6 &strain) {
    if (!material_.update(strain, time - state.time, state.history.data(), history.data(), response))
      return HUGE_VAL;
    residual = free_.cwiseProduct(response.stress - target);
    return residual.norm();
  };

  // An elastic first guess, for the last tangent would overshoot where the load turns round.
  Vector6 strain = free_.cwiseProduct(state.strain) + driven_.cwiseProduct(target);
  strain +=
      correction(elastic_, free_.cwiseProduct(state.stress + elastic_ * (strain - state.strain) - target)).value();
  const double rounding = 1e-14 * (elastic_.cwiseAbs() * strain.cwiseAbs()).norm();

  double error = misfit(strain);
  for (int iteration = 0; iteration < most_iterations && std::isfinite(error); ++iteration) {
    const auto newton = correction(response.tangent, residual);
    if (error <= 1e-10 * response.stress.norm() + rounding) {
      if (!newton)
        return false; // beyond a limit point
      const Vector6 stress = driven_.cwiseProduct(response.stress) + free_.cwiseProduct(target);
      state = {time, state.work + (state.stress + stress).dot(strain - state.strain) / 2, strain, stress, history};
      return true;
    }
    Vector6 change = newton ? *newton : correction(elastic_, residual).value();
    const double before = error;
    for (int cuts = 0; !((error = misfit(strain + change)) < before); ++cuts, change /= 2)
      if (cuts == 20)
        return false;
    strain += change;
  }
  return false;
}

} // namespace alveole::material_point
