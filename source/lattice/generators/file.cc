#include <alveole/lattice/lattice_generator.h>
#include <alveole/lattice/network_file.h>

namespace alveole {
namespace {

class FileLattice : public LatticeGenerator {
public:
  struct Input {
    Section parent;
    NetworkFileInput network{parent};
    Parameter<std::vector<double>> vectors =
        parent.numbers("Lattice vectors", no_default, 9, Range::closed(-1e30, 1e30), "length",
                       "The cell's three edges, each as x, y, z. Without them it is the box around the joints.");
  };

  FileLattice(const Input &input, Log &log) {
    const Network network = read_network(input.network, log);
    const auto [low, high] = network.bounds();
    const double tolerance = joint_tolerance(input.network, network);
    Periodicity cell{(high - low).asDiagonal(), 3};
    if (input.vectors.has_value())
      cell.vectors = Eigen::Map<const Eigen::Matrix3d>(input.vectors->data());
    const Eigen::Vector3d edges = cell.vectors.colwise().norm();
    if (!(cell.volume() > 10 * tolerance * edges.prod() / edges.minCoeff()) ||
        edges.maxCoeff() > 1e3 * (high - low).norm())
      throw input.vectors.error(
          input.vectors.has_value() ? "these vectors lie in one plane, or are out of scale with the struts"
                                    : "the struts lie in one plane: the lattice is a mechanism",
          "Give three edges of a cell with a volume, and struts that cross it in every direction.");
    lattice_ = checked_lattice(network, cell, tolerance);
  }

  PeriodicLattice lattice(int) const override { return lattice_; }

private:
  PeriodicLattice lattice_;
};

const bool registered =
    LatticeGenerators::add<FileLattice>("file", "Your own joints and struts, from CSV, Gmsh lines or Abaqus beams.");

} // namespace
} // namespace alveole
