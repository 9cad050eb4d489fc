#include <alveole/core/decimal_comma.h>
#include <alveole/core/entries.h>
#include <alveole/core/text.h>
#include <alveole/mesh/point_search.h>
#include <alveole/solvers/micromorphic/probe_sites.h>

#include <fmt/core.h>

#include <set>

namespace alveole::micromorphic {
namespace {

Point point_of(const std::string &written, int dim, const Parameter<std::string> &parameter) {
  if (may_have_decimal_comma(written))
    throw parameter.error(fmt::format("'{}' can be read in two ways", text::excerpt(written)), decimal_comma_remedy);
  const std::vector<std::string> coordinates = text::split(written, ",");
  Point point{};
  for (std::size_t axis = 0; axis < std::max<std::size_t>(coordinates.size(), 1); ++axis) {
    const auto number = axis < coordinates.size() ? text::to_number(coordinates[axis]) : std::nullopt;
    if (!number || axis >= 3 || (axis >= static_cast<std::size_t>(dim) && *number != 0))
      throw parameter.error(
          fmt::format("'{}' is no point in {} dimensions", text::excerpt(written), dim),
          "Give its coordinates with decimal points, separated by commas. Arithmetic goes in ${...}.");
    point[axis] = *number;
  }
  return point;
}

std::vector<Point> line_of(const Entry &entry, int dim, const ProbeSites::Input &input) {
  const std::vector<std::string> ends = text::split(entry.value, " to ");
  if (ends.size() != 2)
    throw input.lines.error(fmt::format("'{}' is no line", text::excerpt(entry.value)),
                            "Write its two ends, as in '1, 0 to 20, 0'.");
  const Point from = point_of(ends[0], dim, input.lines);
  const Point to = point_of(ends[1], dim, input.lines);
  std::vector<Point> samples(*input.samples);
  for (std::size_t i = 0; i < samples.size(); ++i)
    for (int axis = 0; axis < dim; ++axis)
      samples[i][axis] = from[axis] + (to[axis] - from[axis]) * static_cast<double>(i) / (*input.samples - 1);
  return samples;
}

} // namespace

ProbeSites::ProbeSites(const Input &input, const LocalMesh &mesh, double mesh_diameter) {
  const double reach = 2e-5 * mesh_diameter; // for coordinates on a curved boundary, typed to a few digits
  const auto add = [&](const std::string &label, const std::vector<Point> &wanted,
                       const Parameter<std::string> &parameter, std::set<std::string> &taken) {
    if (!taken.insert(text::fold(label)).second)
      throw parameter.error(fmt::format("the label '{}' is taken", text::excerpt(label)), "Choose another.");
    const std::vector<PointPlace> places = find_points(mesh, wanted, 0);
    const std::size_t first = positions.size();
    for (std::size_t i = 0; i < wanted.size(); ++i)
      if (places[i].distance <= reach)
        positions.push_back(wanted[i]);
      else if (i == 0 || i + 1 == wanted.size())
        throw parameter.error(fmt::format("the probe '{}' is outside the mesh at ({:.6g}, {:.6g}, {:.6g})",
                                          text::excerpt(label), wanted[i][0], wanted[i][1], wanted[i][2]),
                              "Move it into the body or onto its boundary.");
    return Probe{label, first, positions.size() - first};
  };
  std::set<std::string> point_labels;
  for (const Entry &entry : entries_of(input.points, 1, "equator: 1, 0"))
    points.push_back(add(entry.words[0], {point_of(entry.value, mesh.dim, input.points)}, input.points, point_labels));
  std::set<std::string> table_names = {"history", "newton"};
  for (const Entry &entry : entries_of(input.lines, 1, "ligament: 1, 0 to 20, 0"))
    lines.push_back(add(entry.words[0], line_of(entry, mesh.dim, input), input.lines, table_names));
}

} // namespace alveole::micromorphic
