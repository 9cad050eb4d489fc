#pragma once

#include <alveole/core/section.h>

namespace alveole {

inline Parameter<double> declare_orientation(const Section &material) {
  return material.number("Orientation", 0.0, Range::any(), "degrees", "From x to material axis 1, about z.");
}

} // namespace alveole
