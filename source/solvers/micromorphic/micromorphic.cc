#include <alveole/core/progress.h>
#include <alveole/mesh/drawing.h>
#include <alveole/mesh/stored_forest.h>
#include <alveole/solvers/micromorphic/adaptivity.h>
#include <alveole/solvers/micromorphic/cell_records.h>
#include <alveole/solvers/micromorphic/field_grid.h>
#include <alveole/solvers/micromorphic/preflight.h>
#include <alveole/solvers/micromorphic/recorder.h>

#include <fmt/core.h>

namespace alveole::micromorphic {
namespace {

constexpr int checkpoint_format = 1;
const std::string checkpoint_part = "micromorphic.bin";

class Micromorphic : public Solver {
public:
  struct Input {
    Section root;
    Problem::Input problem{root};
    Adaptivity::Input adaptivity{problem.mesh.section};
    LoadPath::Input path{problem.section};
    ProbeSites::Input probes{problem.section};
    Parameter<int> fields_every =
        problem.section
            .integer("Fields every", 1, Range::at_least(1),
                     "Steps between the states written for ParaView and the report. The last is always written.")
            .may_change_on_resume();
  };

  Micromorphic(const Input &input, const Communicator &communicator, Log &log)
      : input_(input), log_(log), problem_(input_.problem, log, communicator),
        adaptivity_(input_.adaptivity, *input_.problem.mesh.refinements) {
    const Parameter<int> &refinements = input_.problem.mesh.refinements;
    log.info(problem_.mesh.description());
    LoadPath::validate(input_.path, problem_.loading.end_time);
    require_room(problem_, refinements, communicator);
    forest_ = Forest::create(problem_.mesh, problem_.continuum.components(), *refinements, communicator);
    state_ = std::make_unique<Discretisation>(problem_, forest_->local_mesh());
    check_loading(*state_, log);
    recorder_ = std::make_unique<Recorder>(problem_, ProbeSites(input_.probes, state_->mesh, problem_.mesh.diameter()),
                                           adaptivity_.levels() > 0);
    recorder_->probes().locate(*state_);
    log.info(fmt::format("{} cells, {} unknowns", state_->cells, state_->unknowns));
  }

  void run(Output &output, Checkpoints &checkpoints) override {
    LoadPath path(input_.path, problem_, log_, output.timings());
    const auto save = [&](CheckpointParts &parts) { save_state(path, parts); };
    if (checkpoints.resuming()) {
      restore_state(checkpoints, path);
    } else {
      record(path, output);
      fit_mesh_to_first_step(output.timings());
    }
    path.attach(state_.get());

    Progress progress(log_, path.position().time / problem_.loading.end_time);
    try {
      while (!path.finished()) {
        checkpoints.offer(save);
        adapt(path, output.timings());
        path.advance();
        record(path, output);
        const LoadPath::Position &at = path.position();
        progress.update(at.time / problem_.loading.end_time,
                        fmt::format("t = {:.5g}, step {}, {} unknowns", at.time, at.steps, state_->unknowns));
      }
    } catch (const SolutionFailure &) {
      if (path.position().steps % *input_.fields_every != 0)
        write_fields(path, output);
      checkpoints.write(save);
      throw;
    }
    checkpoints.write(save);
  }

  Outline outline() const override { return recorder_->outline(); }

  std::vector<std::string> finer(int levels) const override {
    const Parameter<int> &refinements = input_.problem.mesh.refinements;
    return {fmt::format("{}={}", refinements.path(), *refinements + levels)};
  }

  std::function<void(Output &)> preview() const override {
    return [this](Output &output) { draw_mesh(problem_.mesh, state_->communicator().is_root(), output); };
  }

private:
  void rebuild_state(const std::vector<Forest::Record> *records) {
    state_.reset();
    state_ = std::make_unique<Discretisation>(problem_, forest_->local_mesh());
    if (records != nullptr)
      load_records(*records, *state_);
    recorder_->probes().locate(*state_);
  }

  /// Refining where the first step asks for it, before anything is stored, spares the load curve its largest jumps.
  void fit_mesh_to_first_step(Timings &timings) {
    for (int level = 0; level < adaptivity_.levels(); ++level) {
      Log silent;
      LoadPath rehearsal(input_.path, problem_, silent, timings);
      rehearsal.attach(state_.get());
      rehearsal.advance();
      rehearsal.attach(nullptr);
      const auto votes = adaptivity_.votes(*state_, *forest_);
      if (votes)
        forest_->adapt(*votes, work_of_cells(*state_), {}, nullptr);
      rebuild_state(nullptr);
      if (!votes)
        return;
    }
  }

