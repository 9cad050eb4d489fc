#pragma once

#include <functional>

namespace alveole {

/// Means over a beam whose sections are similar, with the area f(ξ) A for ξ from −½ to ½, so that I and J go with f².
/// The defaults are those of a uniform beam.
struct TaperMeans {
  double area = 1;                  ///< of f
  double stretching = 1;            ///< of 1/f
  double bending = 1;               ///< of 1/f²
  double bending_first = 0;         ///< of ξ/f²
  double bending_second = 1.0 / 12; ///< of ξ²/f²
};

/// For the part of a profile f(s) between s = `from` and s = `to`, by adaptive quadrature.
TaperMeans taper_means(const std::function<double(double)> &profile, double from, double to);

} // namespace alveole
