#pragma once

#include <alveole/structural/line_basis.h>

#include <array>

namespace alveole {

/// The moduli of a thin layer in the axes 1, 2 of its plane and its normal 3.
struct Ply {
  static Ply isotropic(double young_modulus, double poisson_ratio);
  static Ply orthotropic(double e1, double e2, double nu12, double g12, double g13, double g23);

  Eigen::Matrix3d plane_stress;     ///< on ε11, ε22, γ12
  Eigen::Vector2d transverse_shear; ///< G13, G23
};

/// The stiffness of a wall that is symmetric about its middle, so that stretching and bending do not couple.
struct ShellSection {
  /// Adds `added` to the thickness, half on each side. The first ply is the core.
  ShellSection &add(const Ply &ply, double added);

  double thickness = 0;
  Eigen::Matrix3d membrane = Eigen::Matrix3d::Zero();
  Eigen::Matrix3d bending = Eigen::Matrix3d::Zero();
  Eigen::Vector2d shear = Eigen::Vector2d::Zero(); ///< with the factor 5/6
};

/// A flat, rectangular Mindlin shell element of any degree along each side, in its own axes.
///
/// Each transverse shear strain is assumed one degree lower along its own direction, as in the MITC elements, so the
/// element neither locks nor has spurious modes. Being flat, it cannot lock in membrane action either.
///
/// The nodes lie on Gauss-Lobatto points, with direction 1 running fastest. Each has u1, u2, u3 and the rotations about
/// the axes 1 and 2. There is no drilling rotation.
class ShellElement {
public:
  static constexpr int node_unknowns = 5;

  struct Side {
    double length;
    int degree;
  };

  ShellElement(const Side &first, const Side &second, const ShellSection &section);

  int nodes() const { return (sides_[0].degree + 1) * (sides_[1].degree + 1); }

  Eigen::MatrixXd stiffness() const;

  /// ∫ Nαβ ∂α Ni ∂β Nj for the membrane forces N of `displacement`, with a row for each node. It acts alike on each of
  /// the three translations.
  Eigen::MatrixXd geometric_stiffness(const Eigen::VectorXd &displacement) const;

private:
  std::array<Side, 2> sides_;
  ShellSection section_;
  std::array<LineBasis, 2> full_;
};

} // namespace alveole
