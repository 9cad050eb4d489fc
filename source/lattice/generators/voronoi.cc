#include <alveole/lattice/lattice_generator.h>

#include <voro++/voro++.hh>

#include <algorithm>
#include <random>

namespace alveole {
namespace {

using Points = std::vector<Eigen::Vector3d>;

/// Random sequential addition in a periodic cube. It gives fewer than `count` points if they jam.
Points add_spaced_points(int count, double side, double spacing, std::mt19937_64 &random) {
  const int bins = std::max(1, static_cast<int>(side)); // at least 1 wide, which is more than any spacing
  std::vector<Points> content(static_cast<std::size_t>(bins) * bins * bins);
  const auto bin_of = [&](const Eigen::Vector3d &point, const Shift &offset) -> Points & {
    std::size_t index = 0;
    for (int d = 0; d < 3; ++d)
      index = index * bins + (static_cast<int>(point[d] / side * bins) + offset[d] + bins) % bins;
    return content[index];
  };
  const std::vector<Shift> block = cells_of_block({3, 3, 3});
  Points points;
  for (long attempt = 0; attempt < 1000L * count && static_cast<int>(points.size()) < count; ++attempt) {
    Eigen::Vector3d point;
    for (double &coordinate : point) // the standard's distributions differ from one library to another
      coordinate = side * std::ldexp(static_cast<double>(random() >> 11U), -53);
    const auto is_too_close = [&](const Eigen::Vector3d &other) {
      const Eigen::Array3d apart = (point - other).cwiseAbs();
      return apart.min(side - apart).matrix().norm() < spacing;
    };
    if (std::none_of(block.begin(), block.end(), [&](const Shift &cell) {
          const Points &near = bin_of(point, cell - Shift::Ones());
          return std::any_of(near.begin(), near.end(), is_too_close);
        })) {
      points.push_back(point);
      bin_of(point, Shift::Zero()).push_back(point);
    }
  }
  return points;
}

/// Every cell brings its own copy of its edges.
Network voronoi_edges(const Points &seeds, double side) {
  const int blocks = std::max(1, static_cast<int>(side / 1.7)); // Voro++ is fastest with five seeds in each
  voro::container_periodic container(side, 0, side, 0, 0, side, blocks, blocks, blocks, 8);
  for (std::size_t i = 0; i < seeds.size(); ++i)
    container.put(static_cast<int>(i), seeds[i][0], seeds[i][1], seeds[i][2]);
  Network network;
  voro::c_loop_all_periodic loop(container);
  voro::voronoicell cell;
  std::vector<double> corners;
  for (bool more = loop.start(); more; more = loop.inc()) {
    if (!container.compute_cell(cell, loop))
      continue;
    cell.vertices(loop.x(), loop.y(), loop.z(), corners);
    const std::size_t first = network.joints.size();
    for (int i = 0; i < cell.p; ++i) {
      network.joints.emplace_back(&corners[3 * i]);
      for (int j = 0; j < cell.nu[i]; ++j)
        if (cell.ed[i][j] < i)
          network.struts.push_back({{first + cell.ed[i][j], first + i}});
    }
  }
  return network;
}

class Voronoi : public LatticeGenerator {
public:
  struct Input {
    Section parent;
    Section section = parent.subsection("Voronoi");
    Parameter<int> count = section.integer("Cell count", 125, Range::closed(4, 100000), "In the periodic box.");
    Parameter<double> size = section.number("Cell size", 1.0, Range::closed(1e-12, 1e12), "length",
                                            "The cube root of a cell's mean volume, before the stretch.");
    Parameter<double> regularity = section.number(
        "Regularity", 0.0, Range::closed(0, 0.75), "",
        "The least distance between seeds over that in a Kelvin foam of as many cells. 0 gives Poisson's "
        "points; random ones jam at about 0.8.");
    Parameter<std::vector<double>> stretch =
        section.numbers("Stretch", std::vector<double>(3, 1), 3, Range::closed(0.1, 10), "",
                        "Factors on the finished foam along x, y and z.");
    Parameter<int> seed =
        section.integer("Seed", 1, Range::non_negative(), "Of the first sample; the next has Seed + 1.");
    Parameter<int> samples = section.integer("Samples", 1, Range::closed(1, 10000),
                                             "Several give each result's mean and standard deviation.");
  };

  Voronoi(const Input &input, Log &) : input_(input) {}

  int samples() const override { return *input_.samples; }

  /// It is made with cells of volume 1, for Voro++ has absolute tolerances.
  PeriodicLattice lattice(int sample) const override {
    constexpr double shortest_edge = 1e-3; // shorter ones are as good as rigid, and would spoil the matrices' condition
    const int count = *input_.count;
    const double side = std::cbrt(count), kelvin_spacing = std::sqrt(3.0) / std::cbrt(4.0);
    std::mt19937_64 random(static_cast<std::uint64_t>(*input_.seed) + sample);
    Points seeds;
    while (static_cast<int>(seeds.size()) < count)
      seeds = add_spaced_points(count, side, *input_.regularity * kelvin_spacing, random);
    PeriodicLattice lattice =
        fold_into_cell(voronoi_edges(seeds, side), {side * Eigen::Matrix3d::Identity(), 3}, shortest_edge);

    const Eigen::Vector3d scale = *input_.size * Eigen::Vector3d(input_.stretch->data());
    for (Eigen::Vector3d &joint : lattice.mesh.nodes)
      joint.array() *= scale.array();
    lattice.mesh.periodicity.vectors = (side * scale).asDiagonal();
    lattice.corner.setZero();
    return lattice;
  }

private:
  Input input_;
};

const bool registered = LatticeGenerators::add<Voronoi>("voronoi", "The edges of a random periodic Voronoi foam.");

} // namespace
} // namespace alveole
