#include <support/settings.h>

#include <alveole/core/parameters.h>
#include <alveole/materials/material.h>
#include <alveole/materials/microdeformation.h>
#include <support/scratch.h>

#include <gtest/gtest.h>

#include <random>

namespace alveole {
namespace {

using testing::Settings;
using testing::operator+;

/// The nickel foam with data for every other plugin, and then `changes` within its Material section.
std::unique_ptr<Material> make(const Settings &changes, Hypothesis hypothesis = Hypothesis::three_dimensions,
                               Log *log = nullptr) {
  const Settings data = {"Isotropic/Young modulus=300",
                         "Isotropic/Poisson ratio=0.3",
                         "Orthotropic/E1=300",
                         "Orthotropic/E2=200",
                         "Orthotropic/E3=100",
                         "Orthotropic/Nu12=0.3",
                         "Orthotropic/Nu13=0.2",
                         "Orthotropic/Nu23=0.1",
                         "Orthotropic/G12=90",
                         "Orthotropic/G13=70",
                         "Orthotropic/G23=50",
                         "Anisotropic/Stiffness=400,90,80,5,6,7, 300,70,8,9,10, 200,11,12,13, 50,4,3, 70,2, 90",
                         "Hill/R22=0.8",
                         "Hill/R12=1.2",
                         "Hill/R23=0.9",
                         "Deshpande Fleck/Alpha=1.5",
                         "Linear/Initial yield stress=0.5",
                         "Table/Plastic strains=0, 0.01, 0.03, 0.2",
                         "Table/Yield stresses=0.3, 0.8, 0.9, 0.4"};
  ParameterFile file = ParameterFile::read(testing::example("materials/nickel_foam.prm"));
  for (const std::string &assignment : data + changes)
    file.set("Material/" + assignment, {"--set"});
  Parameters parameters(file);
  const Section section = parameters.root().subsection("Material");
  const auto model = choose_material(section);
  const MicrodeformationInput ignored{section.unused()};
  parameters.reject_unknown_names();
  Log silent;
  return model.create(hypothesis, log != nullptr ? *log : silent);
}

/// A point with its history.
struct Point {
  const Material &material;
  std::vector<double> history = std::vector<double>(material.history_size());
  std::vector<double> next = history;

  Material::Response try_strain(const Vector6 &strain, double time_step = 1) {
    Material::Response response;
    EXPECT_TRUE(material.update(strain, time_step, history.data(), next.data(), response));
    return response;
  }

  Material::Response go_to(const Vector6 &strain, double time_step = 1) {
    Material::Response response = try_strain(strain, time_step);
    history = next;
    return response;
  }

