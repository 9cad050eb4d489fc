#pragma once

#include <alveole/homogenization/material_card.h>
#include <alveole/output/results.h>

namespace alveole::foam {

/// Stresses of equal elastic energy, spread evenly: a foam's yield surface is about as far away in each.
/// `count` is rounded up to a multiple of six.
std::vector<VoigtVector> spread_stresses(const VoigtMatrix &compliance, int count);

/// A plane through the yield surface.
struct SurfaceSection {
  Chart chart;
  Eigen::Matrix<double, 6, 2> axes; ///< the stresses of its two coordinates

  /// The coordinates of `count` stresses of equal elastic energy over half a turn; the other half is their opposite.
  std::vector<Eigen::Vector2d> directions(const VoigtMatrix &compliance, int count) const;

  /// The closed curve through those directions times their factors.
  static Curve curve(const std::string &label, const std::vector<Eigen::Vector2d> &directions,
                     const std::vector<double> &factors, Curve::Style style);
};

std::vector<SurfaceSection> surface_sections();

/// Fits the criterion to the table "yield_surface", if there is one, and adds it to that table, the results and the
/// sections' charts.
std::optional<EllipticCriterion> fit_yield_surface(Results &results, const VoigtMatrix &compliance);

} // namespace alveole::foam
