#include <alveole/lattice/network_file.h>
#include <alveole/solvers/crushing/pattern.h>

namespace alveole::crushing {
namespace {

class NetworkFile : public Pattern {
public:
  struct Input {
    Section section;
    NetworkFileInput network{section};
    Parameter<double> wall_thickness = declare_wall_thickness(section);
  };

  explicit NetworkFile(const Input &input) : input_(input) {}

  Tiling tiling(int /*seed*/, Log &log) const override {
    const Network network = read_network(input_.network, log);
    const double tolerance = joint_tolerance(input_.network, network);
    Tiling result;
    result.regular = false;
    for (const Eigen::Vector3d &joint : network.joints)
      result.joints.push_back({joint.x(), joint.y()});
    for (const Network::Strut &strut : network.struts) {
      for (const std::size_t joint : strut.joints)
        if (std::abs(network.joints[joint].z() - network.joints.front().z()) > tolerance)
          throw InputError(strut.where, network.describe(strut) + " leaves the plane of the first joint",
                           "Crushing takes a network in the x-y plane.");
      result.walls.push_back({static_cast<Index>(strut.joints[0]), static_cast<Index>(strut.joints[1]),
                              strut.size ? *strut.size : *input_.wall_thickness});
      result.wall_length += network.length(strut) / static_cast<double>(network.struts.size());
    }
    return result;
  }

private:
  Input input_;
};

const bool registered = Patterns::add<NetworkFile>(
    "file", "Your own walls in the x-y plane. A size in the file is a thickness; the wall length is the mean one.");

} // namespace
} // namespace alveole::crushing
