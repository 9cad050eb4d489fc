#include <alveole/solvers/micromorphic/problem.h>

#include <algorithm>

namespace alveole::micromorphic {
namespace {

/// The steepest fall of stress in a shear test. A material that shows none is taken to fall as steeply as it rises.
double softening_modulus(const Material &material, const Matrix6 &elastic_tangent) {
  std::vector<double> history(material.history_size());
  std::vector<double> next = history;
  Material::Response response;
  double steepest = 0;
  for (int step = 0; step < 800; ++step) // strains from 1e-6 to 8
    if (material.update(1e-6 * std::pow(1.02, step) * Vector6::Unit(5), 1, history.data(), next.data(), response)) {
      steepest = std::max(steepest, -response.tangent(5, 5));
      history = next;
    }
  return steepest > 0 ? steepest : elastic_tangent(5, 5);
}

RegionLaw law_of(const Problem::MaterialInput &input, const Continuum &continuum, Log &log) {
  const std::shared_ptr<const Material> material = input.model.create(continuum.hypothesis, log);
  std::vector<double> histories(2 * material->history_size());
  Material::Response virgin;
  material->update(Vector6::Zero(), 0, histories.data(), histories.data() + material->history_size(), virgin);
  const MicroModuli micro(input.microdeformation, continuum);
  const double band_length = material->softening_onset()
                                 ? std::sqrt(micro.gradient_modulus / softening_modulus(*material, virgin.tangent))
                                 : 0;
  return {material, micro, virgin.tangent, band_length};
}

std::vector<RegionLaw> laws_of(const Problem::Input &input, CoarseMesh &mesh, const Continuum &continuum, Log &log) {
  std::vector<const Problem::MaterialInput *> inputs(mesh.regions.size(), &input.material);
  std::vector<std::size_t> named;
  for (const Problem::MaterialInput &region : input.regions)
    inputs[named.emplace_back(mesh.region_index(region.section.label(), region.section.where()))] = &region;
  mesh.prefer_regions(named);
  // If the named regions fill the mesh, the material outside them need not be complete.
  const auto is_outside = [&](const CoarseMesh::Cell &cell) { return inputs[cell.region] == &input.material; };
  if (std::none_of(mesh.cells.begin(), mesh.cells.end(), is_outside))
    std::replace(inputs.begin(), inputs.end(), &input.material, inputs[mesh.cells.front().region]);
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

Problem::Problem(const Input &input, Log &log, const Communicator &communicator)
    : continuum(*input.continuum, *input.hypothesis), thickness(continuum.dim == 2 ? *input.thickness : 1),
      mesh(make_coarse_mesh(input.mesh, continuum.dim, log, communicator)), laws(laws_of(input, mesh, continuum, log)),
      loading(input.loading, mesh, continuum, log) {
  if (const std::string chosen = *input.hypothesis == Hypothesis::plane_stress ? "plane stress" : "plane strain";
      !mesh.hypothesis.empty() && mesh.hypothesis != chosen)
    log.note("The element types of the mesh suggest " + mesh.hypothesis + ", but Micromorphic/Hypothesis is " + chosen +
             ", and that is what counts.");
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
