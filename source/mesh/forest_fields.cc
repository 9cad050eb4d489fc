// The parts of DealForest that deal with nodes and the fields on them.
#include <alveole/core/sort_unique.h>
#include <alveole/mesh/deal_forest.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/mapping_q_cache.h>
#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/la_parallel_vector.h>
#include <deal.II/numerics/error_estimator.h>

namespace alveole {
namespace {

using Index = dealii::types::global_dof_index;

/// For each node in the order of reference_cell::nodes, deal.II's index of it in a scalar element.
template <int dim> std::vector<unsigned int> deal_node_order(const dealii::FiniteElement<dim> &scalar) {
  std::vector<unsigned int> order(scalar.n_dofs_per_cell());
  for (unsigned int node = 0; node < order.size(); ++node) {
    long index = 0;
    for (int axis = dim - 1; axis >= 0; --axis)
      index = 3 * index + std::lround(2 * scalar.unit_support_point(node)[axis]);
    order[index] = node;
  }
  return order;
}

} // namespace

template <int dim> CellKey DealForest<dim>::key_of(CellIterator cell) const {
  CellKey key;
  for (; cell->level() > 0; cell = cell->parent(), ++key.level)
    for (unsigned int child = 0; child < (1U << dim); ++child)
      if (cell->parent()->child(child) == cell)
        for (int axis = 0; axis < dim; ++axis)
          key.position[axis] |= ((child >> axis) & 1U) << key.level;
  key.coarse_cell = cell->index();
  return key;
}

template <int dim> Point DealForest<dim>::in_coarse_cell(const CellKey &key, const Point &reference) const {
  const auto &corners = original_corners_[key.coarse_cell];
  Point result{};
  for (int axis = 0; axis < dim; ++axis) {
    const double along = std::ldexp(key.position[axis] + reference[axis], -static_cast<int>(key.level));
    for (int original = 0; original < dim; ++original)
      if ((corners[0] ^ corners[1 << axis]) == 1 << original)
        result[original] = (corners[0] >> original & 1) == 0 ? along : 1 - along;
  }
  return result;
}

template <int dim> LocalMesh DealForest<dim>::local_mesh() const {
  // Every geometric object of a quadratic element has one node, whose unknowns deal.II numbers consecutively.
  const unsigned int components = element_.n_components();
  dealii::AffineConstraints<double> hanging(dealii::DoFTools::extract_locally_relevant_dofs(unknowns_));
  dealii::DoFTools::make_hanging_node_constraints(unknowns_, hanging);
  hanging.close();

  LocalMesh mesh;
  mesh.dim = dim;
  const std::vector<unsigned int> order = deal_node_order(element_.base_element(0));
  std::vector<Index> indices(element_.n_dofs_per_cell());
  for (const auto &cell : owned_cells_) {
    const CellKey key = key_of(cell);
    mesh.cells.push_back({key, coarse_.cells[key.coarse_cell].region});
    cell->get_dof_indices(indices);
    for (const unsigned int node : order) {
      const Index first = indices[element_.component_to_system_index(0, node)];
      AssertThrow(first % components == 0, dealii::ExcInternalError());
      mesh.cell_nodes.push_back(first / components);
    }
  }

  std::vector<std::uint32_t> numbers = mesh.cell_nodes;
  sort_unique(numbers);
  for (const std::uint32_t node : numbers)
    if (const auto *entries = hanging.get_constraint_entries(node * components)) {
      mesh.hanging_nodes.push_back({node, {}});
      for (const auto &[master, weight] : *entries)
        mesh.hanging_nodes.back().masters.emplace_back(master / components, weight);
    }
  for (const Constraint &constraint : mesh.hanging_nodes)
    for (const auto &master : constraint.masters)
      numbers.push_back(master.first);
  sort_unique(numbers);

  const auto local = [&](std::uint32_t node) -> std::uint32_t {
    return std::lower_bound(numbers.begin(), numbers.end(), node) - numbers.begin();
  };
  std::transform(mesh.cell_nodes.begin(), mesh.cell_nodes.end(), mesh.cell_nodes.begin(), local);
  for (Constraint &constraint : mesh.hanging_nodes) {
    constraint.index = local(constraint.index);
    for (auto &master : constraint.masters)
      master.first = local(master.first);
  }
  const dealii::IndexSet &owned = unknowns_.locally_owned_dofs();
  mesh.layout =
      std::make_unique<NodeLayout>(communicator_, numbers, owned.is_empty() ? 0 : local(*owned.begin() / components),
                                   owned.n_elements() / components);
  place_nodes(mesh);
  find_boundary_faces(mesh);
  return mesh;
}

template <int dim> void DealForest<dim>::place_nodes(LocalMesh &mesh) const {
  const std::vector<Point> reference = reference_cell::grid(reference_cell::nodes, dim);
  NodalValues coordinates(3 * mesh.layout->size());
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (std::size_t node = 0; node < reference.size(); ++node) {
      const CellKey &key = mesh.cells[cell].key;
      const Point position = coarse_.shape(key.coarse_cell, in_coarse_cell(key, reference[node]));
      std::copy(position.begin(), position.end(), &coordinates[3 * mesh.nodes_of(cell)[node]]);
    }
  mesh.layout->update_ghosts(coordinates, 3);
  mesh.interpolate_hanging(coordinates, 3); // so that fine and coarse cells meet without a gap
  for (std::size_t first = 0; first < coordinates.size(); first += 3)
    mesh.positions.push_back({coordinates[first], coordinates[first + 1], coordinates[first + 2]});
}

template <int dim> void DealForest<dim>::find_boundary_faces(LocalMesh &mesh) const {
  std::multimap<std::pair<std::uint32_t, int>, std::size_t> boundaries_of_face;
  for (std::size_t boundary = 0; boundary < coarse_.boundaries.size(); ++boundary)
    for (const CoarseMesh::Face &face : coarse_.boundaries[boundary].faces)
      boundaries_of_face.insert({{face.cell, face.face}, boundary});

  mesh.boundaries.resize(coarse_.boundaries.size());
  for (std::uint32_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (int face = 0; face < 2 * dim; ++face) {
      Point centre{0.5, 0.5, 0.5};
      centre[face / 2] = face % 2;
      centre = in_coarse_cell(mesh.cells[cell].key, centre);
      for (int coarse_face = 0; coarse_face < 2 * dim; ++coarse_face)
        if (centre[coarse_face / 2] == coarse_face % 2)
          for (auto [match, end] = boundaries_of_face.equal_range({mesh.cells[cell].key.coarse_cell, coarse_face});
               match != end; ++match)
            mesh.boundaries[match->second].push_back({cell, face});
    }
}

template <int dim>
std::vector<double> DealForest<dim>::gradient_jumps(const LocalMesh &mesh, const NodalValues &values) const {
  const unsigned int components = element_.n_components();
  dealii::LinearAlgebra::distributed::Vector<double> field(unknowns_.locally_owned_dofs(),
                                                           dealii::DoFTools::extract_locally_relevant_dofs(unknowns_),
                                                           communicator_.handle());
  std::copy_n(values.begin() + mesh.layout->first_owned() * components, mesh.layout->owned_count() * components,
              field.begin());
  field.update_ghost_values();

  const auto &support_points = element_.base_element(0).get_unit_support_points();
  dealii::MappingQCache<dim> mapping(2);
  mapping.initialize(triangulation_, [&](const CellIterator &cell) {
    const CellKey key = key_of(cell);
    std::vector<dealii::Point<dim>> points = support_points;
    for (dealii::Point<dim> &point : points) {
      const Point position = coarse_.shape(key.coarse_cell, in_coarse_cell(key, {point[0], point[1], point[dim - 1]}));
      for (int axis = 0; axis < dim; ++axis)
        point[axis] = position[axis];
    }
    return points;
  });

  std::vector<bool> displacement(components, false);
  std::fill_n(displacement.begin(), dim, true);
  dealii::Vector<float> estimates(triangulation_.n_active_cells());
  dealii::KellyErrorEstimator<dim>::estimate(mapping, unknowns_, dealii::QGauss<dim - 1>(3), {}, field, estimates,
                                             dealii::ComponentMask(displacement), nullptr, 1,
                                             triangulation_.locally_owned_subdomain());
  std::vector<double> jumps;
  jumps.reserve(owned_cells_.size());
  for (const auto &cell : owned_cells_)
    jumps.push_back(estimates[cell->active_cell_index()]);
  return jumps;
}

template LocalMesh DealForest<2>::local_mesh() const;
template LocalMesh DealForest<3>::local_mesh() const;
template std::vector<double> DealForest<2>::gradient_jumps(const LocalMesh &, const NodalValues &) const;
template std::vector<double> DealForest<3>::gradient_jumps(const LocalMesh &, const NodalValues &) const;

} // namespace alveole
