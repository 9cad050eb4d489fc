#pragma once

#include <alveole/mesh/local_mesh.h>
#include <alveole/solvers/micromorphic/problem.h>

namespace alveole::micromorphic {

/// The boundary conditions on the nodes of one mesh. Where several meet at a node, their rows are brought to echelon
/// form, so that planes of any direction can meet.
class Supports {
public:
  /// Collective, as are the functions that return totals.
  Supports(const Problem &problem, const LocalMesh &mesh);

  /// Homogeneous, and with those of the hanging nodes.
  std::vector<Constraint> constraints() const;

  /// The number of free equations on all ranks.
  double unknowns() const;

  /// The prescribed values, with zero for the free unknowns.
  NodalValues prescribed(double time) const;

  /// Makes `values` meet the conditions; without `prescribed`, their homogeneous form.
  void impose(NodalValues &values, const NodalValues *prescribed = nullptr) const;

  /// Leaves of complete nodal forces those on the free unknowns.
  void remove_reactions(NodalValues &forces) const;

  /// Adds this rank's reactions to `totals`, which has three entries for each boundary. A reaction belongs to the
  /// condition that holds the node.
  void add_reactions(const NodalValues &imbalance, std::vector<double> &totals) const;

  /// A rigid motion of one piece of the mesh that nothing holds, in words, or an empty text.
  std::string free_motion(int piece) const;

  /// Whether a condition is overruled at some node by another that gives a different value.
  bool has_contradiction(double time) const;

private:
  /// rows · unknowns = mix · (the values of the conditions), where column pivots[i] of `rows` is the i-th unit vector.
  struct Echelon {
    std::vector<std::size_t> conditions;
    std::vector<int> pivots;
    Eigen::MatrixXd rows;
    Eigen::MatrixXd mix;
    std::vector<std::uint32_t> nodes;
  };

  Echelon echelon_of(const std::vector<std::size_t> &conditions) const;
  Eigen::VectorXd values_at(const Echelon &echelon, std::uint32_t node, double time) const;

  const Problem &problem_;
  const LocalMesh &mesh_;
  std::size_t components_;
  std::vector<Echelon> echelons_;
  std::vector<Constraint> held_;
};

} // namespace alveole::micromorphic
