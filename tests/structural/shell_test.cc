#include <alveole/linear_algebra/buckling.h>
#include <alveole/materials/tensor_algebra.h>
#include <alveole/structural/shell.h>

#include <gtest/gtest.h>

#include <functional>

namespace alveole {
namespace {

using Sides = std::vector<ShellElement::Side>;
using NodeMotion = Eigen::Matrix<double, 5, 1>;
using Field = std::function<NodeMotion(double, double)>;

ShellSection section_of(const Ply &ply, double thickness) { return ShellSection().add(ply, thickness); }

/// A rectangle of elements, assembled densely.
class Plate {
public:
  Plate(const Sides &first, const Sides &second, const ShellSection &section)
      : x_(positions(first)), y_(positions(second)) {
    int bottom = 0;
    for (const auto &b : second) {
      int left = 0;
      for (const auto &a : first) {
        std::vector<int> nodes;
        for (int j = bottom; j <= bottom + b.degree; ++j)
          for (int i = left; i <= left + a.degree; ++i)
            nodes.push_back(j * static_cast<int>(x_.size()) + i);
        elements_.push_back({ShellElement(a, b, section), nodes});
        left += a.degree;
      }
      bottom += b.degree;
    }
  }

  int size() const { return static_cast<int>(5 * x_.size() * y_.size()); }

  Eigen::VectorXd sample(const Field &field) const {
    Eigen::VectorXd motion(size());
    for (int node = 0; 5 * node < size(); ++node)
      motion.segment<5>(5 * node) = field(x_[node % x_.size()], y_[node / x_.size()]);
    return motion;
  }

  /// Whether a node lies on an edge across direction 1, and across direction 2.
  std::array<bool, 2> on_edge(std::size_t node) const {
    return {node % x_.size() % (x_.size() - 1) == 0, node / x_.size() % (y_.size() - 1) == 0};
  }

  Eigen::MatrixXd stiffness() const {
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(size(), size());
    for (const auto &[shell, nodes] : elements_)
      matrix(rows(nodes, {0, 1, 2, 3, 4}), rows(nodes, {0, 1, 2, 3, 4})) += shell.stiffness();
    return matrix;
  }

  /// The factor on the membrane forces of `stretch` that buckles the plate, on hinges or clamped.
  double buckling_factor(const Field &stretch, bool clamped) const {
    const Eigen::VectorXd motion = sample(stretch);
    Eigen::MatrixXd geometric = Eigen::MatrixXd::Zero(size(), size());
    for (const auto &[shell, nodes] : elements_)
      geometric(rows(nodes, {2}), rows(nodes, {2})) += shell.geometric_stiffness(motion(rows(nodes, {0, 1, 2, 3, 4})));
    std::vector<int> free;
    for (int node = 0; 5 * node < size(); ++node) {
      const auto [across_1, across_2] = on_edge(node);
      if (!across_1 && !across_2)
        free.push_back(5 * node + 2);
      if (!across_1 && !(clamped && across_2))
        free.push_back(5 * node + 3);
      if (!across_2 && !(clamped && across_1))
        free.push_back(5 * node + 4);
    }
    const auto sparse = [&](const Eigen::MatrixXd &matrix) -> LowerTriangle<double> {
      return Eigen::MatrixXd(matrix(free, free)).sparseView();
    };
    return BucklingSolver<double>().lowest_modes(sparse(stiffness()), sparse(geometric)).at(0).factor;
  }

private:
  static std::vector<double> positions(const Sides &sides) {
    std::vector<double> all{0};
    for (const auto &side : sides) {
      const Eigen::VectorXd nodes = LineBasis::nodes(side.degree, side.length).array() + all.back();
      all.insert(all.end(), nodes.begin() + 1, nodes.end());
    }
    return all;
  }

  static std::vector<int> rows(const std::vector<int> &nodes, const std::vector<int> &unknowns) {
    std::vector<int> all;
    for (const int node : nodes)
      for (const int unknown : unknowns)
        all.push_back(5 * node + unknown);
    return all;
  }

