#pragma once

#include <alveole/solvers/foam/input.h>
#include <alveole/solvers/foam/pictures.h>

namespace alveole::foam {

/// The checked input of a run, and the analysis of any one of its samples.
class Analysis {
public:
  /// It does not communicate.
  Analysis(const Input &input, Log &log);

  int samples() const { return generator_->samples(); }

  /// Of the first sample.
  double mean_strut_length() const { return first_->mean_length(); }

  /// Collective. `results` holds what was found so far if it throws. `pictures` may be null.
  void run(int sample, const Communicator &communicator, Log &log, Timings &timings, Results &results,
           Pictures *pictures) const;

private:
  void check_size(Log &log) const;
  void compare_with_closed_form(Results &results) const;

  const Input &input_;
  StrutDesign design_;
  std::unique_ptr<LatticeGenerator> generator_;
  std::shared_ptr<const Frame> first_;
};

} // namespace alveole::foam
