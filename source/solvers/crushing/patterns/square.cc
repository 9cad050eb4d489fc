#include <alveole/solvers/crushing/pattern.h>

namespace alveole::crushing {
namespace {

class Square : public Pattern {
public:
  using Input = CellsInput;

  explicit Square(const Input &input) : input_(input) {}

  Tiling tiling(int /*seed*/, Log & /*log*/) const override {
    GridTiler tiler(input_, {1, 1});
    for (int y = 0; y < *input_.rows; ++y)
      for (int x = 0; x < *input_.columns; ++x)
        tiler.add_cell(y, x, {{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}});
    return tiler.finish();
  }

private:
  Input input_;
};

const bool registered = Patterns::add<Square>("square", "Squares with their walls along x and y.");

} // namespace
} // namespace alveole::crushing
