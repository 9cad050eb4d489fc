#include <solvers/micromorphic/cases.h>

#include <sstream>

namespace alveole::testing {
namespace {

const std::string iterative = "Micromorphic/Linear solver=iterative";
const std::string many_levels = "Micromorphic/Iterative solver/Coarsest unknowns=1";
const std::string never_direct = "Micromorphic/Automatic solver/Direct limit in two dimensions=0";
const std::string hopeless = "Micromorphic/Iterative solver/Most iterations=1";

/// A block of the nickel foam, pulled unevenly far into the plastic range.
const Settings block = {"Mesh/Source=box",
                        "Mesh/Box/Size=2, 2, 0.5",
                        "Mesh/Box/Cells=3, 2, 1",
                        "Mesh/Refinements=1",
                        "Micromorphic/Steps/Largest step=0.5",
                        "Micromorphic/Loading/Displacements=top y: 0.02*t*(2 + x^2)",
                        "Micromorphic/Probes/Points=inside: 0.6, 1.1",
                        "Micromorphic/Probes/Lines="};

RunResult run_block(const Settings &settings, int ranks = 1) { return run_hole(block + settings, ranks); }

bool logs(const RunResult &run, const std::string &text) { return run.file("log.txt").find(text) != std::string::npos; }

int most_iterations(const RunResult &run) {
  const std::string prefix = "Linear solve: ";
  std::istringstream log(run.file("log.txt"));
  int most = 0;
  for (std::string line; std::getline(log, line);)
    if (line.rfind(prefix, 0) == 0)
      most = std::max(most, std::stoi(line.substr(prefix.size())));
  return most;
}

void expect_direct_answer(const Settings &settings, int ranks = 1) {
  const RunResult direct = run_block(settings + Settings{"Micromorphic/Linear solver=direct"});
  const RunResult iterated = run_block(Settings{iterative, many_levels} + settings, ranks);
  ASSERT_EQ(iterated.exit_code, 0) << iterated.err;
  EXPECT_GT(direct["largest_plastic_strain"], 0);
  EXPECT_GT(most_iterations(iterated), 1);
  EXPECT_EQ(iterated["unknowns"], direct["unknowns"]);
  for (const char *name :
       {"top.force_y", "inside.u_x", "inside.strain_yy", "inside.stress_yy", "largest_plastic_strain"})
    EXPECT_NEAR(iterated[name] / direct[name], 1, 1e-7) << name;
}

TEST(IterativeSolver, AgreesWithTheDirectOneInEachContinuumOnObliquePlanes) {
  for (const std::string continuum : {"micromorphic", "classical", "cosserat", "microstrain"}) {
    SCOPED_TRACE(continuum);
    expect_direct_answer({"Micromorphic/Continuum=" + continuum, "Mesh/Box/Orientation=25"});
  }
}

TEST(IterativeSolver, AgreesWithTheDirectOneOnAnAdaptedMeshOnThreeRanks) {
  expect_direct_answer({"Mesh/Source=plate with hole", "Mesh/Refinements=0", "Mesh/Adaptivity/Levels=2",
                        "Mesh/Plate with hole/Half width=2", "Mesh/Plate with hole/Half height=2",
                        "Micromorphic/Continuum=classical", "Micromorphic/Steps/Largest step=1",
                        "Micromorphic/Iterative solver/Coarsest unknowns=500"},
                       3);
}

TEST(IterativeSolver, AgreesWithTheDirectOneWithHangingMicrodeformation) {
  const Settings adaptive = {"Mesh/Adaptivity/Levels=2", "Material/Microdeformation/Length=0.02",
                             "Mesh/Box/Orientation=25"};
  expect_direct_answer(adaptive);
  EXPECT_GT(run_block(adaptive)["cells"], 24);
}

TEST(IterativeSolver, AgreesWithTheDirectOneInThreeDimensionsOnTwoRanks) {
  expect_direct_answer({"Micromorphic/Hypothesis=three dimensions", "Mesh/Box/Cells=2, 1, 1",
                        "Micromorphic/Steps/Largest step=1", "Micromorphic/Probes/Points=inside: 0.6, 1.1, 0.2",
                        "Micromorphic/Loading/Symmetry planes=left, bottom, back"},
                       2);
}

TEST(IterativeSolver, CopesWithAnUnrefinedStripHeldOnBothSidesAndRanksWithoutCells) {
  expect_direct_answer({"Mesh/Box/Cells=1, 2", "Micromorphic/Continuum=classical", "Micromorphic/Steps/Largest step=1",
                        "Mesh/Refinements=0", "Micromorphic/Loading/Symmetry planes=left, bottom, right"},
                       3);
}

TEST(IterativeSolver, NeedsAtMostTwiceTheIterationsForSixteenTimesTheCells) {
  const Settings fixed = {iterative,
                          "Micromorphic/Iterative solver/Coarsest unknowns=400",
                          "Micromorphic/Iterative solver/Loosest tolerance=1e-6",
                          "Micromorphic/Steps/Largest step=1",
                          "Micromorphic/Newton/Tolerance=0.01",
                          "Mesh/Box/Cells=3, 3"};
  const int few = most_iterations(run_block(fixed));
  EXPECT_GT(few, 1);
  EXPECT_LE(most_iterations(run_block(fixed + Settings{"Mesh/Refinements=3"})), 2 * few);
}

TEST(IterativeSolver, SaysWhatToChangeWhenItStalls) {
  const RunResult run = run_block({iterative, hopeless, "Micromorphic/Steps/Smallest step=0.1"});
  EXPECT_EQ(run.exit_code, 3);
  EXPECT_TRUE(logs(run, "Set Linear solver = direct, or raise Most iterations"));
}

TEST(IterativeSolver, RepeatsTheUnbrokenRunAfterAResume) {
  const Scratch scratch;
  std::vector<std::string> arguments = {example("micromorphic/hole.prm"), "--output", scratch / "run"};
  for (const std::string &setting : block + Settings{iterative})
    arguments.insert(arguments.end(), {"--set", setting});
  ASSERT_EQ(run(arguments + Settings{"--set", "Micromorphic/Loading/End time=0.5"}).exit_code, 0);
  EXPECT_TRUE(same_results(run(arguments + Settings{"--resume"}), run_block({iterative}), 1e-13));
}

TEST(DirectSolver, GivesTheSameAnswerByFrontsOnTwoRanksAndByMumpsWhereTheInterfaceIsLarge) {
  const Settings slab = {"Micromorphic/Hypothesis=three dimensions", "Mesh/Box/Cells=4, 4, 2", "Mesh/Refinements=0",
                         "Micromorphic/Steps/Largest step=1", loading("Symmetry planes=left, bottom, back")};
  const RunResult one = run_block(slab), two = run_block(slab, 2), many = run_block(slab, 5);
  EXPECT_TRUE(logs(two, "Direct solver: multifrontal"));
  EXPECT_TRUE(logs(many, "Direct solver: MUMPS"));
  EXPECT_TRUE(same_results(one, two, 1e-8));
  EXPECT_TRUE(same_results(one, many, 1e-8));
}

TEST(LinearSolver, MayChangeOnResume) {
  const Scratch scratch;
  const auto run_to = [&](const std::string &end, const std::string &solver, Settings arguments) {
    arguments = Settings{example("micromorphic/hole.prm"), "--output", scratch / "out"} + arguments;
    for (const std::string &setting : block + Settings{loading("End time=" + end), solver})
      arguments = arguments + Settings{"--set", setting};
    return run(arguments);
  };
  run_to("0.5", iterative, {});
  const RunResult resumed = run_to("1", "Micromorphic/Linear solver=direct", {"--resume"});
  EXPECT_NEAR(resumed["top.force_y"] / run_block({})["top.force_y"], 1, 1e-7);
}

TEST(AutomaticSolver, IsDirectBelowItsLimitAndIterativeAboveIt) {
  EXPECT_EQ(most_iterations(run_block({})), 0);
  EXPECT_GT(most_iterations(run_block({never_direct})), 0);
}

TEST(AutomaticSolver, FallsBackWithoutCuttingTheStep) {
  const RunResult run = run_block({never_direct, hopeless});
  EXPECT_TRUE(logs(run, "the direct one took over"));
  EXPECT_FALSE(logs(run, "cuts the step back"));
  EXPECT_EQ(run["steps"], 2);
  EXPECT_NEAR(run["top.force_y"] / run_block({})["top.force_y"], 1, 1e-7);
}

TEST(AutomaticSolver, FollowsSofteningAsTheDirectOneDoes) {
  const Settings softening = {"Material/Softening=gaussian", "Material/Gaussian/Critical plastic strain=0.01",
                              "Material/Gaussian/Width=0.005", "Material/Microdeformation/Length=0.02",
                              "Micromorphic/Steps/Largest step=0.1"};
  const RunResult run = run_block(softening + Settings{never_direct});
  EXPECT_TRUE(logs(run, "the direct one took over"));
  EXPECT_NEAR(run["top.peak_force_y"] / run_block(softening)["top.peak_force_y"], 1, 1e-7);
}

} // namespace
} // namespace alveole::testing
