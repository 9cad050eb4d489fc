#include <alveole/solvers/micromorphic/discretisation.h>

#include <fmt/core.h>

namespace alveole::micromorphic {
namespace {

double checked_volume(const LocalMesh &mesh, const Body &body, const Location &where) {
  double volume = 0;
  mesh.layout->communicator().together([&] {
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
      const Element &element = body.element_at(cell);
      for (int point = 0; point < body.points_per_cell(); ++point) {
        const Point &centre = mesh.positions[mesh.nodes_of(cell)[mesh.nodes_per_cell() / 2]];
        if (!(element.volume(point) > 0))
          throw InputError(
              where, fmt::format("the cell at ({:.6g}, {:.6g}, {:.6g}) is tangled", centre[0], centre[1], centre[2]),
              "Change the mesh there.");
        volume += element.volume(point);
      }
    }
  });
  return mesh.layout->communicator().sum(volume);
}

} // namespace

Discretisation::Discretisation(const Problem &continuous, LocalMesh local_mesh)
    : problem(continuous), mesh(std::move(local_mesh)), body(problem, mesh), supports(problem, mesh),
      applied(problem, mesh, body), cells(communicator().sum(static_cast<double>(mesh.cells.size()))),
      volume(checked_volume(mesh, body, problem.mesh.origin) / problem.thickness), unknowns(supports.unknowns()),
      solution(mesh.layout->size() * components()), increment(solution) {}

Discretisation::Loads Discretisation::loads_at(double time) const {
  Loads loads;
  communicator().together([&] {
    loads.prescribed = supports.prescribed(time);
    loads.forces = applied.forces(time, loads.totals);
  });
  return loads;
}

void add_scaled(NodalValues &target, double factor, const NodalValues &values) {
  for (std::size_t i = 0; i < target.size(); ++i)
    target[i] += factor * values[i];
}

} // namespace alveole::micromorphic
