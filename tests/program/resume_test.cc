#include <solvers/micromorphic/cases.h>

namespace alveole::testing {
namespace {

namespace fs = std::filesystem;

/// A bar of honeycomb core that is crushed to a strain of 0.1 t, through its peak and onto its plateau.
RunResult resume_core(const Scratch &scratch, const std::string &end_time, int ranks = 1) {
  Settings arguments = {scratch.write("case.prm", ""), "--output", scratch / "output", "--resume"};
  for (const std::string &assignment : Settings{"Solver=micromorphic",
                                                "Micromorphic/Continuum=classical",
                                                "Mesh/Source=box",
                                                "Mesh/Box/Size=1, 2",
                                                "Mesh/Box/Cells=1, 2",
                                                "Material/Model=core crush",
                                                "Material/Core crush/Axis=x",
                                                "Material/Core crush/Young modulus=100",
                                                "Material/Core crush/Critical damage=0.5",
                                                "Material/Core crush/Damage threshold=0.005",
                                                "Material/Core crush/Critical energy=0.5",
                                                "Material/Core crush/Delay exponent=1",
                                                "Material/Core crush/Delay time=0.2",
                                                "Material/Core crush/Plateau modulus=1",
                                                "Material/Core crush/Densification modulus=0",
                                                "Material/Core crush/Densification exponent=2",
                                                "Material/Core crush/Densification plastic strain=0.5",
                                                "Micromorphic/Steps/Largest step=0.125",
                                                "Micromorphic/Probes/Points=inside: 0.3, 0.4",
                                                loading("Symmetry planes=left, bottom"),
                                                loading("Displacements=right x: -0.1*t"),
                                                loading("End time=" + end_time)})
    arguments.insert(arguments.end(), {"--set", assignment});
  return run(arguments, ranks);
}

std::map<std::string, std::string> files_in(const std::string &folder) {
  std::map<std::string, std::string> files;
  for (const auto &entry : fs::recursive_directory_iterator(folder))
    if (entry.is_regular_file())
      files[entry.path()] = content_of(entry.path());
  return files;
}

TEST(Resume, OneThatIsRefusedLeavesEveryFileAsItWas) {
  const Scratch scratch;
  ASSERT_EQ(resume_core(scratch, "0.5").status(), "completed");
  const auto before = files_in(scratch / "output");
  for (const int ranks : {1, 2}) {
    EXPECT_TRUE(is_refused(resume_core(scratch, "0.25", ranks), {"End time", "t = 0.5 already"}));
    EXPECT_TRUE(files_in(scratch / "output") == before) << ranks << " ranks";
  }
}

TEST(Resume, KeepsTheDamageAndThePlasticStrainOfACrushedCore) {
  const Scratch whole;
  const RunResult unbroken = resume_core(whole, "1.5");
  const Scratch parts;
  const RunResult damaged = resume_core(parts, "0.5");
  EXPECT_LT(damaged["inside.stress_xx"] / damaged["inside.strain_xx"], 95);
  EXPECT_EQ(damaged["largest_plastic_strain"], 0);
  EXPECT_GT(resume_core(parts, "1.25")["largest_plastic_strain"], 0);
  const RunResult resumed = resume_core(parts, "1.5");
  EXPECT_NE(resumed.out.find("Resuming from"), std::string::npos) << resumed.out;
  for (const char *column : {"right.force_x", "inside.stress_xx", "inside.plastic_strain"}) {
    const std::vector<double> expected = unbroken.column("history", column);
    const std::vector<double> found = resumed.column("history", column);
    ASSERT_EQ(found.size(), expected.size());
    for (std::size_t row = 0; row < found.size(); ++row)
      EXPECT_NEAR(found[row], expected[row], 1e-8) << column << ", row " << row;
  }
}

} // namespace
} // namespace alveole::testing
