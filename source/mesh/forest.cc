#include <alveole/mesh/deal_forest.h>

#include <deal.II/fe/fe_q.h>
#include <deal.II/grid/grid_tools.h>

#include <cstring>

namespace alveole {
namespace {

/// Records one after another, each behind its length.
void append(const Forest::Record &record, std::vector<char> &bytes) {
  const std::size_t length = record.size();
  const std::size_t start = bytes.size();
  bytes.resize(start + sizeof length + length * sizeof(double));
  std::memcpy(&bytes[start], &length, sizeof length);
  std::memcpy(bytes.data() + start + sizeof length, record.data(), length * sizeof(double));
}

std::vector<Forest::Record> records_in(const char *bytes, const char *end) {
  std::vector<Forest::Record> records;
  for (std::size_t length = 0; bytes < end; bytes += sizeof length + length * sizeof(double)) {
    std::memcpy(&length, bytes, sizeof length);
    std::memcpy(records.emplace_back(length).data(), bytes + sizeof length, length * sizeof(double));
  }
  return records;
}

} // namespace

template <int dim>
DealForest<dim>::DealForest(const CoarseMesh &coarse, int components, int refinements, const Communicator &communicator)
    : coarse_(coarse), communicator_(communicator), triangulation_(communicator.handle()),
      element_(dealii::FE_Q<dim>(2), components), unknowns_(triangulation_) {
  create_coarse_cells();
  triangulation_.refine_global(refinements);
  number_unknowns();
}

template <int dim> void DealForest<dim>::create_coarse_cells() {
  constexpr int corners = 1 << dim;
  std::vector<dealii::Point<dim>> vertices(coarse_.vertices.size());
  for (std::size_t i = 0; i < vertices.size(); ++i)
    for (int axis = 0; axis < dim; ++axis)
      vertices[i][axis] = coarse_.vertices[i][axis];
  std::vector<dealii::CellData<dim>> cells(coarse_.cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i)
    std::copy_n(coarse_.cells[i].vertices.begin(), corners, cells[i].vertices.begin());
  if (dim == 2) // in three dimensions deal.II copes with any orientation
    dealii::GridTools::consistently_order_cells(cells);

  original_corners_.resize(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i)
    for (int corner = 0; corner < corners; ++corner) {
      const auto &original = coarse_.cells[i].vertices;
      original_corners_[i][corner] =
          std::find(original.begin(), original.end(), cells[i].vertices[corner]) - original.begin();
    }
  triangulation_.create_triangulation(vertices, cells, {});
}

template <int dim> void DealForest<dim>::number_unknowns() {
  unknowns_.distribute_dofs(element_);
  owned_cells_.clear();
  for (const auto &cell : unknowns_.active_cell_iterators())
    if (cell->is_locally_owned())
      owned_cells_.push_back(cell);
}

template <int dim> void DealForest<dim>::settle(std::vector<Vote> &votes) const {
  // deal.II coarsens beside finer cells only if it knows that those are coarsened too, which depends on the partition.
  std::vector<int> finest_at_vertex(triangulation_.n_vertices());
  for (const auto &cell : triangulation_.active_cell_iterators())
    if (!cell->is_artificial())
      for (const auto corner : cell->vertex_indices())
        finest_at_vertex[cell->vertex_index(corner)] =
            std::max(finest_at_vertex[cell->vertex_index(corner)], cell->level());

  std::map<CellIterator, int> willing_children;
  for (std::size_t i = 0; i < votes.size(); ++i) {
    const auto &cell = owned_cells_[i];
    for (const auto corner : cell->vertex_indices())
      if (votes[i] == Vote::coarsen &&
          (cell->level() == 0 || finest_at_vertex[cell->vertex_index(corner)] > cell->level()))
        votes[i] = Vote::keep;
    if (votes[i] == Vote::coarsen)
      ++willing_children[CellIterator(cell->parent())];
  }
  for (std::size_t i = 0; i < votes.size(); ++i)
    if (votes[i] == Vote::coarsen && willing_children[CellIterator(owned_cells_[i]->parent())] < (1 << dim))
      votes[i] = Vote::keep;
}

template <int dim>
std::vector<Forest::Record> DealForest<dim>::adapt(const std::vector<Vote> &votes, const std::vector<double> &weights,
                                                   const std::vector<Record> &records, const Transfer *transfer) {
  using Status = typename Triangulation::CellStatus;
  std::vector<std::size_t> place(triangulation_.n_active_cells());
  for (std::size_t i = 0; i < votes.size(); ++i) {
    place[owned_cells_[i]->active_cell_index()] = i;
    if (votes[i] == Vote::refine)
      owned_cells_[i]->set_refine_flag();
    if (votes[i] == Vote::coarsen)
      owned_cells_[i]->set_coarsen_flag();
  }
  const auto old_cells = [&](const CellIterator &cell) {
    std::vector<std::size_t> places;
    for (unsigned int child = 0; child < std::max(1U, cell->n_children()); ++child)
      places.push_back(place[(cell->is_active() ? cell : cell->child(child))->active_cell_index()]);
    return places;
  };
  const boost::signals2::scoped_connection weighing =
      triangulation_.signals.weight.connect([&](const CellIterator &cell, Status) {
        return static_cast<unsigned int>(100 * weights[old_cells(cell).front()]);
      });

  const auto pack = [&](const CellIterator &cell, Status) {
    std::vector<char> bytes;
    for (const std::size_t old : old_cells(cell))
      append(records[old], bytes);
    return bytes;
  };
  const unsigned int handle = transfer != nullptr ? triangulation_.register_data_attach(pack, true) : 0;
  triangulation_.execute_coarsening_and_refinement();
  number_unknowns();
  if (transfer == nullptr)
    return {};

  std::vector<Record> moved(owned_cells_.size());
  place.assign(triangulation_.n_active_cells(), 0);
  for (std::size_t i = 0; i < owned_cells_.size(); ++i)
    place[owned_cells_[i]->active_cell_index()] = i;
  triangulation_.notify_ready_to_unpack(handle, [&](const CellIterator &cell, Status status, const auto &bytes) {
    const std::vector<Record> old = records_in(&*bytes.begin(), &*bytes.begin() + bytes.size());
    if (status == Triangulation::CELL_REFINE)
      for (int child = 0; child < (1 << dim); ++child)
        moved[place[cell->child(child)->active_cell_index()]] = transfer->split(old.front(), child);
    else
      moved[place[cell->active_cell_index()]] =
          status == Triangulation::CELL_COARSEN ? transfer->merge(old) : old.front();
  });
  return moved;
}

template class DealForest<2>;
template class DealForest<3>;

std::unique_ptr<Forest> Forest::create(const CoarseMesh &coarse, int components, int refinements,
                                       const Communicator &communicator) {
  if (coarse.dim == 2)
    return std::make_unique<DealForest<2>>(coarse, components, refinements, communicator);
  return std::make_unique<DealForest<3>>(coarse, components, refinements, communicator);
}

} // namespace alveole
