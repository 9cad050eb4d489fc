#include <alveole/lattice/periodic_lattice.h>

#include <Eigen/Geometry>

#include <algorithm>
#include <map>

namespace alveole {
namespace {

struct Link {
  std::array<NodeImage, 2> ends;
  std::size_t source;

  /// The same for all periodic copies, whichever way they run.
  std::array<long, 5> key() const {
    const Shift shift = ends[1].shift - ends[0].shift;
    const auto from = static_cast<long>(ends[0].node), to = static_cast<long>(ends[1].node);
    return std::min(std::array<long, 5>{from, to, shift[0], shift[1], shift[2]},
                    std::array<long, 5>{to, from, -shift[0], -shift[1], -shift[2]});
  }

  /// The other end, when the one at `node` lies in the cell itself.
  NodeImage seen_from(std::size_t node) const {
    const int far = ends[0].node == node ? 1 : 0;
    return {ends[far].node, ends[far].shift - ends[1 - far].shift};
  }
};

std::vector<Link> without_copies(const std::vector<Link> &links, const Network &network) {
  std::map<std::array<long, 5>, std::size_t> sources;
  std::vector<Link> kept;
  for (const Link &link : links) {
    if (link.ends[0].node == link.ends[1].node && link.ends[0].shift == link.ends[1].shift)
      continue;
    if (const auto [first, is_new] = sources.emplace(link.key(), link.source); is_new)
      kept.push_back(link);
    else
      require_same_size(network, network.struts[first->second], network.struts[link.source]);
  }
  return kept;
}

/// Joins pairs of links that continue each other, each link at most once. Returns whether it found any.
bool join_straight_pairs(std::vector<Link> &links, const PeriodicMesh &mesh, const Network &network, double tolerance) {
  std::vector<std::vector<std::size_t>> links_at(mesh.nodes.size());
  for (std::size_t i = 0; i < links.size(); ++i)
    for (const NodeImage &end : links[i].ends)
      links_at[end.node].push_back(i);
  std::vector<bool> is_joined(links.size());
  bool found = false;
  for (std::size_t node = 0; node < mesh.nodes.size(); ++node) {
    const std::vector<std::size_t> &pair = links_at[node];
    if (pair.size() != 2 || pair[0] == pair[1] || is_joined[pair[0]] || is_joined[pair[1]])
      continue;
    Link &first = links[pair[0]], &second = links[pair[1]];
    const std::array<NodeImage, 2> ends{first.seen_from(node), second.seen_from(node)};
    const Eigen::Vector3d back = mesh.position(ends[0]) - mesh.nodes[node],
                          on = mesh.position(ends[1]) - mesh.nodes[node];
    if (back.dot(on) >= 0 || back.cross(on).norm() > 2 * tolerance * (on - back).norm() ||
        network.struts[first.source].size != network.struts[second.source].size)
      continue;
    first.ends = ends;
    second.ends[1] = second.ends[0]; // without length, it goes with the copies
    found = is_joined[pair[0]] = is_joined[pair[1]] = true;
  }
  return found;
}

} // namespace

PeriodicLattice fold_into_cell(const Network &network, const Periodicity &periodicity, double tolerance) {
  const MergedPoints joints = merge_points(network.joints, periodicity, tolerance);
  const PeriodicMesh all_joints{periodicity, joints.nodes, {}};
  std::vector<Link> links;
  for (std::size_t i = 0; i < network.struts.size(); ++i)
    links.push_back({{joints.images[network.struts[i].joints[0]], joints.images[network.struts[i].joints[1]]}, i});
  do
    links = without_copies(links, network);
  while (join_straight_pairs(links, all_joints, network, tolerance));

  const auto [low, high] = network.bounds();
  PeriodicLattice lattice{{periodicity, {}, {}}, {}, {}, (low + high - periodicity.translation(Shift::Ones())) / 2};
  std::vector<std::optional<std::size_t>> numbers(joints.nodes.size());
  for (Link &link : links) {
    for (NodeImage &end : link.ends) {
      if (!numbers[end.node]) {
        numbers[end.node] = lattice.mesh.nodes.size();
        lattice.mesh.nodes.push_back(joints.nodes[end.node]);
      }
      end.node = *numbers[end.node];
    }
    lattice.mesh.elements.push_back({link.ends[0], link.ends[1]});
    lattice.sizes.push_back(network.struts[link.source].size);
    lattice.sources.push_back(link.source);
  }
  return lattice;
}

} // namespace alveole
