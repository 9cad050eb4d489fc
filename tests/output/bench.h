#pragma once

#include <alveole/core/parameters.h>
#include <alveole/output/output.h>

#include <cmath>
#include <random>

namespace alveole::testing {

/// An Output with all that it needs.
struct Bench {
  explicit Bench(const std::string &folder, bool resume = false, const Communicator &ranks = Communicator::self())
      : checkpoints({parameters.root()}, parameters, folder + "/checkpoint", resume, ranks, log),
        output({folder, "case", "test", "set Solver = test\n", Units()}, ranks, log, checkpoints) {}

  Parameters parameters{ParameterFile()};
  Log log;
  Checkpoints checkpoints;
  Output output;
};

/// Quadratic cells that share no points, n along each side of the unit square or cube; every `parts`-th from `part`.
/// The field "height" is x + 2y + 3z.
inline Grid block(int dimension, int n, int part = 0, int parts = 1) {
  Grid grid;
  grid.shape = dimension == 2 ? Grid::Shape::quad9 : Grid::Shape::hex27;
  grid.point_fields = {{{"height", "length"}, {}}};
  grid.cell_fields = {{{"number"}, {}}};
  for (int cell = part; cell < std::pow(n, dimension); cell += parts) {
    for (int point = 0; point < std::pow(3, dimension); ++point) {
      const auto along = [&](int cells, int halves) { return (cells + 0.5 * halves) / n; };
      const std::array<double, 3> at = {along(cell % n, point % 3), along(cell / n % n, point / 3 % 3),
                                        along(cell / n / n, point / 9)};
      grid.connectivity.push_back(grid.points.size());
      grid.points.push_back(at);
      grid.displacement.push_back({0.1 * at[1] * at[1], 0, 0});
      grid.point_fields[0].values.push_back(at[0] + 2 * at[1] + 3 * at[2]);
    }
    grid.cell_fields[0].values.push_back(cell);
  }
  return grid;
}

/// Lines with random ends, displacements and values, which no compression can shorten.
inline Grid noise(std::size_t points, unsigned seed) {
  std::mt19937 engine(seed);
  const auto random = [&] { return static_cast<double>(engine()) / std::mt19937::max(); };
  Grid grid;
  grid.point_fields = {{{"noise"}, {}}};
  for (std::size_t point = 0; point < points; ++point) {
    grid.points.push_back({random(), random(), random()});
    grid.displacement.push_back({random(), random(), random()});
    grid.point_fields[0].values.push_back(random());
    grid.connectivity.push_back(engine() % points);
  }
  return grid;
}

} // namespace alveole::testing
