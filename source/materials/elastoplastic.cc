#include <alveole/materials/elasticity.h>
#include <alveole/materials/failure_surface.h>
#include <alveole/materials/orientation.h>
#include <alveole/materials/return_map.h>
#include <alveole/materials/tensor_algebra.h>
#include <alveole/materials/yield_criterion.h>

namespace alveole {
namespace {

class Elastoplastic : public Material {
public:
  struct Input {
    Section material;
    Parameter<double> orientation = declare_orientation(material);
    ElasticityLaws::Choice elasticity = ElasticityLaws::choose(material, "Elasticity", "isotropic", "The elastic law.");
    YieldCriteria::Choice criterion =
        YieldCriteria::choose(material, "Yield criterion", "none", "The equivalent stress σeq.");
    Section plastic = criterion.name.value_or("none") == "none" ? material.unused() : material;
    HardeningLaws::Choice hardening = HardeningLaws::choose(
        plastic, "Hardening", "linear", "The yield stress σY over the accumulated plastic strain p.");
    SofteningLaws::Choice softening =
        SofteningLaws::choose(plastic, "Softening", "none", "A loss of strength on top of the hardening law.");
    FailureSurface::Input failure{material.unused()}; // a material card carries one, whichever solver reads it
  };

  Elastoplastic(const Input &input, Hypothesis hypothesis, Log &log) : map_(return_map(input, hypothesis, log)) {
    if (*input.criterion.name == "none") {
      if (!input.criterion.name.given() && describes_hardening(input))
        log.warning("A hardening law is given but no " + input.criterion.name.path() +
                    ", so the material stays elastic.");
      return;
    }
    if (!map_.can_yield())
      throw input.criterion.name.error("the yield criterion is void in plane stress: no stress in the plane yields",
                                       "Check its coefficients, or use 'Yield criterion = none'.");
    auto hardening = input.hardening.create();
    auto softening = input.softening.create(*hardening);
    curve_.emplace(std::move(hardening), std::move(softening));
  }

  std::size_t history_size() const override { return curve_ ? ReturnMap::history_size : 0; }

  bool update(const Vector6 &strain, double, const double *history, double *new_history,
              Response &response) const override {
    if (curve_)
      return map_.update(*curve_, strain, history, new_history, response);
    map_.elastic(strain, response);
    return std::isfinite(response.stress.sum());
  }

  double plastic_strain(const double *history) const override {
    return curve_ ? history[ReturnMap::history_size - 1] : 0;
  }

  std::optional<double> softening_onset() const override { return curve_ ? curve_->softening_onset() : std::nullopt; }

private:
  /// By its name, or by all that the default law needs.
  static bool describes_hardening(const Input &input) {
    try {
      return input.hardening.name.given() || input.hardening.create() != nullptr;
    } catch (const InputError &) {
      return false;
    }
  }

  static ReturnMap return_map(const Input &input, Hypothesis hypothesis, Log &log) {
    const Matrix6 rotation = rotation_about_z(*input.orientation);
    const auto in_global_axes = [&](const Matrix6 &own) -> Matrix6 { return rotation * own * rotation.transpose(); };
    const Matrix6 stiffness = in_global_axes(input.elasticity.create(hypothesis, log)->stiffness());
    return {stiffness, in_global_axes(input.criterion.create()->form()), hypothesis};
  }

  ReturnMap map_;
  std::optional<YieldCurve> curve_; ///< none for an elastic material
};

const bool registered = MaterialModels::add<Elastoplastic>(
    "elastoplastic", "Small-strain elasticity, with a quadratic yield criterion, hardening and softening if asked.");

} // namespace
} // namespace alveole
