#include <alveole/solvers/crushing/pattern.h>

namespace alveole::crushing {
namespace {

class Hexagonal : public Pattern {
public:
  struct Input {
    Section section;
    CellsInput cells{section};
    Parameter<bool> doubled = section.flag(
        "Doubled vertical walls", false, "Hexagons' walls along y, before any turn, are twice as thick, as if glued.");
  };

  explicit Hexagonal(const Input &input) : input_(input) {
    if (*input.cells.columns == 1 && *input.cells.rows > 1)
      throw input.cells.columns.error("one column of hexagons leaves the even rows empty", "Use 2 or more.");
  }

  Tiling tiling(int /*seed*/, Log & /*log*/) const override {
    GridTiler tiler(input_.cells, {std::sqrt(3.0) / 2, 0.5});
    for (int row = 0; row < *input_.cells.rows; ++row)
      for (int column = 0; column < *input_.cells.columns - row % 2; ++column) {
        const int x = 2 * column + 1 + row % 2;
        const int y = 3 * row + 2;
        tiler.add_cell(row, column,
                       {{x, y - 2}, {x + 1, y - 1}, {x + 1, y + 1}, {x, y + 2}, {x - 1, y + 1}, {x - 1, y - 1}});
      }
    Tiling result = tiler.finish();
    for (Wall &wall : result.walls)
      if (*input_.doubled && result.joints[wall.first].x == result.joints[wall.second].x)
        wall.thickness *= 2;
    return result;
  }

private:
  Input input_;
};

const bool registered = Patterns::add<Hexagonal>("hexagonal", "Regular hexagons with two walls along y.");

} // namespace
} // namespace alveole::crushing
