#pragma once

#include <alveole/mesh/local_mesh.h>
#include <alveole/solvers/micromorphic/continuum.h>

#include <memory>

namespace alveole::micromorphic {

/// The quadratic element on one cell at a time. σ and S take three Gauss points a direction. The relative stress s
/// takes two: it is a penalty, and would lock.
/// Arrays of strains, stresses and tangents have an entry for each point of reference_cell::gauss3.
class Element {
public:
  /// The fields at one point. Tensors are zero outside the mesh's dimension.
  struct Sample {
    Eigen::Vector3d displacement = Eigen::Vector3d::Zero();
    Vector6 strain = Vector6::Zero();
    Eigen::Matrix3d microdeformation = Eigen::Matrix3d::Zero();
    Eigen::Matrix3d relative_stress = Eigen::Matrix3d::Zero();
  };

  static std::unique_ptr<Element> create(const LocalMesh &mesh, const Continuum &continuum, double thickness);

  virtual ~Element() = default;

  virtual void move_to(std::size_t cell) = 0;

  /// The volume that a Gauss point stands for; not positive in a tangled cell.
  virtual double volume(int point) const = 0;

  virtual void strains(const NodalValues &values, Vector6 *result) const = 0;
  virtual void add_stress_forces(const Vector6 *stresses, NodalValues &forces) const = 0;
  virtual void add_micro_forces(const MicroModuli &moduli, const NodalValues &values, NodalValues &forces) const = 0;

  /// Over the displacements of the nodes.
  virtual void stiffness(const Matrix6 *tangents, Eigen::MatrixXd &matrix) const = 0;

  /// Over all unknowns of the nodes.
  virtual void micro_stiffness(const MicroModuli &moduli, Eigen::MatrixXd &matrix) const = 0;

  /// s is extrapolated from its own Gauss points, for elsewhere ∇u − χ has modes that cost no energy.
  virtual Sample sample(const MicroModuli &moduli, const NodalValues &values, const Point &reference) const = 0;
};

} // namespace alveole::micromorphic
