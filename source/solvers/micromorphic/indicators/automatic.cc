#include <alveole/solvers/micromorphic/indicator.h>

#include <algorithm>

namespace alveole::micromorphic {
namespace {

class Automatic : public Indicator {
public:
  struct Input {
    Section parent;
    Indicators::Create kelly = Indicators::declare("kelly", parent);
    Indicators::Create band = Indicators::declare("band", parent);
  };

  explicit Automatic(const Input &input) : kelly_(input.kelly()), band_(input.band()) {}

  std::vector<double> urgencies(const Survey &survey) const override {
    std::vector<double> result = kelly_->urgencies(survey);
    const std::vector<double> in_band = band_->urgencies(survey);
    for (std::size_t cell = 0; cell < result.size(); ++cell)
      result[cell] = std::max(result[cell], in_band[cell]);
    return result;
  }

private:
  std::unique_ptr<Indicator> kelly_;
  std::unique_ptr<Indicator> band_;
};

const bool registered = Indicators::add<Automatic>("automatic", "Refines where kelly or band would.");

} // namespace
} // namespace alveole::micromorphic
