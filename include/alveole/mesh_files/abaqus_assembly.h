#pragma once

#include <alveole/mesh_files/abaqus_keywords.h>

#include <Eigen/Geometry>

namespace alveole {

/// An instance, or (without a name) all that stands outside the parts and instances.
struct AbaqusScope {
  std::string name;
  std::vector<const AbaqusKeyword *> keywords;
  Eigen::Isometry3d placement = Eigen::Isometry3d::Identity();

  std::string prefix() const { return name.empty() ? "" : name + "."; }
};

/// The outer scope comes last, for its sets may name those of the instances. Keywords that would make or move nodes in
/// another way are an InputError.
std::vector<AbaqusScope> scopes_of(const std::vector<AbaqusKeyword> &keywords);

} // namespace alveole
