#include <alveole/homogenization/elliptic_fit.h>
#include <alveole/homogenization/engineering_constants.h>
#include <alveole/materials/tensor_algebra.h>
#include <alveole/solvers/foam/result_names.h>
#include <alveole/solvers/foam/yield_surface.h>

#include <algorithm>

namespace alveole::foam {

std::vector<VoigtVector> spread_stresses(const VoigtMatrix &compliance, int count) {
  // Roberts' sequence fills a cube evenly; Box and Muller's map turns that into directions.
  constexpr double ratio = 1.1127756842787055; // x⁷ = x + 1
  const VoigtMatrix to_stress = Spectrum(compliance).power(-0.5);
  std::vector<VoigtVector> stresses;
  for (int n = 1; static_cast<int>(stresses.size()) < count; ++n) {
    const auto uniform = [&](int axis) { return std::fmod(0.5 + n * std::pow(ratio, -1 - axis), 1.0); };
    VoigtVector direction;
    for (int i = 0; i < 3; ++i) {
      const double radius = std::sqrt(-std::log(1 - uniform(i))), angle = 2 * M_PI * uniform(i + 3);
      direction[i] = radius * std::cos(angle);
      direction[i + 3] = radius * std::sin(angle);
    }
    // With the axes in every order, so that the fit keeps a symmetry between them.
    std::array<int, 3> order{0, 1, 2};
    do {
      VoigtVector turned;
      for (int i = 0; i < 6; ++i)
        turned[i] = direction[i / 3 * 3 + order[i % 3]];
      stresses.emplace_back(to_stress * turned.normalized());
    } while (std::next_permutation(order.begin(), order.end()));
  }
  return stresses;
}

std::vector<Eigen::Vector2d> SurfaceSection::directions(const VoigtMatrix &compliance, int count) const {
  const Eigen::Matrix2d energy = axes.transpose() * compliance * axes;
  const Eigen::Vector2d first(1 / std::sqrt(energy(0, 0)), 0);
  Eigen::Vector2d second(-energy(0, 1) / energy(0, 0), 1);
  second /= std::sqrt(second.dot(energy * second));
  std::vector<Eigen::Vector2d> points(count);
  for (int i = 0; i < count; ++i)
    points[i] = std::cos(M_PI * i / count) * first + std::sin(M_PI * i / count) * second;
  return points;
}

Curve SurfaceSection::curve(const std::string &label, const std::vector<Eigen::Vector2d> &directions,
                            const std::vector<double> &factors, Curve::Style style) {
  Curve curve{label, {}, {}, style};
  const std::size_t count = directions.size();
  for (std::size_t i = 0; i <= 2 * count; ++i) {
    const Eigen::Vector2d point = (i / count == 1 ? -1 : 1) * factors[i % count] * directions[i % count];
    curve.x.push_back(point[0]);
    curve.y.push_back(point[1]);
  }
  return curve;
}

std::vector<SurfaceSection> surface_sections() {
  SurfaceSection triaxial{{"Yield surface under triaxial stress",
                           {"mean", "stress", "Mean stress"},
                           {"deviator", "stress", "σzz − σxx, with σyy = σxx"}},
                          {}};
  triaxial.axes << VoigtVector{1, 1, 1, 0, 0, 0}, VoigtVector{-1, -1, 2, 0, 0, 0} / 3;
  SurfaceSection plane{{"Yield surface in the x-y plane", {"xx", "stress", "σxx"}, {"yy", "stress", "σyy"}},
                       VoigtMatrix::Identity().leftCols<2>()};
  return {triaxial, plane};
}

std::optional<EllipticCriterion> fit_yield_surface(Results &results, const VoigtMatrix &compliance) {
  const auto sampled = results.tables().find("yield_surface");
  if (sampled == results.tables().end())
    return std::nullopt;
  std::vector<VoigtVector> stresses;
  for (const std::vector<Table::Cell> &row : sampled->second.rows()) {
    stresses.emplace_back();
    for (int i = 0; i < 6; ++i)
      stresses.back()[i] = std::get<double>(row[1 + i]);
  }
  const EllipticCriterion criterion = fit_elliptic_criterion(stresses, compliance);

  Table table(surface_columns());
  double squares = 0, largest = 0;
  for (std::size_t i = 0; i < stresses.size(); ++i) {
    const double factor = 1 / utilisation(criterion, stresses[i]);
    std::vector<Table::Cell> row = sampled->second.rows()[i];
    row.back() = factor;
    table.add_cells(row);
    squares += (factor - 1) * (factor - 1);
    largest = std::max(largest, std::abs(factor - 1));
  }
  results.set_table("yield_surface", table);
  results.set(misfit_quantities()[0], std::sqrt(squares / static_cast<double>(stresses.size())));
  results.set(misfit_quantities()[1], largest);

  for (const SurfaceSection &section : surface_sections()) {
    const std::vector<Eigen::Vector2d> directions = section.directions(compliance, 90);
    std::vector<double> factors(directions.size());
    for (std::size_t i = 0; i < directions.size(); ++i)
      factors[i] = 1 / utilisation(criterion, section.axes * directions[i]);
    for (Chart &chart : std::vector<Chart>(results.charts()))
      if (chart.title == section.chart.title) {
        chart.curves.push_back(
            SurfaceSection::curve("The card's criterion", directions, factors, Curve::Style::dashed));
        results.set_chart(chart);
      }
  }
  return criterion;
}

} // namespace alveole::foam
