#include <alveole/core/bytes.h>
#include <alveole/core/progress.h>
#include <alveole/core/text.h>
#include <alveole/solvers/crushing/report.h>
#include <alveole/solvers/crushing/simulation.h>

#include <fmt/core.h>

namespace alveole::crushing {
namespace {

constexpr double inspection_strain = 0.01;
constexpr double work_between_pauses = 5e8; // elements times steps: a few seconds, within which a signal is answered
constexpr const char *record_part = "crushing_record";

/// How far a run has come. Its format goes with the version of the simulation's state.
struct Record {
  History history;
  double wall_crossings = 0;
  bool striker_stopped = false;

  bool is_complete() const { return striker_stopped || history.is_complete(); }
};

bool passed_multiple(double interval, double before, double now) {
  return std::floor(now / interval + 1e-6) > std::floor(before / interval + 1e-6);
}

class Crushing : public Solver {
public:
  using Input = CrushingInput;

  Crushing(const Input &input, const Communicator &communicator, Log &log)
      : input_(input), communicator_(communicator), log_(log) {
    communicator.together([&] { setup_.emplace(input, log); });
    report_.emplace(input, *setup_);
    const Model &model = setup_->model;
    log.info(fmt::format("Specimen: {:.5g} wide and {:.5g} high, relative density {:.3g}; {} particles, {} elements",
                         model.size.x, model.size.y, setup_->relative_density, model.positions.size(),
                         model.elements.size()));
    log.info(fmt::format("Time step: {:.3g}, {:.2g} of the stable one; about {:.3g} steps; {}", setup_->time_step,
                         setup_->time_step / setup_->stable_step,
                         *input.platens.final_strain * model.size.y / (setup_->speed * setup_->time_step),
                         setup_->kernels.name));
  }

  void run(Output &output, Checkpoints &checkpoints) override {
    Simulation simulation(*setup_, communicator_, checkpoints);
    if (simulation.steps_at_once() > 1)
      log_.info(fmt::format("A large specimen: its tiles take up to {} steps at once", simulation.steps_at_once()));
    Record record = first_record(checkpoints);
    if (record.history.strain() > *input_.platens.final_strain + 1e-9)
      throw input_.platens.final_strain.error(
          fmt::format("the checkpoint is at a strain of {:.6g} already", record.history.strain()),
          "Give a larger final strain, or start again without --resume.");
    const Checkpoints::Save save = [&](CheckpointParts &parts) {
      simulation.save(parts);
      if (communicator_.is_root())
        parts[record_part] =
            (ByteWriter() << record.history.bins() << record.wall_crossings << record.striker_stopped).bytes();
    };
    const auto conclude = [&] {
      const Findings findings{static_cast<double>(simulation.steps()), record.wall_crossings,
                              simulation.largest_penetration()};
      report_->publish(record.history, findings, output.results());
      report_->warn(record.history, findings, log_);
    };

    if (!checkpoints.resuming())
      report_->add_picture(simulation.subdomain(), 0, 0, output);
    Progress progress(log_, record.history.strain() / *input_.platens.final_strain);
    try {
      while (!record.is_complete()) {
        checkpoints.offer(save);
        const double before = record.history.strain();
        advance_to_pause(simulation, record, output.timings());
        inspect(simulation, before, record, output);
        if (const std::vector<Bin> &bins = record.history.bins(); !bins.empty())
          progress.update(record.is_complete() ? 1 : bins.back().end / *input_.platens.final_strain,
                          fmt::format("strain {:.3f}, stress {:.4g}", bins.back().end, bins.back().stress));
      }
    } catch (const Error &error) {
      if (error.code() != ExitCode::other)
        conclude();
      throw;
    }
    conclude();
    checkpoints.write(save);
  }

  Outline outline() const override { return report_->outline(); }

  std::vector<std::string> finer(int levels) const override {
    const double factor = std::ldexp(1.0, levels);
    std::vector<std::string> assignments{fmt::format("{}={:.0f}", input_.specimen.elements_per_wall.path(),
                                                     *input_.specimen.elements_per_wall * factor)};
    if (*input_.time_step > 0)
      assignments.push_back(input_.time_step.path() + "=" + text::from_number(*input_.time_step / factor));
    return assignments;
  }

private:
  Record first_record(const Checkpoints &checkpoints) const {
    const Model &model = setup_->model;
    const auto history_of = [&](std::vector<Bin> bins) {
      return History(model.size.y, model.size.x * model.depth, *input_.platens.final_strain, std::move(bins));
    };
    if (!checkpoints.resuming())
      return {history_of({})};
    std::string bytes;
    communicator_.together([&] { bytes = checkpoints.read(record_part); });
    ByteReader reader(bytes);
    return {history_of(reader.read<std::vector<Bin>>()), reader.read<double>(), reader.read<bool>()};
  }

  /// Steps up to the next inspection or picture, or for a few seconds. Where it pauses does not depend on the clock.
  void advance_to_pause(Simulation &simulation, Record &record, Timings &timings) const {
    const auto timer = timings.measure("time_steps");
    History &history = record.history;
    const double before = history.strain();
    const double own_elements = static_cast<double>(setup_->model.elements.size()) / communicator_.size();
    double bin_end = history.next_travel();
    const std::int64_t first_step = simulation.steps();
    while (static_cast<double>(simulation.steps() - first_step) * own_elements < work_between_pauses) {
      const std::optional<Measurement> measurement = simulation.step_towards(bin_end);
      if (!measurement)
        continue;
      const auto &[reading, stopped] = *measurement;
      if (reading.ledger.has_blown_up())
        throw SolutionFailure(blow_up_message(
            fmt::format("at a strain of {:.3f} the energies no longer fit the platen's work", history.strain())));
      history.add(reading, stopped);
      record.striker_stopped = stopped;
      bin_end = history.next_travel();
      if (record.is_complete() || passed_multiple(inspection_strain, before, history.strain()) ||
          passed_multiple(*input_.picture_strain, before, history.strain()))
        break;
    }
    simulation.regroup();
  }

  void inspect(const Simulation &simulation, double strain_before, Record &record, Output &output) const {
    const double strain = record.history.strain();
    if (record.is_complete() || passed_multiple(inspection_strain, strain_before, strain)) {
      const auto timer = output.timings().measure("crossing_checks");
      record.wall_crossings = std::max(record.wall_crossings, simulation.count_crossings());
    }
    report_->extend_table(record.history, output.results());
    if (record.is_complete() || passed_multiple(*input_.picture_strain, strain_before, strain)) {
      const auto timer = output.timings().measure("pictures");
      report_->add_picture(simulation.subdomain(), simulation.time(), strain, output);
    }
  }

  Input input_;
  Communicator communicator_;
  Log &log_;
  std::optional<Setup> setup_;
  std::optional<Report> report_;
};

const bool registered = add_solver<Crushing>(
    "crushing", "In-plane crushing and impact of honeycombs and other plane networks of walls, with contact.",
    R"(subsection Solid
  set Young modulus   = 69000
  set Density         = 2.7e-9
  set Yield stress    = 292
  set Tangent modulus = 690
end
subsection Crushing
  subsection Lattice
    set Rows           = 7
    set Columns        = 6
    set Wall length    = 5.5
    set Wall thickness = 0.2
    set Imperfection   = 0.002
  end
  subsection Platens
    set Speed       = 2000
    set Ramp strain = 0.01
    set Friction    = 0.2
  end
end
)");

} // namespace
} // namespace alveole::crushing
