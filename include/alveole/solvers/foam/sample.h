#pragma once

#include <alveole/solvers/foam/input.h>
#include <alveole/solvers/foam/pictures.h>

namespace alveole::foam {

/// One lattice under analysis, on a group of ranks that share its stresses and wave vectors.
struct Sample {
  const Input &input;
  const Frame &frame;
  const ElasticCell &cell; ///< of frame.model()
  const Communicator &communicator;
  Log &log;
  Results &results;
  Pictures *pictures; ///< null unless this rank draws it
};

/// First yield and collapse under the unit loads and the given stress, the table "yield_surface" without the
/// criterion's column, and with `sections` the charts of sections through that surface.
void find_strength(const Sample &sample, bool sections);

/// Under each buckling load; with `dispersion` also a chart of the buckling load over the wave number.
void find_buckling(const Sample &sample, bool dispersion);

} // namespace alveole::foam
