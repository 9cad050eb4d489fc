#pragma once

#include <alveole/core/communicator.h>
#include <alveole/core/registry.h>

#include <functional>
#include <optional>
#include <vector>

namespace alveole::micromorphic {

/// What an indicator may know of this rank's cells.
struct Survey {
  struct Cell {
    double size;
    double least_plastic_strain; ///< over its Gauss points
    double most_plastic_strain;
    std::optional<double> softening_onset;
    double material_length; ///< lc √((λ + 2μ) / the softening modulus); 0 in a classical continuum
  };

  Communicator communicator;
  std::vector<Cell> cells;

  /// Kelly's indicator of the displacement, and 0 where it is mere rounding. Collective.
  std::function<std::vector<double>()> gradient_jumps;
};

class Indicator {
public:
  static constexpr const char *family = "refinement indicators";

  /// A cell is refined above an urgency of 1, and may be coarsened below this.
  static constexpr double coarsen_below = 0.08;

  virtual ~Indicator() = default;

  /// One for each cell. Collective.
  virtual std::vector<double> urgencies(const Survey &survey) const = 0;
};

using Indicators = Registry<Indicator>;

} // namespace alveole::micromorphic
