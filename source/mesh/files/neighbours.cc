#include <alveole/lattice/network.h>
#include <alveole/mesh/files/body.h>

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace alveole::mesh_import {
namespace {

constexpr std::size_t most_pieces = 1000;

struct Side {
  std::array<std::uint32_t, 4> vertices{}; ///< sorted
  bool turn = false;                       ///< which way they run, seen from outside the cell
  std::uint32_t cell = 0;

  bool operator<(const Side &other) const {
    return std::tie(vertices, turn, cell) < std::tie(other.vertices, other.turn, other.cell);
  }
};

std::vector<Side> sorted_sides(const CoarseMesh &mesh) {
  static const std::vector<std::vector<int>> edges = {{2, 0}, {1, 3}, {0, 1}, {3, 2}};
  static const std::vector<std::vector<int>> faces = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                                      {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
  std::vector<Side> sides;
  for (std::uint32_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (const std::vector<int> &corners : mesh.dim == 2 ? edges : faces) {
      Side &side = sides.emplace_back(Side{{}, false, cell});
      auto &ring = side.vertices;
      for (std::size_t i = 0; i < corners.size(); ++i)
        ring[i] = mesh.cells[cell].vertices[corners[i]];
      const auto lowest = std::min_element(ring.begin(), ring.end()) - ring.begin();
      side.turn = mesh.dim == 2 ? ring[0] < ring[1] : ring[(lowest + 1) % 4] < ring[(lowest + 3) % 4];
      std::sort(ring.begin(), ring.end());
    }
  std::sort(sides.begin(), sides.end());
  return sides;
}

} // namespace

void check_neighbours(const Body &body, Cells &cells, Log &log) {
  CoarseMesh &mesh = cells.mesh;
  const auto element_of = [&](std::size_t cell) -> const Element & {
    return body.elements[std::upper_bound(cells.starts.begin(), cells.starts.end(), cell) - cells.starts.begin() - 1];
  };
  std::vector<std::array<std::size_t, 2>> links;
  const std::vector<Side> sides = sorted_sides(mesh);
  for (std::size_t i = 1; i < sides.size(); ++i) {
    const Side &one = sides[i - 1], &other = sides[i];
    if (one.vertices != other.vertices)
      continue;
    if (one.turn == other.turn) // both lie on the same side of their face
      throw InputError(body.source.elements[element_of(other.cell).source].where,
                       fmt::format("the mesh is tangled: {} overlaps {}", body.describe(element_of(other.cell)),
                                   body.describe(element_of(one.cell))),
                       "One of them is folded over. Check the places of their nodes, or mesh again.");
    links.push_back({one.cell, other.cell});
  }

  const std::vector<std::size_t> piece_of = connected_pieces(mesh.cells.size(), links);
  std::vector<std::string> pieces(*std::max_element(piece_of.begin(), piece_of.end()) + 1);
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    mesh.cells[cell].piece = static_cast<int>(piece_of[cell]);
    if (pieces[piece_of[cell]].empty())
      pieces[piece_of[cell]] = "the piece with " + body.describe(element_of(cell));
  }
  if (pieces.size() == 1)
    return;
  const std::string found = fmt::format("has {} loose pieces, which are not connected by any {}: {}", pieces.size(),
                                        mesh.dim == 2 ? "edge" : "face", first_few(pieces, 4));
  if (pieces.size() > most_pieces)
    throw InputError(body.file, "the mesh " + found,
                     fmt::format("Join them, as with 'set Merge nodes = true'. The limit is {}.", most_pieces));
  log.warning("The mesh " + found + ". Each needs supports of its own.");
  mesh.pieces = pieces;
}

} // namespace alveole::mesh_import
