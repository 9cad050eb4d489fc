#include <alveole/core/failure_message.h>
#include <alveole/core/files.h>
#include <alveole/core/parameter_writer.h>
#include <alveole/core/stop_signals.h>
#include <alveole/output/stored_form.h>
#include <alveole/studies/runs.h>

#include <fmt/core.h>

#include <algorithm>

namespace alveole {
namespace {

namespace fs = std::filesystem;

std::string to_bytes(const TrialOutcome &outcome) {
  ByteWriter bytes;
  bytes << outcome.code << outcome.message << outcome.results.to_bytes();
  stored::put_each(bytes, outcome.remarks, [&](const Log::Remark &one) { bytes << one.is_warning << one.text; });
  return bytes.bytes();
}

TrialOutcome from_bytes(const std::string &stored_bytes) {
  ByteReader bytes(stored_bytes);
  TrialOutcome outcome;
  bytes >> outcome.code >> outcome.message;
  outcome.results = Results::from_bytes(bytes.read<std::string>());
  stored::get_each(bytes, [&] {
    Log::Remark &remark = outcome.remarks.emplace_back();
    bytes >> remark.is_warning >> remark.text;
  });
  return outcome;
}

TrialOutcome ended(ExitCode code, const std::string &message) { return {{code, message, {}}, {}}; }

/// The file in a run's folder that says for which input the run was started, and once it has ended, how.
class Record {
public:
  Record(const fs::path &folder, const Variant &variant)
      : file_(folder / "checkpoint" / "study-record"), variant_(variant), fingerprint_(variant.fingerprint()) {}

  void write(const std::string &outcome) const {
    std::error_code ignored; // writing reports the cause
    fs::create_directories(file_.parent_path(), ignored);
    write_file(file_, (ByteWriter() << format << fingerprint_ << outcome << checksum(outcome)).bytes());
  }

  /// Empty for a run that has not ended. Nothing if the record is missing, damaged or for other input.
  std::optional<std::string> read() const {
    try {
      const std::string content = read_file(file_, {});
      ByteReader bytes(content);
      if (bytes.read<std::uint32_t>() != format || !variant_.fits(bytes.read<std::string>()))
        return std::nullopt;
      const auto outcome = bytes.read<std::string>();
      return bytes.read<std::uint64_t>() == checksum(outcome) ? std::optional(outcome) : std::nullopt;
    } catch (const std::runtime_error &) {
      return std::nullopt;
    }
  }

private:
  static constexpr std::uint32_t format = 1;
  static std::uint64_t checksum(const std::string &bytes) { return std::hash<std::string>()(bytes); }

