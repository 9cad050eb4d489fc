#include <alveole/structural/taper.h>

#include <boost/math/quadrature/gauss_kronrod.hpp>

namespace alveole {

TaperMeans taper_means(const std::function<double(double)> &profile, double from, double to) {
  // Of (ξ + 1)^power f^exponent, which is positive, so that a relative tolerance can be met.
  const auto mean = [&](int power, int exponent) {
    const auto integrand = [&](double xi) {
      return std::pow(xi + 1, power) * std::pow(profile(from + (xi + 0.5) * (to - from)), exponent);
    };
    // In pieces, so that a short collar is not stepped over.
    constexpr int pieces = 16;
    double sum = 0;
    for (int i = 0; i < pieces; ++i) {
      const auto piece = [&](double x) { return integrand((i + (x + 1) / 2) / pieces - 0.5); };
      sum += boost::math::quadrature::gauss_kronrod<double, 15>::integrate(piece, -1.0, 1.0, 30, 1e-11);
    }
    return sum / (2 * pieces);
  };
  const double zeroth = mean(0, -2), first = mean(1, -2), second = mean(2, -2);
  return {mean(0, 1), mean(0, -1), zeroth, first - zeroth, second - 2 * first + zeroth};
}

} // namespace alveole
