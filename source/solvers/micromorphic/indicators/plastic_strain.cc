#include <alveole/solvers/micromorphic/indicator.h>

namespace alveole::micromorphic {
namespace {

class PlasticStrain : public Indicator {
public:
  struct Input {
    Section parent;
    Section section = parent.subsection("Plastic strain");
    Parameter<double> variation = section.number("Variation", 0.005, Range::positive(), "",
                                                 "A cell is refined if the plastic strain differs by more within it.");
  };

  explicit PlasticStrain(const Input &input) : variation_(*input.variation) {}

  std::vector<double> urgencies(const Survey &survey) const override {
    std::vector<double> result;
    for (const Survey::Cell &cell : survey.cells)
      result.push_back((cell.most_plastic_strain - cell.least_plastic_strain) / variation_);
    return result;
  }

private:
  double variation_;
};

const bool registered =
    Indicators::add<PlasticStrain>("plastic strain", "Refines where the plastic strain varies within a cell.");

} // namespace
} // namespace alveole::micromorphic
