#include <support/run.h>

#include <cmath>

/// One study around each solver.
namespace alveole::testing {
namespace {

TEST(AroundASolver, MaterialPointStepsConvergeToTheClosedForm) {
  // Shear e after yield in another shear, without hardening: the new shear stress is k tanh(2 G e / k).
  const RunResult run = run_text(R"(
set Solver = material point
subsection Material
  set Yield criterion = von mises
  subsection Isotropic
    set Young modulus = 2000
    set Poisson ratio = 0
  end
  subsection Linear
    set Initial yield stress = ${sqrt(3)}
    set Modulus = 0
  end
end
subsection Material point
  set Strains = xz: 0.001*min(2*t, 1); xy: 0.0005*max(2*t - 1, 0)
  set Steps = 20
end
subsection Study
  set Type = convergence
  set Levels = 4
  set Quantities = stress_xy
end)");
  EXPECT_EQ(run["stress_xy.reliable"], 1) << run.out;
  EXPECT_NEAR(run["stress_xy.finest"], std::tanh(1), run["stress_xy.absolute_error_estimate"]);
  EXPECT_NEAR(run["stress_xy.extrapolated"], std::tanh(1), 0.1 * run["stress_xy.absolute_error_estimate"]);
}

TEST(AroundASolver, FoamModuliGrowAsTheSquareOfTheDensity) {
  const RunResult run = run_file(example("studies/foam_density.prm"));
  const std::vector<double> modulus = run.column("study", "E_z");
  const std::vector<double> density = run.column("study", "relative_density");
  ASSERT_EQ(modulus.size(), 16U);
  EXPECT_NEAR(std::log(modulus[2] / modulus[0]) / std::log(density[2] / density[0]), 2, 4 * density[2]); // stretching
}

TEST(AroundASolver, AHoneycombsWallModulusComesBackFromItsShearModulus) {
  const RunResult fit = run_file(example("studies/fit_wall_modulus.prm"), {"Study/Data W/Weight=1e-12"});
  EXPECT_NEAR(run({fit.folder + "/fitted.prm"})["G_yz"], 24, 1e-3);
}

TEST(AroundASolver, CrushingStressGrowsWithTheSpeed) {
  const RunResult run = run_file(example("crushing/honeycomb_impact.prm"),
                                 {"Crushing/Lattice/Rows=5", "Crushing/Lattice/Columns=12", "Study/Type=sweep",
                                  "Study/Vary=V: 100, 200", "Study/Quantities=plateau_stress"});
  const std::vector<double> stress = run.column("study", "plateau_stress");
  // Behind a shock the stress rises by density V² / strain, and the strain is below 1.
  const double least_rise = 0.1 * 2.7e-9 * (2e5 * 2e5 - 1e5 * 1e5);
  EXPECT_GT(stress.at(1) - stress.at(0), 0.9 * least_rise);
  EXPECT_LT(stress.at(1) - stress.at(0), 2 * least_rise);
}

TEST(AroundASolver, MicromorphicLengthIsFoundInFewRuns) {
  const RunResult fit = run_file(example("studies/fit_length.prm"));
  EXPECT_NEAR(fit["fitted.Material/Microdeformation/Length"], 0.16, 0.02 * 0.16);
  EXPECT_LE(fit["runs"], 15);
}

} // namespace
} // namespace alveole::testing
