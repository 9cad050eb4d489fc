#include <alveole/mesh/files/import.h>
#include <alveole/mesh/mesh_source.h>

namespace alveole {
namespace {

class File : public MeshSource {
public:
  struct Input {
    Section section;
    Parameter<std::filesystem::path> file =
        section.file("File", "A Gmsh script (.geo), or a mesh of Gmsh (.msh), Abaqus (.inp) or VTK (.vtk, .vtu).");
    Parameter<bool> merge_nodes = section.flag(
        "Merge nodes", false, "Joins the file's elements where their nodes coincide. This also closes any crack.");
    Parameter<double> meshing_time = section
                                         .number("Meshing time", 120.0, Range::closed(1, 1e6), "",
                                                 "Seconds of processor time after which a Gmsh script is stopped.")
                                         .may_change_on_resume();
  };

  File(const Input &input, int dim, Log &log)
      : request_{*input.file, input.file.where(), dim, *input.merge_nodes, *input.meshing_time}, log_(log) {}

  CoarseMesh mesh() const override { return unpack_mesh(import_mesh(request_, log_)); }

  CoarseMesh shared_mesh(const Communicator &communicator) const override {
    std::string bytes;
    communicator.on_root([&] { bytes = import_mesh(request_, log_); });
    return unpack_mesh(communicator.broadcast(std::move(bytes)));
  }

private:
  MeshImport request_;
  Log &log_;
};

const bool registered =
    MeshSources::add<File>("file", "Your own mesh from Gmsh, Abaqus or VTK; its sets name boundaries and regions.");

} // namespace
} // namespace alveole
