#include <alveole/structural/shell.h>

#include <vector>

namespace alveole {
namespace {

enum Unknown { u1, u2, u3, rotation1, rotation2 };
constexpr int no_derivative = -1;

/// A generalised strain is a sum of these.
struct Term {
  Unknown unknown;
  int derivative; ///< along this side
  double sign;
};
using Strain = std::vector<Term>;

// A fibre at the height x3 moves by x3 (θ2, −θ1).
const std::array<Strain, 3> membrane_strains = {{{{u1, 0, 1}}, {{u2, 1, 1}}, {{u1, 1, 1}, {u2, 0, 1}}}};
const std::array<Strain, 3> curvatures = {
    {{{rotation2, 0, 1}}, {{rotation1, 1, -1}}, {{rotation2, 1, 1}, {rotation1, 0, -1}}}};
const std::array<Strain, 2> shear_strains = {
    {{{u3, 0, 1}, {rotation2, no_derivative, 1}}, {{u3, 1, 1}, {rotation1, no_derivative, -1}}}};

/// Adds ∫ modulus `row` `column`. On a rectangle each integral is a product of two along the sides.
void add_energy(const Strain &row, const Strain &column, double modulus, const LineBasis &first,
                const LineBasis &second, Eigen::MatrixXd &stiffness) {
  if (modulus == 0)
    return;
  constexpr int stride = ShellElement::node_unknowns;
  for (const Term &a : row)
    for (const Term &b : column) {
      const Eigen::MatrixXd along = modulus * a.sign * b.sign * first.integral(a.derivative == 0, b.derivative == 0);
      const Eigen::MatrixXd across = second.integral(a.derivative == 1, b.derivative == 1);
      const Eigen::Index n = along.rows();
      for (Eigen::Index j = 0; j < n * across.rows(); ++j)
        for (Eigen::Index k = 0; k < across.rows(); ++k)
          stiffness(Eigen::seqN(stride * n * k + a.unknown, n, stride), stride * j + b.unknown) +=
              across(k, j / n) * along.col(j % n);
    }
}

} // namespace

Ply Ply::isotropic(double young_modulus, double poisson_ratio) {
  const double shear = young_modulus / (2 * (1 + poisson_ratio));
  return orthotropic(young_modulus, young_modulus, poisson_ratio, shear, shear, shear);
}

Ply Ply::orthotropic(double e1, double e2, double nu12, double g12, double g13, double g23) {
  const double plate = 1 / (1 - nu12 * nu12 * e2 / e1);
  return {Eigen::Matrix3d{{plate * e1, plate * nu12 * e2, 0}, {plate * nu12 * e2, plate * e2, 0}, {0, 0, g12}},
          {g13, g23}};
}

ShellSection &ShellSection::add(const Ply &ply, double added) {
  membrane += added * ply.plane_stress;
  bending += (std::pow(thickness + added, 3) - std::pow(thickness, 3)) / 12 * ply.plane_stress;
  shear += 5.0 / 6 * added * ply.transverse_shear;
  thickness += added;
  return *this;
}

ShellElement::ShellElement(const Side &first, const Side &second, const ShellSection &section)
    : sides_{first, second}, section_(section), full_{LineBasis(first.degree, first.length, first.degree + 1),
                                                      LineBasis(second.degree, second.length, second.degree + 1)} {}

Eigen::MatrixXd ShellElement::stiffness() const {
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(node_unknowns * nodes(), node_unknowns * nodes());
  for (int i = 0; i < 3; ++i)
    for (int j = 0; j < 3; ++j) {
      add_energy(membrane_strains[i], membrane_strains[j], section_.membrane(i, j), full_[0], full_[1], matrix);
      add_energy(curvatures[i], curvatures[j], section_.bending(i, j), full_[0], full_[1], matrix);
    }
  // One Gauss point fewer along a strain's own direction is the same as tying it there.
  for (int side = 0; side < 2; ++side) {
    std::array<LineBasis, 2> tied = full_;
    tied[side] = LineBasis(sides_[side].degree, sides_[side].length, sides_[side].degree);
    add_energy(shear_strains[side], shear_strains[side], section_.shear(side), tied[0], tied[1], matrix);
  }
  return matrix;
}

Eigen::MatrixXd ShellElement::geometric_stiffness(const Eigen::VectorXd &displacement) const {
  const Eigen::Index n = full_[0].values.cols();
  const auto at_nodes = displacement.reshaped(node_unknowns, nodes());
  Eigen::MatrixXd gradients(2 * nodes(), nodes()); // two rows for each Gauss point, of which there are as many as nodes
  Eigen::MatrixXd stressed(2 * nodes(), nodes());
  for (Eigen::Index q = 0; q < nodes(); ++q) {
    auto gradient = gradients.middleRows<2>(2 * q);
    for (Eigen::Index i = 0; i < nodes(); ++i)
      gradient.col(i) << full_[0].slopes(q % n, i % n) * full_[1].values(q / n, i / n),
          full_[0].values(q % n, i % n) * full_[1].slopes(q / n, i / n);
    const Eigen::Matrix2d slopes = at_nodes.topRows<2>().lazyProduct(gradient.transpose());
    const Eigen::Vector3d forces = full_[0].weights(q % n) * full_[1].weights(q / n) * section_.membrane *
                                   Eigen::Vector3d{slopes(0, 0), slopes(1, 1), slopes(0, 1) + slopes(1, 0)};
    stressed.middleRows<2>(2 * q) =
        Eigen::Matrix2d{{forces(0), forces(2)}, {forces(2), forces(1)}}.lazyProduct(gradient);
  }
  return gradients.transpose().lazyProduct(stressed);
}

} // namespace alveole
