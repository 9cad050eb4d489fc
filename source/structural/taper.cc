#include <alveole/structural/taper.h>

#include <array>
#include <cmath>

namespace alveole {
namespace {

/// Boole's rule, halved until it agrees with Simpson's. Both sample an interval's ends, so they step over no jump.
void add_interval(const std::function<double(double)> &area, double from, double to, TaperMeans &sums) {
  constexpr std::array<double, 5> boole{7, 32, 12, 32, 7}, fourth_difference{1, -4, 6, -4, 1};
  const double width = to - from;
  std::array<double, 5> areas{};
  double roughness = 0, moment_roughness = 0;
  for (int i = 0; i < 5; ++i) {
    const double xi = from + width * i / 4;
    areas[i] = area(xi);
    roughness += fourth_difference[i] * areas[i] / areas[0];
    moment_roughness += fourth_difference[i] * std::pow((1 + xi) * areas[0] / areas[i], 2);
  }
  if (width * (std::abs(roughness) + std::abs(moment_roughness)) > 1e-11 && width > 1e-14) {
    add_interval(area, from, from + width / 2, sums);
    add_interval(area, from + width / 2, to, sums);
    return;
  }
  for (int i = 0; i < 5; ++i) {
    const double xi = from + width * i / 4, weight = width * boole[i] / 90, bending = weight / (areas[i] * areas[i]);
    sums.area += weight * areas[i];
    sums.stretching += weight / areas[i];
    sums.bending += bending;
    sums.bending_first += bending * xi;
    sums.bending_second += bending * xi * xi;
  }
}

} // namespace

TaperMeans taper_means(const std::function<double(double)> &profile, double from, double to) {
  const auto area = [&](double xi) { return profile(from + (xi + 0.5) * (to - from)); };
  constexpr int intervals = 61; // a prime, which a periodic profile is unlikely to fit
  TaperMeans sums{0, 0, 0, 0, 0};
  for (int i = 0; i < intervals; ++i)
    add_interval(area, 1.0 * i / intervals - 0.5, (i + 1.0) / intervals - 0.5, sums);
  return sums;
}

} // namespace alveole
