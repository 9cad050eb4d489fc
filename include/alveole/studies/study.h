#pragma once

#include <alveole/studies/runs.h>

namespace alveole {

/// Many runs of any solver. As with a solver, the constructor checks all of the input and runs nothing.
class Study {
public:
  static constexpr const char *family = "studies";

  virtual ~Study() = default;

  /// Keeps `output.results()` up to date, with the table "study".
  virtual void run(Runs &runs, Output &output) = 0;
};

using Studies = Registry<Study, const Subject &, Log &>;

struct StudyInput {
  Section root;
  Section section = root.subsection("Study");
  Studies::Choice type = Studies::choose(section, "Type", no_default, "Run the case many times, to this end.");
  Parameter<int> ranks_per_run =
      (type.name.has_value() ? section : section.unused())
          .integer("Ranks per run", 1, Range::at_least(1),
                   "Groups of so many ranks take runs side by side. The results depend on this number, by rounding, "
                   "and not on that of all ranks if that is a multiple of it.");
};

/// Whether the file has a Study section.
bool asks_for_study(const ParameterFile &file);

/// The study of a file, as a solver for run_case(). With `resume` it skips the runs that are done.
std::unique_ptr<Solver> make_study(const StudyInput &input, const CaseInput &wrapped, const ParameterFile &file,
                                   bool resume, const Communicator &communicator, Log &log);

} // namespace alveole
