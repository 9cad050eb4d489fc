#pragma once

#include <alveole/homogenization/cell_model.h>

namespace alveole {

/// A cell's linear response to the six macroscopic strains.
class ElasticCell {
public:
  /// Solves on this rank alone. A mechanism is a SolutionFailure.
  explicit ElasticCell(CellModel model);

  const CellModel &model() const { return model_; }
  int unknowns() const { return unknowns_.size(); }

  /// Per volume of the cell, voids included.
  const VoigtMatrix &stiffness() const { return stiffness_; }
  const VoigtMatrix &compliance() const { return compliance_; }

  /// The displacements and rotations of an element's nodes, with a column for each unit strain. Under a macroscopic
  /// stress they are element_motion(e) * compliance() * stress.
  Eigen::Matrix<double, Eigen::Dynamic, 6> element_motion(std::size_t element) const;

private:
  CellModel model_;
  Unknowns unknowns_;
  Eigen::MatrixXd fluctuations_;
  VoigtMatrix stiffness_, compliance_;
};

} // namespace alveole
