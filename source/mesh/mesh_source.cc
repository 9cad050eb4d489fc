#include <alveole/core/entries.h>
#include <alveole/core/expression.h>
#include <alveole/mesh/mesh_source.h>

#include <algorithm>

namespace alveole {

CoarseMesh make_coarse_mesh(const MeshInput &input, int dim, Log &log, const Communicator &communicator) {
  CoarseMesh mesh = input.source.create(dim, log)->shared_mesh(communicator);
  mesh.origin = input.source.name.where();
  mesh.name_sides();
  for (const Entry &entry : entries_of(input.regions, 1, "weak: x > 4 && x < 5")) {
    const Expression inside(entry.value, {"x", "y", "z"}, input.regions.where());
    const auto region = std::find(mesh.regions.begin(), mesh.regions.end(), entry.words[0]) - mesh.regions.begin();
    if (static_cast<std::size_t>(region) == mesh.regions.size())
      mesh.regions.push_back(entry.words[0]);
    std::vector<std::uint32_t> matched;
    for (std::uint32_t cell = 0; cell < mesh.cells.size(); ++cell)
      if (const Point centre = mesh.shape(cell, {0.5, 0.5, 0.5}); inside({centre[0], centre[1], centre[2]}) != 0) {
        mesh.cells[cell].region = static_cast<int>(region);
        matched.push_back(cell);
      }
    if (matched.empty())
      throw input.regions.error("the region '" + entry.words[0] + "' holds no cell",
                                "Its condition must hold at the centre of a coarse cell.");
    // The file's sets must not claim these cells again.
    const auto is_matched = [&](std::uint32_t cell) {
      return std::binary_search(matched.begin(), matched.end(), cell);
    };
    for (std::vector<std::uint32_t> &set : mesh.region_cells)
      set.erase(std::remove_if(set.begin(), set.end(), is_matched), set.end());
  }
  return mesh;
}

} // namespace alveole
