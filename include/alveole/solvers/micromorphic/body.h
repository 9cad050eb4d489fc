#pragma once

#include <alveole/linear_algebra/distributed/system_matrix.h>
#include <alveole/solvers/micromorphic/element.h>
#include <alveole/solvers/micromorphic/problem.h>

namespace alveole::micromorphic {

/// This rank's cells with the material state at their Gauss points. Nothing here communicates: forces are this rank's
/// shares, before any constraint.
class Body {
public:
  Body(const Problem &problem, const LocalMesh &mesh);

  /// Steps every point from its committed state to the trial state of `values`. False if one asks for a smaller step.
  bool try_step(const NodalValues &values, double time_step, NodalValues &forces);

  /// Accepts the trial state.
  void commit() { history_ = trial_history_; }

  /// Replaces the tangents of the trial state.
  void use_elastic_tangents();
  bool is_elastic() const;

  void add_tangent_forces(const NodalValues &direction, NodalValues &forces) const;
  void add_elastic_stiffness(SystemMatrix &matrix) const;

  /// Of the tangents of σ alone.
  void add_tangent_stiffness(SystemMatrix &matrix) const;

  /// What the tangents differ by from the elastic ones. It touches the displacements only.
  void add_inelastic_stiffness(SystemMatrix &matrix) const;

  /// Whether the trial state flows at a point that softens.
  bool is_softening() const;

  /// Forces whose work on a displacement measures its strain along the stress, where the trial state softens.
  NodalValues softening_direction() const;

  int points_per_cell() const { return mesh_.nodes_per_cell(); }
  const RegionLaw &law(std::size_t cell) const { return problem_.laws[mesh_.cells[cell].region]; }
  Element &element_at(std::size_t cell) const;

  /// Of the trial state.
  Vector6 strain(std::size_t cell, int point) const {
    return responses_[index(cell, point)].strain - offsets_[index(cell, point)];
  }
  const Vector6 &stress(std::size_t cell, int point) const { return responses_[index(cell, point)].stress; }

  /// Of the committed state.
  double plastic_strain(std::size_t cell, int point) const;

  /// For each point of a cell: the strain that its material has seen, then its committed history.
  std::vector<double> states(std::size_t cell, const NodalValues &values) const;

  /// Where the strain in `states` is not that of `values`, the difference stays on as a strain free of stress. States
  /// that were interpolated thus keep their interpolated stress, which the smallest error in plastic strain would ruin.
  void set_states(std::size_t cell, const NodalValues &values, const double *states);

  /// Takes that strain from the points that have never flowed and stay elastic without it, so that they unload fully.
  void drop_elastic_offsets(const NodalValues &values);

private:
  std::size_t index(std::size_t cell, int point) const { return cell * points_per_cell() + point; }
  std::size_t history_index(std::size_t cell, int point) const;
  bool is_elastic(std::size_t cell) const;
  double softening_flow(std::size_t cell, int point) const;

  const Problem &problem_;
  const LocalMesh &mesh_;
  std::unique_ptr<Element> element_;
  std::vector<std::size_t> history_starts_; ///< by cell, for each law has its own size
  std::vector<double> history_;
  std::vector<double> trial_history_;
  std::vector<Vector6> offsets_;
  std::vector<Material::Response> responses_;
};

} // namespace alveole::micromorphic