  void adapt(LoadPath &path, Timings &timings) {
    {
      const auto timing = timings.measure("adaptivity");
      const auto votes = path.position().steps > 0 ? adaptivity_.votes(*state_, *forest_) : std::nullopt;
      if (!votes)
        return;
      path.attach(nullptr);
      const Forest::Transfer transfer = record_transfer(state_->mesh.dim, state_->components());
      const auto records = forest_->adapt(*votes, work_of_cells(*state_), records_of(*state_), &transfer);
      rebuild_state(&records);
      state_->body.drop_elastic_offsets(state_->solution);
    }
    path.attach(state_.get());
    path.restore_equilibrium();
    if (path.position().largest_remeshing_jump > 0.005)
      log_.warning("A change of mesh moved the load by over 0.5 %. Start from a finer mesh, or take smaller steps.");
  }

  void record(const LoadPath &path, Output &output) {
    recorder_->record(*state_, path.position(), output.results());
    if (*input_.path.newton.record) {
      Table &table = output.results().table("newton", {{"step"}, {"iteration"}, {"residual"}});
      for (std::size_t i = 0; i < path.residuals().size(); ++i)
        table.add_row({static_cast<double>(path.position().steps), static_cast<double>(i), path.residuals()[i]});
    }
    if (path.position().steps % *input_.fields_every == 0 || path.finished())
      write_fields(path, output);
  }

  void write_fields(const LoadPath &path, Output &output) const {
    const bool has_yielded = output.results().find("largest_plastic_strain")->value > 0;
    output.add_frame({"solution", "Fields on the deformed body", has_yielded ? "plastic_strain" : "von_mises_stress"},
                     frame_times(output.results().tables().at("history")).back(),
                     fmt::format("t = {:.5g}", path.position().time), field_grid(*state_));
  }

  void save_state(const LoadPath &path, CheckpointParts &parts) const {
    save_forest(state_->mesh, records_of(*state_), parts);
    ByteWriter writer;
    path.save(writer << checkpoint_format << problem_.mesh.cells.size());
    recorder_->probes().save(writer);
    if (state_->communicator().is_root())
      parts[checkpoint_part] = writer.bytes();
  }

  void restore_state(const Checkpoints &checkpoints, LoadPath &path) {
    const std::string bytes = checkpoints.read(checkpoint_part);
    ByteReader reader(bytes);
    if (reader.read<int>() != checkpoint_format || reader.read<std::size_t>() != problem_.mesh.cells.size())
      throw InputError({"--resume"}, "the checkpoint is from a newer Alveole",
                       "Resume it with the version that wrote it.");
    path.restore(reader);
    if (path.position().time > problem_.loading.end_time)
      throw input_.problem.loading.end_time.error(
          fmt::format("the checkpoint is at t = {:.6g} already", path.position().time),
          "Give a later end time, or start again without --resume.");
    recorder_->probes().restore(reader);
    const auto records = restore_forest(*forest_, checkpoints);
    rebuild_state(&records);
  }

  Input input_;
  Log &log_;
  Problem problem_;
  Adaptivity adaptivity_;
  std::unique_ptr<Forest> forest_;
  std::unique_ptr<Discretisation> state_;
  std::unique_ptr<Recorder> recorder_;
};

const bool registered = add_solver<Micromorphic>(
    "micromorphic",
    "Finite elements for plasticity and fracture in a micromorphic, Cosserat, microstrain or classical continuum.", R"(
subsection Material
  set Yield criterion = von mises
  subsection Isotropic
    set Young modulus = 340
    set Poisson ratio = 0.3
  end
  subsection Linear
    set Initial yield stress = 0.8
    set Modulus = 10
  end
  subsection Microdeformation
    set Length = 0.1
    set Mu = 167
    set Relative mu = 17000
    set Relative couple modulus = 10000
  end
end
subsection Mesh
  set Source = plate with hole
  subsection Plate with hole
    set Half width = 20
    set Half height = 20
    set Radius = 1
  end
end
subsection Micromorphic
  subsection Loading
    set Symmetry planes = left, bottom
    set Displacements = top y: 0.4*t
  end
  subsection Probes
    set Points = equator: 1, 0
  end
end
)");

} // namespace
} // namespace alveole::micromorphic
