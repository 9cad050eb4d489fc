#pragma once

#include <alveole/core/section.h>
#include <alveole/mesh/blocks.h>

namespace alveole {

/// The extent along z of a plate that is meshed from its middle plane up.
struct PlateLayers {
  Section section;
  Parameter<double> half_thickness = section.number("Half thickness", no_default, Range::positive(), "length",
                                                    "In three dimensions only: from back (z = 0) to front.");
  Parameter<int> layers =
      section.integer("Layers", 2, Range::closed(1, 100), "In three dimensions only: cells along z.");

  std::vector<double> lines(int dim) const {
    return dim == 3 ? even_lines(0, *half_thickness, *layers) : std::vector<double>();
  }
};

} // namespace alveole
