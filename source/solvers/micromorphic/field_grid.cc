#include <alveole/solvers/micromorphic/field_grid.h>
#include <alveole/solvers/micromorphic/field_names.h>

namespace alveole::micromorphic {
namespace {

constexpr int width = 14; // strain, stress, plastic strain, and the number of cells
using Sums = Eigen::Matrix<double, width, 1>;

NodalValues nodal_sums(const Discretisation &state, int region) {
  const LocalMesh &mesh = state.mesh;
  std::vector<std::vector<double>> extrapolation;
  for (const Point &node : reference_cell::grid(reference_cell::nodes, mesh.dim))
    extrapolation.push_back(reference_cell::lagrange(reference_cell::gauss3, mesh.dim, node));
  NodalValues sums(width * mesh.layout->size());
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (int point = 0; point < state.body.points_per_cell() && mesh.cells[cell].region == region; ++point) {
      Sums values;
      values << state.body.strain(cell, point), state.body.stress(cell, point), state.body.plastic_strain(cell, point),
          1;
      for (int node = 0; node < mesh.nodes_per_cell(); ++node)
        Eigen::Map<Sums>(&sums[width * mesh.nodes_of(cell)[node]]) += extrapolation[node][point] * values;
    }
  mesh.layout->sum_shares(sums, width);
  return sums;
}

void add_point(const Discretisation &state, std::size_t node, const NodalValues &sums, Grid &grid) {
  const Continuum &continuum = state.problem.continuum;
  const Eigen::Map<const Eigen::VectorXd> unknowns(&state.solution[node * state.components()], state.components());
  grid.points.push_back(state.mesh.positions[node]);
  grid.displacement.push_back({unknowns[0], unknowns[1], continuum.dim == 3 ? unknowns[2] : 0});

  const Sums mean = Eigen::Map<const Sums>(&sums[width * node]) / sums[width * node + width - 1];
  std::vector<double> values;
  values.reserve(grid.point_fields.size());
  append_material_values(continuum.dim, std::max(0.0, mean[12]), mean.head<6>(), mean.segment<6>(6), values);
  for (Eigen::Index entry = 0; values.size() < grid.point_fields.size(); ++entry)
    values.push_back(continuum.basis.row(entry).dot(unknowns.tail(continuum.micro_components())));
  for (std::size_t field = 0; field < values.size(); ++field)
    grid.point_fields[field].values.push_back(values[field]);
}

} // namespace

Grid field_grid(const Discretisation &state) {
  const LocalMesh &mesh = state.mesh;
  Grid grid;
  grid.shape = mesh.dim == 2 ? Grid::Shape::quad9 : Grid::Shape::hex27;
  for (const Quantity &field : material_fields(mesh.dim))
    grid.point_fields.push_back({field, {}});
  if (state.problem.continuum.micro_components() > 0)
    for (const Quantity &field : tensor_fields("microdeformation", "", mesh.dim))
      grid.point_fields.push_back({field, {}});
  grid.cell_fields = {{{"level"}, {}}, {{"region"}, {}}};

  constexpr auto unused = static_cast<std::uint32_t>(-1);
  for (int region = 0; region < static_cast<int>(state.problem.laws.size()); ++region) {
    const NodalValues sums = nodal_sums(state, region);
    std::vector<std::uint32_t> point_of_node(mesh.layout->size(), unused);
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
      if (mesh.cells[cell].region != region)
        continue;
      for (int i = 0; i < mesh.nodes_per_cell(); ++i) {
        const std::uint32_t node = mesh.nodes_of(cell)[i];
        if (point_of_node[node] == unused) {
          point_of_node[node] = grid.points.size();
          add_point(state, node, sums, grid);
        }
        grid.connectivity.push_back(point_of_node[node]);
      }
      grid.cell_fields[0].values.push_back(mesh.cells[cell].key.level);
      grid.cell_fields[1].values.push_back(region);
    }
  }
  return grid;
}

} // namespace alveole::micromorphic
