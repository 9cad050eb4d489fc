#include <alveole/core/files.h>
#include <alveole/output/csv_writer.h>
#include <alveole/output/encoding.h>
#include <alveole/output/grid_shapes.h>
#include <alveole/output/output.h>
#include <alveole/output/report/report.h>
#include <alveole/output/stored_form.h>
#include <alveole/output/summary.h>
#include <alveole/output/vtk_series.h>

#include <fmt/core.h>

#include <algorithm>

namespace alveole {
namespace {

namespace fs = std::filesystem;

constexpr std::uint32_t format = 1;
constexpr const char *checkpoint_part = "output";

} // namespace

struct Output::State {
  State(Run its_run, Communicator its_communicator, Log &its_log)
      : run(std::move(its_run)), communicator(std::move(its_communicator)), log(its_log) {}

  Run run;
  Communicator communicator;
  Log &log;
  Results results;
  Timings timings;
  std::map<std::string, double> earlier_seconds; ///< before the run was resumed
  std::map<std::string, VtkSeries> series;
  report::Pictures pictures;
  Stopwatch since_start;
  Stopwatch since_tables;
  double table_seconds = 0; ///< what writing them took the last time
  bool resuming = false;
  bool is_open = false;

  VtkSeries &series_of(const std::string &scene) { return series.try_emplace(scene, run.folder, scene).first->second; }

  std::map<std::string, double> seconds() const {
    std::map<std::string, double> all = earlier_seconds;
    for (const auto &[task, spent] : timings.seconds())
      all[task] += spent;
    all["total"] += since_start.seconds();
    return all;
  }

  Summary summary(const std::string &status, const std::string &message) const {
    return {run, results, status, message, seconds(), log.remarks(), communicator.size()};
  }

  std::string save() const {
    ByteWriter bytes;
    bytes << format << results.to_bytes();
    stored::put_each(bytes, seconds(), [&](const auto &timing) { bytes << timing.first << timing.second; });
    stored::put_each(bytes, series, [&](const auto &named) { named.second.save(bytes << named.first); });
    pictures.save(bytes);
    return bytes.bytes();
  }

  void load(const std::string &saved) {
    ByteReader bytes(saved);
    stored::require_version(bytes, format);
    results = Results::from_bytes(bytes.read<std::string>());
    stored::get_each(bytes, [&] { bytes >> earlier_seconds[bytes.read<std::string>()]; });
    stored::get_each(bytes, [&] { series_of(bytes.read<std::string>()).load(bytes); });
    pictures.load(bytes);
  }

  void write_tables() {
    const Stopwatch stopwatch;
    for (const auto &[name, table] : results.tables())
      alveole::write_file(run.folder / (encoding::file_name(name) + ".csv"), csv_text(table));
    for (const auto &named : series)
      named.second.write_index();
    table_seconds = stopwatch.seconds();
    since_tables = {};
  }

  /// What stands on the disk if the run is killed.
  void write_unfinished() {
    const Summary unfinished = summary("interrupted", "the run has not finished");
    alveole::write_file(run.folder / "summary.json", summary_json(unfinished));
    alveole::write_file(run.folder / "report.html", report::page(unfinished, pictures));
    write_tables();
  }

  /// Collective. A resumed run leaves the folder as it is until it has taken up its checkpoint and has something to
  /// write.
  void open() {
    if (!is_open)
      communicator.on_root([&] { open_folder(); });
    is_open = true;
  }

  void open_folder() {
    std::error_code failure;
    fs::create_directories(run.folder, failure);
    if (failure)
      throw InputError({run.folder.string()}, "cannot make the output folder: " + failure.message(),
                       "Choose another folder with --output.");
    try {
      write_unfinished();
      alveole::write_file(run.folder / "parameters.prm", run.input);
    } catch (const Error &error) {
      throw InputError(error.what());
    }
    log.copy_to(run.folder / "log.txt", resuming);
  }

  void log_key_figures() const {
    std::size_t width = 0;
    for (const Results::Figure &figure : results.figures())
      width = std::max(width, figure.is_key ? figure.quantity.name.size() : 0);
    for (const Results::Figure &figure : results.figures())
      if (const std::string unit = run.units.label(figure.quantity.unit); figure.is_key)
        log.info(fmt::format("  {:<{}} = {:.7g}{}", figure.quantity.name, width, figure.value,
                             unit.empty() ? "" : " " + unit));
  }
};

Output::Output(Run run, Communicator communicator, Log &log, Checkpoints &checkpoints)
    : state_(std::make_unique<State>(std::move(run), std::move(communicator), log)) {
  State &state = *state_;
  const auto timing = state.timings.measure("output");
  state.resuming = checkpoints.resuming();
  if (state.resuming)
    state.communicator.together([&] { state.load(checkpoints.read(checkpoint_part)); });
  else
    state.open();
  checkpoints.always_save([&state](CheckpointParts &parts) {
    const auto saving = state.timings.measure("output");
    state.open();
    state.communicator.on_root([&] {
      state.write_unfinished();
      parts[checkpoint_part] = state.save();
    });
  });
}

Output::~Output() = default;

Results &Output::results() { return state_->results; }
Timings &Output::timings() { return state_->timings; }
const fs::path &Output::folder() const { return state_->run.folder; }

void Output::add_frame(const Scene &scene, double time, const std::string &label, const Grid &share) {
  State &state = *state_;
  const auto timing = state.timings.measure("output");
  state.open();
  state.communicator.together([&] { check_sizes(share); });
  state.series_of(scene.name).add(time, share, state.communicator);
  state.pictures.add(scene, time, label, share, state.communicator);
  state.communicator.on_root([&] {
    // Growing tables are rewritten ever more seldom, so that this never takes above 2 % of the time.
    if (state.since_tables.seconds() >= 50 * state.table_seconds)
      state.write_tables();
  });
}

void Output::write_file(const std::string &name, const std::string &content) {
  state_->open();
  state_->communicator.on_root([&] { alveole::write_file(folder() / encoding::file_name(name), content); });
}

void Output::finish(const std::string &status, const std::string &message) {
  State &state = *state_;
  if (!state.is_open && status == "failed")
    return; // the checkpoint was refused
  state.open();
  state.communicator.on_root([&] {
    {
      const auto timing = state.timings.measure("output");
      state.write_tables();
      alveole::write_file(folder() / "report.html", report::page(state.summary(status, message), state.pictures));
    }
    alveole::write_file(folder() / "summary.json", summary_json(state.summary(status, message)));
  });
  state.log_key_figures();
  state.log.info("Report: " + (folder() / "report.html").string());
}

} // namespace alveole
