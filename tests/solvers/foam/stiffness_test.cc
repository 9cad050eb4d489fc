#include "lattices.h"

#include <support/process.h>

#include <fmt/core.h>

#include <array>
#include <random>
#include <sstream>

namespace alveole::testing {
namespace {

/// Each result is right to the last digit that is written.
void expect_digits(const RunResult &run, const std::map<std::string, std::string> &references) {
  for (const auto &[name, written] : references) {
    const std::size_t e = std::min(written.find('e'), written.size());
    const int exponent = e < written.size() ? std::stoi(written.substr(e + 1)) : 0;
    const double unit = std::pow(10, exponent - static_cast<int>(e - written.find('.') - 1));
    EXPECT_NEAR(run[name], std::stod(written), 0.51 * unit) << name;
  }
}

void expect_same_constants(const RunResult &first, const RunResult &second, double tolerance, double unit = 1) {
  for (const char *name : {"E_x", "E_y", "E_z", "G_xy", "G_yz", "G_xz", "bulk_modulus"})
    EXPECT_CLOSE(second[name] / unit, first[name], tolerance) << name;
  for (const char *name : {"nu_xy", "nu_zx", "nu_yz", "relative_density"})
    EXPECT_NEAR(second[name], first[name], tolerance) << name;
}

RunResult run_kelvin_foam(const Settings &settings = {}) { return run_file(example("foam/kelvin_foam.prm"), settings); }

TEST(FoamStiffness, RandomKelvinCellsFollowTheClosedForms) {
  std::mt19937 random(4);
  const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
  const std::array<const char *, 4> sections{"circle", "square", "triangle", "plateau border"};
  for (int i = 0; i < 24; ++i) {
    const RunResult run = run_lattice(
        "kelvin",
        {fmt::format("Foam/Kelvin/Horizontal length={}", between(0.2, 2)),
         fmt::format("Foam/Kelvin/Inclination={}", between(20, 75)),
         fmt::format("Solid/Poisson ratio={}", between(0, 0.5)), fmt::format("Foam/Strut/Section={}", sections[i % 4]),
         fmt::format("Foam/Strut/Size={}", between(0.005, 0.08)),
         fmt::format("Foam/Strut/Area profile=1 + {}*s^2 + {}*s^4", between(-2, 3), between(0, 90)),
         i < 12 ? slender : "Foam/Strut/Theory=timoshenko"});
    const std::vector<double> differences = run.column("closed_form", "relative_difference");
    ASSERT_EQ(differences.size(), 13U);
    for (const double difference : differences)
      EXPECT_LT(std::abs(difference), 1e-8) << "shape " << i;
  }
}

TEST(FoamStiffness, TheExampleAndThePapersElongatedCell) {
  const RunResult run = run_kelvin_foam();
  expect_digits(run, {{"E_x", "6.44554"}, {"E_z", "19.3279"}, {"G_xy", "1.91878"}, {"G_yz", "5.89979"}});
  EXPECT_EQ(run["joints"], 12);
  EXPECT_EQ(run["struts"], 24);
  EXPECT_EQ(run.out.find("warning"), std::string::npos);

  const Settings given{"Foam/Strut/Section=given", "Foam/Strut/Given/Area=102.4e-6",
                       "Foam/Strut/Given/Second moment=1403e-12", "Foam/Strut/Given/Torsion constant=2806e-12"};
  expect_digits(run_kelvin_foam(given + Settings{slender}), {{"E_x", "7.02828"},
                                                             {"E_z", "20.6776"},
                                                             {"nu_xy", "0.059890"},
                                                             {"nu_xz", "0.372794"},
                                                             {"nu_zx", "1.09678"},
                                                             {"G_xy", "2.05713"},
                                                             {"G_yz", "6.66372"},
                                                             {"relative_density", "0.031053"}});
  expect_digits(run_kelvin_foam(given), {{"E_x", "6.44547"},
                                         {"E_z", "19.3277"},
                                         {"nu_xy", "0.076702"},
                                         {"nu_xz", "0.367680"},
                                         {"nu_zx", "1.10254"},
                                         {"G_xy", "1.94016"},
                                         {"G_yz", "6.17757"}});
}

TEST(FoamStiffness, ThePapersRegularCellUniformAndTapered) {
  const Settings uniform{"Solid/Young modulus=23.42e9", "Solid/Poisson ratio=0.33", "Foam/Strut/Section=triangle",
                         "Foam/Strut/Size=0.06"};
  const Settings tapered = uniform + Settings{slender, "Foam/Strut/Area profile=86*s^4 + s^2 + 1",
                                              "Foam/Strut/Size=${0.06/sqrt(1 + 1/12 + 86/80)}"};
  expect_digits(run_lattice("kelvin", uniform + Settings{slender}),
                {{"E_x", "46383.8"}, {"nu_xy", "0.498203"}, {"G_xy", "14968.7"}});
  expect_digits(run_lattice("kelvin", uniform + Settings{"Foam/Strut/Shear coefficient=1"}),
                {{"E_x", "46163.2"}, {"nu_xy", "0.498212"}, {"G_xy", "14922.7"}});
  expect_digits(run_lattice("kelvin", tapered + Settings{"Foam/Strut/Taper=averaged"}),
                {{"E_x", "19158.6"}, {"nu_xy", "0.498952"}, {"G_xy", "6181.12"}});
  expect_digits(run_lattice("kelvin", tapered),
                {{"E_x", "49274.9"}, {"nu_xy", "0.497304"}, {"G_xy", "10206.2"}, {"relative_density", "0.0016534"}});
}

TEST(FoamStiffness, TheOtherLatticesMatchAnIndependentProgram) {
  const std::vector<std::array<const char *, 8>> rows{
      {"cubic", "0.023562", "7.8540e-3", "0.00000", "2.9452e-5", "7.8540e-3", "0.00000", "2.8818e-5"},
      {"bcc", "0.040810", "1.5247e-4", "0.49440", "4.5515e-3", "1.4920e-4", "0.49452", "4.5511e-3"},
      {"octet", "0.066643", "7.5525e-3", "0.33001", "5.5953e-3", "7.5494e-3", "0.33008", "5.5944e-3"},
      {"kelvin", "0.0083304", "4.1342e-5", "0.49256", "1.3634e-5", "4.0459e-5", "0.49271", "1.3440e-5"}};
  for (const auto &row : rows) {
    SCOPED_TRACE(row[0]);
    expect_digits(run_lattice(row[0], {slender}),
                  {{"relative_density", row[1]}, {"E_z", row[2]}, {"nu_xz", row[3]}, {"G_yz", row[4]}});
    expect_digits(run_lattice(row[0]), {{"E_z", row[5]}, {"nu_xz", row[6]}, {"G_yz", row[7]}});
  }
}

TEST(FoamStiffness, ASteppedStrutIsThreePrisms) {
  const RunResult stepped = run_lattice("cubic", {"Foam/Strut/Area profile=abs(s) > 0.3 ? 4 : 1"});
  std::string rows = "x1,y1,z1,x2,y2,z2,size\n";
  for (const char *row : {"{0},0,0,{1},0,0,{2}\n", "0,{0},0,0,{1},0,{2}\n", "0,0,{0},0,0,{1},{2}\n"})
    rows += fmt::format(row, 0, 0.2, 0.1) + fmt::format(row, 0.2, 0.8, "") + fmt::format(row, 0.8, 1, 0.1);
  expect_same_constants(stepped, run_table(rows), 1e-8);
}

TEST(FoamStiffness, SupercellsUnitsAndADensityForTheSizeChangeNothing) {
  const RunResult run = run_kelvin_foam();
  const RunResult block = run_kelvin_foam({"Foam/Cells=2, 2, 2"});
  expect_same_constants(run, block, 1e-10);
  EXPECT_EQ(block["unknowns"], 8 * 72 - 3);
  for (const double length : {1e3, 1e-3})
    expect_same_constants(
        run,
        run_kelvin_foam({"Solid/Young modulus=17e9", fmt::format("Foam/Kelvin/Inclined length={}", 0.0772 * length),
                         fmt::format("Foam/Kelvin/Horizontal length={}", 0.0356 * length),
                         fmt::format("Foam/Strut/Size={}", 0.0252 * length)}),
        1e-10, 1e6);
  expect_same_constants(
      run,
      run_kelvin_foam({"Foam/Strut/Size=1", fmt::format("Foam/Strut/Relative density={}", run["relative_density"])}),
      1e-10);
}

TEST(FoamStiffness, AnyCutOfTheSameLatticeGivesTheSameConstants) {
  const Settings tapered{"Foam/Strut/Area profile=1 + 8*s^2"};
  const RunResult cubic = run_lattice("cubic", tapered);
  expect_same_constants(cubic, run_table(three_edges, tapered), 1e-10);
  // Far from the origin, with the joint inside and the struts cut by the faces.
  expect_same_constants(cubic,
                        run_table("100.3,0.4,0.5,101,0.4,0.5\n100.3,0,0.5,100.3,0.4,0.5\n100.3,0.4,1,100.3,0.4,0.5\n"
                                  "100.3,0.4,0.5,100,0.4,0.5\n100.3,0.4,0.5,100.3,1,0.5\n100.3,0.4,0,100.3,0.4,0.5\n",
                                  tapered),
                        1e-10);
  // All twelve edges, each meshed in its own way, and written with few digits.
  std::string edges;
  for (const char *row : {"{0},{2},{3},{1},{2},{3}\n", "{2},{1},{3},{2},{0},{3}\n", "{2},{3},{0},{2},{3},{1}\n"})
    for (int i = 0; i < 4; ++i)
      for (int piece = 0; piece <= i; ++piece)
        edges += fmt::format(row, piece / (i + 1.0F), (piece + 1) / (i + 1.0F), i % 2, (i > 1) + 2e-7 * i);
  expect_same_constants(cubic, run_table(edges, tapered), 1e-5);
  // The primitive cell of BCC has one joint, and no right angle.
  expect_same_constants(run_lattice("bcc", {"Foam/BCC/Strut length=${sqrt(3)}"}),
                        run_table("0,0,0,1,1,1\n0,0,0,-1,1,1\n0,0,0,1,-1,1\n0,0,0,1,1,-1\n",
                                  {"Foam/Lattice vectors=-1,1,1, 1,-1,1, 1,1,-1"}),
                        1e-10);
}

TEST(FoamStiffness, VoronoiFoamsLieInTheRangeOfAnIndependentProgram) {
  const RunResult run = run_file(example("foam/voronoi_foam.prm"));
  EXPECT_NEAR((run["E_x"] + run["E_y"] + run["E_z"]) / 3 / 7, 1.58, 0.15); // Es ρ² = 7
  EXPECT_NEAR((run["G_xy"] + run["G_yz"] + run["G_xz"]) / 3 / 7, 0.53, 0.03);
  EXPECT_NEAR(run["bulk_modulus"] / 700, 0.085, 0.003);
  EXPECT_CLOSE(run["struts"], 13.535 * 125, 0.02); // Meijering's count for Poisson's points
  double squares = 0;
  for (const double modulus : run.column("samples", "E_x"))
    squares += std::pow(modulus - run["E_x"], 2);
  EXPECT_CLOSE(run["E_x_deviation"], std::sqrt(squares / 7), 1e-9);

  const RunResult third = run_file(example("foam/voronoi_foam.prm"), {"Foam/Voronoi/Samples=1", "Foam/Voronoi/Seed=3"});
  EXPECT_CLOSE(third["E_x"], run.column("samples", "E_x").at(2), 1e-12);
  const RunResult regular =
      run_file(example("foam/voronoi_foam.prm"), {"Foam/Voronoi/Samples=1", "Foam/Voronoi/Regularity=0.75"});
  EXPECT_GT(regular["bulk_modulus"] / 700, 0.095); // on the way to Kelvin's 1/9
  const RunResult stretched =
      run_file(example("foam/voronoi_foam.prm"), {"Foam/Voronoi/Samples=1", "Foam/Voronoi/Stretch=1, 1, 1.5"});
  EXPECT_GT(stretched["E_z"], 2 * stretched["E_x"]);
}

TEST(FoamStiffness, TheIterationAgreesWithTheDirectSolver) {
  const Settings foam{"Foam/Voronoi/Cell count=200", "Foam/Strut/Relative density=0.002", slender};
  for (const auto &[lattice, settings] : {std::pair("voronoi", foam), {"cubic", {"Foam/Cells=9, 7, 5"}}, {"bcc", {}}}) {
    const RunResult iterated = run_lattice(lattice, settings + Settings{"Foam/Linear solver=iterative"});
    expect_same_constants(run_lattice(lattice, settings), iterated, 1e-7);
    EXPECT_EQ(iterated.file("log.txt").find("did not converge"), std::string::npos) << lattice;
  }
}

/// The stiffness that CalculiX finds with the card on one brick, in the order of stiffness.csv.
std::array<std::array<double, 6>, 6> stiffness_by_calculix(const RunResult &run) {
  const std::array<std::array<int, 3>, 8> corners{
      {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}}};
  std::string deck = "*NODE\n";
  for (int n = 0; n < 8; ++n)
    deck += fmt::format("{}, {}, {}, {}\n", n + 1, corners[n][0], corners[n][1], corners[n][2]);
  deck += "*ELEMENT, TYPE=C3D8, ELSET=E\n1, 1, 2, 3, 4, 5, 6, 7, 8\n" + run.file("material.inp") +
          "*SOLID SECTION, ELSET=E, MATERIAL=FOAM\n";
  for (const auto &[moved, along] : {std::pair(0, 0), {1, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}}) {
    deck += "*STEP\n*STATIC\n*BOUNDARY\n";
    for (int n = 0; n < 8; ++n)
      for (int d = 0; d < 3; ++d)
        deck += fmt::format("{0}, {1}, {1}, {2}\n", n + 1, d + 1, d == moved ? corners[n][along] : 0);
    deck += "*EL PRINT, ELSET=E\nS\n*END STEP\n";
  }
  const Scratch scratch;
  scratch.write("brick.inp", deck);
  Process({"/usr/bin/env", "--chdir", scratch / "", "ccx", "brick"}, scratch / "out", scratch / "err").wait();
  std::array<std::array<double, 6>, 6> columns{};
  std::istringstream lines(content_of(scratch / "brick.dat"));
  std::size_t step = 0;
  for (std::string line; std::getline(lines, line) && step < 6;) {
    int element = 0, point = 0;
    std::array<double, 6> s{};
    if (std::istringstream(line) >> element >> point >> s[0] >> s[1] >> s[2] >> s[5] >> s[4] >> s[3] && point == 1)
      columns[step++] = s;
  }
  return columns;
}

TEST(FoamCard, CalculixAndTheMaterialPointReturnTheSameModuli) {
  const std::array<const char *, 6> names{"xx", "yy", "zz", "yz", "xz", "xy"};
  for (const RunResult &run : {run_kelvin_foam({"Solid/Density=1.2e-9"}),
                               run_lattice("voronoi", {"Foam/Voronoi/Cell count=6", "Foam/Strut/Size=0.02"})}) {
    const auto theirs = stiffness_by_calculix(run);
    const double printed = 1e-6 * run.column("stiffness", "zz").at(2); // CalculiX prints seven digits
    for (int j = 0; j < 6; ++j)
      for (int i = 0; i < 6; ++i)
        EXPECT_NEAR(theirs[j][i], run.column("stiffness", names[j]).at(i), printed) << i << ", " << j;
    const std::string point = "set Solver = material point\ninclude " + run.folder + "/material.prm\n";
    EXPECT_CLOSE(run_text(point, {"Material point/Strains=zz: 0.01*t"})["stress_zz"], 0.01 * run["E_z"], 1e-8);
    EXPECT_CLOSE(run_text(point, {"Material point/Strains=xz: 0.01*t"})["stress_xz"], 0.02 * run["G_xz"], 1e-8);
  }
}

} // namespace
} // namespace alveole::testing
