#pragma once

#include <alveole/homogenization/cell_model.h>

namespace alveole {

/// A cell's linear response to the six macroscopic strains.
class ElasticCell {
public:
  /// The iteration is for large frames of beams. If it does not converge, the direct method takes over.
  enum class Method { direct, iterative };

  /// Solves on this rank alone. A mechanism is a SolutionFailure.
  explicit ElasticCell(CellModel model, Method method = Method::direct);

  const CellModel &model() const { return model_; }
  Method method() const { return method_; } ///< the one that found the solution
  int unknowns() const { return unknowns_.size(); }

  /// Per volume of the cell, voids included.
  const VoigtMatrix &stiffness() const { return stiffness_; }
  const VoigtMatrix &compliance() const { return compliance_; }

  /// The displacements and rotations of an element's nodes, with a column for each unit strain. Under a macroscopic
  /// stress they are element_motion(e) * compliance() * stress.
  Eigen::Matrix<double, Eigen::Dynamic, 6> element_motion(std::size_t element) const;

private:
  CellModel model_;
  Method method_ = Method::direct;
  Unknowns unknowns_;
  Eigen::MatrixXd fluctuations_;
  VoigtMatrix stiffness_, compliance_;
};

} // namespace alveole
