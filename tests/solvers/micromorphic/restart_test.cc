#include <solvers/micromorphic/cases.h>
#include <support/process.h>

#include <alveole/core/checkpoint_manifest.h>
#include <alveole/core/files.h>
#include <alveole/core/timings.h>

#include <algorithm>
#include <csignal>
#include <random>
#include <thread>

namespace alveole::testing {
namespace {

namespace fs = std::filesystem;

Settings arguments(const std::string &folder, const Settings &settings = {}) {
  Settings all = {example("micromorphic/cracked_panel.prm"), "--output", folder, "--resume"};
  for (const std::string &assignment : small_panel + Settings{"Checkpoints/Every steps=1"} + settings)
    all.insert(all.end(), {"--set", assignment});
  return all;
}

const RunResult &unbroken() {
  static const RunResult result = run_file(example("micromorphic/cracked_panel.prm"), small_panel);
  return result;
}

/// The number of the newest whole checkpoint and its folder.
std::pair<long, std::string> newest_checkpoint(const std::string &output) {
  std::pair<long, std::string> newest{-1, ""};
  for (const char *slot : {"/checkpoint/0", "/checkpoint/1", "/checkpoint/2"})
    if (const auto manifest = CheckpointManifest::read(output + slot))
      newest = std::max(newest, {manifest->sequence, output + slot});
  return newest;
}

template <class Condition> void wait_until(Process &process, Condition holds) {
  while (process.running() && !holds())
    std::this_thread::sleep_for(std::chrono::microseconds(200));
}

void expect_unbroken(const RunResult &resumed) {
  ASSERT_EQ(resumed.exit_code, 0) << resumed.err;
  EXPECT_TRUE(same_results(unbroken(), resumed, 1e-6));
  EXPECT_EQ(resumed.column("history", "steps"), unbroken().column("history", "steps"));
  EXPECT_NEAR(resumed.column("across", "plastic_strain")[1], unbroken().column("across", "plastic_strain")[1], 1e-7);
  const auto entries = [](const std::string &pvd) { return std::count(pvd.begin(), pvd.end(), '<'); };
  EXPECT_EQ(entries(resumed.file("solution.pvd")), entries(unbroken().file("solution.pvd")));
}

TEST(Fracture, TheMeshFollowsTheBandPastThePeak) {
  const RunResult &panel = unbroken();
  EXPECT_LT(panel["top.force_y"], 0.9 * panel["top.peak_force_y"]);
  EXPECT_LT(panel["largest_remeshing_jump"], 0.005);
  EXPECT_EQ(panel.out.find("warning"), std::string::npos) << panel.out;
  const RunResult uniform = run_file(example("micromorphic/cracked_panel.prm"),
                                     small_panel + Settings{"Mesh/Adaptivity/Levels=0", "Mesh/Refinements=2"});
  EXPECT_NEAR(panel["top.peak_force_y"] / uniform["top.peak_force_y"], 1, 0.005);
  EXPECT_LT(panel["unknowns"], uniform["unknowns"]);
}

TEST(Adaptivity, AnElasticBodyUnloadsToNoStress) {
  const RunResult dented =
      run_text("", elastic_box + Settings{"Mesh/Adaptivity/Levels=2", "Micromorphic/Steps/Largest step=0.25",
                                          loading("Symmetry planes=left, bottom"),
                                          loading("Displacements=top y: -0.01*sin(pi*t)*exp(-50*(x - t)^2)")});
  const auto cells = dented.column("history", "cells");
  EXPECT_NE(cells[1], cells.back());
  EXPECT_LT(std::abs(dented["top.force_y"] / dented["top.peak_force_y"]), 1e-9);
}

TEST(Restart, SurvivesKillsAtRandomMomentsAndChangesOfRankCount) {
  const Scratch scratch;
  const std::string folder = scratch / "output";
  std::mt19937 random(3);
  const auto is_writing = [&] {
    std::error_code missing;
    return fs::file_size(folder + "/checkpoint/1/manifest.json", missing) == 0;
  };
  for (const int ranks : {2, 1, 3, 2}) {
    const long awaited = newest_checkpoint(folder).first + std::uniform_int_distribution(2, 4)(random);
    Process process(program_command(ranks, arguments(folder)), scratch / "out", scratch / "err");
    wait_until(process, [&] { return newest_checkpoint(folder).first >= awaited; });
    if (ranks == 2)
      wait_until(process, is_writing);
    else
      std::this_thread::sleep_for(std::chrono::milliseconds(std::uniform_int_distribution(0, 60)(random)));
    process.kill_all();
    ASSERT_GE(newest_checkpoint(folder).first, awaited) << content_of(scratch / "err");
  }
  expect_unbroken(run(arguments(folder), 3));
}

TEST(Restart, ASignalOrTheWallTimeLimitStopsWithACheckpoint) {
  const Scratch scratch;
  const std::string folder = scratch / "output";
  for (const auto &[number, ranks] : {std::pair{SIGTERM, 1}, std::pair{SIGUSR1, 2}}) {
    const long awaited = newest_checkpoint(folder).first + 1;
    Process process(program_command(ranks, arguments(folder)), scratch / "out", scratch / "err");
    wait_until(process, [&] { return newest_checkpoint(folder).first >= awaited; });
    process.signal(number);
    EXPECT_EQ(process.wait(), 4) << content_of(scratch / "err");
  }
  const RunResult limited = run(arguments(folder, {"Wall time limit=1e-3", "Checkpoints/Every steps=0"}));
  EXPECT_EQ(limited.exit_code, 4);
  EXPECT_EQ(limited.status(), "interrupted");
  expect_unbroken(run(arguments(folder)));
}

TEST(Restart, FallsBackFromDamageRefusesOtherInputAndGoesOnToALaterEnd) {
  const Scratch scratch;
  const std::string folder = scratch / "output";
  ASSERT_EQ(run(arguments(folder, {loading("End time=0.2")})).exit_code, 0);
  EXPECT_TRUE(is_refused(run(arguments(folder, {"Material/Voce/Rates[1]=600"})),
                         {"Material/Voce/Rates was '611, 0.0013' and is now '600, 0.0013'"}));
  EXPECT_TRUE(is_refused(run(arguments(folder, {loading("End time=0.1")})), {"End time", "t = 0.2 already"}));

  const std::string part = newest_checkpoint(folder).second + "/mesh-0.bin";
  std::string bytes = content_of(part);
  bytes[bytes.size() / 2] ^= 1;
  write_file(part, bytes);
  const RunResult resumed = run(arguments(folder));
  EXPECT_NE(resumed.out.find("is damaged (mesh-0.bin)"), std::string::npos) << resumed.out;
  expect_unbroken(resumed);

  for (const char *slot : {"0", "1", "2"})
    fs::resize_file(folder + "/checkpoint/" + slot + "/mesh-0.bin", 10);
  EXPECT_TRUE(is_refused(run(arguments(folder)), {"every checkpoint of the last run is damaged"}));
}

TEST(Restart, AFullDiskOnOneRankEndsAllAndSparesTheLastCheckpoint) {
  const Scratch scratch;
  const std::string folder = scratch / "output";
  fs::create_directories(folder + "/checkpoint/2");
  fs::create_symlink("/dev/full", folder + "/checkpoint/2/.mesh-1.bin.alveole-part");
  const RunResult full = run(arguments(folder), 2);
  EXPECT_EQ(full.exit_code, 1);
  EXPECT_NE(full.err.find("mesh-1.bin': No space left on device"), std::string::npos) << full.err;
  EXPECT_EQ(newest_checkpoint(folder).first, 1);
  expect_unbroken(run(arguments(folder)));

  EXPECT_TRUE(is_refused(run(arguments(scratch.write("a file", "") + "/output"), 2), {"a file/output"}));
}

} // namespace
} // namespace alveole::testing
