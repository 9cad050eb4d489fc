#include <support/run.h>

#include <fmt/core.h>

#include <cmath>
#include <random>

namespace alveole::testing {
namespace {

using Changes = std::vector<std::string>;

Changes in_honeycomb(const Changes &changes) {
  Changes all = {"Honeycomb/Bloch divisions=0", "Honeycomb/Combined load points=0"};
  for (const std::string &change : changes)
    all.push_back(change.rfind("Solid/", 0) == 0 ? change : "Honeycomb/" + change);
  return all;
}

/// Without the search over waves and the combined loads, unless `changes` ask for them.
RunResult nomex(const Changes &changes, int ranks = 1) {
  return run_file(example("honeycomb/nomex_core.prm"), in_honeycomb(changes), ranks);
}

/// A low core, of which only the cell size is known.
RunResult datasheet(const Changes &changes) {
  return run_text("set Solver = honeycomb\nsubsection Honeycomb\nset Cell size = 4.8\nset Height = 4\n"
                  "set Buckling loads = none\nend\n",
                  in_honeycomb(changes));
}

void expect_close(double value, double reference, double tolerance) {
  EXPECT_NEAR(value, reference, tolerance * std::abs(reference));
}

struct Expected {
  std::string name;
  double value;
  double tolerance = 0.01;
};

void expect_results(const RunResult &run, const std::vector<Expected> &results) {
  for (const auto &[name, value, tolerance] : results) {
    SCOPED_TRACE(name);
    expect_close(run[name], value, tolerance);
  }
}

// The references of the next four tests come from an independent program, with converged shells.

TEST(Honeycomb, BetweenSkins) {
  expect_results(nomex({"Buckling loads=xx, yy, zz, yz, xz, xy"}), {{"E_x", 3.283},
                                                                    {"E_y", 3.482},
                                                                    {"E_z", 85.00, 1e-3},
                                                                    {"G_xy", 0.5970},
                                                                    {"G_yz", 17.421, 1e-3},
                                                                    {"G_xz", 11.412, 1e-3},
                                                                    {"nu_xy", 0.8870},
                                                                    {"nu_zx", 0.4, 1e-7},
                                                                    {"nu_zy", 0.4, 1e-7},
                                                                    {"buckling_stress_zz", 0.1779},
                                                                    {"buckling_stress_yz", 0.1742},
                                                                    {"buckling_stress_xz", 0.1010},
                                                                    {"buckling_stress_xx", 0.0399},
                                                                    {"buckling_stress_yy", 0.0852},
                                                                    {"buckling_stress_xy", 0.0196, 0.02}});
}

TEST(Honeycomb, Hinged) {
  expect_results(nomex({"Faces=hinged"}), {{"E_x", 3.230},
                                           {"E_y", 3.422},
                                           {"G_xy", 0.5621},
                                           {"G_yz", 17.414, 1e-3},
                                           {"G_xz", 11.384, 1e-3},
                                           {"nu_xy", 0.8888},
                                           {"buckling_stress_zz", 0.1732},
                                           {"buckling_stress_yz", 0.1740},
                                           {"buckling_stress_xz", 0.1006}});
}

TEST(Honeycomb, Tall) {
  expect_results(nomex({"Faces=tall"}), {{"E_x", 0.051279, 1e-4},
                                         {"G_xy", 0.030752, 1e-4},
                                         {"buckling_stress_zz", 0.1734},
                                         {"buckling_stress_yz", 0.1670},
                                         {"buckling_stress_xz", 0.1002}});
}

TEST(Honeycomb, OverExpanded) {
  expect_results(nomex({"Wall angle=0"}), {{"E_x", 60.01},
                                           {"E_y", 3.511, 0.02},
                                           {"E_z", 110.42, 1e-3},
                                           {"G_xy", 0.0236, 0.07},
                                           {"G_yz", 11.433, 1e-3},
                                           {"G_xz", 19.749, 1e-3},
                                           {"nu_xy", -0.0870},
                                           {"buckling_stress_zz", 0.2313},
                                           {"buckling_stress_yz", 0.1671},
                                           {"buckling_stress_xz", 0.1517}});
}

TEST(Honeycomb, TallCellsOfRandomShapesMatchTheClosedForms) {
  std::mt19937 random(11);
  const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
  for (int trial = 0; trial < 8; ++trial) {
    const double a = between(1, 4);
    const double l = a * between(0.5, 2.5);
    const double angle = between(-0.8 * std::asin(std::min(l / (2 * a), 0.9)), 1.1);
    const double t = a / between(25, 200);
    const double nu = between(0, 0.45);
    const auto tall = nomex({"Faces=tall", "Buckling loads=none", "Height=1", fmt::format("Single wall length={}", a),
                             fmt::format("Double wall length={}", l), fmt::format("Wall angle={}", angle * 180 / M_PI),
                             fmt::format("Wall thickness={}", t), fmt::format("Solid/Poisson ratio={}", nu)});
    const double s = std::sin(angle), c = std::cos(angle), w = a * c, b = l + a * s;
    const double plate = 3000 / (1 - nu * nu), g = 1500 / (1 + nu), e_z = 3000 * t * (a + l) / (w * b);
    const double f = a / (plate * t), v = std::pow(a / t, 3) / plate + 1.2 * a / (g * t);
    const double v_double = std::pow(l / t, 3) / (8 * plate) + 0.6 * l / (g * t);
    const double e_x = 1 / (b * (v * s * s + f * c * c) / w + nu * nu / e_z);
    expect_results(tall,
                   {{"E_x", e_x, 1e-5},
                    {"E_y", 1 / (w * (v * c * c + f * s * s + l / (plate * t)) / b + nu * nu / e_z), 1e-5},
                    {"E_z", e_z, 1e-5},
                    {"G_xy", w * b / (2 * w * w * v_double + l * l * c * c * v + std::pow(a + l * s, 2) * f), 1e-5},
                    {"G_yz", g * t * b / (w * (a + l)), 1e-3},
                    {"G_xz", g * t * c / b, 1e-3},
                    {"nu_xy", e_x * ((v - f) * s * c - nu * nu / e_z), 1e-5}});
  }
}

TEST(Honeycomb, OrthotropicCoatedWallsMatchTheReportsClosedForms) {
  const auto tall = nomex({"Faces=tall", "Buckling loads=none", "Height=1", "Wall material=orthotropic",
                           "Orthotropic wall/E1=4000", "Orthotropic wall/E2=2000", "Orthotropic wall/Nu12=0.3",
                           "Orthotropic wall/G12=900", "Orthotropic wall/G13=50", "Resin/Thickness=0.01"});
  const auto computed = tall.column("closed_forms", "computed");
  const auto closed = tall.column("closed_forms", "tall_cell");
  ASSERT_EQ(computed.size(), 7U);
  for (std::size_t i = 0; i < computed.size(); ++i)
    expect_close(computed[i], closed[i], 1e-3);
  expect_close(tall["E_z"], 2000 * tall["relative_density"], 1e-8);
  expect_close(tall["G_xz"], 900 * 0.071 / 4.8, 1e-3);
}

TEST(Honeycomb, TheTextbookAndKelseyStandBesideTheResults) {
  const auto skins = nomex({"Buckling loads=none"});
  const double cube = 3000 * std::pow(0.051 / 2.77128, 3);
  expect_close(skins.column("closed_forms", "gibson_ashby")[0], 4 / std::sqrt(3) * cube, 1e-8);
  EXPECT_LT(skins.column("closed_forms", "kelsey_lower")[4], skins["G_yz"]);
  EXPECT_GT(skins.column("closed_forms", "kelsey_upper")[4], skins["G_yz"]);
}

TEST(Honeycomb, ASupercellHasTheSameConstantsAndWavesFindItsLowerModes) {
  const Changes low = {"Faces=tall", "Height=3", "Buckling loads=xx, zz"};
  Changes changes = low;
  changes.emplace_back("Bloch divisions=1");
  const auto one = nomex(changes);
  changes = low;
  changes.emplace_back("Cells=2, 2");
  const auto four = nomex(changes);
  for (const std::string name : {"E_x", "E_y", "E_z", "G_xy", "G_yz", "G_xz", "nu_xy"})
    expect_close(four[name], one[name], 1e-7);
  expect_close(four["buckling_stress_xx"], 0.8 * one["buckling_stress_xx"], 0.01);
  for (const std::string name : {"buckling_stress_xx", "buckling_stress_zz"}) {
    EXPECT_LE(four[name], one[name] * (1 + 1e-7));
    EXPECT_LE(one["bloch_" + name], four[name] * (1 + 1e-3));
  }
}

TEST(Honeycomb, InAHighCoreTheLowestShearModeSpansAboutThreeBoxes) {
  const auto one = nomex({"Height=17", "Buckling loads=xz", "Bloch divisions=1"});
  const auto three = nomex({"Height=17", "Buckling loads=xz", "Cells=3, 1"});
  EXPECT_LT(three["buckling_stress_xz"], 0.995 * one["buckling_stress_xz"]);
  expect_close(one["bloch_buckling_stress_xz"], three["buckling_stress_xz"], 1e-3);
}

TEST(Honeycomb, TheSizeOfTheReferenceLoadDoesNotMatter) {
  for (const double size : {1e-3, 1.0, 1e3}) {
    const auto run = nomex({"Height=3", "Buckling loads=none", fmt::format("Stress=0, 0, {}, 0, 0, 0", -size)});
    expect_close(run["buckling_factor"] * size, run["buckling_stress_zz"], 1e-8);
    expect_close(run["reserve_factor_tsai_wu"], run["buckling_factor"], 1e-8);
  }
}

TEST(Honeycomb, CombinedLoadsBuckleInsideTheTsaiWuSurface) {
  const auto run = nomex({"Buckling loads=none", "Combined load points=1", "Stress=0, 0, -0.1779, 0, 0.1010, 0"});
  expect_results(
      run, {{"buckling_factor", 0.645}, {"reserve_factor_tsai_wu", M_SQRT1_2}, {"reserve_factor_maximum_stress", 1}});
  EXPECT_NE(run.file("log.txt").find("Rely on the lower figure"), std::string::npos);
  expect_close(run.column("combined_loads", "stress_zz").at(0), -0.645 * 0.1779, 0.02);
  expect_close(run.column("combined_loads", "reserve_factor_tsai_wu").at(0), M_SQRT1_2 / 0.645, 0.02);
}

TEST(Honeycomb, TensionAlongTheCellsBucklesNothing) {
  const auto run = nomex({"Height=3", "Buckling loads=none", "Bloch divisions=1", "Stress=0, 0, 1, 0, 0, 0",
                          "Tensile strengths=1, 1, 2.5"});
  EXPECT_EQ(run.results().count("buckling_factor"), 0U);
  expect_results(run, {{"reserve_factor_tsai_wu", 2.5, 1e-12}, {"reserve_factor_maximum_stress", 2.5, 1e-12}});
}

TEST(Honeycomb, TwoRanksAndTheResolvedInputGiveTheSameResults) {
  const Changes changes = {"Height=3", "Bloch divisions=1", "Combined load points=1", "Modes=2"};
  const auto one = nomex(changes);
  EXPECT_TRUE(same_results(one, nomex(changes, 2), 1e-7));
  EXPECT_TRUE(same_results(one, run_file(one.folder + "/parameters.prm"), 0));
  EXPECT_EQ(one.column("buckling_modes", "factor").size(), 6U);
}

TEST(Honeycomb, ADatasheetGivesTheWalls) {
  const auto bare = datasheet({"Solid/Density=1e-9", "Core density=29e-12", "Measured G_xz=14"});
  expect_results(bare, {{"single_wall_length", 2.77128, 1e-6},
                        {"relative_density", 0.029, 1e-12},
                        {"wall_thickness", 0.029 * 4.8 * 3 / 8, 1e-12},
                        {"G_xz", 14, 1e-8}});
  expect_close(bare["E_z"], 0.029 * bare["wall_young_modulus"], 1e-8);

  const auto dipped =
      datasheet({"Solid/Young modulus=3000", "Solid/Density=1e-9", "Core density=48e-12", "Wall thickness=0.0522",
                 "Resin/Density=1.3e-9", "Resin/Young modulus=5000", "Resin/Poisson ratio=0.3"});
  const double resin_share = 0.019 / 1.3;
  expect_results(dipped,
                 {{"resin_thickness", resin_share * 4.8 / 4, 1e-9}, {"E_z", 0.029 * 3000 + resin_share * 5000, 1e-8}});
}

TEST(Honeycomb, ItsCardLoadsAMaterialPoint) {
  const auto core =
      nomex({"Height=3", "Buckling loads=zz, xz", "Stress=0, 0, -0.1, 0, 0.05, 0", "Tensile strengths=1, 1, 2"});
  const auto point = run_text("set Solver = material point\ninclude " + core.folder + "/material.prm\n",
                              {"Material/Orientation=90", "Material point/Stresses=zz: -0.1*t; yz: 0.05*t"});
  expect_results(point, {{"strain_zz", -0.1 / core["E_z"], 1e-5},
                         {"strain_yz", 0.025 / core["G_xz"], 1e-5},
                         {"reserve_factor_tsai_wu", core["reserve_factor_tsai_wu"], 1e-7},
                         {"reserve_factor_maximum_stress", core["reserve_factor_maximum_stress"], 1e-7}});
}

TEST(Honeycomb, NamesBadInput) {
  const std::vector<std::pair<Changes, std::string>> cases = {
      {{"Wall angle=-35"}, "the walls cross"},
      {{"Wall angle=-29.9"}, "the walls overlap"},
      {{"Wall angle=89.5"}, "the walls overlap"},
      {{"Single wall length=0"}, "Single wall length"},
      {{"Double wall length=0.01"}, "no length"},
      {{"Wall thickness=1e-9"}, "too thin"},
      {{"Cell size=4.8"}, "either the cell size or the wall lengths"},
      {{"Solid/Density=1e-9", "Core density=1e-12"}, "no resin thickness gives this density"},
      {{"Core density=29e-12"}, "Solid/Density"},
      {{"Solid/Density=1", "Core density=0.1", "Resin/Thickness=0.01"}, "one of the three"},
      {{"Measured G_xz=14", "Measured G_yz=20"}, "two shear moduli"},
      {{"Buckling loads=zz, zw"}, "no load 'zw'"},
      {{"Stress=0, 0, 0, 0, 0, 0"}, "all six components are zero"},
      {{"Cells=1.5, 1"}, "whole numbers"},
      {{"Cells=1e12, 1"}, "unknowns"},
      {{"Height=1e15"}, "unknowns"},
      {{"Wall material=orthotropic", "Orthotropic wall/E1=1", "Orthotropic wall/E2=4", "Orthotropic wall/Nu12=0.5"},
       "not positive definite"}};
  for (const auto &[changes, cause] : cases)
    EXPECT_TRUE(is_refused(nomex(changes), {cause}));
  EXPECT_TRUE(is_refused(datasheet({"Solid/Young modulus=3000", "Solid/Density=1e-9", "Core density=48"}),
                         {"Core density", "no wall thickness gives this density"}));
  EXPECT_TRUE(is_refused(datasheet({}), {"the walls have no thickness"}));
}

} // namespace
} // namespace alveole::testing
