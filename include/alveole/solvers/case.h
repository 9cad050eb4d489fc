#pragma once

#include <alveole/core/parameters.h>
#include <alveole/core/units.h>
#include <alveole/solvers/solver.h>

#include <filesystem>
#include <string>

namespace alveole {

/// The parameters that every run has, whatever its solver.
struct RunInput {
  Section root;
  Parameter<std::filesystem::path> output_directory =
      root.file("Output directory", "Where the results go. --output wins; with neither it is output/<file stem>.")
          .may_change_on_resume();
  Parameter<std::string> units =
      root.choice("Units", Units::systems().front(), Units::systems(),
                  "The length, force and time units with which the report is labelled. Nothing is converted.")
          .may_change_on_resume();
  Parameter<std::string> plugins =
      root.text("Plugins", "", "Shared libraries with plugins of your own, as in 'libmine.so, libother.so'.")
          .may_change_on_resume();
  Checkpoints::Input checkpoints{root};
};

/// Everything that a parameter file may hold, but a study.
struct CaseInput {
  Section root;
  Solvers::Choice solver = Solvers::choose(root, "Solver", no_default, "What to compute.");
  RunInput run{root};
};

struct Destination {
  std::filesystem::path folder;
  bool resume = false;
};

struct Outcome {
  ExitCode code = ExitCode::done;
  std::string message; ///< why it is not done
  Results results;

  /// As in summary.json.
  std::string status() const;
};

/// Runs `solver` and leaves its files in the folder, also if it fails or is stopped. `resolved_input` becomes
/// parameters.prm. An Error of the solver's comes back in the outcome; one from opening the folder is thrown.
Outcome run_case(Solver &solver, const CaseInput &input, const Parameters &parameters,
                 const std::string &resolved_input, const Destination &destination, const Communicator &communicator,
                 Log &log);

/// Writes the solver's preview, if it has one, into the subfolder check/, which leaves the results of runs alone.
void preview_case(const Solver &solver, const CaseInput &input, const Parameters &parameters,
                  const std::string &resolved_input, const std::filesystem::path &folder,
                  const Communicator &communicator, Log &log);

} // namespace alveole
