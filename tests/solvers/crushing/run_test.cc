#include <support/run.h>
#include <support/settings.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <new>

namespace {
std::atomic<long> allocations{0};
}

void *operator new(std::size_t size) {
  ++allocations;
  if (void *memory = std::malloc(std::max<std::size_t>(size, 1)))
    return memory;
  throw std::bad_alloc();
}
void operator delete(void *memory) noexcept { std::free(memory); }
void operator delete(void *memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace alveole::testing {
namespace {

/// The assignments are within the section Crushing, unless they are the solid's.
RunResult crush(const std::string &name, const Settings &assignments, int ranks = 1, const Settings &options = {}) {
  Settings arguments{example("crushing/" + name + ".prm")};
  for (const std::string &assignment : Settings{"Picture strain=1"} + assignments)
    arguments = arguments + Settings{"--set", (assignment.rfind("Solid/", 0) == 0 ? "" : "Crushing/") + assignment};
  return run(arguments + options, ranks);
}

/// Thick little hexagons that are crushed in a few thousand steps, with contact and friction everywhere.
RunResult crush_small(const Settings &assignments, int ranks = 1, const Settings &options = {}) {
  const Settings small{"Lattice/Rows=5",       "Lattice/Columns=6",         "Lattice/Wall thickness=0.4",
                       "Platens/Speed=50000",  "Platens/Ramp strain=0",     "Platens/Final strain=0.65",
                       "Contact/Friction=0.2", "Lattice/Imperfection=0.05", "Solid/Isotropic share=0.5"};
  return crush("honeycomb_compression", small + assignments, ranks, options);
}

bool mentions(const RunResult &result, const std::string &text) {
  return (result.out + result.err).find(text) != std::string::npos;
}

void expect_sound(const RunResult &result) {
  EXPECT_EQ(result["wall_crossings"], 0);
  EXPECT_LT(result["energy_error"], 0.01);
  EXPECT_FALSE(mentions(result, "warning")) << result.out;
}

/// The energy error is a small difference of large sums, and is compared on their scale.
void expect_same(const RunResult &first, const RunResult &second, double tolerance) {
  for (const auto &[name, value] : first.results())
    EXPECT_NEAR(second[name], value, tolerance * (name == "energy_error" ? 1 : std::abs(value))) << name;
}

TEST(Specimens, HaveThePapersParticles) {
  struct Case {
    std::string file;
    Settings assignments;
    double particles, elements, width, height;
  };
  const std::string impact = "honeycomb_impact";
  for (const Case &paper : std::vector<Case>{
           {"honeycomb_compression", {"Platens/Ramp strain=0"}, 814, 956, 95.44, 126.73},
           {impact, {}, 8099, 9642, 128, 512.69},
           {impact,
            {"Lattice/Type=square", "Lattice/Rows=18", "Lattice/Columns=73", "Lattice/Wall length=7"},
            4125,
            5438,
            126,
            511},
           {impact, {"Lattice/Type=triangular", "Lattice/Wall length=6.9282"}, 6364, 9450, 126, 512.69}}) {
    const RunResult result = crush(paper.file, paper.assignments + Settings{"Platens/Final strain=0.001"});
    EXPECT_EQ(result["particles"], paper.particles);
    EXPECT_EQ(result["elements"], paper.elements);
    EXPECT_NEAR(result["width"], paper.width, 0.01);
    EXPECT_NEAR(result["height"], paper.height, 0.01);
    EXPECT_EQ(result.results().count("plateau_stress"), 0U);
  }
}

TEST(Specimens, InclusionsAndMissingWallsChangeTheCountOfWalls) {
  const auto walls = [](const std::string &assignment) {
    return crush_small({"Platens/Final strain=0.001", assignment})["elements"] / 2;
  };
  const double all = walls("Lattice/Seed=1");
  EXPECT_EQ(walls("Lattice/Inclusion rows=1, 2"), all + 6 * (6 + 5));
  EXPECT_EQ(walls("Lattice/Inclusion cells=1, 6, 4, 2"), all + 6 * 2);
  EXPECT_EQ(walls("Lattice/Missing walls=0.1"), all - std::round(0.1 * all));
}

TEST(Specimens, VoronoiCellsAreSoundForAnySeed) {
  for (int seed = 0; seed < 6; ++seed) {
    const RunResult result = crush_small(
        {"Lattice/Type=voronoi", "Lattice/Imperfection=0", "Lattice/Wall thickness=0.25", "Platens/Speed=20000",
         "Lattice/Seed=" + std::to_string(seed), "Lattice/Regularity=" + std::to_string(0.13 * seed)});
    expect_sound(result);
    EXPECT_NEAR(result["width"], 6 * std::sqrt(3.0) * 5.51, 1e-9);
    EXPECT_EQ(result["elements"] - result["particles"] + 1, 30) << "Euler's count of the cells";
  }
}

TEST(Specimens, AGradedOneYieldsFirstWhereItIsThin) {
  const auto early_stress = [](const std::string &gradient) {
    return crush_small({"Lattice/Rows=11", "Platens/Speed=150000", "Platens/Final strain=0.2",
                        "Lattice/Thickness gradient=" + gradient})["absorbed_energy"];
  };
  EXPECT_GT(early_stress("1"), 1.5 * early_stress("-1"));
}

TEST(Specimens, AFileGivesWhatTheGeneratorGives) {
  std::string table = "x1,y1,x2,y2\n";
  for (int line = 0; line <= 3; ++line)
    for (int i = 0; i < 3; ++i) {
      const std::string a = std::to_string(5 * line + 40), from = std::to_string(5 * i + 40),
                        to = std::to_string(5 * i + 45);
      table += a + "," + from + "," + a + "," + to + "\n" + from + "," + a + "," + to + "," + a + "\n";
    }
  const Scratch scratch;
  const Settings common{"Lattice/Imperfection=0", "Platens/Final strain=0.02"};
  const RunResult read =
      crush_small(common + Settings{"Lattice/Type=file", "Lattice/File=" + scratch.write("walls.csv", table)});
  const RunResult made = crush_small(
      common + Settings{"Lattice/Type=square", "Lattice/Rows=3", "Lattice/Columns=3", "Lattice/Wall length=5"});
  expect_same(made, read, 1e-7);
}

// The references come from an independent program, and the tolerances allow for its other random numbers.
TEST(Crushing, TheSlowExampleMatchesItsReference) {
  const RunResult result = crush("honeycomb_compression", {});
  expect_sound(result);
  EXPECT_NEAR(result["initial_modulus"], 2.79, 0.03 * 2.79);
  EXPECT_NEAR(result["peak_stress"], 0.142, 0.03 * 0.142);
  EXPECT_NEAR(result["plateau_stress"], 0.121, 0.08 * 0.121);
  EXPECT_NEAR(result["densification_strain"], 0.73, 0.04);
  EXPECT_NEAR(result["absorbed_energy"], 1190, 0.08 * 1190);
  EXPECT_NEAR(result["time_step"], 2.50e-7, 1e-9);
  EXPECT_LT(result["energy_error"], 1e-4);
  EXPECT_LT(result["largest_penetration"], 0.03);
  EXPECT_EQ(result.column("history", "stress").size(), 800U);
}

TEST(Crushing, TheImpactExampleMatchesItsReference) {
  const RunResult result = crush("honeycomb_impact", {}, 1, {"--define", "V=200"});
  expect_sound(result);
  EXPECT_NEAR(result["plateau_stress"], 12.4, 0.04 * 12.4);
  EXPECT_NEAR(result["support_plateau_stress"], 0.63, 0.15 * 0.63);
  EXPECT_LT(result["largest_penetration"], 0.35);
}

TEST(Crushing, AStrikerGivesUpItsEnergy) {
  const RunResult result = crush_small({"Platens/Striker mass=2e-5", "Platens/Speed=10000", "Platens/Gravity=2e5"});
  expect_sound(result);
  const double energy = 2e-5 * (1e8 / 2 + 2e5 * result["final_strain"] * result["height"]);
  EXPECT_NEAR(result["absorbed_energy"], energy, 1e-4 * energy);
  EXPECT_LT(result["final_strain"], 0.6);
  EXPECT_LT(result["final_speed"], 1);
}

TEST(Crushing, SideWallsStiffen) {
  const Settings slow{"Platens/Speed=1000", "Platens/Final strain=0.01", "Platens/Friction=0",
                      "Lattice/Imperfection=0"};
  const RunResult confined = crush_small(slow + Settings{"Platens/Side walls=true"});
  expect_sound(confined);
  EXPECT_GT(confined["absorbed_energy"], 2 * crush_small(slow)["absorbed_energy"]);
}

TEST(Crushing, MassScalingIsAFasterTest) {
  const RunResult scaled = crush_small({"Mass scaling=4", "Platens/Speed=25000"});
  EXPECT_DOUBLE_EQ(scaled["plateau_stress"], crush_small({})["plateau_stress"]);
  EXPECT_TRUE(mentions(scaled, "The test is not slow"));
}

TEST(Crushing, DampingIsInTheBalance) {
  const RunResult result = crush_small({"Damping=3e4"});
  EXPECT_GT(result.column("history", "damping_loss").back(), 0.1 * result["absorbed_energy"]);
  EXPECT_LT(result["energy_error"], 0.002);
  EXPECT_TRUE(mentions(result, "The drag takes"));
}

TEST(Crushing, AStepAllocatesNothing) {
  const auto count = [](const std::string &step) {
    const long before = allocations;
    const double steps = crush_small({"Time step=" + step})["steps"];
    return std::pair(steps, static_cast<double>(allocations - before));
  };
  count("1e-7"); // what is set up once
  const auto [few_steps, few] = count("1e-7");
  const auto [many_steps, many] = count("2e-8");
  EXPECT_LT(many - few, 0.01 * (many_steps - few_steps));
}

TEST(Checks, SoftContactIsReported) {
  const RunResult result = crush_small({"Contact/Stiffness factor=0.0005"});
  EXPECT_EQ(result.exit_code, 0);
  EXPECT_GT(result["wall_crossings"], 0);
  EXPECT_TRUE(mentions(result, "Walls passed through each other"));
  EXPECT_TRUE(mentions(result, "Walls penetrated each other"));
}

TEST(Checks, AnImbalanceIsReported) {
  EXPECT_TRUE(mentions(crush_small({"Platens/Speed=1.5e6"}), "The energy balance is off"));
}

TEST(Checks, ABlowUpEndsWithExitCode3) {
  for (const int ranks : {1, 2}) {
    const RunResult result = crush_small(
        {"Platens/Speed=1e6", "Lattice/Rows=31", "Lattice/Imperfection=0.002", "Time step=3.08e-7",
         "Contact/Stiffness factor=1.1", "Contact/Damping ratio=0.5", "Contact/Friction=10", "Platens/Side walls=true"},
        ranks);
    EXPECT_EQ(result.exit_code, 3);
    EXPECT_EQ(result.status(), "failed");
    EXPECT_TRUE(mentions(result, "blew up"));
  }
}

TEST(Repeatability, InstructionSetsAgree) {
  const RunResult widest = crush_small({});
  for (const std::string instructions : {"avx2", "scalar", "portable", "plain"})
    expect_same(widest, crush_small({"Instructions=" + instructions}), 1e-8);
}

TEST(Repeatability, RanksAgree) {
  const RunResult one = crush_small({});
  expect_sound(one);
  EXPECT_GT(one["largest_penetration"], 0.01);
  for (const int ranks : {2, 3})
    expect_same(one, crush_small({}, ranks), 1e-8);
}

TEST(Repeatability, RanksMayOutnumberTheBlocks) {
  const Settings one_cell{"Lattice/Rows=1", "Lattice/Columns=1", "Platens/Striker mass=1e-6"};
  expect_same(crush_small(one_cell), crush_small(one_cell, 3), 1e-8);
}

TEST(Repeatability, AResumedRunRepeatsAWholeOneExactly) {
  for (const int ranks : {1, 2}) {
    const Scratch scratch;
    crush_small({"Platens/Final strain=0.55"}, ranks, {"--output", scratch / "out"});
    const RunResult resumed = crush_small({}, ranks, {"--output", scratch / "out", "--resume"});
    const RunResult whole = crush_small({}, ranks);
    EXPECT_TRUE(mentions(resumed, "Resuming"));
    EXPECT_EQ(resumed.results(), whole.results());
    EXPECT_EQ(resumed.file("history.csv"), whole.file("history.csv"));
  }
}

TEST(Repeatability, ResumesOnOtherRanks) {
  const Scratch scratch;
  const Settings resume{"--output", scratch / "out", "--resume"};
  crush_small({"Platens/Final strain=0.5"}, 1, {"--output", scratch / "out"});
  crush_small({"Platens/Final strain=0.6"}, 3, resume);
  expect_same(crush_small({}), crush_small({}, 1, resume), 1e-8);
}

TEST(Repeatability, RefusesToResumeToAStrainThatItHasPassed) {
  const Scratch scratch;
  crush_small({"Platens/Final strain=0.06"}, 1, {"--output", scratch / "out"});
  EXPECT_TRUE(is_refused(crush_small({"Platens/Final strain=0.02"}, 1, {"--output", scratch / "out", "--resume"}),
                         {"Final strain", "at a strain of 0.06 already"}));
}

/// Some 34,000 elements, which make tiles on one or two ranks, but not on three. The first rows of cells close.
RunResult crush_large(const Settings &assignments, int ranks = 1, const Settings &options = {}) {
  const Settings large{"Lattice/Rows=140", "Lattice/Columns=40", "Platens/Speed=150000", "Platens/Final strain=0.016",
                       "Platens/Side walls=true"};
  RunResult result = crush_small(large + assignments, ranks, options);
  EXPECT_EQ(mentions(result, "tiles take"), ranks < 3);
  return result;
}

TEST(Tiles, GiveWhatWholeStepsGive) {
  const Settings wide{"Lattice/Orientation=90", "Platens/Final strain=0.05", "Damping=1e3"};
  const Settings striker{"Platens/Striker mass=1e-5", "Platens/Gravity=1e7"};
  for (const Settings &test : {Settings{}, wide, striker}) {
    const RunResult whole = crush_large(test, 3);
    EXPECT_GT(whole["largest_penetration"], 0.01);
    for (const int ranks : {1, 2}) {
      const RunResult tiled = crush_large(test, ranks);
      expect_same(whole, tiled, 1e-8);
      for (const std::string column :
           {"support_stress", "kinetic_energy", "contact_energy", "contact_loss", "damping_loss"}) {
        const double expected = whole.column("history", column).back();
        EXPECT_NEAR(tiled.column("history", column).back(), expected, 1e-7 * expected + 1e-12) << column;
      }
    }
  }
}

TEST(Tiles, StopAtTheStepOfAStrikersStop) {
  for (const std::string mass : {"1.5e-7", "1.5e-6"}) {
    const Settings drop{"Platens/Striker mass=" + mass, "Platens/Speed=20000"};
    const RunResult tiled = crush_large(drop);
    EXPECT_LT(tiled["final_speed"], 2);
    EXPECT_EQ(tiled["steps"], crush_large(drop, 3)["steps"]);
  }
}

TEST(Tiles, ResumeExactlyAndOnOtherRanks) {
  const Scratch scratch;
  const RunResult whole = crush_large({});
  for (const int ranks : {1, 2}) {
    const Settings folder{"--output", scratch / std::to_string(ranks)};
    crush_large({"Platens/Final strain=0.01"}, ranks, folder);
    expect_same(whole, crush_large({}, 1, folder + Settings{"--resume"}), ranks == 1 ? 0 : 1e-8);
  }
}

TEST(BadInput, IsNamed) {
  const std::vector<std::pair<Settings, Settings>> cases{
      {{"Time step=2e-6"}, {"Time step", "above the stable step"}},
      {{"Lattice/Wall thickness=5"}, {"walls overlap at the start"}},
      {{"Lattice/Type=triangular", "Lattice/Rows=60", "Lattice/Columns=60", "Lattice/Imperfection=0.5"},
       {"walls overlap at the start, near x ="}},
      {{"Platens/Final strain=0.9"}, {"Final strain", "beyond full density"}},
      {{"Lattice/Orientation=30"}, {"Orientation", "0, 90"}},
      {{"Lattice/Columns=1"}, {"Columns", "even rows"}},
      {{"Lattice/Rows=1000000", "Lattice/Columns=1000000"}, {"fit into memory"}},
      {{"Lattice/Elements per wall=2000000000"}, {"fit into memory"}},
      {{"Lattice/Elements per wall=1000"}, {"Elements per wall", "as thick"}},
      {{"Lattice/Inclusion rows=6"}, {"Inclusion rows", "no row 6", "1 to 5"}},
      {{"Lattice/Inclusion rows=1.5"}, {"no row 1.5"}},
      {{"Lattice/Inclusion cells=2, 6"}, {"row 2 has no column 6"}},
      {{"Lattice/Inclusion cells=2"}, {"Give pairs"}},
      {{"Solid/Tangent modulus=69000"}, {"Tangent modulus", "not below"}},
      {{"Mass scaling=1e6"}, {"Speed", "speed of sound"}},
      {{"Platens/Speed=1e-6"}, {"Speed", "time steps"}},
      {{"Platens/Striker mass=1e-12"}, {"Striker mass", "not stable"}},
      {{"Platens/Striker mass=1", "Platens/Ramp strain=0.1"}, {"Ramp strain", "full speed"}},
      {{"Platens/Gravity=9810"}, {"Gravity", "Striker mass"}},
      {{"Damping=1e9"}, {"Damping", "within one time step"}}};
  for (const auto &[assignments, fragments] : cases)
    EXPECT_TRUE(is_refused(crush_small(assignments), fragments)) << assignments.front();
  EXPECT_TRUE(is_refused(crush_small({"Time step=2e-6"}, 2), {"above the stable step"}));
}

TEST(BadInput, FaultsOfAFileAreNamed) {
  const std::string frame = "x1,y1,z1,x2,y2,z2\n0,0,0,20,0,0\n20,0,0,20,20,0\n20,20,0,0,20,0\n0,20,0,0,0,0\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {frame + "0,0,0,20,20,0\n20,0,0,0,17,0\n", "walls overlap"}, // they cross
      {frame + "8,0.3,0,12,0.3,0\n", "walls overlap"},             // side by side
      {frame + "0,0,0,7,0,0\n", "walls overlap"},                  // one on top of the other
      {frame + "0,0,0,10,10,3\n", "leaves the plane"},
      {"x1,y1,x2,y2\n0,0,0,9\n", "on one line"}};
  const Scratch scratch;
  for (const auto &[table, fragment] : cases)
    EXPECT_TRUE(is_refused(crush_small({"Lattice/Type=file", "Lattice/Imperfection=0",
                                        "Lattice/File=" + scratch.write("walls.csv", table)}),
                           {fragment}))
        << table;
}

} // namespace
} // namespace alveole::testing
