#include <solvers/micromorphic/cases.h>
#include <support/locations.h>
#include <support/process.h>

#include <alveole/materials/material.h>
#include <alveole/solvers/solver.h>

#include <algorithm>

namespace alveole::testing {
namespace {

/// Elastic with E = 260 and ν = 0, but it refuses a step that changes the strain xx by over 0.001.
class Timid : public Material {
public:
  struct Input {
    Section material;
  };

  Timid(const Input &, Hypothesis, Log &) {}

  std::size_t history_size() const override { return 1; }

  bool update(const Vector6 &strain, double, const double *history, double *new_history,
              Response &response) const override {
    new_history[0] = strain[0];
    response = {strain, 260 * strain, 260 * Matrix6::Identity(), false};
    return std::abs(strain[0] - history[0]) <= 1e-3;
  }

  double plastic_strain(const double *) const override { return 0; }
  std::optional<double> softening_onset() const override { return std::nullopt; }
};

/// Breaks the rule that ranks fail together: the last one throws while the others wait for its message.
class Deserter : public Solver {
public:
  struct Input {
    Section root;
  };

  Deserter(const Input &, const Communicator &communicator, Log &) : communicator_(communicator) {}

  void run(Output &, Checkpoints &) override {
    const int last = communicator_.size() - 1;
    if (communicator_.rank() == last)
      throw SolutionFailure("the last rank gives up");
    communicator_.broadcast("", last);
  }

  Outline outline() const override { return {}; }
  std::vector<std::string> finer(int) const override { return {}; }

private:
  Communicator communicator_;
};

const bool registered =
    MaterialModels::add<Timid>("timid", "For tests.") && add_solver<Deserter>("deserter", "For tests.", "");

RunResult run_on_two_ranks(const Settings &settings) {
  RunResult result;
  result.folder = result.scratch / "output";
  Settings command =
      program_command(2, {"--as-program", result.scratch.write("case.prm", ""), "--output", result.folder});
  std::replace(command.begin(), command.end(), std::string(program_file),
               std::filesystem::read_symlink("/proc/self/exe").string());
  for (const std::string &assignment : settings)
    command.insert(command.end(), {"--set", assignment});
  result.exit_code = Process(command, result.scratch / "out", result.scratch / "err").wait();
  result.err = content_of(result.scratch / "err");
  return result;
}

TEST(LoneFailure, OfAMaterialPointCutsAHugeStepBackOnAllRanks) {
  const Settings bar = elastic_box + Settings{"Micromorphic/Continuum=classical",
                                              "Material/Isotropic/Poisson ratio=0",
                                              "Mesh/Box/Cells=4, 1",
                                              "Mesh/Regions=end: x > 0.75",
                                              "Material/Region end/Model=timid",
                                              loading("Symmetry planes=left, bottom"),
                                              loading("Displacements=right x: 0.01*t")};
  const RunResult shared = run_on_two_ranks(bar);
  ASSERT_EQ(shared.exit_code, 0) << shared.err;
  EXPECT_NEAR(shared["right.force_x"], 2.6, 1e-9);
  EXPECT_GE(shared["steps"], 10);
  EXPECT_EQ(shared.column("history", "time"), run_text("", bar).column("history", "time"));
}

TEST(LoneFailure, OfASolverEndsTheJobWithItsMessageAndExitCode) {
  const RunResult result = run_on_two_ranks({"Solver=deserter"});
  EXPECT_EQ(result.exit_code, 3);
  EXPECT_NE(result.err.find("error: the last rank gives up"), std::string::npos) << result.err;
}

} // namespace
} // namespace alveole::testing
