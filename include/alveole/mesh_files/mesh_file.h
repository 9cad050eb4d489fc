#pragma once

#include <alveole/core/errors.h>

#include <array>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace alveole {

/// The nodes, elements and sets of another program's mesh, in that program's terms.
struct MeshFile {
  struct Node {
    std::string label; ///< its number, after the instance's name if there is one: "Part-1-1.17"
    std::array<double, 3> position{};
  };

  struct Element {
    std::string label;
    std::string type;               ///< as the program names it: "B32H", "Line 3"
    std::vector<std::size_t> nodes; ///< indices into `nodes`, in the program's order
    Location where;
  };

  /// Rising indices by name. Gmsh's physical groups are element sets; one without a name goes by its number.
  using Sets = std::map<std::string, std::vector<std::size_t>>;

  struct Side {
    std::size_t element = 0;
    int number = 0; ///< n for Abaqus's face Sn, and 0 for all of the element's outer faces
  };

  std::vector<Node> nodes;
  std::vector<Element> elements;
  Sets node_sets, element_sets;
  std::map<std::string, std::vector<Side>> surfaces;
  std::set<std::string> skipped_types; ///< of elements that the caller did not ask for
  std::set<std::string> keywords;      ///< all that an Abaqus file holds, in lower case
};

} // namespace alveole
