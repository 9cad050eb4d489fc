#include <alveole/core/names.h>
#include <alveole/homogenization/reference_loads.h>
#include <alveole/solvers/honeycomb/pictures.h>
#include <alveole/solvers/honeycomb/strength.h>
#include <alveole/solvers/honeycomb/surface_sections.h>

#include <fmt/core.h>

#include <algorithm>

namespace alveole::honeycomb {
namespace {

const std::vector<Quantity> mode_columns = {{"load", "", "Load"}, {"mode", "", "Mode"}, {"factor", "", "Factor"}};
const std::vector<Quantity> wave_columns = {{"load", "", "Load"},
                                            {"periodic", "", "Periodic modes"},
                                            {"any_wave", "", "Any wave length"},
                                            {"waves_x", "", "Waves per box, x"},
                                            {"waves_y", "", "Waves per box, y"},
                                            {"waves_z", "", "Waves per height"}};

Quantity in_waves(const Quantity &periodic) {
  return {"bloch_" + periodic.name, periodic.unit, periodic.description + ", any wave length"};
}

double drawn_amplitude(const Core &core) { return 0.15 * std::min(core.single.length, core.height); }

} // namespace

Strength::Strength(const Input &input, Communicator communicator, Log &log)
    : communicator_(std::move(communicator)), log_(log), tensile_strengths_(input.tensile_strengths.value_or({})),
      modes_(*input.modes), bloch_divisions_(*input.bloch_divisions), combined_points_(*input.combined_points) {
  const std::vector<ReferenceLoad> named = named_loads(input.loads);
  if (input.stress.has_value()) {
    given_ = VoigtVector(input.stress->data());
    if (given_->isZero(0))
      throw input.stress.error("all six components are zero", "Give a stress, or leave the line out.");
  }
  int index = 0; // the first six unit loads are the pure stresses
  for (const ReferenceLoad &load : unit_loads()) {
    const auto is_same = [&](const ReferenceLoad &other) { return other.name == load.name; };
    if (std::any_of(named.begin(), named.end(), is_same) || (index < 6 && given_ && (*given_)(index) != 0)) {
      loads_.push_back(
          {load.name, load.stress, {"buckling_stress_" + load.name, "stress", "Buckling stress " + load.name}});
      if (index < 6)
        components_.push_back(index);
    }
    ++index;
  }
  if (given_)
    loads_.push_back({"given stress", *given_, {"buckling_factor", "", "Buckling factor on the given stress"}});
}

FailureSurface Strength::analyse(const Subject &subject, Output &output) const {
  FailureSurface surface;
  if (loads_.empty())
    return surface;
  log_.note("Buckling is a lower estimate of the strength: walls carry more load after they buckle, and a real core's "
            "are stiffened by resin. Yield, fracture and the bond to the skins are not checked.");
  const std::vector<double> periodic = buckle_periodically(subject, output);
  const std::vector<double> lowest = bloch_divisions_ > 0 ? buckle_in_waves(subject, periodic, output) : periodic;

  FailureSurface periodic_limits;
  for (std::size_t i = 0; i < components_.size(); ++i) {
    surface.set_strength(components_[i], lowest[i]);
    periodic_limits.set_strength(components_[i], periodic[i]);
  }
  std::copy(tensile_strengths_.begin(), tensile_strengths_.end(), surface.positive.begin());
  if (tensile_strengths_.empty() && surface.negative.head<3>().minCoeff() < HUGE_VAL)
    log_.note("Without 'Tensile strengths' the failure surface takes tension to be as strong as compression.");
  if (!components_.empty() && components_.size() < 6)
    log_.note("The failure surface sets no limit on the components that are not among the 'Buckling loads'.");
  if (given_)
    report_reserves(surface, lowest.back(), output.results());
  if (components_.size() > 1 && combined_points_ > 0)
    log_.info("Buckling under combined loads");
  const auto timing = output.timings().measure("combined loads");
  report_sections(subject, surface, periodic_limits.negative, combined_points_, communicator_, output.results());
  return surface;
}

std::vector<double> Strength::buckle_periodically(const Subject &subject, Output &output) const {
  std::vector<VoigtVector> stresses;
  for (const Load &load : loads_)
    stresses.push_back(load.stress);
  log_.info(fmt::format("Buckling under {} load{}", loads_.size(), loads_.size() > 1 ? "s" : ""));
  const auto modes = [&] {
    const auto timing = output.timings().measure("buckling");
    return subject.block.periodic_modes(stresses, modes_, communicator_);
  }();

  std::vector<double> factors;
  Table table(mode_columns);
  for (std::size_t i = 0; i < loads_.size(); ++i) {
    factors.push_back(modes[i].empty() ? HUGE_VAL : modes[i].front().factor);
    output.results().set_key(loads_[i].result, factors.back());
    if (modes[i].empty())
      log_.note(fmt::format("No periodic mode buckles under the load '{}'.", loads_[i].label));
    for (std::size_t n = 0; n < modes[i].size(); ++n) {
      table.add_cells({loads_[i].label, static_cast<double>(n + 1), modes[i][n].factor});
      output.add_frame({"buckling_modes", "Buckling modes", "displacement_magnitude", true},
                       static_cast<double>(table.rows().size()),
                       fmt::format("{}, mode {}: {:.4g}", loads_[i].label, n + 1, modes[i][n].factor),
                       communicator_.is_root() ? mode_picture(subject.block, modes[i][n], drawn_amplitude(subject.core),
                                                              shown_copies(subject.cells))
                                               : Grid{});
    }
  }
  output.results().set_table("buckling_modes", table);
  return factors;
}

std::vector<double> Strength::buckle_in_waves(const Subject &subject, std::vector<double> factors,
                                              Output &output) const {
  const auto timing = output.timings().measure("bloch waves");
  BlochWaves waves(subject.core, subject.refinements, bloch_divisions_);
  const Shift copies(3, 3, subject.core.faces == Faces::tall ? 6 : 1);
  Table table(wave_columns);
  for (std::size_t i = 0; i < loads_.size(); ++i) {
    log_.info("Searching Bloch waves: " + loads_[i].label);
    const double periodic = factors[i];
    const auto limit = std::isfinite(periodic) ? std::optional(periodic * (1 - 1e-5)) : std::nullopt;
    Eigen::Vector3d counts = Eigen::Vector3d::Constant(std::nan(""));
    if (const auto mode = waves.lowest_mode(loads_[i].stress, limit, communicator_)) {
      factors[i] = mode->factor;
      counts = waves.waves_per_box(*mode);
      output.add_frame(
          {"bloch_modes", "Lower modes that span several cells", "displacement_magnitude", true},
          static_cast<double>(i + 1), fmt::format("{}: {:.4g}", loads_[i].label, mode->factor),
          communicator_.is_root() ? mode_picture(waves.block(), *mode, drawn_amplitude(subject.core), copies) : Grid{});
    }
    output.results().set_figure({in_waves(loads_[i].result), factors[i], factors[i] < periodic});
    if (std::isfinite(factors[i]))
      table.add_cells(
          {loads_[i].label, limit ? periodic : std::nan(""), factors[i], counts.x(), counts.y(), counts.z()});
  }
  output.results().set_table("bloch_waves", table);
  output.results().show_table({"bloch_waves", "Buckling stresses",
                               "Of modes that repeat with the computed cells, and of any wave length. The wave numbers "
                               "stand where such a mode is lower. For a given stress the figures are factors on it."});
  return factors;
}

void Strength::report_reserves(const FailureSurface &surface, double buckling_factor, Results &results) const {
  const double reserve = surface.tsai_wu_reserve(*given_);
  results.set_key(tsai_wu_reserve_factor, reserve);
  results.set(maximum_stress_reserve_factor, surface.maximum_stress_reserve(*given_));
  if (buckling_factor < 0.99 * reserve)
    log_.warning(fmt::format("The given stress buckles the core at a factor of {:.4g}, before the Tsai-Wu surface is "
                             "reached at {:.4g}. Rely on the lower figure.",
                             buckling_factor, reserve));
}

void Strength::add_to(Outline &outline) const {
  for (const Load &load : loads_) {
    outline.results.push_back(load.result.name);
    if (bloch_divisions_ > 0)
      outline.results.push_back(in_waves(load.result).name);
  }
  if (given_)
    outline.results.insert(outline.results.end(), {tsai_wu_reserve_factor.name, maximum_stress_reserve_factor.name});
  if (!loads_.empty())
    outline.tables["buckling_modes"] = names_of(mode_columns);
  if (!loads_.empty() && bloch_divisions_ > 0)
    outline.tables["bloch_waves"] = names_of(wave_columns);
  if (components_.size() > 1 && combined_points_ > 0)
    outline.tables["combined_loads"] = names_of(combined_load_columns());
}

} // namespace alveole::honeycomb
