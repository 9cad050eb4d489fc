#pragma once

#include <alveole/core/bytes.h>
#include <alveole/solvers/micromorphic/newton.h>

namespace alveole::micromorphic {

/// Chooses the steps from t = 0 to the end. It prescribes t, and where softening makes that fail or jump it prescribes
/// the strain in the softening zone instead (an arc length), so that t may fall. Every decision is the same on all
/// ranks.
class LoadPath {
public:
  struct Input {
    Section parent;
    Newton::Input newton{parent};
    Section section = parent.subsection("Steps");
    Parameter<double> largest =
        section
            .number("Largest step", 0.05, Range::positive(), "",
                    "In t. Steps end on its multiples, so put the corners of a load cycle there.")
            .may_change_on_resume();
    Parameter<double> first = section.number("First step", no_default, Range::positive(), "", "By default the largest.")
                                  .may_change_on_resume();
    Parameter<double> smallest =
        section.number("Smallest step", 1e-6, Range::positive(), "", "The run fails if it needs a smaller one.")
            .may_change_on_resume();
    Parameter<int> most_arc_steps =
        section
            .integer("Most arc length steps", 500, Range::non_negative(),
                     "In a row, before the run fails. 0 always prescribes t, and jumps over a snap-back.")
            .may_change_on_resume();
  };

  struct Position {
    double time = 0;
    double previous_time = 0;
    double step = 0; ///< the next to try
    double force_scale = 0;
    double previous_load = 0; ///< the norm of the boundary forces
    double peak_load = 0;
    double largest_remeshing_jump = 0;
    int steps = 0;
    int iterations = 0;
    int easy_steps = 0;                  ///< since the step size last changed
    int arc_steps = 0;                   ///< in a row; 0 while t is prescribed
    std::vector<double> boundary_forces; ///< three entries for each boundary
  };

  LoadPath(const Input &input, const Problem &problem, Log &log, Timings &timings);

  /// Checks the parameters against each other.
  static void validate(const Input &input, double end_time);

  /// To call before the first step, and whenever the mesh has changed. Null releases the old mesh's matrix.
  void attach(Discretisation *state);

  bool finished() const { return position_.time >= end_time_; }

  /// Takes one step, or throws SolutionFailure and leaves the last converged state.
  void advance();

  /// Without a change of load, after the state was carried to another mesh.
  void restore_equilibrium();

  const Position &position() const { return position_; }

  /// Of the last accepted step.
  const std::vector<double> &residuals() const { return residuals_; }

  void save(ByteWriter &writer) const;
  void restore(ByteReader &reader);

private:
  Newton::Outcome attempt(const Newton::Start &start);
  double next_time() const;
  double share_of_last_increment(double time) const;
  std::optional<NodalValues> softening_normal(const NodalValues &guess);
  bool try_prescribed_time();
  bool try_arc_length(double scale);
  void accept(Newton::Outcome outcome);
  [[noreturn]] void fail(const std::string &cause, const std::string &remedy);

  const Input &input_;
  double end_time_;
  Log &log_;
  Timings &timings_;
  Discretisation *state_ = nullptr;
  std::unique_ptr<Newton> newton_;
  Position position_;
  std::vector<double> residuals_;
};

} // namespace alveole::micromorphic
