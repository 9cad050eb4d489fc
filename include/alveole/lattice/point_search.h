#pragma once

#include <Eigen/Core>

#include <array>
#include <functional>
#include <vector>

namespace alveole {

/// A translation by whole lattice vectors.
using Shift = Eigen::Vector3i;

/// The cell that fills space, or a layer of it, by repetition.
struct Periodicity {
  Eigen::Matrix3d vectors = Eigen::Matrix3d::Identity(); ///< the columns are the cell's edges
  int directions = 3; ///< it repeats along the first so many; with 2 the third edge is the layer's height

  double volume() const;
  Eigen::Vector3d translation(const Shift &shift) const { return vectors * shift.cast<double>(); }
};

/// Calls `visit(i, j, shift)` for each j < i with point i within `distance` of point j moved by `shift`. The time is
/// linear in the number of points. `distance` is positive, and small against the cell.
void visit_close_points(const std::vector<Eigen::Vector3d> &points, const Periodicity &periodicity, double distance,
                        const std::function<void(std::size_t, std::size_t, const Shift &)> &visit);

/// A node, or its copy in another cell.
struct NodeImage {
  std::size_t node = 0;
  Shift shift = Shift::Zero();
};

struct MergedPoints {
  std::vector<Eigen::Vector3d> nodes; ///< the first point of each family
  std::vector<NodeImage> images;      ///< one for each point
};

/// Makes one node of points that coincide or are periodic partners, within `tolerance` (a positive length).
MergedPoints merge_points(const std::vector<Eigen::Vector3d> &points, const Periodicity &periodicity, double tolerance);

} // namespace alveole
