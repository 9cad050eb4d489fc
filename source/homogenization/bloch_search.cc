#include <alveole/homogenization/bloch_search.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace alveole {
namespace {

using Waves = std::vector<Eigen::Vector3d>;

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double long_wave = 1.0 / 256; // its factor is within about 1e-4 of the limit of infinite length
constexpr double same_factor = 1e-6;    // relative; wave vectors that a symmetry relates differ by less
constexpr double promising = 1.1;       // a descent may start from this many times the grid's lowest factor
constexpr std::size_t most_descents = 3;

struct Point {
  Eigen::Vector3d wave_vector;
  double factor;
};

/// Infinity for factors above `limit`, or above `margin` times the lowest, where that saves time.
std::vector<double> factors_of(CellBuckling &buckling, const Waves &waves, double limit, double margin,
                               const Communicator &communicator) {
  std::vector<double> factors(waves.size(), 0.0);
  communicator.together([&] {
    for (std::size_t i = communicator.rank(); i < waves.size(); i += communicator.size()) {
      const auto mode = buckling.lowest_mode(waves[i], limit < infinity ? std::optional(limit) : std::nullopt);
      factors[i] = mode ? mode->factor : infinity;
      limit = std::min(limit, margin * factors[i]);
    }
  });
  return communicator.sum(factors);
}

/// The first of those that share the lowest factor, so that rounding does not choose.
Point lowest_of(const Waves &waves, const std::vector<double> &factors) {
  const double lowest = *std::min_element(factors.begin(), factors.end());
  std::size_t i = 0;
  while (factors[i] > lowest * (1 + same_factor))
    ++i;
  return {waves[i], factors[i]};
}

/// Into (−½, ½], and of k and −k, which have the same factor, the one whose first entry other than 0 and ½ is positive.
Eigen::Vector3d reduced(Eigen::Vector3d wave) {
  double sign = 0;
  for (double &entry : wave) {
    entry -= std::round(entry);
    if (std::abs(entry) < 1e-12 || std::abs(entry) > 0.5 - 1e-12) {
      entry = std::round(2 * std::abs(entry)) / 2;
      continue;
    }
    if (sign == 0)
      sign = std::copysign(1.0, entry);
    entry *= sign;
  }
  return wave;
}

/// The different wave vectors `centre` + `step` n, for whole n with entries up to `reach`, but for n = 0.
Waves around(const Eigen::Vector3d &centre, double step, int reach, int directions) {
  Shift counts = Shift::Ones();
  for (int d = 0; d < directions; ++d)
    counts[d] = 2 * reach + 1;
  Waves waves;
  for (const Shift &cell : cells_of_block(counts)) {
    const Shift n = (counts - Shift::Ones()) / 2 - cell;
    const Eigen::Vector3d wave = reduced(centre + step * n.cast<double>());
    const auto is_same = [&](const Eigen::Vector3d &other) { return (other - wave).squaredNorm() < 1e-20; };
    if (!n.isZero() && wave.cwiseAbs().maxCoeff() > 0.99 * long_wave &&
        std::none_of(waves.begin(), waves.end(), is_same))
      waves.push_back(wave);
  }
  // Of wave vectors with one factor the first is reported: let that be one in the first plane.
  std::stable_sort(waves.begin(), waves.end(),
                   [](const auto &a, const auto &b) { return std::abs(a[2]) < std::abs(b[2]); });
  return waves;
}

/// A pattern search, for the factor has kinks where modes cross.
Point descend(CellBuckling &buckling, Point point, double step, const Communicator &communicator) {
  if (const double length = point.wave_vector.cwiseAbs().maxCoeff(); length > 0)
    step = std::min(step, length / 2);
  const double last_step = std::min(1e-3, step / 8);
  for (int round = 0; round < 100 && step > last_step; ++round) {
    const Waves waves = around(point.wave_vector, step, 1, buckling.directions());
    if (waves.empty())
      break;
    const double limit = point.factor * (1 - 10 * same_factor);
    const Point next = lowest_of(waves, factors_of(buckling, waves, limit, 1 + 2 * same_factor, communicator));
    if (next.factor < limit)
      point = next;
    else
      step /= 2;
  }
  return point;
}

} // namespace

std::optional<CellMode> search_bloch_waves(CellBuckling &buckling, int divisions, const Communicator &communicator) {
  const double step = 0.5 / divisions;
  Waves waves{Eigen::Vector3d::Zero()};
  for (const Waves &more : {around(waves.front(), step, divisions, buckling.directions()),
                            around(waves.front(), long_wave, 1, buckling.directions())})
    waves.insert(waves.end(), more.begin(), more.end());
  std::vector<double> factors = factors_of(buckling, waves, infinity, promising, communicator);

  Point best = lowest_of(waves, factors);
  if (best.factor == infinity)
    return std::nullopt;
  const double highest_start = best.factor * promising * (1 - 2 * same_factor);
  for (std::size_t descent = 0; descent < most_descents; ++descent) {
    const Point start = lowest_of(waves, factors);
    if (start.factor > highest_start)
      break;
    const Point end = descend(buckling, start, step / 2, communicator);
    if (end.factor < best.factor * (1 - same_factor))
      best = end;
    std::replace_if(
        factors.begin(), factors.end(), [&](double factor) { return factor < start.factor * (1 + same_factor); },
        infinity);
  }
  std::optional<CellMode> mode;
  communicator.together([&] { mode = buckling.lowest_mode(best.wave_vector); });
  return mode;
}

std::vector<double> bloch_factors(CellBuckling &buckling, const Waves &wave_vectors, const Communicator &communicator) {
  return factors_of(buckling, wave_vectors, infinity, infinity, communicator);
}

} // namespace alveole
