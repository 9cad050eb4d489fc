#include <alveole/lattice/periodic_lattice.h>

#include <Eigen/Geometry>
#include <fmt/core.h>

#include <algorithm>

namespace alveole {
namespace {

constexpr const char *match_faces = "Joints on opposite faces must differ by a lattice vector. Move it, correct the "
                                    "Lattice vectors, or raise the Tolerance.";

/// A strut as one of its joints sees it.
struct Arm {
  std::size_t strut;
  std::size_t far_joint;
  Shift shift;
  Eigen::Vector3d chord;
};
using Arms = std::vector<std::vector<Arm>>;

Arms arms_of(const PeriodicLattice &lattice) {
  Arms arms(lattice.mesh.nodes.size());
  for (std::size_t strut = 0; strut < lattice.mesh.elements.size(); ++strut) {
    const NodeImage &from = lattice.mesh.elements[strut][0], &to = lattice.mesh.elements[strut][1];
    arms[from.node].push_back({strut, to.node, to.shift - from.shift, lattice.chord(strut)});
    arms[to.node].push_back({strut, from.node, from.shift - to.shift, -lattice.chord(strut)});
  }
  return arms;
}

/// Where a network is cut to the cell, a strut that arrives at a face must go on from the opposite one.
void check_faces(const Network &network, const Periodicity &periodicity, double tolerance) {
  const MergedPoints merged = merge_points(network.joints, periodicity, tolerance);
  std::vector<int> family_sizes(merged.nodes.size());
  for (const NodeImage &image : merged.images)
    ++family_sizes[image.node];
  for (int d = 0; d < 3; ++d) {
    const Eigen::Vector3d normal =
        periodicity.vectors.col((d + 1) % 3).cross(periodicity.vectors.col((d + 2) % 3)).normalized();
    std::vector<double> heights;
    for (const Eigen::Vector3d &joint : network.joints)
      heights.push_back(normal.dot(joint));
    const auto [low, high] = std::minmax_element(heights.begin(), heights.end());
    if (std::abs(*high - *low - std::abs(normal.dot(periodicity.vectors.col(d)))) > 2 * tolerance)
      continue;
    for (const Network::Strut &strut : network.struts)
      for (const std::size_t joint : strut.joints)
        if (std::min(heights[joint] - *low, *high - heights[joint]) <= tolerance &&
            std::abs(heights[strut.joints[0]] - heights[strut.joints[1]]) > 2 * tolerance &&
            family_sizes[merged.images[joint].node] == 1)
          throw InputError(
              strut.where,
              fmt::format("the joint at {} lies on a face of the cell and has no periodic partner; it ends {}",
                          point_text(network.joints[joint]), network.describe(strut)),
              match_faces);
  }
}

struct Checks {
  const Network &network;
  const PeriodicLattice &lattice;
  Arms arms = arms_of(lattice);

  const Network::Strut &source(std::size_t strut) const { return network.struts[lattice.sources[strut]]; }
  std::string name(std::size_t strut) const { return network.describe(source(strut)); }

  /// Joints that nearly meet and have no strut between them were meant to be one.
  void near_misses() const {
    constexpr double near = 0.02; // of the shortest strut at either joint
    std::vector<double> reach;
    for (const std::vector<Arm> &own : arms) {
      reach.push_back(near * own.front().chord.norm());
      for (const Arm &arm : own)
        reach.back() = std::min(reach.back(), near * arm.chord.norm());
    }
    const std::vector<Eigen::Vector3d> &joints = lattice.mesh.nodes;
    const Periodicity &periodicity = lattice.mesh.periodicity;
    visit_close_points(joints, periodicity, *std::max_element(reach.begin(), reach.end()),
                       [&](std::size_t i, std::size_t j, const Shift &shift) {
                         const double gap = (joints[i] - joints[j] - periodicity.translation(shift)).norm();
                         if (gap < std::min(reach[i], reach[j]))
                           throw InputError(source(arms[i].front().strut).where,
                                            fmt::format("the joint at {} misses {} at {} by {:.3g}",
                                                        point_text(joints[i]),
                                                        shift.isZero() ? "the joint" : "its periodic partner",
                                                        point_text(joints[j]), gap),
                                            "Move it, or raise the Tolerance.");
                       });
  }

