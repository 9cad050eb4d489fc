#pragma once

#include <alveole/core/communicator.h>
#include <alveole/core/log.h>
#include <alveole/core/registry.h>
#include <alveole/mesh/coarse_mesh.h>

namespace alveole {

/// Makes or reads a coarse mesh of the dimension that it is built with.
class MeshSource {
public:
  static constexpr const char *family = "mesh sources";

  virtual ~MeshSource() = default;
  virtual CoarseMesh mesh() const = 0;

  /// The same mesh on all ranks. A source whose mesh is costly, or may differ from rank to rank, makes it on one.
  virtual CoarseMesh shared_mesh(const Communicator &) const { return mesh(); }
};

using MeshSources = Registry<MeshSource, int, Log &>;

struct MeshInput {
  Section root;
  Section section = root.subsection("Mesh");
  MeshSources::Choice source = MeshSources::choose(section, "Source", no_default, "Where the mesh comes from.");
  Parameter<int> refinements =
      section.integer("Refinements", 0, Range::closed(0, 12), "How often the size of every element is halved.");
  Parameter<std::string> regions = section.text(
      "Regions", "",
      "Named parts for 'subsection Region <label>' in Material, as in 'weak: x > 4 && x < 5; skin: y > 9'. "
      "A coarse cell belongs to the last one whose condition holds at its centre.");
};

/// The chosen mesh, with the sides of its bounding box and the user's regions named.
CoarseMesh make_coarse_mesh(const MeshInput &input, int dim, Log &log,
                            const Communicator &communicator = Communicator::self());

} // namespace alveole
