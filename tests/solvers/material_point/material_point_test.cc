#include <support/run.h>

#include <cmath>

namespace alveole::testing {
namespace {

const std::string tensile_test = example("material_point/tensile_test.prm");
const std::string core_crush = example("material_point/core_crush.prm");

/// E = 1000, ν = 0.25, and von Mises with σY = 2 + 100 p.
const std::string metal = R"(set Solver = material point
subsection Material
  subsection Isotropic
    set Young modulus = 1000
    set Poisson ratio = 0.25
  end
  set Yield criterion = von mises
  subsection Linear
    set Initial yield stress = 2
    set Modulus = 100
  end
end
)";
const std::string strains = "Material point/Strains=";
const std::string stresses = "Material point/Stresses=";
const std::string perfect = "Material/Linear/Modulus=0";

TEST(MaterialPoint, NickelFoamMatchesAnIndependentProgram) {
  struct Pull {
    std::string orientation;
    double stress;
    double peak;
    double strain_at_peak;
  };
  for (const Pull &pull :
       {Pull{"90", 1.38388, 1.8077, 0.0938}, Pull{"45", 0.87437, 1.2742, 0.1300}, Pull{"0", 0.69506, 1.0694, 0.1557}}) {
    const std::string orientation = "Material/Orientation=" + pull.orientation;
    EXPECT_NEAR(run_file(tensile_test, {orientation})["stress_yy"], pull.stress, 1e-5);
    const auto softening = run_file(tensile_test, {orientation, "Material/Softening=gaussian", strains + "yy: 0.4*t"});
    EXPECT_NEAR(softening["peak_stress"], pull.peak, 1e-4);
    EXPECT_NEAR(softening["strain_at_peak"], pull.strain_at_peak, 1e-3);
    EXPECT_LT(softening["stress_yy"], 0.05);
  }
  EXPECT_NEAR(run_file(tensile_test, {"Material/Orientation=45"})["strain_xy"], -0.011438, 1e-6);
}

TEST(MaterialPoint, OneHugeStepEndsWhereManySmallOnesDo) {
  for (const std::string softening : {"none", "gaussian"}) {
    std::vector<std::string> changes = {strains + "yy: 2*t", "Material/Softening=" + softening};
    const double many = run_file(tensile_test, changes)["stress_yy"];
    changes.emplace_back("Material point/Steps=1");
    EXPECT_NEAR(run_file(tensile_test, changes)["stress_yy"], many, 1e-8 * many);
  }
}

TEST(MaterialPoint, ACycleHardensIsotropically) {
  const auto cycle = run_text(metal, {strains + "xx: 0.013*sin(1.5*pi*t)", "Material point/Steps=30"});
  const double first = 11.0 / 1100;                    // p at the top, where σ = 3
  const double second = (1000 * 0.026 - 2 * 3) / 1100; // the way back is elastic over 2σ
  EXPECT_NEAR(cycle["plastic_strain"], first + second, 1e-11);
  EXPECT_NEAR(cycle["stress_xx"], -2 - 100 * (first + second), 1e-9);
  EXPECT_EQ(cycle["peak_stress"], -cycle["stress_xx"]);
  EXPECT_EQ(cycle.column("history", "time").size(), 31U);
}

TEST(MaterialPoint, DrivenStressesLeaveThePlasticStrainBehind) {
  const auto unloaded = run_text(metal, {stresses + "xx: 3*sin(pi*t)"});
  EXPECT_NEAR(unloaded["strain_xx"], 0.01, 1e-10);
  EXPECT_NEAR(unloaded["strain_yy"], -0.005, 1e-10);
  EXPECT_NEAR(unloaded["work"], 2.5 * 0.01, 1e-5);
}

TEST(MaterialPoint, MixesStrainsWithAStressThatActsFromTheStart) {
  const auto sheared = run_text(metal, {perfect, strains + "YX: 0.1*t;", stresses + "zz: -1"});
  EXPECT_NEAR(sheared.column("history", "strain_zz").front(), -1e-3, 1e-14);
  EXPECT_NEAR(sheared["stress_xy"], 1, 1e-9); // 3τ² + 1 = 4
  EXPECT_NEAR(sheared["peak_stress"], 1, 1e-8);
}

TEST(MaterialPoint, EachCriterionYieldsWhereItsFormulaSays) {
  const std::vector<std::pair<std::string, double>> ratios = {{"xx", 1.1},
                                                              {"yy", 0.9},
                                                              {"zz", 1.3},
                                                              {"xy", 0.7 / std::sqrt(3)},
                                                              {"xz", 0.8 / std::sqrt(3)},
                                                              {"yz", 1.2 / std::sqrt(3)}};
  for (const auto &[component, ratio] : ratios) {
    const auto hill = run_text(metal, {perfect, strains + component + ": 0.1*t", "Material/Yield criterion=hill",
                                       "Material/Hill/R11=1.1", "Material/Hill/R22=0.9", "Material/Hill/R33=1.3",
                                       "Material/Hill/R12=0.7", "Material/Hill/R13=0.8", "Material/Hill/R23=1.2"});
    EXPECT_NEAR(hill["stress_" + component], 2 * ratio, 1e-9);
  }
  const auto pressed =
      run_text(metal, {perfect, strains + "xx: -0.1*t; yy: -0.1*t; zz: -0.1*t",
                       "Material/Yield criterion=deshpande fleck", "Material/Deshpande Fleck/Alpha=2"});
  EXPECT_NEAR(pressed["stress_xx"], -2 * std::sqrt(1 + 4.0 / 9) / 2, 1e-9);
  const auto sheared = run_text(metal, {perfect, strains + "yz: 0.1*t", "Material/Yield criterion=anisotropic elliptic",
                                        "Material/Anisotropic elliptic/F=1", "Material/Anisotropic elliptic/H[5]=3"});
  EXPECT_NEAR(sheared["stress_yz"], 2.0 / 3, 1e-9);
}

TEST(MaterialPoint, ReadsTheHardeningCurveFromASpreadsheet) {
  const Scratch scratch;
  const auto with_table = [&](const std::string &content) {
    return run_text(metal, {stresses + "xx: 3.5*t", "Material/Hardening=table",
                            "Material/Table/File=" + scratch.write("curve.csv", content)});
  };
  EXPECT_NEAR(with_table("Yield stress (MPa);Plastic strain (%)\n2;0\n3;0,5\n4;2,5\n")["plastic_strain"], 0.015, 1e-10);
  EXPECT_TRUE(is_refused(with_table("plastic_strain,stress\n0,2\n0.2,3\n0.1,4\n"), {"curve.csv:4", "must rise"}));
  EXPECT_TRUE(is_refused(with_table("strain,stress\n0,2\n"), {"curve.csv:1", "no column 'plastic_strain'"}));
}

TEST(MaterialPoint, StopsAtALimitLoadAndKeepsWhatConverged) {
  const auto flat = run_text(metal, {perfect, stresses + "xx: 3.1*t", "Material point/Steps=10"});
  EXPECT_EQ(flat.exit_code, 3);
  EXPECT_EQ(flat.status(), "failed");
  EXPECT_NE(flat.err.find("limit load"), std::string::npos);
  EXPECT_NEAR(flat["peak_stress"], 2, 2e-4);
  EXPECT_EQ(flat.column("history", "stress_xx").size(), 8U);

  const auto soft = run_file(tensile_test, {strains, stresses + "yy: 2*t", "Material/Softening=gaussian"});
  EXPECT_EQ(soft.exit_code, 3);
  EXPECT_NEAR(soft["peak_stress"], 1.0694, 1e-4);
}

TEST(MaterialPoint, ItsResolvedInputAndTwoRanksGiveTheSameResults) {
  const auto first = run_file(tensile_test, {"Material/Orientation=30"});
  EXPECT_TRUE(same_results(first, run_file(first.folder + "/parameters.prm"), 0));
  EXPECT_TRUE(same_results(first, run_file(tensile_test, {"Material/Orientation=30"}, 2), 0));
}

TEST(MaterialPoint, ResumesFromACheckpoint) {
  const auto whole = run_file(core_crush, {"Checkpoints/Every steps=1500"});
  const auto results = whole.results();
  const std::string history = whole.file("history.csv");
  const auto resumed = run({core_crush, "--output", whole.folder, "--resume"});
  EXPECT_NE(resumed.out.find("Resuming from"), std::string::npos) << resumed.out;
  EXPECT_EQ(resumed.results(), results);
  EXPECT_EQ(resumed.file("history.csv"), history);
}

TEST(MaterialPoint, WarnsOfAYieldStressThatNoCriterionUses) {
  const auto warns = [](const std::vector<std::string> &settings) {
    const RunResult result =
        run_text("set Solver = material point\nsubsection Material point\nset Strains = xx: t\nend\n"
                 "subsection Material\nsubsection Isotropic\nset Young modulus = 1\n"
                 "set Poisson ratio = 0\nend\nend\n",
                 settings);
    EXPECT_NEAR(result["stress_xx"], 1, 1e-12);
    return result.out.find("no Material/Yield criterion, so the material stays elastic") != std::string::npos;
  };
  EXPECT_FALSE(warns({}));
  EXPECT_TRUE(warns({"Material/Linear/Initial yield stress=0.1"}));
  EXPECT_TRUE(warns({"Material/Hardening=voce"}));
  EXPECT_FALSE(warns({"Material/Linear/Initial yield stress=0.1", "Material/Yield criterion=none"}));
}

TEST(MaterialPoint, RefusesBadLoading) {
  EXPECT_TRUE(is_refused(run_text(metal), {"nothing is driven"}));
  EXPECT_TRUE(is_refused(run_text(metal, {strains + "xx: 0"}), {"zero at every step"}));
  EXPECT_TRUE(is_refused(run_text(metal, {strains + "xq: t"}), {"unknown component 'xq'", "yz, xz, xy"}));
  EXPECT_TRUE(is_refused(run_text(metal, {strains + "0.1*t"}), {"component: expression"}));
  EXPECT_TRUE(is_refused(run_text(metal, {strains + "xx: t, yy: t"}), {"semicolon"}));
  EXPECT_TRUE(is_refused(run_text(metal, {strains + "xy: t", stresses + "yx: t"}), {"xy is driven twice"}));
  EXPECT_TRUE(is_refused(run_text(metal, {strains + "xx: x"}), {"unknown variable 'x'"}));
  EXPECT_TRUE(is_refused(run_text(metal, {strains + "xx: 1/(1 - t)"}), {"1/(1 - t)"}));
  EXPECT_TRUE(is_refused(run_text("include " + tensile_test +
                                  "\nsubsection Material\nsubsection Orthotropic sheet\nset C12 = 400\nend\nend\n"),
                         {"case.prm:4", "not positive definite"}));
}

TEST(CoreCrush, PeakPlateauAndDensification) {
  for (const auto &[strain, stress] :
       std::map<std::string, double>{{"0.3", 1.3044}, {"0.55", 1.8982}, {"0.6", 4.3316}, {"0.7", 16.906}}) {
    const auto crushed = run({core_crush, "--define", "strain=" + strain});
    EXPECT_NEAR(crushed["stress_zz"], -stress, 1e-4 * stress);
    EXPECT_NEAR(crushed["peak_stress"], std::sqrt(2 * 128 * 0.06), 1e-5);
    EXPECT_NEAR(crushed["strain_at_peak"], std::sqrt(2 * 0.06 / 128), 1e-7);
    EXPECT_NEAR(crushed["largest_stress"], std::max(stress, 3.9192), 1e-3);
  }
}

TEST(CoreCrush, TheSwitchIsFoundInsideOneHugeStep) {
  EXPECT_NEAR(run_file(core_crush, {"Material point/Steps=1"})["stress_zz"], -1.8982, 1e-4);
}

TEST(CoreCrush, TheDelayRaisesThePeakOfAFastTest) {
  const auto fast = run_file(core_crush, {strains + "zz: -0.05*t", "Material point/Duration=5e-5"});
  EXPECT_NEAR(fast["peak_stress"], 3.953, 2e-3); // from an independent program, at 1000 per second
}

TEST(CoreCrush, UnloadsWithTheDamagedModulusAndLaterWithTheWholeOne) {
  const auto unloaded = [](const std::string &from, const std::string &by) {
    return run_file(core_crush, {strains + "zz: -if(t < 0.5, 2*t*" + from + ", " + from + " - (2*t - 1)*" + by + ")"});
  };
  const double damage = (0.035 * 8 - std::sqrt(0.06)) / 0.1;
  EXPECT_NEAR(unloaded("0.035", "0.025")["stress_zz"], -128 * (1 - damage) * 0.01, 1e-6);
  EXPECT_NEAR(unloaded("0.3", "0.005")["stress_zz"], -1.3044 + 128 * 0.005, 1e-4);
  const auto reloaded = run_file(core_crush, {strains + "zz: -0.55*t + 0.008*(t > 0.3)*(t < 0.31)"});
  EXPECT_NEAR(reloaded["stress_zz"], -1.8982, 1e-4);
}

} // namespace
} // namespace alveole::testing
