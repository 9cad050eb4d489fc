#include <alveole/solvers/crushing/pattern.h>
#include <alveole/solvers/crushing/random.h>

#include <voro++/voro++.hh>

#include <numeric>
#include <tuple>

namespace alveole::crushing {
namespace {

/// Random sequential addition: a point is kept if no earlier one is nearer than `spacing`, which is below 2.
std::vector<Vec2> scatter_nuclei(std::size_t count, Vec2 size, double spacing, Random random) {
  std::map<std::array<int, 2>, std::vector<Vec2>> buckets;
  std::vector<Vec2> nuclei;
  for (std::size_t trial = 0; nuclei.size() < count && trial < 1000 * count; ++trial) {
    const Vec2 point{size.x * random.uniform(), size.y * random.uniform()};
    const std::array<int, 2> home{static_cast<int>(point.x / 2), static_cast<int>(point.y / 2)};
    bool is_free = true;
    for (int i = 0; i < 9 && is_free; ++i)
      for (const Vec2 other : buckets[{home[0] + i % 3 - 1, home[1] + i / 3 - 1}])
        is_free = is_free && norm(other - point) > spacing;
    if (is_free) {
      buckets[home].push_back(point);
      nuclei.push_back(point);
    }
  }
  return nuclei;
}

/// Voro++ works in space, so the cells are the top faces of prisms. A corner is known by the three nuclei or sides of
/// the box that meet there.
void add_cells(const std::vector<Vec2> &nuclei, Vec2 size, Tiling &tiling) {
  constexpr int top_side = -6;
  const auto buckets = [](double length) { return static_cast<int>(length / 4) + 1; };
  voro::container box(0, size.x, 0, size.y, -1, 1, buckets(size.x), buckets(size.y), 1, false, false, false, 8);
  for (std::size_t i = 0; i < nuclei.size(); ++i)
    box.put(static_cast<int>(i), nuclei[i].x, nuclei[i].y, 0);

  tiling.cells.resize(nuclei.size());
  std::map<std::vector<int>, Index> joints;
  voro::c_loop_all loop(box);
  voro::voronoicell_neighbor prism;
  std::vector<int> neighbours, faces;
  std::vector<double> vertices;
  for (bool more = loop.start(); more; more = loop.inc()) {
    if (!box.compute_cell(prism, loop))
      continue;
    prism.neighbors(neighbours);
    prism.face_vertices(faces); // for each face, the number of its vertices and then these
    prism.vertices(loop.x(), loop.y(), 0, vertices);
    std::vector<std::vector<int>> meeting(vertices.size() / 3, {loop.pid()});
    std::vector<int> top;
    auto face = faces.begin();
    for (const int neighbour : neighbours) {
      const std::vector<int> around(face + 1, face + 1 + *face);
      face += 1 + *face;
      if (neighbour == top_side)
        top = around;
      else
        for (const int vertex : around)
          meeting[vertex].push_back(neighbour);
    }
    for (const std::size_t vertex : top) {
      std::sort(meeting[vertex].begin(), meeting[vertex].end());
      const auto [joint, is_new] = joints.emplace(meeting[vertex], static_cast<Index>(tiling.joints.size()));
      if (is_new)
        tiling.joints.push_back({vertices[3 * vertex], vertices[3 * vertex + 1]});
      tiling.cells[loop.pid()].corners.push_back(joint->second);
    }
  }
}

/// Rows are bands of the nuclei's height, and columns count from the left.
void number_cells(const std::vector<Vec2> &nuclei, double row_height, Tiling &tiling) {
  std::vector<std::tuple<int, double, std::size_t>> order;
  for (std::size_t i = 0; i < nuclei.size(); ++i)
    order.emplace_back(static_cast<int>(nuclei[i].y / row_height) + 1, nuclei[i].x, i);
  std::sort(order.begin(), order.end());
  std::map<int, int> columns;
  for (const auto &[row, x, cell] : order) {
    tiling.cells[cell].row = row;
    tiling.cells[cell].column = ++columns[row];
  }
}

/// Draws the ends of each wall that is shorter than `shortest` into one joint. A joint on the box stays on it.
void merge_short_walls(double shortest, Vec2 size, Tiling &tiling) {
  const auto between = [](double a, double b, double length) {
    const auto on_side = [length](double value) { return std::min(value, length - value) < 1e-9 * length; };
    return on_side(a) ? a : on_side(b) ? b : (a + b) / 2;
  };
  std::vector<Index> merged_into(tiling.joints.size());
  std::iota(merged_into.begin(), merged_into.end(), 0);
  const auto follow = [&](Index &joint) {
    while (merged_into[joint] != joint)
      joint = merged_into[joint];
    return joint;
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (Tiling::Cell &cell : tiling.cells)
      for (std::size_t i = 0; i < cell.corners.size(); ++i) {
        const Index first = follow(cell.corners[i]);
        const Index second = follow(cell.corners[(i + 1) % cell.corners.size()]);
        const Vec2 a = tiling.joints[first];
        const Vec2 b = tiling.joints[second];
        if (first != second && norm(a - b) < shortest) {
          tiling.joints[first] = {between(a.x, b.x, size.x), between(a.y, b.y, size.y)};
          merged_into[second] = first;
          changed = true;
        }
      }
  }
  for (Tiling::Cell &cell : tiling.cells) {
    std::vector<Index> &corners = cell.corners;
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    if (corners.size() > 1 && corners.front() == corners.back())
      corners.pop_back();
  }
}

class Voronoi : public Pattern {
public:
  struct Input {
    Section section;
    CellsInput cells{section};
    Parameter<double> regularity =
        section.number("Regularity", 0.5, Range::closed(0, 0.7), "",
                       "The least distance between Voronoi nuclei, over that of hexagons. 0 is fully random.");
    Parameter<double> shortest_wall =
        section.number("Shortest wall", 0.25, Range::closed(0.01, 0.5), "",
                       "In wall lengths. A shorter Voronoi wall becomes a joint, for it would set the time step.");
  };

  explicit Voronoi(const Input &input) : input_(input) {}

  /// Built with a wall length of 1, for Voro++ has absolute tolerances.
  Tiling tiling(int seed, Log & /*log*/) const override {
    Tiling result = input_.cells.empty_tiling();
    const Vec2 pitch{std::sqrt(3.0), 1.5};
    const Vec2 size{pitch.x * *input_.cells.columns, pitch.y * *input_.cells.rows};
    const std::size_t count = static_cast<std::size_t>(*input_.cells.rows) * *input_.cells.columns;
    const std::vector<Vec2> nuclei =
        scatter_nuclei(count, size, *input_.regularity * pitch.x, Random(seed, Random::Purpose::nuclei));
    if (nuclei.size() < count)
      throw input_.regularity.error("random nuclei that far apart do not all fit", "Lower it, or try another Seed.");
    add_cells(nuclei, size, result);
    number_cells(nuclei, pitch.y, result);
    merge_short_walls(*input_.shortest_wall, size, result);
    for (Vec2 &joint : result.joints)
      joint = result.wall_length * joint;
    result.add_walls_of_cells();
    result.regular = false;
    return result;
  }

private:
  Input input_;
};

const bool registered = Patterns::add<Voronoi>("voronoi", "Random Voronoi cells in a frame of walls.");

} // namespace
} // namespace alveole::crushing
