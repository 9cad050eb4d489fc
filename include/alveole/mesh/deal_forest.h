#pragma once

#include <alveole/mesh/forest.h>

#include <deal.II/distributed/tria.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_system.h>

namespace alveole {

/// The Forest in deal.II's terms. The triangulation gives the topology only: positions come from CoarseMesh::shape.
template <int dim> class DealForest : public Forest {
public:
  DealForest(const CoarseMesh &coarse, int components, int refinements, const Communicator &communicator);

  LocalMesh local_mesh() const override;
  void settle(std::vector<Vote> &votes) const override;
  std::vector<Record> adapt(const std::vector<Vote> &votes, const std::vector<double> &weights,
                            const std::vector<Record> &records, const Transfer *transfer) override;
  std::vector<double> gradient_jumps(const LocalMesh &mesh, const NodalValues &values) const override;

private:
  using Triangulation = dealii::parallel::distributed::Triangulation<dim>;
  using CellIterator = typename Triangulation::cell_iterator;

  void create_coarse_cells();
  void number_unknowns();
  CellKey key_of(CellIterator cell) const;

  /// From a cell's reference coordinates to those of its coarse cell.
  Point in_coarse_cell(const CellKey &key, const Point &reference) const;

  void find_boundary_faces(LocalMesh &mesh) const;
  void place_nodes(LocalMesh &mesh) const;

  const CoarseMesh &coarse_;
  Communicator communicator_;
  Triangulation triangulation_;
  dealii::FESystem<dim> element_;
  dealii::DoFHandler<dim> unknowns_;
  std::vector<typename dealii::DoFHandler<dim>::active_cell_iterator> owned_cells_;

  /// deal.II turns coarse cells until their edges agree: for each of its corners, that corner in the CoarseMesh.
  std::vector<std::array<std::uint8_t, 8>> original_corners_;
};

} // namespace alveole
