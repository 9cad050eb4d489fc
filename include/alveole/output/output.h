#pragma once

#include <alveole/core/checkpoints.h>
#include <alveole/core/communicator.h>
#include <alveole/core/log.h>
#include <alveole/core/timings.h>
#include <alveole/core/units.h>
#include <alveole/output/grid.h>
#include <alveole/output/results.h>

#include <filesystem>
#include <memory>
#include <string>

namespace alveole {

/// One picture of the report, with a slider over its frames, and one <name>.pvd for ParaView.
struct Scene {
  std::string name = "solution";
  std::string title = {};
  std::string first_field = {}; ///< the one shown at first
  bool true_scale = false;      ///< show displacements unmagnified at first
};

/// Writes the files of one run. All functions but the accessors are collective, and fail on all ranks together.
class Output {
public:
  struct Run {
    std::filesystem::path folder;
    std::string title; ///< the parameter file's stem
    std::string solver;
    std::string input; ///< the text of parameters.prm
    Units units;
  };

  /// Makes the folder, writes parameters.prm and starts log.txt. A resumed run gets its results and scenes back.
  Output(Run run, Communicator communicator, Log &log, Checkpoints &checkpoints);
  Output(const Output &) = delete;
  Output &operator=(const Output &) = delete;
  ~Output();

  Results &results();
  Timings &timings();
  const std::filesystem::path &folder() const;

  /// Adds one frame to a scene, and brings the tables on the disk up to date. `time` grows from frame to frame.
  /// A rank that has no share gives a grid without cells. `label` stands beside the slider, as in "Mode 2".
  void add_frame(const Scene &scene, double time, const std::string &label, const Grid &share);

  /// A further file in the output folder, from the root's `content`.
  void write_file(const std::string &name, const std::string &content);

  /// Writes the tables, summary.json and report.html. `status` is completed, failed or interrupted, and `message`
  /// says why a run is not completed.
  void finish(const std::string &status, const std::string &message);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace alveole
