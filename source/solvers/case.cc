#include <alveole/core/failure_message.h>
#include <alveole/core/lone_failure.h>
#include <alveole/solvers/case.h>

#include <iostream>

namespace alveole {
namespace {

/// A run that only draws.
class Preview : public Solver {
public:
  explicit Preview(std::function<void(Output &)> draw) : draw_(std::move(draw)) {}

  void run(Output &output, Checkpoints &) override { draw_(output); }
  Outline outline() const override { return {}; }
  std::vector<std::string> finer(int) const override { return {}; }

private:
  std::function<void(Output &)> draw_;
};

} // namespace

std::string Outcome::status() const {
  return code == ExitCode::done ? "completed" : code == ExitCode::interrupted ? "interrupted" : "failed";
}

Outcome run_case(Solver &solver, const CaseInput &input, const Parameters &parameters,
                 const std::string &resolved_input, const Destination &destination, const Communicator &communicator,
                 Log &log) {
  Checkpoints checkpoints(input.run.checkpoints, parameters, destination.folder / "checkpoint", destination.resume,
                          communicator, log);
  Output output({destination.folder, parameters.file().file().stem().string(), *input.solver.name, resolved_input,
                 Units(*input.run.units)},
                communicator, log, checkpoints);
  const Communicator meeting = communicator.split(0);
  Outcome outcome;
  try {
    solver.run(output, checkpoints);
  } catch (const Error &error) {
    outcome.code = error.code();
    outcome.message = error.what();
    const std::string line = (outcome.code == ExitCode::interrupted ? "" : "error: ") + outcome.message;
    log.record(line);
    abort_unless_all_failed(meeting, outcome.code, line, std::cerr); // for writing the files takes all ranks
    if (outcome.code == ExitCode::other)
      throw; // such as a full disk, on which no report can be written
  } catch (const std::exception &error) {
    log.record("error: " + message_of(error));
    throw;
  }
  output.finish(outcome.status(), outcome.message);
  outcome.results = output.results();
  return outcome;
}

void preview_case(const Solver &solver, const CaseInput &input, const Parameters &parameters,
                  const std::string &resolved_input, const std::filesystem::path &folder,
                  const Communicator &communicator, Log &log) {
  if (!solver.preview())
    return;
  Preview preview(solver.preview());
  const Outcome outcome = run_case(preview, input, parameters, resolved_input, {folder / "check"}, communicator, log);
  if (outcome.code != ExitCode::done)
    throw_error(outcome.code, outcome.message);
}

} // namespace alveole
