#include <alveole/core/text.h>
#include <alveole/mesh/drawing.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace alveole {
namespace {

constexpr std::size_t most_fields = 40; // of each kind; the tables list all

using Cells = std::vector<std::uint32_t>;

std::vector<Cells> cells_by_region(const CoarseMesh &mesh) {
  std::vector<Cells> members = mesh.region_cells;
  members.resize(mesh.regions.size());
  for (std::uint32_t cell = 0; cell < mesh.cells.size(); ++cell)
    if (const auto region = static_cast<std::size_t>(mesh.cells[cell].region); region >= mesh.region_cells.size())
      members[region].push_back(cell);
  return members;
}

Grid grid_of(const CoarseMesh &mesh) {
  Grid grid;
  grid.shape = mesh.dim == 2 ? Grid::Shape::quad9 : Grid::Shape::hex27;
  const std::vector<Point> nodes = reference_cell::grid(reference_cell::nodes, mesh.dim);
  std::map<Cells, std::uint32_t> numbers; // of nodes, by the vertices between which they lie
  for (std::uint32_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (const Point &node : nodes) {
      const std::vector<double> weights = reference_cell::lagrange(reference_cell::corners, mesh.dim, node);
      Cells between;
      for (std::size_t corner = 0; corner < weights.size(); ++corner)
        if (weights[corner] != 0)
          between.push_back(mesh.cells[cell].vertices[corner]);
      std::sort(between.begin(), between.end());
      const auto [place, is_new] = numbers.emplace(between, grid.points.size());
      if (is_new)
        grid.points.push_back(mesh.shape(cell, node));
      grid.connectivity.push_back(place->second);
    }
  return grid;
}

void add_boundary_fields(const CoarseMesh &mesh, Grid &grid) {
  const std::size_t per_cell = reference_cell::power(3, mesh.dim);
  grid.point_fields.push_back(
      {{"boundary", "", "number in the table of boundaries"}, std::vector<double>(grid.points.size())});
  for (std::size_t b = 0; b < std::min(mesh.boundaries.size(), most_fields); ++b) {
    Grid::Field field{{"boundary " + mesh.boundaries[b].name}, std::vector<double>(grid.points.size())};
    for (const CoarseMesh::Face &face : mesh.boundaries[b].faces)
      for (const int node : reference_cell::on_face(reference_cell::nodes, mesh.dim, face.face)) {
        const std::uint32_t point = grid.connectivity[face.cell * per_cell + node];
        field.values[point] = 1;
        if (double &number = grid.point_fields[0].values[point]; number == 0)
          number = static_cast<double>(b + 1);
      }
    grid.point_fields.push_back(std::move(field));
  }
}

void add_region_fields(const CoarseMesh &mesh, const std::vector<Cells> &members, Grid &grid) {
  Grid::Field regions{{"region", "", "number in the table of regions"}, {}}, pieces{{"piece"}, {}};
  for (const CoarseMesh::Cell &cell : mesh.cells) {
    regions.values.push_back(cell.region);
    pieces.values.push_back(cell.piece + 1);
  }
  grid.cell_fields = {regions};
  if (mesh.pieces.size() > 1)
    grid.cell_fields.push_back(pieces);
  for (std::size_t r = 1; r < std::min(mesh.regions.size(), most_fields + 1); ++r) {
    grid.cell_fields.push_back({{"region " + mesh.regions[r]}, std::vector<double>(mesh.cells.size())});
    for (const std::uint32_t cell : members[r])
      grid.cell_fields.back().values[cell] = 1;
  }
}

/// A table's row for a named part that covers `points`.
std::vector<Table::Cell> row_of(std::size_t number, const std::string &name, std::size_t count,
                                const std::vector<Point> &points, int dim) {
  std::vector<Table::Cell> row = {static_cast<double>(number), text::quote_label(name), static_cast<double>(count)};
  for (int axis = 0; axis < dim; ++axis) {
    const auto [low, high] = std::minmax_element(points.begin(), points.end(),
                                                 [&](const Point &a, const Point &b) { return a[axis] < b[axis]; });
    row.emplace_back(points.empty() ? NAN : (*low)[axis]);
    row.emplace_back(points.empty() ? NAN : (*high)[axis]);
  }
  return row;
}

Table table_of(const std::string &counted, int dim) {
  std::vector<Quantity> columns = {{"number"}, {"name"}, {counted}};
  for (int axis = 0; axis < dim; ++axis)
    for (const char *end : {"_min", "_max"})
      columns.push_back({std::string(1, "xyz"[axis]) + end, "length"});
  return Table(columns);
}

void list_boundaries(const CoarseMesh &mesh, Results &results) {
  Table table = table_of("faces", mesh.dim);
  Chart chart{"Boundaries", {"x", "length"}, {"y", "length"}, {}, "Click on a name to hide or show it."};
  chart.equal_scales = true;
  for (const CoarseMesh::Boundary &boundary : mesh.boundaries) {
    std::vector<Point> points;
    Curve curve{boundary.name, {}, {}, boundary.name == "all" ? Curve::Style::dashed : Curve::Style::line};
    for (const CoarseMesh::Face &face : boundary.faces) {
      for (const Point &node : mesh.nodes_of(face)) {
        points.push_back(node);
        curve.x.push_back(node[0]);
        curve.y.push_back(node[1]);
      }
      curve.x.push_back(NAN); // lifts the pen
      curve.y.push_back(NAN);
    }
    table.add_cells(row_of(table.rows().size() + 1, boundary.name, boundary.faces.size(), points, mesh.dim));
    if (chart.curves.size() < most_fields)
      chart.curves.push_back(std::move(curve));
  }
  results.set_table("boundaries", table);
  results.show_table({"boundaries", "Boundaries", "The names to use for supports and loads."});
  if (mesh.dim == 2)
    results.set_chart(chart);
}

void list_regions(const CoarseMesh &mesh, const std::vector<Cells> &members, Results &results) {
  Table table = table_of("cells", mesh.dim);
  for (std::size_t r = 1; r < mesh.regions.size(); ++r) {
    std::vector<Point> points;
    for (const std::uint32_t cell : members[r])
      for (int corner = 0; corner < 1 << mesh.dim; ++corner)
        points.push_back(mesh.vertices[mesh.cells[cell].vertices[corner]]);
    table.add_cells(row_of(r, mesh.regions[r], members[r].size(), points, mesh.dim));
  }
  if (table.rows().empty())
    return;
  results.set_table("regions", table);
  results.show_table({"regions", "Regions", "The labels to use for 'subsection Region <label>'."});
}

} // namespace

void draw_mesh(const CoarseMesh &mesh, bool holds_cells, Output &output) {
  const std::vector<Cells> members = cells_by_region(mesh);
  Results &results = output.results();
  results.set_key({"coarse_cells", "", "Cells before refinement"}, static_cast<double>(mesh.cells.size()));
  list_boundaries(mesh, results);
  list_regions(mesh, members, results);

  Grid grid;
  if (holds_cells) {
    grid = grid_of(mesh);
    add_boundary_fields(mesh, grid);
    add_region_fields(mesh, members, grid);
  }
  output.add_frame({"mesh", "The coarse mesh", mesh.dim == 2 ? "region" : "boundary"}, 0, "Before refinement", grid);
}

} // namespace alveole
