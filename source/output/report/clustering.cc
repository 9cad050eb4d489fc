#include <alveole/output/grid_shapes.h>
#include <alveole/output/report/reduction.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace alveole::report {
namespace {

struct Clusters {
  std::vector<std::uint32_t> of_point;
  std::vector<double> sizes; ///< over all ranks
};

/// The leaves of an octree whose boxes are split while they hold more than `capacity` points. Every rank builds the
/// same tree, from summed counts.
Clusters octree_leaves(const Grid &share, double capacity, const Communicator &communicator) {
  constexpr int deepest = 24;
  const Box box(share, communicator);
  std::vector<std::array<double, 3>> inside; // the position in the point's present box
  for (const auto &point : share.points)
    inside.push_back(box.relative(point));
  Clusters clusters{std::vector<std::uint32_t>(share.points.size(), 0), {}};
  std::vector<std::uint32_t> open(share.points.size());
  std::iota(open.begin(), open.end(), 0);

  for (std::size_t depth = 1, boxes = 1; boxes > 0; ++depth) {
    // One direction at a time, so that the leaves are more evenly filled.
    const std::size_t axis = depth % 3;
    std::vector<double> counts(2 * boxes);
    for (const std::uint32_t point : open) {
      const bool upper = inside[point][axis] >= 0.5;
      inside[point][axis] = 2 * inside[point][axis] - (upper ? 1 : 0);
      ++counts[clusters.of_point[point] = 2 * clusters.of_point[point] + (upper ? 1 : 0)];
    }
    counts = communicator.sum(std::move(counts));
    const auto is_leaf = [&](std::size_t half) { return counts[half] <= capacity || depth == 3 * deepest; };
    std::vector<std::uint32_t> numbers(counts.size());
    boxes = 0;
    for (std::size_t half = 0; half < counts.size(); ++half) {
      numbers[half] = is_leaf(half) ? clusters.sizes.size() : boxes++;
      if (is_leaf(half) && counts[half] > 0)
        clusters.sizes.push_back(counts[half]);
    }
    std::size_t kept = 0;
    for (const std::uint32_t point : open) {
      if (!is_leaf(clusters.of_point[point]))
        open[kept++] = point;
      clusters.of_point[point] = numbers[clusters.of_point[point]];
    }
    open.resize(kept);
  }
  return clusters;
}

/// Numbers the clusters as the points first reach them, for neighbours in the stream compress better.
void renumber(Clusters &clusters, const Communicator &communicator) {
  std::vector<bool> seen(clusters.sizes.size());
  std::vector<std::uint32_t> own;
  for (const std::uint32_t cluster : clusters.of_point)
    if (!seen[cluster]) {
      seen[cluster] = true;
      own.push_back(cluster);
    }
  std::vector<std::uint32_t> numbers(clusters.sizes.size(), UINT32_MAX);
  std::vector<double> sizes;
  for (const std::uint32_t cluster : communicator.concatenate(own))
    if (numbers[cluster] == UINT32_MAX) {
      numbers[cluster] = sizes.size();
      sizes.push_back(clusters.sizes[cluster]);
    }
  clusters.sizes = sizes;
  for (std::uint32_t &cluster : clusters.of_point)
    cluster = numbers[cluster];
}

template <class Value>
std::vector<double> means(const Clusters &clusters, const Value &value_at, const Communicator &communicator) {
  std::vector<double> sums(clusters.sizes.size());
  for (std::size_t point = 0; point < clusters.of_point.size(); ++point)
    sums[clusters.of_point[point]] += value_at(point) / clusters.sizes[clusters.of_point[point]];
  return communicator.sum(std::move(sums));
}

std::vector<std::array<double, 3>> mean_vectors(const Clusters &clusters,
                                                const std::vector<std::array<double, 3>> &vectors,
                                                const Communicator &communicator) {
  std::vector<std::array<double, 3>> result(clusters.sizes.size());
  for (int axis = 0; axis < 3; ++axis) {
    const auto component = means(
        clusters, [&](std::size_t point) { return vectors[point][axis]; }, communicator);
    for (std::size_t cluster = 0; cluster < result.size(); ++cluster)
      result[cluster][axis] = component[cluster];
  }
  return result;
}

/// The lines or triangles whose ends lie in different clusters, each once. The grid has no points.
Grid surviving_cells(const Grid &share, const Clusters &clusters) {
  using Simplex = std::array<std::uint32_t, 3>;
  const bool lines = share.shape == Grid::Shape::line;
  const std::size_t size = points_per_cell(share.shape);
  Grid cells = layout_of(share);
  cells.shape = lines ? Grid::Shape::line : Grid::Shape::triangle;
  std::set<Simplex> known;
  for (std::size_t cell = 0; cell < cell_count(share); ++cell) {
    const auto end = [&](std::size_t point) { return clusters.of_point[share.connectivity[cell * size + point]]; };
    for (std::size_t part = 0; part < (size == 4 ? 2 : 1); ++part) {
      const Simplex simplex = {end(0), end(part + 1), lines ? UINT32_MAX : end(part + 2)};
      Simplex sorted = simplex;
      std::sort(sorted.begin(), sorted.end());
      if (sorted[0] == sorted[1] || sorted[1] == sorted[2] || !known.insert(sorted).second)
        continue;
      cells.connectivity.insert(cells.connectivity.end(), simplex.begin(), simplex.end() - (lines ? 1 : 0));
      for (std::size_t field = 0; field < share.cell_fields.size(); ++field)
        cells.cell_fields[field].values.push_back(share.cell_fields[field].values[cell]);
    }
  }
  return cells;
}

} // namespace

Grid clustered(const Grid &share, std::size_t points, const Communicator &communicator) {
  const double ratio = communicator.sum(static_cast<double>(share.points.size())) / static_cast<double>(points);
  Clusters clusters;
  for (double capacity = std::ceil(1.4 * ratio);; capacity = std::ceil(1.3 * capacity))
    if (clusters = octree_leaves(share, capacity, communicator); clusters.sizes.size() <= points)
      break;
  renumber(clusters, communicator);

  Grid whole = gathered(surviving_cells(share, clusters), communicator);
  whole.points = mean_vectors(clusters, share.points, communicator);
  if (communicator.any(!share.displacement.empty()))
    whole.displacement = mean_vectors(clusters, share.displacement, communicator);
  for (std::size_t field = 0; field < share.point_fields.size(); ++field)
    whole.point_fields[field].values = means(
        clusters, [&](std::size_t point) { return share.point_fields[field].values[point]; }, communicator);
  return whole;
}

} // namespace alveole::report