  double p() const { return material.plastic_strain(history.data()); }
};

const std::vector<Hypothesis> hypotheses = {Hypothesis::plane_stress, Hypothesis::plane_strain,
                                            Hypothesis::three_dimensions};
const Settings criteria = {"Yield criterion=von mises", "Yield criterion=hill", "Yield criterion=deshpande fleck",
                           "Yield criterion=anisotropic elliptic"};
const Settings elasticities = {"Elasticity=isotropic", "Elasticity=orthotropic", "Elasticity=orthotropic sheet",
                               "Elasticity=anisotropic"};
const std::vector<Settings> curves = {{"Hardening=linear"}, // perfect plasticity
                                      {"Hardening=linear", "Linear/Modulus=-2"},
                                      {"Hardening=table"},
                                      {"Hardening=voce"},
                                      {"Softening=gaussian"}};

std::vector<int> entries_of(Hypothesis hypothesis) {
  return hypothesis == Hypothesis::three_dimensions ? std::vector{0, 1, 2, 3, 4, 5} : std::vector{0, 1, 5};
}

Vector6 random_strain(std::mt19937 &random, Hypothesis hypothesis, double size) {
  Vector6 strain = Vector6::Zero();
  for (const int i : entries_of(hypothesis))
    strain(i) = std::uniform_real_distribution(-size, size)(random);
  return strain;
}

/// Each hypothesis, criterion and curve, with the elastic laws in turn, at a random orientation.
void for_each_material(const std::function<void(const Material &, Hypothesis, std::mt19937 &)> &check) {
  std::mt19937 random(7);
  std::size_t count = 0;
  for (const Hypothesis hypothesis : hypotheses)
    for (const std::string &criterion : criteria)
      for (const Settings &curve : curves) {
        const std::string &elasticity = elasticities[count++ % elasticities.size()];
        SCOPED_TRACE(elasticity + ", " + criterion + ", " + curve.back());
        check(
            *make(curve + Settings{criterion, elasticity, "Orientation=" + std::to_string(random() % 360)}, hypothesis),
            hypothesis, random);
      }
}

TEST(Elastoplastic, TangentIsTheDerivativeOfTheStress) {
  int plastic_steps = 0;
  for_each_material([&](const Material &material, Hypothesis hypothesis, std::mt19937 &random) {
    Point point{material};
    for (int step = 0; step < 6; ++step) {
      const Vector6 strain = random_strain(random, hypothesis, step == 0 ? 1e-4 : 0.03);
      const auto response = point.try_strain(strain);
      plastic_steps += response.inelastic ? 1 : 0;
      for (const int j : entries_of(hypothesis)) {
        const Vector6 h = 1e-7 * Vector6::Unit(j);
        const Vector6 slope = (point.try_strain(strain + h).stress - point.try_strain(strain - h).stress) / 2e-7;
        for (const int i : entries_of(hypothesis))
          EXPECT_NEAR(response.tangent(i, j), slope(i), 1e-5); // of moduli near 300
      }
      point.go_to(strain);
    }
  });
  EXPECT_GT(plastic_steps, 280);
}

TEST(Elastoplastic, AConvergedPointIsElasticAlsoAfterAHugeIncrement) {
  for_each_material([](const Material &material, Hypothesis hypothesis, std::mt19937 &random) {
    for (const double size : {0.01, 0.1, 1.0, 1000.0}) {
      Point point{material};
      const Vector6 strain = random_strain(random, hypothesis, size);
      const auto first = point.go_to(strain);
      const auto again = point.try_strain(strain);
      EXPECT_FALSE(again.inelastic) << size;
      EXPECT_EQ(point.next, point.history);
      EXPECT_LT((again.stress - first.stress).norm(), 1e-11 * size);
    }
  });
}

TEST(Elastoplastic, AsksForASmallerStepWhenTheStrainIsNotFinite) {
  const auto material = make({});
  Point point{*material};
  Material::Response response;
  for (const double value : {1e200, std::nan("")})
    EXPECT_FALSE(material->update(Vector6::Constant(value), 1, point.history.data(), point.next.data(), response));
}

TEST(Elastoplastic, PlaneStressIsThreeDimensionsWithTheThicknessFree) {
  std::mt19937 random(3);
  for (const std::string &criterion : criteria) {
    const Settings choice = {criterion, "Elasticity=orthotropic", "Orientation=25"};
    const auto sheet = make(choice, Hypothesis::plane_stress);
    const auto solid = make(choice);
    Point flat{*sheet};
    Point full{*solid};
    for (int step = 0; step < 5; ++step) {
      const auto response = flat.go_to(random_strain(random, Hypothesis::plane_stress, 0.02));
      EXPECT_LT((full.go_to(response.strain).stress - response.stress).norm(), 1e-11);
      EXPECT_NEAR(flat.p(), full.p(), 1e-13);
    }
  }
}

Vector6 turned(const Vector6 &vector, double degrees) {
  const double c = std::cos(degrees * M_PI / 180);
  const double s = std::sin(degrees * M_PI / 180);
  const Eigen::Matrix3d rotation{{c, -s, 0}, {s, c, 0}, {0, 0, 1}};
  Eigen::Matrix3d tensor;
  for (int k = 0; k < 6; ++k) {
    const auto [i, j] = component_indices[k];
    tensor(i, j) = tensor(j, i) = vector(k) / mandel_factor(k);
  }
  tensor = (rotation * tensor * rotation.transpose()).eval();
  Vector6 result;
  for (int k = 0; k < 6; ++k)
    result(k) = mandel_factor(k) * tensor(component_indices[k][0], component_indices[k][1]);
  return result;
}

TEST(Elastoplastic, ARotatedMaterialUnderARotatedLoadGivesTheRotatedStress) {
  std::mt19937 random(5);
  for (const Hypothesis hypothesis : hypotheses)
    for (const std::string &criterion : criteria) {
      const auto straight = make({criterion, "Elasticity=anisotropic"}, hypothesis);
      const auto rotated = make({criterion, "Elasticity=anisotropic", "Orientation=37"}, hypothesis);
      Point first{*straight};
      Point second{*rotated};
      for (int step = 0; step < 4; ++step) {
        const Vector6 strain = random_strain(random, hypothesis, 0.02);
        EXPECT_LT((turned(first.go_to(strain).stress, 37) - second.go_to(turned(strain, 37)).stress).norm(), 1e-11);
      }
    }
}

TEST(Elastoplastic, VonMisesMatchesTheRadialReturn) {
  const auto material =
      make({"Elasticity=isotropic", "Yield criterion=von mises", "Hardening=linear", "Linear/Modulus=20"});
  const double mu = 300 / 2.6;
  const double bulk = 300 / 1.2;
  Point point{*material};
  const double strain = 0.5; // uniaxial
  const Vector6 stress = point.go_to(strain * Vector6::Unit(0)).stress;
  const double p = (2 * mu * strain - 0.5) / (3 * mu + 20);
  EXPECT_NEAR(point.p(), p, 1e-14);
  EXPECT_NEAR(stress(0), bulk * strain + 2 * (0.5 + 20 * p) / 3, 1e-12);
  EXPECT_NEAR(stress(1), bulk * strain - (0.5 + 20 * p) / 3, 1e-12);
}

TEST(Elastoplastic, KnowsWhereItSoftens) {
  EXPECT_FALSE(make({})->softening_onset());
  EXPECT_FALSE(make({"Hardening=linear"})->softening_onset());
  EXPECT_FALSE(make({"Yield criterion=none", "Softening=gaussian"})->softening_onset());
  EXPECT_EQ(make({"Softening=gaussian"})->softening_onset(), 0.085);
  EXPECT_EQ(make({"Softening=gaussian", "Hardening=table"})->softening_onset(), 0.03);
  EXPECT_EQ(make({"Hardening=linear", "Linear/Modulus=-1"})->softening_onset(), 0.0);
  // 100 exp(-100 p) = exp(-10 p)
  EXPECT_NEAR(make({"Voce/Saturation stresses=1, -0.1", "Voce/Rates=100, 10"})->softening_onset().value(),
              std::log(100) / 90, 6e-4);
}

TEST(Elastoplastic, TheSheetNotesItsAssumptionOutsidePlaneStress) {
  for (const Hypothesis hypothesis : hypotheses) {
    Log log;
    make({}, hypothesis, &log);
    EXPECT_EQ(log.remarks().size(), hypothesis == Hypothesis::plane_stress ? 0U : 1U);
  }
}

TEST(Elastoplastic, NamesWhatIsWrongWithItsData) {
  const std::vector<std::pair<Settings, std::string>> cases = {
      {{"Orthotropic sheet/C12=400"}, "not positive definite"},
      {{"Elasticity=orthotropic", "Orthotropic/Nu12=1.3"}, "not positive definite"},
      {{"Elasticity=anisotropic", "Anisotropic/Stiffness[2]=900"}, "not positive definite"},
      {{"Elasticity=anisotropic", "Anisotropic/Stiffness=1, 2"}, "it has 2 numbers"},
      {{"Elasticity=anisotropic",
        "Anisotropic/Stiffness=9,1,0,0,0,0, 2,9,0,0,0,0, 0,0,9,0,0,0, 0,0,0,9,0,0, 0,0,0,0,9,0, 0,0,0,0,0,9"},
       "row 1, column 2 is 1"},
      {{"Yield criterion=hill", "Hill/R33=0.3"}, "not convex"},
      {{"Anisotropic elliptic/H[4]=-1"}, "not convex"},
      {{"Anisotropic elliptic/C=0", "Anisotropic elliptic/F=0"}, "is void"},
      {{"Anisotropic elliptic/C=0", "Anisotropic elliptic/P=0, 0, 1"}, "void in plane stress"},
      {{"Voce/Rates=1"}, "one rate for each"},
      {{"Softening=gaussian", "Gaussian/Residual stress=9"}, "above the yield stress"},
      {{"Hardening=table", "Table/Plastic strains[1]=0.002"}, "starts at the plastic strain 0.002"},
      {{"Hardening=table", "Table/Plastic strains[3]=0.01"}, "0.01 follows 0.01"},
      {{"Hardening=table", "Table/Yield stresses[1]=0"}, "must be positive"},
      {{"Hardening=table", "Table/Yield stresses=1"}, "one yield stress for each"},
      {{"Hardening=table", "Table/File=curve.csv"}, "both as a file and as lists"}};
  for (const auto &[changes, cause] : cases)
    try {
      make(changes, Hypothesis::plane_stress);
      ADD_FAILURE() << "accepted: " << changes.back();
    } catch (const InputError &error) {
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
    }
}

const Settings core = {"Model=core crush",
                       "Core crush/Young modulus=128",
                       "Core crush/Critical damage=0.87",
                       "Core crush/Damage threshold=0.06",
                       "Core crush/Critical energy=0.01",
                       "Core crush/Delay exponent=10",
                       "Core crush/Delay time=1e-5",
                       "Core crush/Plateau modulus=2.42",
                       "Core crush/Densification modulus=450",
                       "Core crush/Densification exponent=0.54",
                       "Core crush/Densification plastic strain=0.53"};

TEST(CoreCrush, TangentIsTheDerivativeInEveryStageAndAcrossTheSwitch) {
  const auto material = make(core);
  for (const double time_step : {1.0, 2e-5, 3e-6}) {
    Point point{*material};
    for (const double strain : {0.01, 0.035, 0.02, 0.038, 0.06, 0.07, 0.3, 0.29, 0.59, 0.7, -0.1}) {
      const auto stress = [&](double at) { return point.try_strain(-at * Vector6::Unit(2), time_step).stress(2); };
      const double slope = (stress(strain - 1e-7) - stress(strain + 1e-7)) / 2e-7;
      EXPECT_NEAR(point.go_to(-strain * Vector6::Unit(2), time_step).tangent(2, 2), slope, 1e-5) << strain;
    }
  }
}

TEST(CoreCrush, CarriesNoTensionOnceTorn) {
  const auto material = make(core + Settings{"Core crush/Tensile strength=2"});
  Point point{*material};
  EXPECT_DOUBLE_EQ(point.go_to(0.01 * Vector6::Unit(2)).stress(2), 1.28);
  EXPECT_LT(point.go_to(0.02 * Vector6::Unit(2)).stress(2), 1e-5);
  EXPECT_LT(point.go_to(0.01 * Vector6::Unit(2)).stress(2), 1e-5);
  EXPECT_DOUBLE_EQ(point.go_to(-0.01 * Vector6::Unit(2)).stress(2), -1.28);
}

TEST(CoreCrush, APlaneModelNeedsTheAxisInItsPlane) {
  EXPECT_THROW(make(core, Hypothesis::plane_strain), InputError);
  const auto material = make(core + Settings{"Core crush/Axis=y"}, Hypothesis::plane_strain);
  EXPECT_NEAR(Point{*material}.go_to(-0.55 * Vector6::Unit(1), 550).stress(1), -1.8982, 1e-4);
}

} // namespace
} // namespace alveole
