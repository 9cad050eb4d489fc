#include "lattices.h"

#include <fmt/core.h>

#include <filesystem>

namespace alveole::testing {
namespace {

const Settings plastic{"Solid/Yield stress=1", "Foam/Yield surface points=0", slender};
const double radius = 0.05, area = M_PI * radius * radius, second_moment = area * radius * radius / 4;
const double plastic_moment = 4 * std::pow(radius, 3) / 3;

TEST(FoamStrength, KelvinYieldsAndCollapsesAsTheClosedFormsSay) {
  const RunResult run = run_lattice("kelvin", plastic + Settings{"Foam/Stress=0, 0, 2e-4, 0, 0, 0"});
  EXPECT_CLOSE(run["yield_stress_zz"], 1 / (std::sqrt(2) / area + radius / (std::sqrt(2) * second_moment)), 1e-9);
  EXPECT_CLOSE(run["collapse_stress_xx"], 2.3531e-4, 2e-4); // with the circle's own interaction of M and N
  EXPECT_CLOSE(run["yield_stress_hydrostatic"], run["relative_density"] / 3, 1e-9);
  EXPECT_CLOSE(run["collapse_stress_hydrostatic"], run["relative_density"] / 3, 1e-6);
  EXPECT_CLOSE(run["yield_factor"] * 2e-4, run["yield_stress_zz"], 1e-9);
  EXPECT_CLOSE(run["collapse_factor"] * 2e-4, run["collapse_stress_zz"], 1e-6);
}

TEST(FoamStrength, TheCubicLatticeFormsHingesWhereItsStrutsAreWeakest) {
  const RunResult uniform = run_lattice("cubic", plastic + Settings{"Foam/Stress=1, 0, 0, 0, 0, 0.02"});
  EXPECT_CLOSE(uniform["collapse_stress_zz"], area, 1e-6);
  EXPECT_CLOSE(uniform["collapse_stress_xy"], 2 * plastic_moment, 1e-6);
  const double factor = uniform["collapse_factor"];
  EXPECT_NEAR(factor * 0.01 / plastic_moment + std::pow(factor / area, 2), 1, 1e-6);

  // The moment is τ s and the capacity grows with (1 + 8 s²)^1.5, so the hinges are at s = ±¼.
  const RunResult tapered = run_lattice("cubic", plastic + Settings{"Foam/Strut/Area profile=1 + 8*s^2"});
  EXPECT_CLOSE(tapered["collapse_stress_xy"], 4 * std::pow(1.5, 1.5) * plastic_moment, 1e-3);
  EXPECT_CLOSE(tapered["yield_stress_xy"], 4 * std::pow(1.5, 1.5) * second_moment / radius, 1e-6);
  EXPECT_CLOSE(tapered["collapse_stress_zz"], area, 1e-3);
}

TEST(FoamStrength, TheCardYieldsWhereTheTableSaysAndCollapseNeverPrecedesYield) {
  const RunResult run = run_lattice("voronoi", {"Solid/Yield stress=1e-3", "Foam/Voronoi/Cell count=5",
                                                "Foam/Strut/Size=0.02", "Foam/Yield surface points=24"});
  const std::vector<double> criterion = run.column("yield_surface", "criterion");
  ASSERT_EQ(criterion.size(), 31U);
  double squares = 0;
  for (const double factor : criterion)
    squares += (factor - 1) * (factor - 1);
  EXPECT_CLOSE(run["yield_fit_misfit"], std::sqrt(squares / 31), 1e-9);
  for (const double share : run.column("yield_surface", "first_yield"))
    EXPECT_LT(share, 1);
  int row = 0;
  for (const std::string name : {"xx", "yy", "zz", "yz", "xz", "xy"}) {
    const RunResult point = run_text("set Solver = material point\ninclude " + run.folder + "/material.prm\n",
                                     {"Material point/Strains=" + name + ": 0.2*t"});
    EXPECT_CLOSE(point["stress_" + name], criterion[row] * run["collapse_stress_" + name], 1e-6) << name;
    ++row;
  }
}

TEST(FoamStrength, ALatticeWithoutSymmetryMatchesAnIndependentProgram) {
  const RunResult run =
      run_table("0,0,0,0.6,0.4,0.55\n0.6,0.4,0.55,0,1,1.1\n0.6,0.4,0.55,1.1,0.3,0.9\n"
                "1.1,0.3,0.9,1.2,0,1\n0.6,0.4,0.55,0.9,1,0.1\n1.1,0.3,0.9,1.2,1,2.1\n",
                plastic + Settings{"Foam/Lattice vectors=0,1,1.1, 1.2,0,1, 0.9,1,0.1", "Foam/Strut/Size=0.03",
                                   "Foam/Stress=0.3, -0.2, -1, 0.4, 0.1, -0.5"});
  const std::map<std::string, double> references{{"E_y", 9.913359e-6},
                                                 {"G_xz", 7.879891e-6},
                                                 {"yield_factor", 3.483976e-5},
                                                 {"collapse_factor", 7.820186e-5},
                                                 {"buckling_factor", 9.670020e-6}};
  for (const auto &[name, reference] : references)
    EXPECT_CLOSE(run[name], reference, 1e-5) << name;
  EXPECT_CLOSE(run["bloch_buckling_factor"], 2.510435e-6, 1e-4);
  EXPECT_NEAR(run["bloch_wave_3"], 0.4624, 0.003);
}

TEST(FoamCard, GoesFromAStrutToAPlateWithAHole) {
  const Scratch checkout;
  const RunResult foam = run({example("foam/aluminium_foam.prm"), "--output", checkout / "output/aluminium_foam"});
  std::filesystem::create_directories(checkout / "prm/foam");
  const std::string plate = checkout.write("prm/foam/plate.prm", content_of(example("foam/aluminium_foam_plate.prm")));
  for (const char *continuum : {"classical", "micromorphic"}) {
    const RunResult pulled = run_file(plate, {fmt::format("Micromorphic/Continuum={}", continuum)});
    EXPECT_CLOSE(pulled["top.force_y"], foam["E_y"] * 0.006 * 100, 0.04); // the hole takes a few per cent
    EXPECT_GT(pulled["largest_plastic_strain"], 0);
  }
}

TEST(FoamBuckling, KelvinMatchesAnIndependentProgram) {
  const double unit = 2000 * second_moment;
  const Settings quick{"Foam/Yield surface points=0"};
  const RunResult run = run_file(example("foam/kelvin_strength.prm"), quick);
  EXPECT_CLOSE(run["buckling_stress_zz"] / unit, 4.6095, 2e-4);
  EXPECT_CLOSE(run["buckling_stress_hydrostatic"] / unit, 1.870, 4e-4);
  EXPECT_CLOSE(run["bloch_buckling_stress_zz"] / unit, 3.2768, 2e-4);
  EXPECT_CLOSE(run["bloch_buckling_stress_hydrostatic"] / unit, 1.4364, 2e-4);
  for (int d = 1; d <= 3; ++d) {
    EXPECT_EQ(run[fmt::format("bloch_wave_{}_zz", d)], d < 3 ? 0.5 : 0);
    EXPECT_NEAR(std::abs(run[fmt::format("bloch_wave_{}_hydrostatic", d)]), d < 3 ? 0.364 : 0, 0.003);
  }
  EXPECT_NE(run.file("log.txt").find("Under pressure the lattice buckles at 0.13 times"), std::string::npos);

  const RunResult block =
      run_file(example("foam/kelvin_strength.prm"), quick + Settings{"Foam/Cells=2, 2, 2", "Foam/Bloch divisions=0"});
  EXPECT_CLOSE(block["buckling_stress_zz"], run["bloch_buckling_stress_zz"], 1e-8);
  EXPECT_CLOSE(block["buckling_stress_hydrostatic"] / unit, 1.4477, 2e-4);
}

TEST(FoamBuckling, TheCubicLatticeSwaysInAnInfinitelyLongWaveWhateverTheReferenceLoad) {
  // A post whose ends are each held by 6 EI, their share of a beam in double curvature, sways at the load x² EI.
  for (const double load : {1e-3, 1.0, 1e3}) {
    const RunResult run =
        run_lattice("cubic", {slender, fmt::format("Foam/Stress=0, 0, {}, 0, 0, 0", -load), "Foam/Bloch divisions=1"});
    const double x = std::sqrt(run["bloch_buckling_factor"] * load / second_moment);
    EXPECT_NEAR(x * std::tan(x / 2), 6, 0.01);
    EXPECT_LT(std::abs(run["bloch_wave_3"]), 0.01);
  }
}

TEST(FoamBuckling, TensionDoesNotBuckle) {
  const RunResult run =
      run_lattice("kelvin", {"Foam/Stress=1, 1, 1, 0, 0, 0", "Foam/Bloch divisions=1", "Foam/Elements per strut=2"});
  EXPECT_EQ(run.status(), "completed");
  EXPECT_EQ(run.results().count("buckling_factor") + run.results().count("bloch_buckling_factor"), 0U);
}

TEST(FoamRanks, ShareSamplesStressesAndWaveVectors) {
  const Settings settings{"Solid/Yield stress=1e-3", "Foam/Yield surface points=24", "Foam/Buckling loads=zz",
                          "Foam/Bloch divisions=1",  "Foam/Elements per strut=1",    "Foam/Voronoi/Cell count=4",
                          "Foam/Voronoi/Samples=2",  "Foam/Strut/Size=0.02"};
  EXPECT_TRUE(same_results(run_lattice("voronoi", settings), run_lattice("voronoi", settings, 3), 1e-6));
}

TEST(FoamRanks, AStoppedRunResumesWithItsSamples) {
  const RunResult whole =
      run_lattice("voronoi", {"Foam/Voronoi/Cell count=8", "Foam/Voronoi/Samples=3", "Checkpoints/Every steps=1"});
  const std::map<std::string, double> results = whole.results();
  const RunResult resumed = run({whole.folder + "/parameters.prm", "--output", whole.folder, "--resume"});
  EXPECT_EQ(resumed.results(), results);
  EXPECT_NE(resumed.out.find("Resuming from"), std::string::npos) << resumed.out;
  EXPECT_EQ(resumed.out.find("sample 1"), std::string::npos) << resumed.out;
}

TEST(FoamInput, BadLatticesAreNamed) {
  const Settings cube{"Foam/Lattice vectors=1,0,0, 0,1,0, 0,0,1"};
  EXPECT_TRUE(
      is_refused(run_table(three_edges + "0,0,0,0.3,0.4,0.5\n"), {"struts.csv:5", "is loose", "(0.3, 0.4, 0.5)"}));
  EXPECT_TRUE(is_refused(run_table(three_edges + ".2,.2,.2,.5,.2,.2\n.5,.2,.2,.2,.5,.2\n.2,.5,.2,.2,.2,.2\n"),
                         {"is loose", "2 pieces"}));
  EXPECT_TRUE(is_refused(run_table(three_edges + "1,0,0,1,0,0\n"), {"struts.csv:5", "has no length"}));
  EXPECT_TRUE(is_refused(run_table(three_edges + "1,0,0,1,1e-7,0\n"), {"struts.csv:5", "has no length"}));
  EXPECT_TRUE(is_refused(run_table(three_edges + "0,0,0,1,0.4,0.5\n0,1,0,1,0.4,0.5\n", {}, 2),
                         {"(1, 0.4, 0.5)", "no periodic partner"}));
  EXPECT_TRUE(is_refused(run_table(three_edges + "0,0,0,0.999,0.999,0.999\n", cube), {"misses its periodic partner"}));
  EXPECT_TRUE(is_refused(run_table(three_edges + "0,0,0,2,0,0\n", cube), {"overlaps"}));
  EXPECT_TRUE(is_refused(run_table("0,0,0,1,0,0\n0,0,0,0,1,0\n", cube), {"mechanism", "(0, 0, 1)"}));
  EXPECT_TRUE(is_refused(run_table("0,0,0,1,0,0\n0,0,0,0,1,0\n"), {"mechanism", "one plane"}));
  EXPECT_TRUE(is_refused(run_table(three_edges, {"Foam/Lattice vectors=1,0,0, 0,1,0, 1,1,0"}),
                         {"Lattice vectors", "one plane"}));
  EXPECT_TRUE(
      is_refused(run_table("x1,y1,z1,x2,y2,z2,size\n0,0,0,1,0,0,\n0,0,0,0,1,0,\n0,0,0,0,0,1,0.1\n1,0,0,1,0,1,0.05\n"),
                 {"struts.csv:5", "another size"}));
}

TEST(FoamInput, BadParametersAreNamed) {
  const std::vector<std::pair<Settings, std::vector<std::string>>> cases{
      {{"Foam/Strut/Size=0"}, {"Size"}},
      {{"Foam/Strut/Size=1"}, {"Size", "relative density of 3.33"}},
      {{"Foam/Strut/Area profile=1 - 5*s^2"}, {"Area profile", "not positive"}},
      {{"Foam/Strut/Area profile=1 + s"}, {"Area profile", "even"}},
      {{"Foam/Strut/Area profile=2 + cos(1e9*s)"}, {"Area profile", "too quickly"}},
      {{"Foam/Strut/Section=given"}, {"Given/Area", "needed"}},
      {{"Foam/Strut/Section=given", "Foam/Strut/Given/Area=-1"}, {"Given/Area"}},
      {{"Foam/Cells=1, 1.5, 1"}, {"Cells", "whole"}},
      {{"Foam/Cells=100, 100, 100"}, {"24000000 beams"}},
      {{"Foam/Stress=0, 0, 0, 0, 0, 0"}, {"Stress", "zero"}},
      {{"Foam/Buckling loads=zz, hydrostatc"}, {"Did you mean 'hydrostatic'"}},
      {{"Foam/Yield surface points=5"}, {"too few"}}};
  for (const auto &[settings, fragments] : cases)
    EXPECT_TRUE(is_refused(run_lattice("kelvin", settings), fragments));
  EXPECT_TRUE(
      is_refused(run_text("set Solver = foam\n", {"Solid/Young modulus=1"}), {"Set the Size or the Relative density"}));
}

TEST(FoamInput, TheTemplateRuns) {
  EXPECT_CLOSE(run_text(run({"--template", "foam"}).out)["E_x"], 70000 * 4.0459e-5, 1e-4);
}

TEST(FoamInput, StoutStrutsGetAWarning) {
  EXPECT_NE(run_lattice("kelvin", {"Foam/Strut/Size=0.2"}).file("log.txt").find("too stout"), std::string::npos);
  EXPECT_EQ(run_lattice("kelvin").file("log.txt").find("too stout"), std::string::npos);
}

} // namespace
} // namespace alveole::testing
