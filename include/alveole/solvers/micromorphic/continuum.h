#pragma once

#include <alveole/materials/material.h>
#include <alveole/materials/microdeformation.h>

namespace alveole::micromorphic {

/// Which part of the microdeformation χ is unknown. A full tensor is stored row by row: entry i·dim + j.
struct Continuum {
  enum class Kind { micromorphic, classical, cosserat, microstrain };

  Continuum(Kind chosen, Hypothesis assumed);

  Kind kind;
  Hypothesis hypothesis;
  int dim;
  Eigen::MatrixXd basis; ///< χ = basis · unknowns; its columns are orthogonal

  int micro_components() const { return static_cast<int>(basis.cols()); }
  int components() const { return dim + micro_components(); }
};

/// The linear laws of the relative stress s and the double stress S in one material.
struct MicroModuli {
  MicroModuli(const MicrodeformationInput &input, const Continuum &continuum);

  Eigen::MatrixXd relative;    ///< s = relative · (∇u − χ)
  Eigen::MatrixXd gradient;    ///< between the derivatives of the unknowns of χ along any one direction
  double gradient_modulus = 0; ///< lc² (λ + 2μ)
};

} // namespace alveole::micromorphic
