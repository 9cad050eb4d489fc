#include <alveole/solvers/micromorphic/problem.h>

#include <algorithm>

namespace alveole::micromorphic {
namespace {

RegionLaw law_of(const Problem::MaterialInput &input, const Continuum &continuum, Log &log) {
  const std::shared_ptr<const Material> material = input.model.create(continuum.hypothesis, log);
  std::vector<double> histories(2 * material->history_size());
  Material::Response virgin;
  material->update(Vector6::Zero(), 0, histories.data(), histories.data() + material->history_size(), virgin);
  return {material, MicroModuli(input.microdeformation, continuum), virgin.tangent};
}

std::vector<RegionLaw> laws_of(const Problem::Input &input, const CoarseMesh &mesh, const Continuum &continuum,
                               Log &log) {
  std::vector<const Problem::MaterialInput *> inputs(mesh.regions.size(), &input.material);
  for (const Problem::MaterialInput &region : input.regions)
    inputs[mesh.region_index(region.section.label(), region.section.where())] = &region;
  // If the named regions fill the mesh, the material outside them need not be complete.
  if (std::none_of(mesh.cells.begin(), mesh.cells.end(), [](const auto &cell) { return cell.region == 0; }))
    inputs[0] = inputs[mesh.cells.front().region];
  std::vector<RegionLaw> laws;
  laws.reserve(inputs.size());
  for (const Problem::MaterialInput *region : inputs)
    laws.push_back(law_of(*region, continuum, log));
  return laws;
}

} // namespace

std::vector<Problem::MaterialInput> Problem::region_inputs(const Section &material) {
  std::vector<MaterialInput> inputs;
  for (const Section &region : material.overrides("Region"))
    inputs.push_back({region});
  return inputs;
}

Problem::Problem(const Input &input, Log &log)
    : continuum(*input.continuum, *input.hypothesis), thickness(continuum.dim == 2 ? *input.thickness : 1),
      mesh(make_coarse_mesh(input.mesh, continuum.dim, log)), laws(laws_of(input, mesh, continuum, log)),
      loading(input.loading, mesh, continuum, log) {
  if (softens() && (continuum.kind == Continuum::Kind::classical || continuum.kind == Continuum::Kind::cosserat))
    log.warning(std::string("The material softens, and the ") +
                (continuum.kind == Continuum::Kind::classical ? "classical continuum has no length of its own"
                                                              : "Cosserat continuum has no length in opening") +
                ": the band will shrink with the mesh, and the load curve will not converge. Continuum = micromorphic "
                "or microstrain cures this.");
}

bool Problem::softens() const {
  return std::any_of(laws.begin(), laws.end(),
                     [](const RegionLaw &law) { return law.material->softening_onset().has_value(); });
}

} // namespace alveole::micromorphic
