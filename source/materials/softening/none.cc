#include <alveole/materials/hardening.h>

namespace alveole {
namespace {

class NoSoftening : public Softening {
public:
  struct Input {
    Section material;
  };

  NoSoftening(const Input &, const Hardening &) {}

  YieldStress at(double, YieldStress hardened) const override { return hardened; }

  std::optional<double> onset() const override { return std::nullopt; }
};

const bool registered = SofteningLaws::add<NoSoftening>("none", "The hardening law holds throughout.");

} // namespace
} // namespace alveole
