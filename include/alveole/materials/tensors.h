#pragma once

#include <Eigen/Core>

#include <array>

namespace alveole {

/// A symmetric tensor in Mandel's notation: xx, yy, zz, √2 yz, √2 xz, √2 xy. Dot products are then double
/// contractions, and stresses and strains rotate alike.
using Vector6 = Eigen::Matrix<double, 6, 1>;
using Matrix6 = Eigen::Matrix<double, 6, 6>;

constexpr std::array<const char *, 6> component_names = {"xx", "yy", "zz", "yz", "xz", "xy"};

/// The tensor indices of each entry.
constexpr std::array<std::array<int, 2>, 6> component_indices = {{{0, 0}, {1, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}}};

/// An entry of a Vector6 over the tensor's component.
constexpr double mandel_factor(int entry) { return entry < 3 ? 1.0 : 1.4142135623730950488; }

} // namespace alveole
