#include <alveole/core/memory.h>
#include <alveole/core/text.h>
#include <alveole/lattice/point_search.h>
#include <alveole/mesh/files/body.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace alveole::mesh_import {
namespace {

constexpr std::size_t most_cells = 2'000'000; // every rank holds them all, at up to 700 bytes each

Eigen::Vector3d vector_of(const Point &point) { return {point[0], point[1], point[2]}; }

/// The sides of the bounding box.
Eigen::Vector3d extent_of(const Body &body) {
  Eigen::Vector3d low = vector_of(body.position(body.elements[0].nodes[0])), high = low;
  for (const Element &element : body.elements)
    for (const std::size_t node : element.nodes) {
      const Eigen::Vector3d point = vector_of(body.position(node));
      if (!(point.array().abs() < 1e50).all())
        throw InputError(body.file, fmt::format("node {} is at no finite place", body.source.nodes[node].label),
                         "Correct its coordinates.");
      low = low.cwiseMin(point);
      high = high.cwiseMax(point);
    }
  return high - low;
}

void require_dimension(const Body &body, int highest) {
  const std::set<std::string> &skipped = body.source.skipped_types;
  if (highest < 2)
    throw InputError(body.file,
                     "the mesh has no elements with an area or a volume" +
                         (skipped.empty() ? "" : ", only " + first_few({skipped.begin(), skipped.end()})),
                     "Mesh the body itself. Gmsh saves only physical groups if there are any, so give the body one.");
  if (highest != body.dim)
    throw InputError(body.file, fmt::format("the mesh has {} dimensions, and the hypothesis {}", highest, body.dim),
                     highest == 3 ? "Set Hypothesis = three dimensions."
                                  : "Choose a plane Hypothesis, or mesh the volume.");
}

void require_room(const Body &body) {
  std::size_t pieces = 0;
  bool is_cut = false;
  for (const Element &element : body.elements) {
    pieces += element.type->corner_count();
    is_cut = is_cut || !element.type->is_box();
  }
  const double bytes_per_cell = body.dim == 2 ? 2000 : 4500; // at the peak of reading
  const std::size_t limit = std::min(most_cells, static_cast<std::size_t>(machine_memory() / bytes_per_cell));
  if (const std::size_t cells = is_cut ? pieces : body.elements.size(); cells > limit)
    throw InputError(body.file,
                     fmt::format("the mesh makes {} coarse cells, and the limit{} is {}", cells,
                                 limit < most_cells ? " for this machine's memory" : "", limit),
                     "Mesh more coarsely, and go on with Mesh/Refinements.");
}

} // namespace

Body::Body(MeshFile mesh, Location its_file, int its_dim)
    : file(std::move(its_file)), dim(its_dim), source(std::move(mesh)), element_of(source.elements.size(), none) {
  int highest = 0;
  std::map<Nodes, std::size_t> seen;                             // Gmsh lists an element once for each of its groups
  for (std::size_t index = source.elements.size(); index-- > 0;) // bodies come last, and say most about a bad type
    if (source.elements[index].type != "VTK 2" && source.elements[index].type != "VTK 4") // lists of points or lines
      highest = std::max(highest, others.emplace_back(mesh_import::element_of(source, index)).type->dimension());
  require_dimension(*this, highest);
  std::reverse(others.begin(), others.end());
  for (Element &element : std::exchange(others, {})) {
    if (element.type->dimension() < dim) {
      others.push_back(std::move(element));
      continue;
    }
    const auto [place, is_new] = seen.emplace(element.nodes_at(element.type->all()), elements.size());
    element_of[element.source] = place->second;
    if (is_new)
      elements.push_back(std::move(element));
  }
  require_room(*this);

  const Eigen::Vector3d extent = extent_of(*this);
  if (dim == 2 && extent[2] > 1e-6 * extent.norm())
    throw InputError(file, fmt::format("the mesh is not parallel to the x-y plane: z varies by {:.4g}", extent[2]),
                     "Turn a flat body into that plane. For a curved one, mesh its volume.");
  for (MeshFile::Node &node : source.nodes)
    node.position[2] = dim == 2 ? 0 : node.position[2];
}

std::string Body::describe_point(const Point &point) const {
  return fmt::format("({:.6g}, {:.6g}{})", point[0], point[1], dim == 2 ? "" : fmt::format(", {:.6g}", point[2]));
}

std::string Body::describe(const Element &element) const {
  Point centre{};
  for (std::size_t corner = 0; corner < element.type->corner_count(); ++corner)
    for (int axis = 0; axis < dim; ++axis)
      centre[axis] += position(element.nodes[corner])[axis] / static_cast<double>(element.type->corner_count());
  return fmt::format("element {} near {}", text::excerpt(source.elements[element.source].label),
                     describe_point(centre));
}

void treat_coincident_nodes(Body &body, bool merge, Log &log) {
  const double size = extent_of(body).norm();
  double tolerance = 1e-6 * size;
  std::vector<bool> is_corner(body.source.nodes.size());
  for (const Element &element : body.elements)
    for (std::size_t corner = 0; corner < element.type->corner_count(); ++corner) {
      is_corner[element.nodes[corner]] = true;
      for (std::size_t other = 0; other < corner; ++other)
        if (const double apart =
                (vector_of(body.position(element.nodes[corner])) - vector_of(body.position(element.nodes[other])))
                    .norm();
            apart > 1e-12 * size)
          tolerance = std::min(tolerance, 0.01 * apart);
    }
  if (!(tolerance > 0))
    return; // all in one point, which is tangled
  Nodes corners;
  std::vector<Eigen::Vector3d> points;
  for (std::size_t node = 0; node < is_corner.size(); ++node)
    if (is_corner[node])
      points.push_back(vector_of(body.position(corners.emplace_back(node))) / size);
  const MergedPoints merged = merge_points(points, {Eigen::Matrix3d::Identity(), 0}, tolerance / size);

  Nodes first_at(merged.nodes.size(), Body::none), kept(is_corner.size());
  std::iota(kept.begin(), kept.end(), 0);
  std::vector<std::string> pairs;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    std::size_t &first = first_at[merged.images[i].node];
    kept[corners[i]] = first = std::min(first, corners[i]);
    if (first != corners[i])
      pairs.push_back(fmt::format("{} and {} at {}", body.source.nodes[first].label,
                                  body.source.nodes[corners[i]].label, body.describe_point(body.position(first))));
  }
  if (pairs.empty())
    return;
  if (!merge) {
    log.warning(fmt::format("The mesh has duplicate nodes: {}. Elements are not joined there, as is right for a crack. "
                            "'set Merge nodes = true' in Mesh joins them.",
                            first_few(pairs, 4)));
    return;
  }
  log.info(fmt::format("Merged {} duplicate nodes.", pairs.size()));
  const auto renumber = [&](Nodes &nodes) {
    std::transform(nodes.begin(), nodes.end(), nodes.begin(), [&](std::size_t node) { return kept[node]; });
  };
  for (MeshFile::Element &element : body.source.elements)
    renumber(element.nodes);
  for (auto &set : body.source.node_sets)
    renumber(set.second);
  body = Body(std::move(body.source), body.file, body.dim);
}

std::string first_few(std::vector<std::string> items, std::size_t shown) {
  const std::size_t more = items.size() - std::min(items.size(), shown);
  items.resize(items.size() - more);
  std::transform(items.begin(), items.end(), items.begin(), text::excerpt);
  return text::join(items) + (more > 0 ? fmt::format(" and {} more", more) : "");
}

} // namespace alveole::mesh_import
