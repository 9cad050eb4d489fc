#include <alveole/solvers/micromorphic/cell_records.h>

namespace alveole::micromorphic {
namespace {

using Record = Forest::Record;

/// A point of the new cell, as a point of one of the old cells.
struct Origin {
  const Record *record;
  Point reference;
};
using Origins = std::function<std::vector<Origin>(const Point &)>;

Record resampled(const Record &any_old, const Origins &origins, int dim, int components) {
  using namespace reference_cell;
  const std::size_t count = power(3, dim);
  Record result(any_old.size());
  std::size_t start = 0;
  for (int part = 0; part < 3; ++part) {
    const bool nodal = part < 2;
    const std::size_t width = nodal ? components : (result.size() - start) / count;
    const std::vector<Point> points = grid(nodal ? nodes : gauss3, dim);
    for (std::size_t target = 0; target < count; ++target) {
      const std::vector<Origin> sources = origins(points[target]);
      for (const auto &[record, reference] : sources) {
        const std::vector<double> weights =
            nodal ? lagrange(nodes, dim, reference) : convex_weights(gauss3, dim, reference);
        for (std::size_t source = 0; source < count; ++source)
          for (std::size_t i = 0; i < width; ++i)
            result[start + target * width + i] +=
                weights[source] / sources.size() * (*record)[start + source * width + i];
      }
    }
    start += count * width;
  }
  return result;
}

} // namespace

std::vector<Record> records_of(const Discretisation &state) {
  std::vector<Record> records(state.mesh.cells.size());
  for (std::size_t cell = 0; cell < records.size(); ++cell) {
    for (const NodalValues *values : {&state.solution, &state.increment})
      for (int node = 0; node < state.mesh.nodes_per_cell(); ++node)
        std::copy_n(&(*values)[state.mesh.nodes_of(cell)[node] * state.components()], state.components(),
                    std::back_inserter(records[cell]));
    const std::vector<double> states = state.body.states(cell, state.solution);
    records[cell].insert(records[cell].end(), states.begin(), states.end());
  }
  return records;
}

void load_records(const std::vector<Record> &records, Discretisation &state) {
  const int components = state.components();
  std::size_t start = 0;
  for (NodalValues *values : {&state.solution, &state.increment}) {
    for (std::size_t cell = 0; cell < records.size(); ++cell)
      for (int node = 0; node < state.mesh.nodes_per_cell(); ++node)
        std::copy_n(&records[cell][start + node * components], components,
                    &(*values)[state.mesh.nodes_of(cell)[node] * components]);
    state.mesh.layout->update_ghosts(*values, components);
    state.mesh.interpolate_hanging(*values, components);
    start += state.mesh.nodes_per_cell() * components;
  }
  for (std::size_t cell = 0; cell < records.size(); ++cell)
    state.body.set_states(cell, state.solution, &records[cell][start]);
}

Forest::Transfer record_transfer(int dim, int components) {
  const std::vector<Point> corners = reference_cell::grid(reference_cell::corners, dim);
  const auto split = [=](const Record &parent, int child) {
    const auto in_parent = [&](Point point) {
      for (int axis = 0; axis < dim; ++axis)
        point[axis] = (point[axis] + corners[child][axis]) / 2;
      return std::vector<Origin>{{&parent, point}};
    };
    return resampled(parent, in_parent, dim, components);
  };
  const auto merge = [=](const std::vector<Record> &children) {
    const auto in_children = [&](const Point &point) {
      std::vector<Origin> origins;
      for (std::size_t child = 0; child < children.size(); ++child) {
        Point inner{};
        for (int axis = 0; axis < dim; ++axis)
          inner[axis] = 2 * point[axis] - corners[child][axis];
        if (std::all_of(inner.begin(), inner.end(), [](double x) { return x >= 0 && x <= 1; }))
          origins.push_back({&children[child], inner});
      }
      return origins;
    };
    return resampled(children.front(), in_children, dim, components);
  };
  return {split, merge};
}

} // namespace alveole::micromorphic
