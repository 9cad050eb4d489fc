#pragma once

#include <alveole/materials/failure_surface.h>
#include <alveole/solvers/honeycomb/stability.h>
#include <alveole/solvers/solver.h>

namespace alveole::honeycomb {

/// Buckling under the pure stresses and under a given one, and the failure surface through those limits.
class Strength {
public:
  struct Input {
    Section section;
    Parameter<std::string> loads =
        section.text("Buckling loads", "xx, yy, zz, yz, xz, xy",
                     "Any of xx, yy, zz (compression), yz, xz, xy and hydrostatic; or all, or none.");
    Parameter<std::vector<double>> stress = section.numbers(
        "Stress", no_default, 6, Range::any(), "stress",
        "A stress xx, yy, zz, yz, xz, xy, with tension positive, whose buckling factor and reserve factors are wanted. "
        "Its components join the buckling loads.");
    Parameter<std::vector<double>> tensile_strengths =
        section.numbers("Tensile strengths", no_default, 3, Range::positive(), "stress",
                        "Along x, y and z, for the failure surface. Without them they equal the compressive limits.");
    Parameter<int> modes = section.integer("Modes", 1, Range::closed(1, 20), "How many to find under each load.");
    Parameter<int> bloch_divisions = section.integer(
        "Bloch divisions", 1, Range::closed(0, 32),
        "The search for modes of any wave length starts on a grid with so many steps from 0 to ½ in each direction of "
        "the wave vector. 0 leaves the search out.");
    Parameter<int> combined_points = section.integer(
        "Combined load points", 3, Range::closed(0, 50),
        "For each pair of buckling loads, the buckling points drawn beside the failure surface. 0 leaves them out.");
  };

  Strength(const Input &input, Communicator communicator, Log &log);

  /// `block` is `cells` boxes of `core`, meshed with `refinements`.
  struct Subject {
    const Core &core;
    const SolvedBlock &block;
    Shift cells;
    int refinements;
  };

  FailureSurface analyse(const Subject &subject, Output &output) const;

  void add_to(Outline &outline) const;

private:
  /// A reference stress, and what its results are called.
  struct Load {
    std::string label;
    VoigtVector stress;
    Quantity result;
  };

  /// The lowest factor of each load, or infinity.
  std::vector<double> buckle_periodically(const Subject &subject, Output &output) const;
  std::vector<double> buckle_in_waves(const Subject &subject, std::vector<double> factors, Output &output) const;
  void report_reserves(const FailureSurface &surface, double buckling_factor, Results &results) const;

  Communicator communicator_;
  Log &log_;
  std::vector<int> components_; ///< of the first loads
  std::vector<Load> loads_;     ///< the pure stresses, then any others
  std::optional<VoigtVector> given_;
  std::vector<double> tensile_strengths_;
  int modes_;
  int bloch_divisions_;
  int combined_points_;
};

} // namespace alveole::honeycomb
