#include <alveole/solvers/micromorphic/indicator.h>

#include <limits>

namespace alveole::micromorphic {
namespace {

class Band : public Indicator {
public:
  struct Input {
    Section parent;
    Section section = parent.subsection("Band");
    Parameter<double> cells_per_length = section.number("Cells per length", 1.0, Range::positive(), "",
                                                        "In the band, along the material's length lc √((λ + 2μ)/H), "
                                                        "with H its steepest softening in shear. A classical "
                                                        "continuum has no length, and gets the finest level.");
  };

  explicit Band(const Input &input) : cells_per_length_(*input.cells_per_length) {}

  std::vector<double> urgencies(const Survey &survey) const override {
    std::vector<double> result;
    for (const Survey::Cell &cell : survey.cells) {
      // Extrapolated over the next cell or two, so that the mesh is fine before the band arrives.
      const double ahead = cell.most_plastic_strain + 2 * (cell.most_plastic_strain - cell.least_plastic_strain);
      if (!cell.softening_onset || ahead <= *cell.softening_onset)
        result.push_back(0);
      else
        result.push_back(cell.material_length > 0 ? cells_per_length_ * cell.size / cell.material_length
                                                  : std::numeric_limits<double>::infinity());
    }
    return result;
  }

private:
  double cells_per_length_;
};

const bool registered =
    Indicators::add<Band>("band", "Keeps the cells that soften, or are about to, as small as the material's length.");

} // namespace
} // namespace alveole::micromorphic
