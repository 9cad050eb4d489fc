#pragma once

#include <alveole/output/grid.h>
#include <alveole/output/json.h>

#include <limits>
#include <string>

/// A grid as the page reads it (page/frames.js). Numbers become integers on a fixed number of levels. The differences
/// between successive ones are written as variable-length integers, deflated, in base 64.
namespace alveole::report {

/// The range of the finite values.
struct Extremes {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  void add(double value);
};

/// The points and cells. `key` is ready at once, so that a mesh that is known already is not packed again.
class PackedMesh {
public:
  explicit PackedMesh(const Grid &grid);

  std::string key() const;
  std::string json() const;

private:
  Json::Members members_;
  std::string integers_;
};

/// The displacement and the fields. `extremes` has those of the whole solution, for the point fields and then the
/// cell fields.
Json::Members packed_values(const Grid &grid, const std::vector<Extremes> &extremes);

} // namespace alveole::report
