#include <alveole/lattice/network.h>
#include <alveole/lattice/point_search.h>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace alveole {

Network::Strut &Network::add_strut(const Eigen::Vector3d &from, const Eigen::Vector3d &to) {
  joints.push_back(from);
  joints.push_back(to);
  return struts.emplace_back(Strut{{joints.size() - 2, joints.size() - 1}});
}

std::array<Eigen::Vector3d, 2> Network::bounds() const {
  std::array<Eigen::Vector3d, 2> corners{joints.at(0), joints.at(0)};
  for (const Eigen::Vector3d &joint : joints)
    corners = {corners[0].cwiseMin(joint), corners[1].cwiseMax(joint)};
  return corners;
}

std::string Network::describe(const Strut &strut) const {
  return fmt::format("{} from {} to {}", strut.label.empty() ? "the strut" : "strut " + strut.label,
                     point_text(joints[strut.joints[0]]), point_text(joints[strut.joints[1]]));
}

std::string point_text(const Eigen::Vector3d &point) {
  return fmt::format("({:.7g}, {:.7g}, {:.7g})", point[0], point[1], point[2]);
}

void require_same_size(const Network &network, const Network::Strut &first, const Network::Strut &second) {
  const double size = first.size.value_or(0), other = second.size.value_or(0);
  if (std::abs(size - other) > 1e-6 * size)
    throw InputError(second.where,
                     fmt::format("{} repeats {} with another size", network.describe(second), network.describe(first)),
                     "Give both the whole size, or leave one out: they count as one strut.");
}

Network merge_joints(const Network &network, double tolerance) {
  std::vector<Eigen::Vector3d> ends;
  for (const Network::Strut &strut : network.struts)
    for (const std::size_t joint : strut.joints)
      ends.push_back(network.joints[joint]);
  const MergedPoints points = merge_points(ends, {1e9 * tolerance * Eigen::Matrix3d::Identity(), 0}, tolerance);

  Network merged{points.nodes, {}};
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> first_between;
  for (std::size_t i = 0; i < network.struts.size(); ++i) {
    Network::Strut strut = network.struts[i];
    strut.joints = {points.images[2 * i].node, points.images[2 * i + 1].node};
    if (strut.joints[0] == strut.joints[1])
      throw InputError(strut.where, network.describe(network.struts[i]) + " has no length",
                       fmt::format("Remove it, or lower the Tolerance: joints within {:.3g} are one.", tolerance));
    const auto [first, is_new] = first_between.emplace(std::minmax(strut.joints[0], strut.joints[1]), i);
    if (is_new)
      merged.struts.push_back(strut);
    else
      require_same_size(network, network.struts[first->second], network.struts[i]);
  }
  return merged;
}

std::vector<std::size_t> connected_pieces(std::size_t joints, const std::vector<std::array<std::size_t, 2>> &links) {
  std::vector<std::size_t> parents(joints), sizes(joints), pieces(joints);
  std::iota(parents.begin(), parents.end(), 0);
  const auto root_of = [&](std::size_t joint) {
    while (parents[joint] != joint)
      joint = parents[joint] = parents[parents[joint]];
    return joint;
  };
  for (const auto &link : links) {
    const std::size_t first = root_of(link[0]), second = root_of(link[1]);
    parents[std::max(first, second)] = std::min(first, second);
  }
  std::vector<std::size_t> roots;
  for (std::size_t joint = 0; joint < joints; ++joint)
    if (sizes[root_of(joint)]++ == 0)
      roots.push_back(joint);
  std::stable_sort(roots.begin(), roots.end(), [&](std::size_t a, std::size_t b) { return sizes[a] > sizes[b]; });
  for (std::size_t piece = 0; piece < roots.size(); ++piece)
    pieces[roots[piece]] = piece;
  for (std::size_t joint = 0; joint < joints; ++joint)
    pieces[joint] = pieces[root_of(joint)];
  return pieces;
}

} // namespace alveole
