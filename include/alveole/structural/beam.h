#pragma once

#include <alveole/structural/taper.h>

#include <Eigen/Core>

namespace alveole {

/// A straight beam in space, exact for loads at its ends. Its motion is the displacement and the rotation of its
/// first end, then those of its second.
///
/// Its six forces are the normal force N, the torque T, the bending moment at midspan M (two components across the
/// beam) and the moment's rise D from end to end (two more): the moment at ξ is M + ξ D.
struct Beam {
  using Forces = Eigen::Matrix<double, 6, 1>;
  using Motion = Eigen::Matrix<double, 12, 1>;
  using Matrix = Eigen::Matrix<double, 12, 12>;

  /// Of the section where the taper's f is 1.
  struct Rigidities {
    double stretching = 0; ///< EA
    double bending = 0;    ///< EI
    double twisting = 0;   ///< GJ
    double shearing = 0;   ///< κGA; infinite for Euler and Bernoulli's beam
  };

  struct Flexibilities {
    double stretching = 0; ///< ∫ dx/EA
    double twisting = 0;   ///< ∫ dx/GJ
    double bending = 0;    ///< ∫ dx/EI
    double sway = 0;       ///< ∫ x² dx/EI + ∫ dx/κGA, with x from midspan
  };

  Eigen::Vector3d chord; ///< from the first end to the second
  Rigidities rigidities;
  TaperMeans taper = {};

  Flexibilities flexibilities() const;

  /// From the motion to the six deformations on which the forces work. Its transpose gives the forces at the ends.
  Eigen::Matrix<double, 6, 12> compatibility() const;

  /// From those deformations to the forces.
  Eigen::Matrix<double, 6, 6> basic_stiffness() const;

  Matrix stiffness() const;

  /// Of N ∫ w'² dx, with the deflection w of a uniform beam.
  Matrix geometric_stiffness(double normal_force) const;

  /// Of the axis at ξ, with that deflection.
  Eigen::Vector3d displacement(const Motion &motion, double xi) const;
};

} // namespace alveole
