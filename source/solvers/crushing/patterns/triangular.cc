#include <alveole/solvers/crushing/pattern.h>

namespace alveole::crushing {
namespace {

class Triangular : public Pattern {
public:
  using Input = CellsInput;

  explicit Triangular(const Input &input) : input_(input) {}

  /// Lines of Columns + 1 and of Columns joints alternate.
  Tiling tiling(int /*seed*/, Log & /*log*/) const override {
    GridTiler tiler(input_, {0.5, std::sqrt(3.0) / 2});
    for (int row = 0; row < *input_.rows; ++row)
      for (int x = 0; x < 2 * *input_.columns - 1; ++x) {
        const int apex_above = (x + row + 1) % 2;
        const int base = row + 1 - apex_above;
        tiler.add_cell(row, x, {{x, base}, {x + 2, base}, {x + 1, row + apex_above}});
      }
    return tiler.finish();
  }

private:
  Input input_;
};

const bool registered = Patterns::add<Triangular>("triangular", "Equilateral triangles with one wall along x.");

} // namespace
} // namespace alveole::crushing
