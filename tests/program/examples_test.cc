#include <support/locations.h>
#include <support/run.h>

#include <set>

namespace alveole::testing {
namespace {

namespace fs = std::filesystem;

/// What shortens the long examples, by file or by folder.
std::vector<std::string> shortening(const fs::path &file) {
  const std::string one_step = "Micromorphic/Loading/End time=0.05";
  const std::map<std::string, std::vector<std::string>> settings = {
      {"crushing", {"Crushing/Platens/Final strain=0.004"}},
      {"micromorphic", {one_step}},
      {"voronoi_foam", {"Foam/Voronoi/Samples=2"}},
      {"convergence", {one_step}},
      {"size_effect", {one_step}},
      {"fit_length", {"Micromorphic/Steps/Largest step=0.5"}},
      {"fit_nickel_foam",
       {"Micromorphic/Steps/Largest step=1", "Study/Fit=Material/Microdeformation/Length: 0.02 to 0.5"}}};
  for (const fs::path &key : {file.stem(), file.parent_path().filename()})
    if (settings.count(key) > 0)
      return settings.at(key);
  return {};
}

TEST(Examples, AllRun) {
  // In a copy of the tree, for one example includes what the one before it writes to output/.
  const Scratch tree;
  for (const char *folder : {"prm", "meshes"})
    fs::copy(fs::path(project_folder) / folder, tree / folder, fs::copy_options::recursive);
  std::set<fs::path> files;
  for (const auto &entry : fs::recursive_directory_iterator(tree / "prm"))
    if (entry.path().extension() == ".prm" && entry.path().parent_path().filename() != "materials")
      files.insert(entry.path());
  EXPECT_GE(files.size(), 20U);
  for (const fs::path &file : files) {
    std::vector<std::string> arguments = {file, "--output", tree / ("output/" + file.stem().string())};
    for (const std::string &assignment : shortening(file))
      arguments.insert(arguments.end(), {"--set", assignment});
    const RunResult result = run(arguments);
    EXPECT_EQ(result.exit_code, 0) << file << ": " << result.err;
    EXPECT_TRUE(result.exit_code != 0 || (!result.results().empty() && !result.file("report.html").empty())) << file;
  }
}

/// A folder of tests/stored/ has a case, and the checkpoint that some release wrote part of the way through it.
TEST(Stored, CheckpointsOfEveryReleaseResume) {
  std::size_t count = 0;
  for (const auto &entry : fs::recursive_directory_iterator(fs::path(project_folder) / "tests/stored")) {
    if (entry.path().filename() != "checkpoint" || !fs::exists(entry.path().parent_path() / "case.prm"))
      continue;
    const Scratch copy;
    fs::copy(entry.path().parent_path(), copy / "run", fs::copy_options::recursive);
    const RunResult resumed = run({copy / "run/case.prm", "--output", copy / "run", "--resume"});
    const RunResult unbroken = run({copy / "run/case.prm"});
    EXPECT_NE(resumed.out.find("Resuming from"), std::string::npos) << entry.path() << resumed.out << resumed.err;
    EXPECT_TRUE(same_results(unbroken, resumed, 1e-6)) << entry.path();
    EXPECT_EQ(resumed.column("history", "time").size(), unbroken.column("history", "time").size());
    ++count;
  }
  EXPECT_GE(count, 4U);
}

TEST(Stored, StudiesOfEveryReleaseResumeWithoutRepeatingTheirRuns) {
  const Scratch copy;
  fs::copy(fs::path(project_folder) / "tests/stored/0.1/study", copy / "study", fs::copy_options::recursive);
  const RunResult resumed = run({copy / "study/case.prm", "--output", copy / "study", "--resume"});
  ASSERT_EQ(resumed.exit_code, 0) << resumed.err;
  EXPECT_FALSE(fs::exists(copy / "study/runs/0001/log.txt")) << "the finished run was repeated";
  EXPECT_NE(resumed.file("runs/0002/log.txt").find("Resuming from"), std::string::npos);
  const std::vector<double> stresses = resumed.column("study", "stress_xx");
  ASSERT_EQ(stresses.size(), 3U);
  for (int i = 0; i < 3; ++i)
    EXPECT_NEAR(stresses[i], 1 + (0.01 * (i + 1) - 1.0 / 260) / (1.0 / 260 + 1.0 / 20), 1e-9);
}

TEST(Stored, MaterialCardsOfEveryReleaseLoad) {
  const std::string card = fs::path(project_folder) / "tests/stored/0.1/kelvin_foam_card.prm";
  const RunResult pulled =
      run_text("include \"" + card + "\"", {"Solver=material point", "Material point/Strains=zz: 1e-4*t"});
  EXPECT_NEAR(pulled["stress_zz"] / 1e-4, 19.3279, 1e-4); // Ez of kelvin_foam.prm in closed form
}

} // namespace
} // namespace alveole::testing
