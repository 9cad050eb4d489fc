#pragma once

#include <alveole/solvers/micromorphic/load_path.h>
#include <alveole/solvers/micromorphic/probe_sites.h>
#include <alveole/solvers/micromorphic/probes.h>
#include <alveole/solvers/solver.h>

namespace alveole::micromorphic {

/// For each row of the history, the distance that t has travelled: t itself until it first falls.
std::vector<double> frame_times(const Table &history);

/// Turns each converged state into results, tables and charts.
class Recorder {
public:
  Recorder(const Problem &problem, ProbeSites sites, bool adaptive);

  Outline outline() const;

  Probes &probes() { return probes_; }

  /// Collective.
  void record(const Discretisation &state, const LoadPath::Position &position, Results &results);

private:
  std::string boundary_result(std::size_t boundary, const std::string &quantity, int axis) const;
  std::vector<Quantity> history_columns() const;
  std::vector<Quantity> line_columns() const;
  void record_peaks(Results &results) const;
  void record_charts(Results &results) const;

  /// The directions in which the user drives the body, or else x and y.
  std::vector<int> main_axes() const;

  const Problem &problem_;
  ProbeSites sites_;
  Probes probes_;
  bool adaptive_;
};

} // namespace alveole::micromorphic
