#include <alveole/core/bytes.h>
#include <alveole/core/checkpoints.h>
#include <alveole/core/files.h>
#include <alveole/core/stop_signals.h>

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

namespace alveole {
namespace {

namespace fs = std::filesystem;

// While one is being written, two whole ones remain.
constexpr int slots = 3;

const Stopwatch since_program_start;

/// Holds the first sequence number of the last run that was started afresh beside older checkpoints. Until that run has
/// one of its own, nothing else tells that they are not its.
fs::path start_mark_in(const fs::path &folder) { return folder / "last-start"; }

long last_start(const fs::path &folder) {
  long sequence = 0;
  std::ifstream(start_mark_in(folder)) >> sequence;
  return sequence;
}

void mark_start(const fs::path &folder, long sequence) {
  try {
    write_file(start_mark_in(folder), std::to_string(sequence) + "\n");
  } catch (const Error &error) {
    throw InputError(error.what()); // as for any output folder that cannot be used
  }
}

} // namespace

Checkpoints::Checkpoints(const Input &input, const Parameters &parameters, fs::path folder, bool resume,
                         Communicator communicator, Log &log)
    : input_(input), folder_(std::move(folder)), communicator_(std::move(communicator)), log_(log) {
  ByteWriter decision;
  communicator_.on_root([&] {
    next_.record_input(parameters);
    for (int index = 0; index < slots; ++index)
      if (const auto manifest = CheckpointManifest::read(slot(index));
          manifest && manifest->sequence >= next_.sequence) {
        next_.sequence = manifest->sequence + 1;
        next_slot_ = (index + 1) % slots;
      }
    next_.first_sequence = next_.sequence = std::max(next_.sequence, last_start(folder_));
    if (resume)
      choose_checkpoint(parameters);
    else if (next_.sequence > 0)
      mark_start(folder_, next_.sequence);
    decision << resuming() << resumed_slot_ << next_slot_;
  });
  const std::string decided = communicator_.broadcast(decision.bytes());
  ByteReader reader(decided);
  const bool found = reader.read<bool>();
  reader >> resumed_slot_ >> next_slot_;
  communicator_.together([&] {
    if (found)
      resumed_ = CheckpointManifest::read(slot(resumed_slot_)).value();
  });
}

void Checkpoints::choose_checkpoint(const Parameters &parameters) {
  std::vector<std::pair<int, CheckpointManifest>> candidates;
  bool damaged = false;
  for (int index = 0; index < slots; ++index) {
    std::error_code missing;
    if (const auto manifest = CheckpointManifest::read(slot(index))) {
      candidates.emplace_back(index, *manifest);
    } else if (fs::file_size(CheckpointManifest::file_in(slot(index)), missing) > 0 && !missing) {
      log_.warning(
          fmt::format("The checkpoint '{}' is damaged (manifest.json) and is passed over.", slot(index).string()));
      damaged = true;
    }
  }
  std::sort(candidates.begin(), candidates.end(),
            [](const auto &a, const auto &b) { return a.second.sequence > b.second.sequence; });
  for (const auto &[index, manifest] : candidates) {
    if (manifest.first_sequence != candidates.front().second.first_sequence || manifest.sequence < last_start(folder_))
      break; // an earlier run's
    if (manifest.format > CheckpointManifest::current_format)
      throw InputError({slot(index).string()}, fmt::format("the checkpoint has format {}", manifest.format),
                       "Resume it with the newer Alveole that wrote it.");
    if (const std::string file = manifest.damaged_file(slot(index)); !file.empty()) {
      log_.warning(fmt::format("The checkpoint '{}' is damaged ({}) and is passed over.", slot(index).string(), file));
      damaged = true;
      continue;
    }
    manifest.require_same_input(parameters);
    resumed_ = manifest;
    resumed_slot_ = index;
    next_slot_ = (index + 1) % slots;
    next_.first_sequence = manifest.first_sequence;
    log_.info(fmt::format("Resuming from '{}'", slot(index).string()));
    return;
  }
  if (damaged)
    throw InputError({folder_.string()}, "every checkpoint of the last run is damaged",
                     "Restore the folder from a copy, or start again without --resume.");
  log_.warning(fmt::format("There is no checkpoint{} in '{}', so the run starts from the beginning.",
                           candidates.empty() ? "" : " of the last run", folder_.string()));
}

std::string Checkpoints::read(const std::string &name) const {
  return read_file(slot(resumed_slot_) / name, {"--resume"}, UINTMAX_MAX);
}

std::vector<std::string> Checkpoints::names(const std::string &prefix) const {
  std::vector<std::string> found;
  for (const auto &part : resumed_.value().checksums)
    if (part.first.compare(0, prefix.size(), prefix) == 0)
      found.push_back(part.first);
  return found;
}

std::string Checkpoints::reason_to_stop() {
  longest_step_ = std::max(longest_step_, since_offered_.seconds());
  const double limit = *input_.wall_time_limit;
  // Room for one more step, the checkpoint and the report.
  const double reserve = 1.5 * longest_step_ + 2 * longest_write_ + 0.02 * limit;
  const char *signal = caught_stop_signal();
  if (communicator_.any(signal != nullptr))
    return signal != nullptr ? signal : "a signal";
  return communicator_.any(limit > 0 && since_program_start.seconds() + reserve > limit) ? "the wall time limit" : "";
}

void Checkpoints::offer(const Save &save) {
  // The first offer comes before any step: a run that stopped there would never advance, however often resumed.
  if (++steps_since_written_ == 0) {
    catch_stop_signals();
    if (CheckpointParts unused; resuming() && companion_)
      companion_(unused); // the solver has accepted the checkpoint, so the output folder may now go back to it
    since_offered_ = {};
    return;
  }
  const std::string stop = reason_to_stop();
  const bool due = (*input_.every_steps > 0 && steps_since_written_ >= *input_.every_steps) ||
                   (*input_.every_seconds > 0 && since_written_.seconds() >= *input_.every_seconds);
  if (communicator_.any(due) || !stop.empty())
    write(save);
  if (!stop.empty())
    throw Interrupted(
        fmt::format("stopped by {}, with a checkpoint\n  Add --resume to the same command to go on.", stop));
  since_offered_ = {};
}

void Checkpoints::write(const Save &save) {
  const Stopwatch stopwatch;
  CheckpointParts parts;
  save(parts);
  if (companion_)
    companion_(parts);

  const fs::path folder = slot(next_slot_);
  communicator_.on_root([&] {
    fs::create_directories(folder);
    write_file(CheckpointManifest::file_in(folder), ""); // withdraws the checkpoint that was here
  });
  ByteWriter checksums;
  communicator_.together([&] {
    for (const auto &[name, content] : parts) {
      write_file(folder / name, content);
      sync_file(folder / name);
      checksums << name << file_checksum(folder / name);
    }
  });
  const std::vector<std::string> all_checksums = communicator_.gather(checksums.bytes());
  communicator_.on_root([&] {
    next_.checksums.clear();
    for (const std::string &bytes : all_checksums)
      for (ByteReader reader(bytes); !reader.at_end();) {
        const auto name = reader.read<std::string>();
        reader >> next_.checksums[name];
      }
    next_.write(folder);
  });
  ++next_.sequence;
  next_slot_ = (next_slot_ + 1) % slots;
  steps_since_written_ = 0;
  since_written_ = {};
  longest_write_ = std::max(longest_write_, stopwatch.seconds());
}

} // namespace alveole
