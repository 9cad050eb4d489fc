#include <alveole/solvers/case.h>

namespace alveole {

Outcome run_case(Solver &solver, const CaseInput &input, const Parameters &parameters,
                 const std::string &resolved_input, const Destination &destination, const Communicator &communicator,
                 Log &log) {
  Checkpoints checkpoints(input.run.checkpoints, parameters, destination.folder / "checkpoint", destination.resume,
                          communicator, log);
  Output output({destination.folder, parameters.file().file().stem().string(), *input.solver.name, resolved_input,
                 Units(*input.run.units)},
                communicator, log, checkpoints);
  Outcome outcome;
  try {
    solver.run(output, checkpoints);
  } catch (const Error &error) {
    outcome.code = error.code();
    outcome.message = error.what();
    log.record((outcome.code == ExitCode::interrupted ? "" : "error: ") + outcome.message);
    if (outcome.code == ExitCode::other)
      throw; // such as a full disk, on which no report can be written
  }
  output.finish(outcome.code == ExitCode::done          ? "completed"
                : outcome.code == ExitCode::interrupted ? "interrupted"
                                                        : "failed",
                outcome.message);
  outcome.results = output.results();
  return outcome;
}

} // namespace alveole