  void loose_struts() const {
    for (std::size_t joint = 0; joint < arms.size(); ++joint)
      if (const std::size_t strut = arms[joint].front().strut; arms[joint].size() == 1)
        throw InputError(
            source(strut).where,
            fmt::format("{} is loose: its end at {} meets no other strut and has no periodic partner", name(strut),
                        point_text(lattice.mesh.nodes[joint])),
            "Join it or remove it. Struts are joined at their ends only, so split one that another meets.");
    std::vector<std::array<std::size_t, 2>> links;
    for (const auto &ends : lattice.mesh.elements)
      links.push_back({ends[0].node, ends[1].node});
    const std::vector<std::size_t> pieces = connected_pieces(arms.size(), links);
    for (std::size_t strut = 0; strut < links.size(); ++strut)
      if (pieces[links[strut][0]] != 0)
        throw InputError(source(strut).where,
                         fmt::format("{} is loose: it is not connected to the largest of the lattice's {} pieces",
                                     name(strut), *std::max_element(pieces.begin(), pieces.end()) + 1),
                         "Join the pieces or remove the loose ones. Struts that only cross are not joined.");
  }

  void overlaps(double tolerance) const {
    for (const std::vector<Arm> &own : arms)
      for (auto first = own.begin(); first != own.end(); ++first)
        for (auto second = own.begin(); second != first; ++second)
          if (first->chord.dot(second->chord) > 0 &&
              first->chord.cross(second->chord).norm() <
                  tolerance * std::max(first->chord.norm(), second->chord.norm()))
            throw InputError(
                source(first->strut).where,
                fmt::format("{} overlaps {} or a periodic copy of it", name(first->strut), name(second->strut)),
                "Split the longer one at the other's joints, or remove one.");
  }

  /// With rigid joints, a connected lattice is stiff if its paths from a joint to that joint's copies span space.
  void mechanism() const {
    std::vector<std::optional<Shift>> reached(arms.size());
    std::vector<std::size_t> open{0};
    reached[0] = Shift::Zero();
    std::vector<Eigen::Vector3d> spanned; // orthonormal
    while (!open.empty()) {
      const std::size_t joint = open.back();
      open.pop_back();
      for (const Arm &arm : arms[joint]) {
        const Shift arrival = *reached[joint] + arm.shift;
        if (!reached[arm.far_joint]) {
          reached[arm.far_joint] = arrival;
          open.push_back(arm.far_joint);
        }
        Eigen::Vector3d path = lattice.mesh.periodicity.translation(arrival - *reached[arm.far_joint]).normalized();
        for (const Eigen::Vector3d &direction : spanned)
          path -= path.dot(direction) * direction;
        if (path.norm() > 1e-8)
          spanned.push_back(path.normalized());
      }
    }
    if (spanned.size() == 3)
      return;
    const Eigen::Vector3d free = spanned.empty()       ? lattice.mesh.periodicity.vectors.col(0).normalized()
                                 : spanned.size() == 1 ? spanned[0].unitOrthogonal()
                                                       : spanned[0].cross(spanned[1]);
    throw InputError({source(0).where.source},
                     fmt::format("the lattice is a mechanism: no struts join one cell to the next along {}",
                                 point_text(free.array() + 0.0)),
                     "Add struts that cross the cell in that direction, or correct the Lattice vectors.");
  }
};

} // namespace

PeriodicLattice checked_lattice(const Network &network, const Periodicity &periodicity, double tolerance) {
  PeriodicLattice lattice = fold_into_cell(network, periodicity, tolerance);
  const Checks checks{network, lattice};
  check_faces(network, periodicity, tolerance);
  checks.near_misses();
  checks.loose_struts();
  checks.overlaps(tolerance);
  checks.mechanism();
  return lattice;
}

} // namespace alveole
