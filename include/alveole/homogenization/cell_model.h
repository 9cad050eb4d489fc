#pragma once

#include <alveole/lattice/periodic_mesh.h>

#include <bitset>
#include <functional>

namespace alveole {

/// In the order xx, yy, zz, yz, xz, xy. Unlike in Mandel's notation, stresses are the tensor's components and shear
/// strains are engineering strains.
using VoigtVector = Eigen::Matrix<double, 6, 1>;
using VoigtMatrix = Eigen::Matrix<double, 6, 6>;

/// The symmetric matrix of an element, by its index. Each of its nodes has three displacements along x, y and z, then
/// three rotations. The axes of the rotations may differ from node to node.
using ElementMatrices = std::function<Eigen::MatrixXd(std::size_t)>;

/// A periodic structure of any kind of element. Its motion is u = H x + ũ, where ũ and the rotations are periodic.
struct CellModel {
  /// How a macroscopic strain makes H.
  enum class Gradient {
    symmetric,
    sliding_faces ///< γ_xz and γ_yz slide the planes z = constant without tilting them: H_zx = H_zy = 0
  };

  PeriodicMesh mesh;
  ElementMatrices stiffness;
  /// For each node, or empty: the components of ũ and the rotations that are zero. Rigid translations need no holding.
  std::vector<std::bitset<6>> held = {};
  Gradient gradient = Gradient::symmetric;

  /// H
  Eigen::Matrix3d displacement_gradient(const VoigtVector &strain) const;
};

/// The matrices of a cell's `elements`, for a supercell.
ElementMatrices repeated(ElementMatrices matrices, std::size_t elements);

/// See supercell() of a mesh for the numbering.
CellModel supercell(const CellModel &model, const Shift &counts);

/// The numbers of a model's equations.
class Unknowns {
public:
  /// A periodic motion has one node held against each rigid translation. A Bloch wave has none to hold.
  enum class Motion { periodic, bloch_wave };

  Unknowns(const CellModel &model, Motion motion);

  int size() const { return size_; }

  /// Negative for a component that is held.
  int operator()(std::size_t node, int component) const { return numbers_[6 * node + component]; }

  /// Of an element's rows.
  std::vector<int> of(const std::vector<NodeImage> &element) const;

private:
  std::vector<int> numbers_;
  int size_ = 0;
};

} // namespace alveole
