#include <support/locations.h>
#include <support/process.h>
#include <support/run.h>

#include <alveole/core/version.h>
#include <alveole/solvers/solver.h>

#include <algorithm>

namespace alveole::testing {
namespace {

namespace fs = std::filesystem;

TEST(Program, DescribesItself) {
  EXPECT_EQ(run({"--version"}).out, std::string("alveole ") + version() + "\n");
  EXPECT_NE(run({"--help"}).out.find("--resume"), std::string::npos);
  const std::string list = run({"--list"}).out;
  for (const auto &[family, plugins] : catalogue())
    for (const auto &[name, plugin] : plugins) {
      EXPECT_FALSE(plugin.description.empty()) << name;
      EXPECT_NE(list.find("  " + name + " "), std::string::npos) << name;
    }
}

TEST(Program, RefusesABadCommandLine) {
  const std::string file = example("micromorphic/hole.prm");
  EXPECT_TRUE(is_refused(run({}), {"no parameter file"}));
  EXPECT_TRUE(is_refused(run({"missing.prm"}), {"cannot read 'missing.prm'"}));
  EXPECT_TRUE(is_refused(run({file, "--frobnicate"}), {"--frobnicate"}));
  EXPECT_TRUE(is_refused(run({file, "--set", "Mesh/Refinements"}), {"not an assignment"}));
  EXPECT_TRUE(is_refused(run({file, "--define", "r=2"}), {"--define r=2", "unknown constant", "R, strain"}));
  EXPECT_TRUE(is_refused(run({"--template", "micromorfic"}), {"Did you mean 'micromorphic'?"}));
  EXPECT_TRUE(is_refused(run_text(""), {"case.prm:1", "Solver"}));
}

TEST(Program, NamesAMistakeInAnIncludedFileOnceOnSeveralRanks) {
  const Scratch folder;
  folder.write("part.prm", "subsection Material\n  subsection Isotropic\n    set Yuong modulus = 1\n  end\nend\n");
  EXPECT_TRUE(is_refused(run({folder.write("case.prm", "set Solver = material point\ninclude part.prm\n")}, 2),
                         {"part.prm:3", "in Material/Isotropic", "Did you mean 'Young modulus'?"}));
}

TEST(Program, EveryTemplateIsValid) {
  const Scratch folder;
  for (const std::string &solver : Solvers::names()) {
    const RunResult checked = run({folder.write("template.prm", run({"--template", solver}).out), "--check"});
    EXPECT_EQ(checked.exit_code, 0) << solver << ": " << checked.err;
    EXPECT_FALSE(fs::exists(checked.folder + "/summary.json"));
  }
}

TEST(Program, TheReferenceIsCurrent) {
  std::size_t pages = 0;
  for (const auto &page : fs::directory_iterator(fs::path(project_folder) / "docs/reference")) {
    std::string topic = page.path().stem();
    std::replace(topic.begin(), topic.end(), '_', ' ');
    EXPECT_TRUE(content_of(page.path()) == run({"--reference", topic}).out)
        << page.path() << ": run contrib/update-reference";
    ++pages;
  }
  EXPECT_GT(pages, Solvers::names().size());
}

TEST(Program, TheOutputDirectoryIsRelativeToItsFile) {
  const Scratch folder;
  const std::string file = folder.write("cases/a.prm", "include \"" + example("material_point/tensile_test.prm") +
                                                           "\"\nset Output directory = ../results");
  const std::string mine = folder.write("results/notes.txt", "mine");
  ASSERT_EQ(Process(program_command(1, {file}), folder / "out", folder / "err").wait(), 0);
  EXPECT_EQ(content_of(folder / "results/log.txt"), content_of(folder / "out"));
  EXPECT_EQ(content_of(mine), "mine");
}

TEST(Program, BadInputLeavesEarlierResultsAlone) {
  const std::string file = example("material_point/tensile_test.prm");
  const RunResult good = run({file});
  const std::string summary = good.file("summary.json");
  EXPECT_TRUE(is_refused(run({file, "--output", good.folder, "--set", "Material/Orthotropic sheet/C12=400"}),
                         {"positive definite"}));
  EXPECT_EQ(good.file("summary.json"), summary);
}

} // namespace
} // namespace alveole::testing
