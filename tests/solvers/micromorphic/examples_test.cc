#include <solvers/micromorphic/cases.h>

#include <algorithm>
#include <cmath>

namespace alveole::testing {
namespace {

const RunResult &hole() {
  static const RunResult result = run_hole({"Micromorphic/Newton/Record residuals=true"});
  return result;
}

// The references come from an independent program.
TEST(Hole, HasTheReferenceConcentrations) {
  const auto expect = [](const RunResult &plate, double strain, double stress, double remote) {
    EXPECT_NEAR(plate["equator.strain_yy"] / 0.02 / strain, 1, 0.01);
    EXPECT_NEAR(plate["equator.stress_yy"] / (plate["top.force_y"] / 20) / stress, 1, 0.005);
    EXPECT_NEAR(plate["top.force_y"] / 20 / remote, 1, 0.0002);
  };
  expect(hole(), 2.93, 1.268, 0.57818);
  expect(run_hole({"Micromorphic/Continuum=classical"}), 6.81, 1.777, 0.57659);
  expect(run_hole({"Micromorphic/Continuum=cosserat"}), 5.07, 1.545, 0.57741);
  expect(run_hole({"Micromorphic/Continuum=microstrain"}), 3.21, 1.332, 0.57800);
  EXPECT_EQ(hole().column("ligament", "strain_yy").front(), hole()["equator.strain_yy"]);
}

TEST(Hole, NewtonConvergesQuadratically) {
  const auto iterations = hole().column("newton", "iteration");
  const auto residuals = hole().column("newton", "residual");
  std::vector<double> orders;
  for (std::size_t i = 2; i < residuals.size(); ++i)
    if (iterations[i] >= 2 && residuals[i] > 1e-9) // above that, the linear solves are exact enough to show it
      orders.push_back(std::log(residuals[i] / residuals[i - 1]) / std::log(residuals[i - 1] / residuals[i - 2]));
  ASSERT_GE(orders.size(), 5U);
  std::sort(orders.begin(), orders.end());
  EXPECT_GT(orders[orders.size() / 2], 1.5);
  EXPECT_LE(hole()["newton_iterations"], 3 * hole()["steps"]);
}

TEST(Hole, GivesTheSameOnAnyNumberOfRanksAndFromItsResolvedInput) {
  const std::string resolved = hole().folder + "/parameters.prm";
  EXPECT_TRUE(same_results(hole(), run_file(resolved), 0));
  for (const int ranks : {2, 3})
    EXPECT_TRUE(same_results(hole(), run_file(resolved, {}, ranks), 1e-7)) << ranks;
}

TEST(Hole, RunsInOtherUnits) {
  const RunResult metres =
      run_hole({"Constants=R=1e-3", "Micromorphic/Thickness=1e-3", "Material/Microdeformation/Length=1e-4"});
  EXPECT_NEAR(metres["equator.strain_yy"] / hole()["equator.strain_yy"], 1, 1e-7);
  EXPECT_NEAR(metres["top.force_y"] / hole()["top.force_y"], 1e-6, 1e-13);
}

TEST(Micromorphic, RunsOnMoreRanksThanCells) {
  const Settings one_cell = elastic_box + Settings{"Mesh/Box/Cells=1, 1", loading("Symmetry planes=left, bottom"),
                                                   loading("Displacements=top y: 0.01*t")};
  EXPECT_NEAR(run_text("", one_cell, 3)["top.force_y"], 2.6, 1e-10);
}

TEST(SteelPlate, AgreesWithCalculixInPlaneStrain) {
  const RunResult plate = run_file(example("micromorphic/steel_plate.prm"),
                                   {"Micromorphic/Hypothesis=plane strain", loading("Symmetry planes=left, bottom")});
  EXPECT_NEAR(plate["top.force_y"] / 49378, 1, 0.003);
  EXPECT_NEAR(plate["pole.u_y"] / 0.353, 1, 0.01);
}

TEST(SteelPlate, TendsToPlaneStressAsItThins) {
  const std::string file = example("micromorphic/steel_plate.prm");
  const Settings quick = {"Constants=strain=0.0015", "Micromorphic/Steps/Largest step=0.5",
                          "Mesh/Plate with hole/Layers=1"};
  const double plane = run_file(file, quick + Settings{"Micromorphic/Hypothesis=plane stress",
                                                       loading("Symmetry planes=left, bottom")})["pole.u_y"];
  const auto gap = [&](const std::string &half_thickness) {
    return std::abs(run_file(file, quick + Settings{"Constants=half_thickness=" + half_thickness})["pole.u_y"] / plane -
                    1);
  };
  const double thin = gap("0.2");
  EXPECT_LT(thin, 2e-4);
  EXPECT_LT(10 * thin, gap("5"));
}

TEST(Micromorphic, RefusesBadInputWithItsPlace) {
  const std::vector<std::vector<std::string>> faults = {
      {"Micromorphic/Thikness=1", "Did you mean 'Thickness'?"},
      {"Micromorphic/Thickness=-1", "out of range"},
      {"Micromorphic/Continuum=coserat", "micromorphic, classical, cosserat, microstrain"},
      {loading("Displacements=tpo y: t"), "unknown boundary 'tpo'", "hole, left, right, bottom, top, all"},
      {loading("Displacements=top z: t"), "components are: x, y."},
      {loading("Displacements=top: t"), "top y: 0.4*t"},
      {loading("Displacements=top y: strain*t"), "${name}"},
      {loading("Displacements=top y: t/(x-20)"), "no finite value"},
      {loading("Displacements=top y: t; top y: 0"), "twice"},
      {loading("Displacements=bottom y: t"), "twice"},
      {loading("Symmetry planes=bottom"), "free to move along x"},
      {loading("Symmetry planes=hole"), "not flat"},
      {"Micromorphic/Probes/Points=inside: 0.5, 0.5", "'inside' is outside the mesh"},
      {"Micromorphic/Probes/Points=near: 20.01, 3", "outside the mesh"},
      {"Micromorphic/Probes/Points=a: 1, 0; a: 2, 0", "taken"},
      {"Micromorphic/Probes/Points=a: 1,5, 0,5", "two ways"},
      {"Micromorphic/Probes/Points=a: 1, 5, 0, 5", "no point"},
      {"Micromorphic/Probes/Lines=history: 1, 0 to 2, 0", "taken"},
      {"Micromorphic/Probes/Lines=far: 1, 0 to 30, 0", "outside the mesh"},
      {"Material/Microdeformation/Relative lambda=-12000", "not positive definite"},
      {"Material/Microdeformation/Relative mu=0", "undetermined"},
      {"Material/Region skin/Orientation=3", "unknown region 'skin'"},
      {"Mesh/Regions=skin: y > 99", "holds no cell"},
      {"Mesh/Plate with hole/Radius=20", "does not fit"},
      {"Mesh/Refinements=12", "GB"},
      {"Micromorphic/Steps/First step=0.5", "cannot exceed"}};
  for (auto fault : faults) {
    const std::string assignment = std::exchange(fault[0], "--set \"" + fault[0] + "\": ");
    EXPECT_TRUE(is_refused(run_hole({assignment}), fault)) << assignment;
  }
}

TEST(Micromorphic, RefusesBadInputOnceOnSeveralRanks) {
  const std::string head = "include \"" + example("micromorphic/hole.prm") + "\"\nsubsection Micromorphic\nsubsection ";
  EXPECT_TRUE(is_refused(run_text(head + "Probes\nset Points = a: 0, 0\nend\nend", {}, 3), {"case.prm:4", "outside"}));
  EXPECT_TRUE(is_refused(
      run_text(head + "Loading\nset Symmetry planes =\nset Displacements = top x: 0; right y: t\nend\nend", {}, 2),
      {"case.prm:5", "free to turn about z"}));
  EXPECT_TRUE(is_refused(run_text(head + "Loading\nset Tractions = right x: sqrt(y-0.5)\nend\nend", {}, 2),
                         {"case.prm:4", "no finite value"}));
}

} // namespace
} // namespace alveole::testing
