#include <alveole/core/progress.h>
#include <alveole/materials/microdeformation.h>
#include <alveole/materials/orientation.h>
#include <alveole/solvers/material_point/presentation.h>

#include <fmt/core.h>

namespace alveole::material_point {
namespace {

/// Every rank does the same few operations, so that all agree without a message.
class MaterialPoint : public Solver {
public:
  struct Input {
    Section root;
    Section material = root.subsection("Material");
    MaterialModels::Choice model = choose_material(material);
    Parameter<double> orientation = declare_orientation(material);
    FailureSurface::Input failure{material};
    MicrodeformationInput microdeformation{material.unused()};
    Loading::Input loading{root.subsection("Material point")};
  };

  MaterialPoint(const Input &input, const Communicator &communicator, Log &log)
      : log_(log), is_root_(communicator.is_root()), material_(input.model.create(Hypothesis::three_dimensions, log)),
        failure_(input.failure), orientation_(*input.orientation), loading_(input.loading),
        control_(*material_, loading_.strain_driven()), peaks_(control_, loading_), state_(control_.virgin_state()) {}

  void run(Output &output, Checkpoints &checkpoints) override {
    if (checkpoints.resuming())
      load(checkpoints.read(part_name));
    try {
      follow_loading(output, checkpoints);
    } catch (const Error &) {
      report(output.results());
      throw;
    }
    report(output.results());
  }

  Outline outline() const override { return outline_of_results(failure_); }

  std::vector<std::string> finer(int levels) const override {
    return {fmt::format("Material point/Steps={:.0f}", std::max(1.0, std::ldexp(loading_.steps(), levels)))};
  }

private:
  static constexpr const char *part_name = "material_point";
  static constexpr int part_version = 1;

  /// Step 0 applies, in no time, whatever is driven at t = 0.
  void follow_loading(Output &output, Checkpoints &checkpoints) {
    const auto timing = output.timings().measure("solve");
    Progress progress(log_, static_cast<double>(next_step_) / (loading_.steps() + 1));
    while (next_step_ <= loading_.steps()) {
      checkpoints.offer([&](CheckpointParts &parts) { save(parts); });
      const double t = static_cast<double>(next_step_) / loading_.steps();
      const double time_before = state_.time;
      const bool carried = control_.advance(state_, loading_.at(t), t * loading_.duration());
      if (carried || state_.time > time_before || next_step_ == 0) {
        record(state_, *material_, output.results());
        peaks_.add(state_);
      }
      if (!carried)
        throw limit_reached();
      progress.update(t, fmt::format("step {} of {}", next_step_++, loading_.steps()));
    }
  }

  void report(Results &results) const {
    summarise(loading_, peaks_, results);
    report_reserves(failure_, orientation_, results);
  }

  SolutionFailure limit_reached() const {
    const int lead = loading_.loaded().front();
    return SolutionFailure(fmt::format(
        "the material cannot follow the load beyond t = {:.6g}, where the stress {} is {:.6g}\n  This is a limit "
        "load, or a softening so steep that the strain snaps back. To pass a limit load, drive the strain instead "
        "of the stress. The results up to here are kept.",
        state_.time / loading_.duration(), component_names[lead], state_.stress(lead) / mandel_factor(lead)));
  }

  void save(CheckpointParts &parts) const {
    ByteWriter writer;
    writer << part_version << next_step_;
    state_.save(writer);
    peaks_.save(writer);
    if (is_root_)
      parts[part_name] = writer.bytes();
  }

  void load(const std::string &bytes) {
    ByteReader reader(bytes);
    if (reader.read<int>() != part_version)
      throw InputError("the checkpoint is from another version of Alveole\n  Run again without --resume.");
    reader >> next_step_;
    state_.load(reader);
    peaks_.load(reader);
  }

  Log &log_;
  bool is_root_;
  std::unique_ptr<Material> material_;
  FailureSurface failure_;
  double orientation_;
  Loading loading_;
  MixedControl control_;
  PeakFinder peaks_;
  State state_;
  int next_step_ = 0;
};

const bool registered = add_solver<MaterialPoint>(
    "material point", "One point of a material under any mix of driven strains and stresses.", R"(
subsection Material
  subsection Isotropic
    set Young modulus = 206900
    set Poisson ratio = 0.29
  end
  set Yield criterion = von mises
  subsection Linear
    set Initial yield stress = 450
    set Modulus              = 2000
  end
end
subsection Material point
  set Strains = xx: 0.01*sin(2*pi*t)
end
)");

} // namespace
} // namespace alveole::material_point
