#pragma once

#include <alveole/output/output.h>
#include <alveole/solvers/crushing/history.h>
#include <alveole/solvers/crushing/setup.h>
#include <alveole/solvers/crushing/subdomain.h>
#include <alveole/solvers/solver.h>

namespace alveole::crushing {

/// What a run has found besides its history.
struct Findings {
  double steps = 0;
  double wall_crossings = 0;
  double largest_penetration = 0;
};

/// Puts a test into results, tables, charts, pictures and warnings.
class Report {
public:
  Report(const CrushingInput &input, const Setup &setup);

  /// Adds the bins that are new.
  const Table &extend_table(const History &history, Results &results) const;

  /// The table, the figures and the charts.
  void publish(const History &history, const Findings &findings, Results &results) const;

  void add_picture(const Subdomain &subdomain, double time, double strain, Output &output) const;

  /// Of the checks that are out of bounds.
  void warn(const History &history, const Findings &findings, Log &log) const;

  Outline outline() const;

private:
  std::vector<Results::Figure> figures(const History &history, const Findings &findings) const;

  const Setup &setup_;
  bool meant_to_be_slow_;
  double settled_strain_; ///< from which on the kinetic energy is judged
};

} // namespace alveole::crushing
