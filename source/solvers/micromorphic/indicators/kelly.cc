#include <alveole/solvers/micromorphic/indicator.h>

#include <algorithm>

namespace alveole::micromorphic {
namespace {

class Kelly : public Indicator {
public:
  struct Input {
    Section parent;
    Section section = parent.subsection("Kelly");
    Parameter<double> share = section.number("Share", 0.35, Range::open(0, 1), "",
                                             "Cells with more than this share of the largest jump are refined.");
  };

  explicit Kelly(const Input &input) : share_(*input.share) {}

  std::vector<double> urgencies(const Survey &survey) const override {
    std::vector<double> jumps = survey.gradient_jumps();
    const double largest = survey.communicator.max(jumps.empty() ? 0 : *std::max_element(jumps.begin(), jumps.end()));
    for (double &jump : jumps)
      jump = largest > 0 ? jump / (share_ * largest) : 0;
    return jumps;
  }

private:
  double share_;
};

const bool registered = Indicators::add<Kelly>("kelly", "Refines where the displacement gradient jumps between cells.");

} // namespace
} // namespace alveole::micromorphic
