#pragma once

#include <alveole/core/log.h>
#include <alveole/core/registry.h>
#include <alveole/materials/tensors.h>

#include <optional>

namespace alveole {

enum class Hypothesis { plane_stress, plane_strain, three_dimensions };

/// A constitutive law under one hypothesis. It holds no state: a point's history is history_size() numbers, which are
/// all zero in the virgin material. Any weighted mean of histories must be a history too.
class Material {
public:
  static constexpr const char *family = "material models";

  struct Response {
    Vector6 strain; ///< as given; in plane stress with the zz entry that the law found
    Vector6 stress;
    Matrix6 tangent; ///< consistent with update() and symmetric; in the plane hypotheses only xx, yy and xy count
    bool inelastic = false; ///< if not, and the history is virgin, the tangent is the elastic one
  };

  virtual ~Material() = default;

  virtual std::size_t history_size() const = 0;

  /// One implicit step from `history` to the total `strain`, whose zz, yz and xz entries are zero in the plane
  /// hypotheses. Returns false to ask for a smaller step. It neither throws nor allocates.
  virtual bool update(const Vector6 &strain, double time_step, const double *history, double *new_history,
                      Response &response) const = 0;

  /// The accumulated plastic strain p.
  virtual double plastic_strain(const double *history) const = 0;

  /// The p from which the material softens, if it ever does.
  virtual std::optional<double> softening_onset() const = 0;
};

/// Chosen by "Model" in the section "Material". The log takes notes on what a law assumes.
using MaterialModels = Registry<Material, Hypothesis, Log &>;

inline MaterialModels::Choice choose_material(const Section &material) {
  return MaterialModels::choose(material, "Model", "elastoplastic", "The constitutive law.");
}

} // namespace alveole
