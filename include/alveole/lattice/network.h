#pragma once

#include <alveole/core/errors.h>

#include <Eigen/Core>

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace alveole {

/// Straight struts between joints, in space or (with z = 0) in the plane. It knows nothing of periodicity.
struct Network {
  struct Strut {
    std::array<std::size_t, 2> joints{};
    std::optional<double> size = {}; ///< its own radius, side or thickness
    std::string label = {};          ///< what a user's file calls it
    Location where = {};
  };

  std::vector<Eigen::Vector3d> joints;
  std::vector<Strut> struts;

  /// Adds a strut with two joints of its own; see merge_joints().
  Strut &add_strut(const Eigen::Vector3d &from, const Eigen::Vector3d &to);

  double length(const Strut &strut) const { return (joints[strut.joints[1]] - joints[strut.joints[0]]).norm(); }

  /// The lowest and the highest corner of the box around the joints.
  std::array<Eigen::Vector3d, 2> bounds() const;

  /// For messages: "strut 7 from (0, 0, 0) to (1, 0, 0)".
  std::string describe(const Strut &strut) const;
};

/// "(1, 0.5, 0)"
std::string point_text(const Eigen::Vector3d &point);

/// Makes one joint of those within `tolerance` (a positive length), drops joints without struts, and keeps one of the
/// struts between the same joints. A strut without length, or a double with another size, is an InputError.
Network merge_joints(const Network &network, double tolerance);

/// Throws the InputError for two struts in one place, if their sizes differ.
void require_same_size(const Network &network, const Network::Strut &first, const Network::Strut &second);

/// For each joint, the connected piece that it belongs to. Piece 0 has the most joints.
std::vector<std::size_t> connected_pieces(std::size_t joints, const std::vector<std::array<std::size_t, 2>> &links);

} // namespace alveole
