#include <alveole/solvers/crushing/random.h>
#include <alveole/solvers/crushing/specimen.h>

#include <fmt/core.h>

#include <set>

namespace alveole::crushing {
namespace {

using Place = std::pair<double, double>; // row and column

std::set<Place> inclusion_places(const SpecimenInput &input, const Tiling &tiling) {
  std::map<double, int> columns; // of each row
  for (const Tiling::Cell &cell : tiling.cells)
    columns[cell.row] = std::max(columns[cell.row], cell.column);
  const auto columns_of = [&](double row, const Parameter<std::vector<double>> &parameter) {
    if (columns.empty())
      throw parameter.error("this Type of lattice has no numbered cells", "Draw the inclusions' walls into the file.");
    if (columns.count(row) == 0)
      throw parameter.error(fmt::format("there is no row {}", row),
                            fmt::format("The rows are 1 to {}.", columns.rbegin()->first));
    return columns[row];
  };

  std::set<Place> places;
  for (const double row : *input.inclusion_rows)
    for (int column = columns_of(row, input.inclusion_rows); column > 0; --column)
      places.emplace(row, column);
  const std::vector<double> &cells = *input.inclusion_cells;
  if (cells.size() % 2 != 0)
    throw input.inclusion_cells.error("the last row has no column", "Give pairs: row, column, row, column.");
  for (std::size_t i = 0; i < cells.size(); i += 2) {
    const int last = columns_of(cells[i], input.inclusion_cells);
    if (cells[i + 1] > last || cells[i + 1] != std::floor(cells[i + 1]))
      throw input.inclusion_cells.error(fmt::format("row {} has no column {}", cells[i], cells[i + 1]),
                                        fmt::format("Its columns are 1 to {}.", last));
    places.emplace(cells[i], cells[i + 1]);
  }
  return places;
}

/// Spokes of the ordinary wall make a cell stiff, and leave the time step of hexagons as it is.
void add_inclusions(const std::set<Place> &places, Tiling &tiling) {
  for (const Tiling::Cell &cell : tiling.cells) {
    if (places.count({cell.row, cell.column}) == 0 || cell.corners.size() < 3)
      continue;
    Vec2 centre;
    for (const Index corner : cell.corners) {
      centre += 1.0 / static_cast<double>(cell.corners.size()) * tiling.joints[corner];
      tiling.walls.push_back({corner, static_cast<Index>(tiling.joints.size()), tiling.wall_thickness});
    }
    tiling.joints.push_back(centre);
  }
}

void remove_walls(double share, Random random, std::vector<Wall> &walls) {
  const auto missing = static_cast<std::size_t>(std::lround(share * static_cast<double>(walls.size())));
  for (std::size_t i = 0; i < missing && walls.size() > 1; ++i) {
    walls[random.below(walls.size())] = walls.back();
    walls.pop_back();
  }
}

/// Returns the size of the joints' box.
Vec2 turn_and_place(const Parameter<double> &orientation, std::vector<Vec2> &joints) {
  if (std::fmod(*orientation, 90) != 0)
    throw orientation.error("the specimen would stand on a corner", "Use 0, 90, 180 or 270.");
  for (int quarters = static_cast<int>(*orientation + 360) / 90 % 4; quarters > 0; --quarters)
    for (Vec2 &joint : joints)
      joint = turned_left(joint);
  const Box box = box_around(joints.data(), joints.size());
  for (Vec2 &joint : joints)
    joint -= box.lower;
  return box.size();
}

void shift_within_discs(double radius, Random random, std::vector<Vec2> &joints) {
  for (Vec2 &joint : joints) {
    const double distance = radius * std::sqrt(random.uniform());
    const double angle = 2 * pi * random.uniform();
    joint += distance * Vec2{std::cos(angle), std::sin(angle)};
  }
}

} // namespace

double Specimen::relative_density() const {
  double area = 0;
  for (const Wall &wall : walls)
    area += wall.thickness * norm(joints[wall.second] - joints[wall.first]);
  return area / (size.x * size.y);
}

Specimen make_specimen(const SpecimenInput &input, Log &log) {
  Tiling tiling = input.type.create()->tiling(*input.seed, log);
  remove_walls(*input.missing_walls, Random(*input.seed, Random::Purpose::missing_walls), tiling.walls);
  add_inclusions(inclusion_places(input, tiling), tiling);

  Specimen specimen{std::move(tiling.joints),
                    std::move(tiling.walls),
                    {},
                    {},
                    *input.depth,
                    tiling.wall_length / *input.elements_per_wall};
  specimen.size = turn_and_place(input.orientation, specimen.joints);
  if (std::min(specimen.size.x, specimen.size.y) < 1e-9 * norm(specimen.size))
    throw input.section.error("the walls lie on one line", "A specimen needs a width and a height.");
  double elements = 0;
  for (Wall &wall : specimen.walls) {
    const Vec2 first = specimen.joints[wall.first];
    const Vec2 second = specimen.joints[wall.second];
    wall.thickness *= 1 + *input.thickness_gradient * ((first.y + second.y) / 2 / specimen.size.y - 0.5);
    const double divisions = tiling.regular
                                 ? *input.elements_per_wall
                                 : std::clamp(std::round(norm(second - first) / specimen.element_length), 1.0, 4e9);
    elements += divisions;
    specimen.divisions.push_back(static_cast<Index>(divisions));
  }
  require_memory_for(elements, input.section);
  shift_within_discs(*input.imperfection * tiling.wall_length, Random(*input.seed, Random::Purpose::imperfection),
                     specimen.joints);
  return specimen;
}

} // namespace alveole::crushing