  std::vector<double> x_;
  std::vector<double> y_;
  std::vector<std::pair<ShellElement, std::vector<int>>> elements_;
};

TEST(Shell, HasSixRigidModesAndNoMore) {
  for (const auto &[first, second] : {std::pair{2, 2}, {2, 6}, {3, 4}, {6, 6}}) {
    const Plate element({{1.3, first}}, {{0.7, second}}, section_of(Ply::isotropic(1, 0.3), 0.1));
    const Eigen::MatrixXd stiffness = element.stiffness();
    const Eigen::VectorXd values = Spectrum(stiffness).values;
    EXPECT_LT(values.head(6).cwiseAbs().maxCoeff(), 1e-14);
    EXPECT_GT(values(6), 1e-6);
    const Eigen::VectorXd rigid = element.sample([](double x, double y) {
      return NodeMotion{1 - 6 * y, 2 + 6 * x, 3 + 4 * y - 5 * x, 4, 5};
    });
    EXPECT_LT(stiffness.lazyProduct(rigid).norm(), 1e-13);
  }
}

TEST(Shell, PassesThePatchTestsOfStretchingAndBending) {
  const double t = 0.01;
  const Plate patch({{0.1, 2}, {0.6, 4}, {0.3, 3}}, {{1.7, 3}, {0.3, 2}},
                    section_of(Ply::orthotropic(5, 3, 0.25, 1, 0.8, 0.6), t));
  const Eigen::MatrixXd stiffness = patch.stiffness();
  // ε·Qε for the strains or curvatures (1, 2, 3)
  const double density = (5 + 2 * 0.25 * 3 * 2 + 3 * 4) / (1 - 0.25 * 0.25 * 3 / 5) + 1 * 9;
  const Field stretched = [](double x, double y) { return NodeMotion{x + y, 2 * x + 2 * y, 0, 0, 0}; };
  const Field bent = [](double x, double y) {
    return NodeMotion{0, 0, (x * x + 2 * y * y + 3 * x * y) / 2, 2 * y + 1.5 * x, -x - 1.5 * y};
  };
  for (const auto &[field, modulus] : {std::pair{stretched, t}, {bent, t * t * t / 12}}) {
    const Eigen::VectorXd motion = patch.sample(field);
    const Eigen::VectorXd forces = stiffness.lazyProduct(motion);
    EXPECT_NEAR(motion.dot(forces) / (2 * modulus * density), 1, 1e-7);
    for (int node = 0; 5 * node < patch.size(); ++node)
      if (patch.on_edge(node) == std::array{false, false}) {
        EXPECT_LT(forces.segment<5>(5 * node).norm(), 1e-7 * modulus);
      }
  }
}

TEST(Shell, BucklesAsTheClassicalSquarePlateHoweverThin) {
  const double nu = 0.3;
  const Field compression = [=](double x, double y) { return NodeMotion{-x, nu * y, 0, 0, 0}; };
  const Field shear = [=](double, double y) { return NodeMotion{2 * (1 + nu) * y, 0, 0, 0, 0}; };
  for (const double t : {1e-2, 1e-4}) {
    const Plate plate(Sides(2, {0.5, 4}), Sides(2, {0.5, 4}), section_of(Ply::isotropic(1, nu), t));
    const double euler = M_PI * M_PI * t * t / (12 * (1 - nu * nu));
    EXPECT_NEAR(plate.buckling_factor(compression, false) / euler, 4, 4 * 0.001);
    EXPECT_NEAR(plate.buckling_factor(compression, true) / euler, 10.07, 10.07 * 0.01);
    EXPECT_NEAR(plate.buckling_factor(shear, false) / euler, 9.34, 9.34 * 0.01);
  }
}

TEST(Shell, AThickPlateBucklesAsMindlinSays) {
  const double t = 0.1;
  const Plate plate({{1, 8}}, {{1, 8}}, section_of(Ply::isotropic(1, 0), t));
  const double bending = t * t * t / 12;
  const double thin = 4 * M_PI * M_PI * bending / t;
  EXPECT_NEAR(plate.buckling_factor(
                  [](double x, double) {
                    return NodeMotion{-x, 0, 0, 0, 0};
                  },
                  false),
              thin / (1 + 2 * M_PI * M_PI * bending / (5.0 / 6 * t / 2)), 1e-7 * thin);
}

} // namespace
} // namespace alveole