  fs::path file_;
  const Variant &variant_;
  std::string fingerprint_; ///< of the files as they were at the start
};

bool has_usable_checkpoint(const Variant &variant, const fs::path &folder, const Communicator &group) {
  try {
    Log unseen;
    return Checkpoints(variant.input.run.checkpoints, variant.parameters, folder / "checkpoint", true, group, unseen)
        .resuming();
  } catch (const InputError &) {
    return false;
  }
}

} // namespace

Results figures_of(const Results &results) {
  Results figures;
  for (const Results::Figure &figure : results.figures())
    figures.set_figure(figure);
  return figures;
}

Runs::Runs(const Subject &subject, const Destination &study, int ranks_per_run, double wall_time_limit, Log &log)
    : subject_(subject), study_(study), ranks_per_run_(ranks_per_run), wall_time_limit_(wall_time_limit), log_(log) {
  catch_stop_signals();
}

std::string Runs::reason_to_stop(const Communicator &group) const {
  if (group.any(caught_stop_signal() != nullptr))
    return "a signal";
  // Each start gets at least one run further.
  const bool late =
      wall_time_limit_ > 0 && longest_run_ > 0 && since_start_.seconds() + longest_run_ > 0.98 * wall_time_limit_;
  return group.any(late) ? "the wall time limit" : "";
}

TrialOutcome Runs::run_one(const Trial &trial, const Communicator &group) {
  const fs::path folder = study_.folder / "runs" / trial.folder;
  const Variant variant = subject_.variant(trial.settings);
  const Record record(folder, variant);
  const auto earlier = study_.resume && group.is_root() ? record.read() : std::nullopt;
  if (const std::string done = group.broadcast(earlier.value_or("")); !done.empty())
    return from_bytes(done);
  if (const std::string reason = reason_to_stop(group); !reason.empty())
    return ended(ExitCode::interrupted,
                 fmt::format("stopped by {}\n  Add --resume to the same command to go on.", reason));

  const Stopwatch stopwatch;
  const bool resume = group.any(earlier.has_value()) && has_usable_checkpoint(variant, folder, group);
  Log log;
  const auto solver = variant.input.solver.create(group, log);
  group.on_root([&] { record.write(""); });
  TrialOutcome outcome{run_case(*solver, variant.input, variant.parameters, resolved_input(variant.parameters),
                                {folder, resume}, group, log),
                       log.remarks()};
  if (outcome.code != ExitCode::interrupted)
    group.on_root([&] { record.write(to_bytes(outcome)); });
  longest_run_ = std::max(longest_run_, stopwatch.seconds());
  return outcome;
}

void Runs::announce(const Trial &trial, const TrialOutcome &outcome) {
  if (!trial.title.empty() && outcome.code != ExitCode::interrupted)
    log_.info(fmt::format("runs/{}: {}: {}", trial.folder, trial.title,
                          outcome.completed() ? "completed" : "failed: " + outcome.cause()));
}

std::vector<TrialOutcome> Runs::run(const std::vector<Trial> &trials, const Digest &digest) {
  const Communicator &all = subject_.communicator();
  const int groups = std::max(all.size() / ranks_per_run_, 1);
  const int own_group = std::min(all.rank() / ranks_per_run_, groups - 1); // the last takes the ranks left over
  const Communicator group = all.split(own_group);

  std::vector<TrialOutcome> outcomes(trials.size());
  std::optional<TrialOutcome> last_word; // ends this group's work
  for (std::size_t i = own_group; i < trials.size(); i += groups) {
    if (log_.is_terminal())
      log_.status(fmt::format("running {} ({} of {})", trials[i].folder, i + 1, trials.size()));
    try {
      outcomes[i] = last_word ? *last_word : run_one(trials[i], group);
    } catch (const Error &error) {
      outcomes[i] = ended(error.code(), error.what());
    } catch (const std::exception &error) {
      if (group.size() > 1)
        throw; // the other ranks may not know
      // A run that is too large fails alone, but a fault of the program must not look like a lack of convergence.
      const bool too_large = dynamic_cast<const std::bad_alloc *>(&error) != nullptr;
      outcomes[i] = ended(too_large ? ExitCode::solution_failed : ExitCode::other, message_of(error));
    }
    outcomes[i].results = outcomes[i].completed() ? digest(i, outcomes[i].results) : Results();
    if (outcomes[i].code == ExitCode::interrupted || outcomes[i].code == ExitCode::other)
      last_word = outcomes[i];
    announce(trials[i], outcomes[i]);
  }
  log_.status("");

  for (std::size_t i = 0; i < trials.size(); ++i) {
    const auto owner = static_cast<int>(i % groups);
    outcomes[i] = from_bytes(all.broadcast(to_bytes(outcomes[i]), owner * ranks_per_run_));
    if (outcomes[i].code == ExitCode::other)
      throw Error(ExitCode::other, outcomes[i].message);
    if (outcomes[i].code == ExitCode::interrupted)
      interruption_ = outcomes[i].message;
    if (owner != own_group)
      announce(trials[i], outcomes[i]);
  }
  return outcomes;
}

void Runs::stop_if_interrupted() const {
  if (!interruption_.empty())
    throw Interrupted(interruption_);
}

void Runs::pass_on_remarks(const TrialOutcome &outcome) {
  constexpr std::size_t most = 8; // the rest are in the runs' own reports
  for (const auto &[is_warning, text] : outcome.remarks)
    if (log_.remarks().size() < (is_warning ? most : most / 2))
      is_warning ? log_.warning(text) : log_.note(text);
}

} // namespace alveole
