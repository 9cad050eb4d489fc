#include <alveole/output/encoding.h>
#include <alveole/output/grid_shapes.h>
#include <alveole/output/report/packing.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace alveole::report {
namespace {

void put_difference(std::string &integers, std::int64_t difference) {
  auto rest = static_cast<std::uint64_t>(difference < 0 ? -2 * difference - 1 : 2 * difference);
  for (; rest >= 128; rest >>= 7U)
    integers += static_cast<char>(rest | 128U);
  integers += static_cast<char>(rest);
}

/// Level 0 is "no value", and level 1 is `range.low`.
template <class Value>
Json::Members put_levels(std::string &integers, std::size_t count, const Value &value_at, Extremes range, double step) {
  std::int64_t previous = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double value = value_at(i);
    const double above = step > 0 ? (std::clamp(value, range.low, range.high) - range.low) / step : 0;
    const std::int64_t level = std::isfinite(value) && std::isfinite(above) ? 1 + std::llround(above) : 0;
    put_difference(integers, level - previous);
    previous = level;
  }
  return {{"low", range.low}, {"high", range.high}, {"step", step}};
}

Json put_vectors(std::string &integers, const std::vector<std::array<double, 3>> &vectors, int bits) {
  std::vector<Json> components;
  for (int axis = 0; axis < 3 && !vectors.empty(); ++axis) {
    Extremes range;
    for (const auto &vector : vectors)
      range.add(vector[axis]);
    components.push_back(Json::object(put_levels(
        integers, vectors.size(), [&](std::size_t i) { return vectors[i][axis]; }, range,
        std::ldexp(range.high - range.low, -bits))));
  }
  return Json::array(components);
}

Json packed(const std::string &integers) { return encoding::base64(encoding::deflate(integers, 3)); }

/// A large grid gives up some precision for more frames.
bool is_large(const Grid &grid) { return grid.points.size() > 20000; }

} // namespace

void Extremes::add(double value) {
  if (std::isfinite(value)) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
}

PackedMesh::PackedMesh(const Grid &grid) {
  const std::size_t size = points_per_cell(grid.shape);
  const int bits = is_large(grid) && grid.shape == Grid::Shape::line ? 14 : 20;
  members_ = {{"cellSize", static_cast<double>(size)},
              {"cells", static_cast<double>(cell_count(grid))},
              {"points", static_cast<double>(grid.points.size())},
              {"coordinates", put_vectors(integers_, grid.points, bits)}};
  for (std::size_t i = 0; i < grid.connectivity.size(); ++i)
    put_difference(integers_, std::int64_t{grid.connectivity[i]} - (i < size ? 0 : grid.connectivity[i - size]));
}

std::string PackedMesh::key() const {
  return fmt::format("{:x}", std::hash<std::string>()(Json::object(members_).text() + integers_));
}

std::string PackedMesh::json() const {
  Json::Members members = members_;
  members.emplace_back("data", packed(integers_));
  return Json::object(members).text();
}

Json::Members packed_values(const Grid &grid, const std::vector<Extremes> &extremes) {
  std::string integers;
  const Json displacement = put_vectors(integers, grid.displacement, is_large(grid) ? 13 : 16);
  std::vector<Json> fields;
  for (const auto *group : {&grid.point_fields, &grid.cell_fields})
    for (const Grid::Field &field : *group) {
      const Extremes &range = extremes[fields.size()];
      Json::Members members = put_levels(
          integers, field.values.size(), [&](std::size_t i) { return field.values[i]; }, range,
          std::ldexp(range.high - range.low, is_large(grid) ? -9 : -12));
      members.emplace_back("name", field.quantity.name);
      members.emplace_back("onCells", group == &grid.cell_fields);
      fields.push_back(Json::object(members));
    }
  return {{"displacement", displacement}, {"fields", Json::array(fields)}, {"data", packed(integers)}};
}

} // namespace alveole::report
