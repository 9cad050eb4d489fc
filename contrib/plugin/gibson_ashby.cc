#include <alveole/solvers/solver.h>

#include <cmath>

namespace {

using namespace alveole;

/// The scaling laws of an open-cell foam whose struts bend: E = Es ρ², and a plateau stress of 0.3 σs ρ^1.5.
class GibsonAshby : public Solver {
public:
  struct Input {
    Section root;
    Section section = root.subsection("Gibson Ashby");
    Parameter<double> density = section.number("Relative density", no_default, Range::closed(0, 0.3), "", "ρ.");
    Parameter<double> modulus =
        section.number("Young modulus", no_default, Range::positive(), "stress", "Es, of the solid.");
    Parameter<double> strength =
        section.number("Yield stress", no_default, Range::positive(), "stress", "σs, of the solid.");
  };

  GibsonAshby(const Input &input, const Communicator &, Log &)
      : density_(*input.density), modulus_(*input.modulus), strength_(*input.strength) {}

  void run(Output &output, Checkpoints &) override {
    output.results().set_key({"young_modulus", "stress", "Young's modulus"}, modulus_ * density_ * density_);
    output.results().set_key({"plateau_stress", "stress", "Plateau stress"}, 0.3 * strength_ * std::pow(density_, 1.5));
  }

  Outline outline() const override { return {{"young_modulus", "plateau_stress"}, {}}; }

  std::vector<std::string> finer(int) const override { return {}; }

private:
  double density_;
  double modulus_;
  double strength_;
};

const bool registered = add_solver<GibsonAshby>("gibson ashby", "Estimates for an open-cell foam from its density.", R"(
subsection Gibson Ashby
  set Relative density = 0.04
  set Young modulus = 70000
  set Yield stress = 200
end
)");

} // namespace
