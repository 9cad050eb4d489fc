#pragma once

#include <cstddef>
#include <random>

namespace alveole::crushing {

/// The same numbers with every standard library, whose distributions differ. Each purpose has its own sequence, so
/// that a change of one leaves the others' as they were.
class Random {
public:
  enum class Purpose { imperfection, missing_walls, nuclei };

  Random(int seed, Purpose purpose) {
    std::seed_seq seeds{seed, static_cast<int>(purpose)};
    engine_.seed(seeds);
  }

  /// In [0, 1).
  double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }
  std::size_t below(std::size_t count) { return engine_() % count; }

private:
  std::mt19937_64 engine_;
};

} // namespace alveole::crushing
