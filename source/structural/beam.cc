#include <alveole/structural/beam.h>

#include <Eigen/Geometry>

namespace alveole {
namespace {

/// Columns: along the beam, then two directions across it.
Eigen::Matrix3d axes_of(const Beam &beam) {
  Eigen::Matrix3d axes;
  axes.col(0) = beam.chord.normalized();
  axes.col(1) = axes.col(0).unitOrthogonal();
  axes.col(2) = axes.col(0).cross(axes.col(1));
  return axes;
}

/// The part of the sway that bends the beam and does not shear it.
double bent_share(const Beam &beam) {
  return std::pow(beam.chord.norm(), 3) * beam.taper.bending_second / beam.rigidities.bending /
         beam.flexibilities().sway;
}

} // namespace

Beam::Flexibilities Beam::flexibilities() const {
  const double length = chord.norm();
  return {length * taper.stretching / rigidities.stretching, length * taper.bending / rigidities.twisting,
          length * taper.bending / rigidities.bending,
          length *
              (length * length * taper.bending_second / rigidities.bending + taper.stretching / rigidities.shearing)};
}

Eigen::Matrix<double, 6, 12> Beam::compatibility() const {
  const Eigen::Matrix3d axes = axes_of(*this);
  Eigen::Matrix<double, 6, 12> matrix = Eigen::Matrix<double, 6, 12>::Zero();
  for (const int end : {0, 1}) {
    const double sign = 2 * end - 1;
    matrix.block<1, 3>(0, 6 * end) = sign * axes.col(0);
    matrix.block<3, 3>(1, 6 * end + 3) = sign * axes.transpose();
    // D works on the ends' mean rotation less the chord's, which is e × (u2 − u1) / L.
    matrix.block<2, 3>(4, 6 * end + 3) = axes.rightCols<2>().transpose() / 2;
    matrix.block<1, 3>(4, 6 * end) = sign / chord.norm() * axes.col(2);
    matrix.block<1, 3>(5, 6 * end) = -sign / chord.norm() * axes.col(1);
  }
  return matrix;
}

Eigen::Matrix<double, 6, 6> Beam::basic_stiffness() const {
  const Flexibilities flexibility = flexibilities();
  const double sway = flexibility.sway / chord.squaredNorm();
  const double coupling = chord.norm() * taper.bending_first / rigidities.bending;
  const double determinant = flexibility.bending * sway - coupling * coupling;
  Eigen::Matrix<double, 6, 6> matrix = Eigen::Matrix<double, 6, 6>::Zero();
  matrix(0, 0) = 1 / flexibility.stretching;
  matrix(1, 1) = 1 / flexibility.twisting;
  for (const int i : {2, 3}) {
    matrix(i, i) = sway / determinant;
    matrix(i + 2, i + 2) = flexibility.bending / determinant;
    matrix(i, i + 2) = matrix(i + 2, i) = -coupling / determinant;
  }
  return matrix;
}

Beam::Matrix Beam::stiffness() const {
  const Eigen::Matrix<double, 6, 12> deformations = compatibility();
  const Eigen::Matrix<double, 6, 12> forces = basic_stiffness().lazyProduct(deformations);
  return deformations.transpose().lazyProduct(forces);
}

// With the deformations m and d of M and D, the slope against the chord is m ξ + bent_share d (6ξ² − ½).
Beam::Matrix Beam::geometric_stiffness(double normal_force) const {
  const Eigen::Matrix<double, 6, 12> deformations = compatibility();
  Eigen::Matrix<double, 6, 12> slopes;
  slopes.topRows<2>() = deformations.bottomRows<2>(); // without the rotations, this is the chord's slope
  slopes.block<2, 3>(0, 3).setZero();
  slopes.block<2, 3>(0, 9).setZero();
  slopes.middleRows<2>(2) = deformations.middleRows<2>(2) / std::sqrt(12.0);
  slopes.bottomRows<2>() = deformations.bottomRows<2>() * bent_share(*this) / std::sqrt(5.0);
  return normal_force * chord.norm() * slopes.transpose().lazyProduct(slopes);
}

Eigen::Vector3d Beam::displacement(const Motion &motion, double xi) const {
  const Forces deformations = compatibility().lazyProduct(motion);
  const Eigen::Vector2d turn =
      (xi * xi - 0.25) * (deformations.segment<2>(2) / 2 + 2 * xi * bent_share(*this) * deformations.tail<2>());
  const Eigen::Vector3d rotation = axes_of(*this).rightCols<2>() * turn;
  return (0.5 - xi) * motion.head<3>() + (0.5 + xi) * motion.segment<3>(6) + rotation.cross(chord);
}

} // namespace alveole
