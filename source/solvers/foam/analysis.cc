#include <alveole/homogenization/engineering_constants.h>
#include <alveole/solvers/foam/analysis.h>
#include <alveole/solvers/foam/result_names.h>
#include <alveole/solvers/foam/sample.h>

#include <fmt/core.h>

namespace alveole::foam {
namespace {

void check_parameters(const Input &input) {
  for (const double count : *input.cells)
    if (count != std::floor(count))
      throw input.cells.error("these are not whole numbers", "Give three counts, such as 2, 2, 2.");
  if (input.stress.has_value() && VoigtVector(input.stress->data()).isZero(0))
    throw input.stress.error("it is zero", "Give a stress, or remove the line.");
  if (*input.surface_points > 0 && *input.surface_points < 24)
    throw input.surface_points.error("too few to fit nine coefficients", "Give at least 24, or 0 for no fit.");
}

void warn_if_stout(const Frame &frame, Log &log) {
  if (frame.stout_share() > 1.0 / 3 || frame.relative_density() > 0.2)
    log.warning(
        fmt::format("The struts are too stout for beam theory: the relative density is {:.2g}, and {:.0f} % of the "
                    "solid is in struts under three depths long. Their overlap at the joints is ignored, so "
                    "the density is too high and the moduli are too low.",
                    frame.relative_density(), 100 * frame.stout_share()));
}

ElasticCell solve(CellModel model, const Input &input, Log &log) {
  using Method = ElasticCell::Method;
  const bool iterates =
      *input.linear_solver == "automatic" ? model.mesh.nodes.size() >= 10000 : *input.linear_solver == "iterative";
  ElasticCell cell(std::move(model), iterates ? Method::iterative : Method::direct);
  if (iterates && cell.method() != Method::iterative)
    log.note("The iteration did not converge, so the stiffness comes from the direct solver.");
  return cell;
}

void report_frame(const Frame &frame, const Shift &cells, const ElasticCell &cell, Results &results) {
  report_stiffness(cell.stiffness(), results);
  const auto struts = static_cast<double>(frame.struts());
  double size = 0;
  for (std::size_t strut = 0; strut < frame.struts(); ++strut)
    size += frame.size(strut) / struts;
  const auto &[density, mean_size, joint_count, strut_count, unknowns] = frame_quantities();
  results.set_key(density, frame.relative_density());
  results.set(mean_size, size);
  results.set(joint_count, static_cast<double>(cell.model().mesh.nodes.size()));
  results.set(strut_count, struts * cells.prod());
  results.set(unknowns, cell.unknowns());
}

} // namespace

Analysis::Analysis(const Input &input, Log &log)
    : input_(input), design_(input.strut, input.solid), generator_(input.lattice.create(log)),
      first_(std::make_shared<Frame>(generator_->lattice(0), design_)) {
  check_parameters(input);
  check_size(log);
  warn_if_stout(*first_, log);
  if (input.strut.relative_density.has_value() && input.strut.size.has_value())
    log.note("The Relative density sets the size of the struts, in place of the Size.");
}

void Analysis::check_size(Log &log) const {
  constexpr double most_beams = 2e6; // about 10 GB
  const auto struts = static_cast<double>(first_->struts());
  const double beams =
      struts * cell_counts(input_).prod() * (buckling_loads(input_).empty() ? 1 : *input_.elements_per_strut);
  if (beams > most_beams)
    throw input_.section.error(fmt::format("the model has {:.0f} beams, and the limit is {:.0f}", beams, most_beams),
                               "Use fewer Cells, or fewer Elements per strut.");
  if (struts > 3000 && input_.solid.yield_stress.has_value() && *input_.collapses)
    log.note("Plastic collapse takes about 20 factorisations for each stress. To save time, set "
             "'Yield surface points = 0' or 'Plastic collapse = false'.");
  if (struts > 3000 && !buckling_loads(input_).empty() && *input_.bloch_divisions > 0)
    log.note("Bloch waves take several hundred factorisations for each load, and add little in so large a cell. "
             "To save time, set 'Bloch divisions = 0'.");
}

void Analysis::compare_with_closed_form(Results &results) const {
  const auto compliance = generator_->closed_form(
      [&](double length) { return design_.beam(length * Eigen::Vector3d::UnitX(), first_->size(0)).flexibilities(); });
  if (!compliance)
    return;
  Table table({{"constant"}, {"frame"}, {"closed_form"}, {"relative_difference"}});
  for (const Results::Figure &exact : engineering_constants(compliance_of(*compliance))) {
    const double value = results.find(exact.quantity.name)->value;
    table.add_cells({exact.quantity.name, value, exact.value, value / exact.value - 1});
  }
  results.set_table("closed_form", table);
  results.show_table({"closed_form", "The frame beside the closed forms", "Both use the same struts and beam theory."});
}

void Analysis::run(int sample, const Communicator &communicator, Log &log, Timings &timings, Results &results,
                   Pictures *pictures) const {
  std::shared_ptr<const Frame> frame;
  std::optional<ElasticCell> cell;
  communicator.together([&] {
    const auto timing = timings.measure("stiffness");
    frame = sample == 0 ? first_ : std::make_shared<Frame>(generator_->lattice(sample), design_);
    cell.emplace(solve(frame->model(), input_, log));
    if (const Shift cells = cell_counts(input_); cells.isOnes())
      report_frame(*frame, cells, *cell, results);
    else
      report_frame(*frame, cells, solve(supercell(frame->model(), cells), input_, log), results);
    if (sample == 0)
      compare_with_closed_form(results);
    if (pictures)
      pictures->stresses = stress_pictures(*frame, *cell);
  });
  const Sample own{input_, *frame, *cell, communicator, log, results, pictures};
  {
    const auto timing = timings.measure("strength");
    find_strength(own, sample == 0);
  }
  const auto timing = timings.measure("buckling");
  find_buckling(own, sample == 0);
}

} // namespace alveole::foam
