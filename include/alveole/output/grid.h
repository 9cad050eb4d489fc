#pragma once

#include <alveole/output/table.h>

#include <array>
#include <cstdint>
#include <vector>

namespace alveole {

/// One rank's share of a mesh or a lattice with its fields, for ParaView and the report.
struct Grid {
  /// A quad9 or a hex27 lists its points with the first direction running fastest; the others as VTK does.
  enum class Shape { line, triangle, quad, quad9, hex27 };

  struct Field {
    Quantity quantity;
    std::vector<double> values; ///< one for each point, or for each cell
  };

  Shape shape = Shape::line;
  std::vector<std::array<double, 3>> points;       ///< undeformed
  std::vector<std::uint32_t> connectivity;         ///< the points of one cell after another
  std::vector<std::array<double, 3>> displacement; ///< one for each point, or none
  std::vector<Field> point_fields;
  std::vector<Field> cell_fields;
};

} // namespace alveole
