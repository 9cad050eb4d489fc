#pragma once

#include <alveole/output/table.h>

#include <string>
#include <vector>

namespace alveole {

struct Curve {
  enum class Style { line, dashed, points, line_and_points };

  std::string label;
  std::vector<double> x;
  std::vector<double> y;
  Style style = Style::line;
  std::vector<double> times = {}; ///< of each point, if given: a marker then follows the pictures' step slider
};

/// A plot in the report. An axis is titled with its quantity's description, or else its name, and its unit.
struct Chart {
  std::string title;
  Quantity x;
  Quantity y;
  std::vector<Curve> curves = {};
  std::string caption = {};
  bool logarithmic_x = false;
  bool logarithmic_y = false;
  bool equal_scales = false;
};

} // namespace alveole
