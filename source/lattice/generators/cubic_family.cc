#include <alveole/lattice/lattice_generator.h>

namespace alveole {
namespace {

/// The struts in one octant of the cube from −1 to 1.
using Octant = std::vector<std::array<Eigen::Vector3d, 2>>;

struct Cubic {
  static constexpr const char *section = "Cubic";
  static Octant struts() { return {{{{1, 1, 1}, {-1, 1, 1}}}, {{{1, 1, 1}, {1, -1, 1}}}, {{{1, 1, 1}, {1, 1, -1}}}}; }
};

struct BodyCentred {
  static constexpr const char *section = "BCC";
  static Octant struts() { return {{{{0, 0, 0}, {1, 1, 1}}}}; }
};

struct Octet {
  static constexpr const char *section = "Octet";
  static Octant struts() {
    Octant octant;
    for (int d = 0; d < 3; ++d) {
      octant.push_back({Eigen::Vector3d::Unit(d), Eigen::Vector3d::Ones()});
      octant.push_back({Eigen::Vector3d::Unit(d), Eigen::Vector3d::Unit((d + 1) % 3)});
    }
    return octant;
  }
};

/// A lattice with the cube's symmetry and struts of one length.
template <class Kind> class CubicFamily : public LatticeGenerator {
public:
  struct Input {
    Section parent;
    Parameter<double> length =
        parent.subsection(Kind::section)
            .number("Strut length", 1.0, Range::closed(1e-12, 1e12), "length", "From joint to joint.");
  };

  CubicFamily(const Input &input, Log &) : length_(*input.length) {}

  PeriodicLattice lattice(int) const override {
    Octant struts = Kind::struts();
    const double half_side = length_ / (struts[0][1] - struts[0][0]).norm();
    for (auto &ends : struts)
      ends = {half_side * ends[0], half_side * ends[1]};
    return mirrored_lattice(struts, Eigen::Vector3d::Constant(half_side));
  }

private:
  double length_;
};

const bool registered =
    LatticeGenerators::add<CubicFamily<Cubic>>("cubic", "Struts along the edges of a cube.") &&
    LatticeGenerators::add<CubicFamily<BodyCentred>>("bcc", "Eight struts from a cube's centre to its corners.") &&
    LatticeGenerators::add<CubicFamily<Octet>>("octet", "The octet truss: nearest neighbours of a face-centred cube.");

} // namespace
} // namespace alveole
