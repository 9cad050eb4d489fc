#pragma once

#include <alveole/studies/subject.h>

#include <functional>
#include <string>
#include <vector>

namespace alveole {

/// One run of a study.
struct Trial {
  std::string folder; ///< inside runs/
  std::string title;  ///< for the screen; without one the run is not announced
  Settings settings;
};

struct TrialOutcome : Outcome {
  std::vector<Log::Remark> remarks;

  bool completed() const { return code == ExitCode::done; }

  /// The first line of the message.
  std::string cause() const { return message.substr(0, message.find('\n')); }
};

/// Runs a study's trials, each in its own folder, with groups of ranks side by side. Each leaves a record there, by
/// which a resumed study knows that it is done, for this very input.
class Runs {
public:
  /// Cuts the results of the trial with that index down to what the study needs, before all ranks get them.
  using Digest = std::function<Results(std::size_t, const Results &)>;

  Runs(const Subject &subject, const Destination &study, int ranks_per_run, double wall_time_limit, Log &log);

  /// Collective. A run that fails, or whose input is refused, comes back as such, and the others go on. After a signal
  /// or near the wall-time limit those that are not done come back as interrupted.
  std::vector<TrialOutcome> run(const std::vector<Trial> &trials, const Digest &digest);

  /// Throws Interrupted if a run was. To call once the study has recorded those that are done.
  void stop_if_interrupted() const;

  /// Gives the study a run's notes and warnings, up to a few.
  void pass_on_remarks(const TrialOutcome &outcome);

private:
  TrialOutcome run_one(const Trial &trial, const Communicator &group);
  std::string reason_to_stop(const Communicator &group) const;
  void announce(const Trial &trial, const TrialOutcome &outcome);

  const Subject &subject_;
  Destination study_;
  int ranks_per_run_;
  double wall_time_limit_;
  Log &log_;
  Stopwatch since_start_;
  double longest_run_ = 0; // s
  std::string interruption_;
};

/// Only the numbers of a run.
Results figures_of(const Results &results);

} // namespace alveole
