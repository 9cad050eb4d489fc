#include <alveole/output/encoding.h>
#include <alveole/output/grid_shapes.h>
#include <alveole/output/report/reduction.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace alveole::report {
namespace {

/// Builds a grid from some points of some cells of another.
class Extract {
public:
  Extract(const Grid &source, Grid::Shape shape)
      : grid(layout_of(source)), source_(source), index_(source.points.size(), unused) {
    grid.shape = shape;
  }

  void add(std::size_t cell, const std::vector<int> &cell_points) {
    for (const int point : cell_points)
      grid.connectivity.push_back(index_of(source_.connectivity[cell * points_per_cell(source_.shape) + point]));
    copy(source_.cell_fields, cell, grid.cell_fields);
  }

  Grid grid;

private:
  static constexpr std::uint32_t unused = UINT32_MAX;

  static void copy(const std::vector<Grid::Field> &from, std::size_t index, std::vector<Grid::Field> &to) {
    for (std::size_t field = 0; field < from.size(); ++field)
      to[field].values.push_back(from[field].values[index]);
  }

  std::uint32_t index_of(std::uint32_t point) {
    if (index_[point] == unused) {
      index_[point] = grid.points.size();
      grid.points.push_back(source_.points[point]);
      if (!source_.displacement.empty())
        grid.displacement.push_back(source_.displacement[point]);
      copy(source_.point_fields, point, grid.point_fields);
    }
    return index_[point];
  }

  const Grid &source_;
  std::vector<std::uint32_t> index_;
};

/// In order.
std::vector<std::uint64_t> occurring_once(std::vector<std::uint64_t> keys) {
  std::sort(keys.begin(), keys.end());
  std::vector<std::uint64_t> single;
  for (std::size_t i = 0; i < keys.size(); ++i)
    if ((i == 0 || keys[i - 1] != keys[i]) && (i + 1 == keys.size() || keys[i + 1] != keys[i]))
      single.push_back(keys[i]);
  return single;
}

template <class T> std::vector<T> gather(const std::vector<T> &values, const Communicator &communicator) {
  std::vector<T> all;
  for (const std::string &bytes : communicator.gather(std::string(encoding::bytes_of(values)))) {
    const std::size_t start = all.size();
    all.resize(start + bytes.size() / sizeof(T));
    std::copy(bytes.begin(), bytes.end(), reinterpret_cast<char *>(all.data() + start));
  }
  return all;
}

} // namespace

Grid layout_of(const Grid &grid) {
  Grid layout;
  layout.shape = grid.shape;
  for (const Grid::Field &field : grid.point_fields)
    layout.point_fields.push_back({field.quantity, {}});
  for (const Grid::Field &field : grid.cell_fields)
    layout.cell_fields.push_back({field.quantity, {}});
  return layout;
}

Box::Box(const Grid &share, const Communicator &communicator) {
  for (int axis = 0; axis < 3; ++axis) {
    double low = std::numeric_limits<double>::max();
    double high = -low;
    for (const auto &point : share.points) {
      low = std::min(low, point[axis]);
      high = std::max(high, point[axis]);
    }
    lower[axis] = communicator.min(low);
    size = std::max(size, communicator.max(high) - lower[axis]);
  }
}

std::array<double, 3> Box::relative(const std::array<double, 3> &point) const {
  // The odd margin keeps the points of regular meshes off the planes that halve the cube, where rounding would decide.
  std::array<double, 3> position{};
  for (int axis = 0; axis < 3; ++axis)
    if (const double along = (point[axis] - lower[axis]) / size; std::isfinite(along))
      position[axis] = 0.00137 + 0.99631 * along;
  return position;
}

Grid skin(const Grid &share, const Communicator &communicator) {
  static const std::vector<std::vector<int>> faces = {
      {0, 3, 6, 9, 12, 15, 18, 21, 24},  {2, 5, 8, 11, 14, 17, 20, 23, 26}, {0, 1, 2, 9, 10, 11, 18, 19, 20},
      {6, 7, 8, 15, 16, 17, 24, 25, 26}, {0, 1, 2, 3, 4, 5, 6, 7, 8},       {18, 19, 20, 21, 22, 23, 24, 25, 26}};
  // Cells need not share their points, so a face is known by the position of its centre.
  const Box box(share, communicator);
  std::vector<std::uint64_t> keys;
  for (std::size_t cell = 0; cell < cell_count(share); ++cell)
    for (const auto &face : faces) {
      std::uint64_t &key = keys.emplace_back();
      for (const double along : box.relative(share.points[share.connectivity[27 * cell + face[4]]]))
        key = key << 21U | static_cast<std::uint64_t>(std::ldexp(along, 21));
    }
  const std::vector<std::uint64_t> outer = occurring_once(communicator.concatenate(occurring_once(keys)));
  Extract extract(share, Grid::Shape::quad9);
  for (std::size_t face = 0; face < keys.size(); ++face)
    if (std::binary_search(outer.begin(), outer.end(), keys[face]))
      extract.add(face / faces.size(), faces[face % faces.size()]);
  return std::move(extract.grid);
}

Grid corners(const Grid &share) {
  const std::vector<int> points = {0, 2, 8, 6};
  Extract extract(share, Grid::Shape::quad);
  for (std::size_t cell = 0; cell < cell_count(share); ++cell)
    extract.add(cell, points);
  return std::move(extract.grid);
}

Grid gathered(const Grid &share, const Communicator &communicator) {
  const auto sizes = communicator.concatenate(std::vector<std::size_t>{share.points.size()});
  std::vector<std::uint32_t> connectivity = share.connectivity;
  std::uint32_t offset = 0;
  for (int rank = 0; rank < communicator.rank(); ++rank)
    offset += sizes[rank];
  for (std::uint32_t &point : connectivity)
    point += offset;

  Grid whole;
  whole.shape = share.shape;
  whole.points = gather(share.points, communicator);
  whole.connectivity = gather(connectivity, communicator);
  whole.displacement = gather(share.displacement, communicator);
  for (const Grid::Field &field : share.point_fields)
    whole.point_fields.push_back({field.quantity, gather(field.values, communicator)});
  for (const Grid::Field &field : share.cell_fields)
    whole.cell_fields.push_back({field.quantity, gather(field.values, communicator)});
  return whole;
}

} // namespace alveole::report
