#include <alveole/homogenization/cell_decomposition.h>
#include <alveole/lattice/network.h>

#include <Eigen/Geometry>

#include <algorithm>
#include <map>
#include <utility>

namespace alveole {
namespace {

using Groups = std::vector<std::vector<std::size_t>>;

/// The joints that short struts tie together.
struct Clusters {
  std::vector<std::size_t> of_joint;
  Groups joints;

  explicit Clusters(const PeriodicMesh &mesh) {
    const auto length = [&](const auto &ends) { return (mesh.position(ends[1]) - mesh.position(ends[0])).norm(); };
    double mean = 0;
    for (const auto &ends : mesh.elements)
      mean += length(ends) / static_cast<double>(mesh.elements.size());
    std::vector<std::array<std::size_t, 2>> links;
    for (const auto &ends : mesh.elements)
      if (length(ends) < 0.4 * mean)
        links.push_back({ends[0].node, ends[1].node});
    of_joint = connected_pieces(mesh.nodes.size(), links);
    joints.resize(*std::max_element(of_joint.begin(), of_joint.end()) + 1);
    for (std::size_t joint = 0; joint < of_joint.size(); ++joint)
      joints[of_joint[joint]].push_back(joint);
  }
};

/// The joints of each box that holds any, for boxes with `size` joints on average.
Groups boxes_of(const PeriodicMesh &mesh, const Clusters &clusters, double size) {
  const Eigen::Matrix3d to_fractions = mesh.periodicity.vectors.inverse();
  const double side = std::cbrt(size * mesh.periodicity.volume() / static_cast<double>(mesh.nodes.size()));
  const Eigen::Array3d counts = (side * to_fractions.rowwise().norm().array()).inverse().round().max(1);
  std::map<std::array<double, 3>, std::size_t> numbers;
  Groups boxes;
  for (const std::vector<std::size_t> &cluster : clusters.joints) {
    const Eigen::Array3d fractions = (to_fractions * mesh.nodes[cluster.front()]).array() + 1e-6;
    const Eigen::Array3d box = ((fractions - fractions.floor()) * counts).floor();
    const std::size_t number = numbers.try_emplace({box[0], box[1], box[2]}, boxes.size()).first->second;
    boxes.resize(numbers.size());
    boxes[number].insert(boxes[number].end(), cluster.begin(), cluster.end());
  }
  return boxes;
}

std::vector<std::vector<int>> subdomains_of(const PeriodicMesh &mesh, const Unknowns &unknowns,
                                            const Clusters &clusters) {
  Groups neighbours(mesh.nodes.size());
  for (const auto &ends : mesh.elements)
    for (const int end : {0, 1})
      neighbours[ends[end].node].push_back(ends[1 - end].node);
  std::vector<std::vector<int>> subdomains;
  std::vector<std::size_t> taken_by(clusters.joints.size(), 0);
  for (const std::vector<std::size_t> &box : boxes_of(mesh, clusters, 120)) {
    std::vector<int> &own = subdomains.emplace_back();
    const auto take_cluster_of = [&](std::size_t member) {
      if (std::exchange(taken_by[clusters.of_joint[member]], subdomains.size()) == subdomains.size())
        return;
      for (const std::size_t joint : clusters.joints[clusters.of_joint[member]])
        for (int component = 0; component < 6; ++component)
          if (unknowns(joint, component) >= 0)
            own.push_back(unknowns(joint, component));
    };
    for (const std::size_t joint : box) {
      take_cluster_of(joint);
      std::for_each(neighbours[joint].begin(), neighbours[joint].end(), take_cluster_of);
    }
    std::sort(own.begin(), own.end());
  }
  return subdomains;
}

Eigen::SparseMatrix<double> rigid_motions(const PeriodicMesh &mesh, const Unknowns &unknowns, const Groups &boxes) {
  const Eigen::Matrix3d to_fractions = mesh.periodicity.vectors.inverse();
  std::vector<Eigen::Triplet<double>> entries;
  int first = 0;
  for (const std::vector<std::size_t> &box : boxes) {
    for (const std::size_t joint : box) {
      Eigen::Vector3d arm = mesh.nodes[joint] - mesh.nodes[box.front()];
      arm -= mesh.periodicity.vectors * (to_fractions * arm).array().round().matrix();
      for (int component = 0; component < 6; ++component) {
        const int row = unknowns(joint, component);
        if (row >= 0)
          entries.emplace_back(row, first + component, 1);
        for (int axis = 0; axis < 3 && component < 3 && row >= 0; ++axis)
          if (axis != component)
            entries.emplace_back(row, first + 3 + axis, Eigen::Vector3d::Unit(axis).cross(arm)[component]);
      }
    }
    first += 6;
  }
  Eigen::SparseMatrix<double> basis(unknowns.size(), first);
  basis.setFromTriplets(entries.begin(), entries.end());
  return basis;
}

} // namespace

Decomposition decompose_frame(const PeriodicMesh &mesh, const Unknowns &unknowns) {
  const Clusters clusters(mesh);
  return {subdomains_of(mesh, unknowns, clusters), rigid_motions(mesh, unknowns, boxes_of(mesh, clusters, 12))};
}

} // namespace alveole
