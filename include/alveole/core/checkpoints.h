#pragma once

#include <alveole/core/checkpoint_manifest.h>
#include <alveole/core/communicator.h>
#include <alveole/core/log.h>
#include <alveole/core/section.h>
#include <alveole/core/timings.h>

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>

namespace alveole {

/// The named parts of one checkpoint, each a file. A name is unique over all ranks.
using CheckpointParts = std::map<std::string, std::string>;

/// Decides when to write a checkpoint or to stop, and keeps the last three in checkpoint/0, 1 and 2.
/// All functions but read() and names() are collective.
class Checkpoints {
public:
  struct Input {
    Section root;
    Parameter<double> wall_time_limit =
        root.number(
                "Wall time limit", 0.0, Range::non_negative(), "s",
                "Write a checkpoint and stop with exit code 4 shortly before this much time is used. 0 is no limit.")
            .may_change_on_resume();
    Section section = root.subsection("Checkpoints");
    Parameter<int> every_steps =
        section.integer("Every steps", 0, Range::non_negative(), "Recorded steps between checkpoints. 0 is never.")
            .may_change_on_resume();
    Parameter<double> every_seconds =
        section.number("Every seconds", 300.0, Range::non_negative(), "s", "Wall time between checkpoints. 0 is never.")
            .may_change_on_resume();
  };

  /// Adds this rank's parts. It is called on all ranks together, and may communicate.
  using Save = std::function<void(CheckpointParts &)>;

  /// With `resume`, finds the newest whole checkpoint and refuses input that no longer fits it. Writes nothing.
  Checkpoints(const Input &input, const Parameters &parameters, std::filesystem::path folder, bool resume,
              Communicator communicator, Log &log);

  /// Whether there is a checkpoint to go on from.
  bool resuming() const { return resumed_.has_value(); }

  /// A part of that checkpoint. Any rank may read any part.
  std::string read(const std::string &name) const;
  std::vector<std::string> names(const std::string &prefix) const;

  /// Has every checkpoint hold these parts too.
  void always_save(Save save) { companion_ = std::move(save); }

  /// To call after each recorded step, and at least once before the first: from then on signals are caught.
  /// Writes a checkpoint if one is due. After a signal or near the wall-time limit it does, and throws Interrupted.
  void offer(const Save &save);

  /// Writes one now, as at the end of a run that may be extended later.
  void write(const Save &save);

private:
  void choose_checkpoint(const Parameters &parameters);
  std::string reason_to_stop();
  std::filesystem::path slot(int index) const { return folder_ / std::to_string(index); }

  Input input_;
  std::filesystem::path folder_;
  Communicator communicator_;
  Log &log_;
  Save companion_;
  CheckpointManifest next_;
  std::optional<CheckpointManifest> resumed_;
  int resumed_slot_ = 0;
  int next_slot_ = 0;
  int steps_since_written_ = -1;
  Stopwatch since_written_;
  Stopwatch since_offered_;
  double longest_step_ = 0;  // s
  double longest_write_ = 0; // s
};

} // namespace alveole
