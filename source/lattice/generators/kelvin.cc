#include <alveole/lattice/lattice_generator.h>

namespace alveole {
namespace {

double square(double x) { return x * x; }

/// The axes pass through the four-sided faces, and z is the rise direction. The box holds two cells.
class Kelvin : public LatticeGenerator {
public:
  struct Input {
    Section parent;
    Section section = parent.subsection("Kelvin");
    Parameter<double> inclined = section.number("Inclined length", 1.0, Range::closed(1e-12, 1e12), "length",
                                                "L, of the 16 struts that rise along z.");
    Parameter<double> horizontal = section.number("Horizontal length", no_default, Range::positive(), "length",
                                                  "b, of the 8 struts in planes z = constant. Without it, b = L.");
    Parameter<double> inclination =
        section.number("Inclination", 45.0, Range::closed(1, 89), "degrees",
                       "θ, from the x-y plane to an inclined strut. 45 is the regular cell.");
  };

  Kelvin(const Input &input, Log &)
      : l_(*input.inclined), b_(input.horizontal.value_or(l_)), s_(std::sin(*input.inclination * M_PI / 180)),
        c_(std::cos(*input.inclination * M_PI / 180)) {
    if (b_ < 1e-3 * l_ || b_ > 1e3 * l_)
      throw input.horizontal.error("it differs from the Inclined length by a factor of over 1000",
                                   "Give both lengths, in the same unit.");
  }

  PeriodicLattice lattice(int) const override {
    const std::array<Eigen::Vector3d, 6> ring{
        {{h_, 0, 2 * q_}, {w_, 0, q_}, {w_, p_, 0}, {p_, w_, 0}, {0, w_, q_}, {0, h_, 2 * q_}}};
    std::vector<std::array<Eigen::Vector3d, 2>> struts(ring.size());
    for (std::size_t i = 0; i < ring.size(); ++i)
      struts[i] = {ring[i], ring[(i + 1) % ring.size()]};
    return mirrored_lattice(struts, {w_, w_, 2 * q_});
  }

  /// For uniform Euler-Bernoulli struts these are the forms of Sullivan, Ghosn and Lerch.
  std::optional<Matrix6> closed_form(const std::function<Beam::Flexibilities(double)> &of_length) const override {
    const auto [a, t, m, v] = of_length(l_);
    const auto [ab, tb, mb, vb] = of_length(b_);
    const double j = 2 / (1 / tb + 1 / mb), k = 1 / (c_ * c_ / t + s_ * s_ / m);
    Matrix6 compliance = Matrix6::Zero();
    compliance(0, 0) = compliance(1, 1) = q_ * (2 * (v * s_ * s_ + a * c_ * c_) + vb + ab);
    compliance(2, 2) = w_ * w_ * (v * c_ * c_ + a * s_ * s_) / q_;
    compliance(1, 0) = -q_ * (vb - ab);
    compliance(2, 0) = compliance(2, 1) = -(v - a) * c_ * s_ * w_;
    compliance(3, 3) = compliance(4, 4) =
        2 * q_ * vb +
        (a * square(p_ * w_ + 2 * q_ * q_) + v * (square(p_ * w_) + 2 * q_ * q_ * (p_ * p_ + h_ * h_))) /
            (2 * q_ * l_ * l_) +
        q_ * (j * k * square(p_ - h_) + j * m * w_ * w_ + 4 * k * m * h_ * h_) / (8 * (j + k + m));
    compliance(5, 5) = 4 * q_ * (ab + v) + p_ * p_ * q_ / (2 / mb + s_ * s_ / t + c_ * c_ / m);
    return Matrix6(compliance.selfadjointView<Eigen::Lower>());
  }

private:
  double l_, b_, s_, c_;
  double p_ = l_ * c_, q_ = l_ * s_; // an inclined strut's run and rise
  double h_ = b_ / std::sqrt(2.0), w_ = p_ + h_;
};

const bool registered = LatticeGenerators::add<Kelvin>("kelvin", "Kelvin's tetrakaidecahedron, regular or elongated.");

} // namespace
} // namespace alveole
