#pragma once

#include <string>
#include <vector>

namespace alveole {

/// Labels for a consistent set of units. Nothing is ever converted.
class Units {
public:
  /// The choices of the parameter "Units".
  static std::vector<std::string> systems();

  explicit Units(std::string system = systems().front()) : system_(std::move(system)) {}

  /// The label of a dimension: length, area, volume, force, stress, energy, time, mass, density or speed.
  /// Any other text, such as "degrees", is its own label.
  std::string label(const std::string &dimension) const;

  const std::string &system() const { return system_; }

private:
  std::string system_;
};

} // namespace alveole
