#include <alveole/mesh/blocks.h>

#include <algorithm>
#include <cmath>

namespace alveole {
namespace {

double between(const std::vector<double> &lines, std::size_t interval, double share) {
  return (1 - share) * lines[interval] + share * lines[interval + 1];
}

/// The vertex numbers of each block's grid. Only a block's rim can meet an earlier block.
std::vector<std::vector<std::uint32_t>> number_vertices(const std::vector<Block> &blocks,
                                                        std::vector<Point> &vertices) {
  std::vector<std::vector<std::uint32_t>> numbers;
  std::vector<std::uint32_t> rim;
  for (const Block &block : blocks) {
    const auto earlier_rim = rim;
    numbers.emplace_back();
    for (const double second : block.second)
      for (const double first : block.first) {
        const Point point = block.map(first, second);
        auto number = static_cast<std::uint32_t>(vertices.size());
        if (first == block.first.front() || first == block.first.back() || second == block.second.front() ||
            second == block.second.back()) {
          for (const std::uint32_t other : earlier_rim)
            if (std::hypot(vertices[other][0] - point[0], vertices[other][1] - point[1]) <=
                1e-12 * std::hypot(point[0], point[1]))
              number = other;
          rim.push_back(number);
        }
        if (number == vertices.size())
          vertices.push_back(point);
        numbers.back().push_back(number);
      }
  }
  return numbers;
}

} // namespace

CoarseMesh mesh_of_blocks(const std::vector<Block> &blocks, const std::vector<double> &layers) {
  CoarseMesh mesh;
  mesh.dim = layers.empty() ? 2 : 3;
  std::vector<Point> plane;
  const auto numbers = number_vertices(blocks, plane);
  for (const double z : layers.empty() ? std::vector<double>{0.0} : layers)
    for (const Point &vertex : plane)
      mesh.vertices.push_back({vertex[0], vertex[1], z});

  std::vector<std::array<std::size_t, 4>> places; // the block, and the interval along each direction
  for (std::size_t k = 0; k + 1 < std::max<std::size_t>(layers.size(), 2); ++k)
    for (std::size_t b = 0; b < blocks.size(); ++b)
      for (std::size_t j = 0; j + 1 < blocks[b].second.size(); ++j)
        for (std::size_t i = 0; i + 1 < blocks[b].first.size(); ++i) {
          CoarseMesh::Cell cell;
          for (int corner = 0; corner < reference_cell::power(2, mesh.dim); ++corner)
            cell.vertices[corner] = numbers[b][(j + corner / 2 % 2) * blocks[b].first.size() + i + corner % 2] +
                                    (k + corner / 4) * plane.size();
          mesh.cells.push_back(cell);
          places.push_back({b, i, j, k});
        }
  mesh.shape = [blocks, layers, places](std::uint32_t cell, const Point &reference) {
    const auto [b, i, j, k] = places[cell];
    Point point = blocks[b].map(between(blocks[b].first, i, reference[0]), between(blocks[b].second, j, reference[1]));
    point[2] = layers.empty() ? 0 : between(layers, k, reference[2]);
    return point;
  };
  return mesh;
}

std::vector<double> even_lines(double from, double to, int cells) {
  std::vector<double> lines;
  for (int i = 0; i <= cells; ++i)
    lines.push_back(between({from, to}, 0, static_cast<double>(i) / cells));
  return lines;
}

std::vector<double> graded_lines(double from, double to, double first_size, double growth) {
  std::vector<double> distances{0.0};
  for (double size = first_size; distances.back() < (1 - 1e-9) * std::abs(to - from); size *= growth)
    distances.push_back(distances.back() + size);
  std::vector<double> lines;
  lines.reserve(distances.size());
  for (const double distance : distances)
    lines.push_back(between({from, to}, 0, distance / distances.back()));
  std::sort(lines.begin(), lines.end());
  return lines;
}

} // namespace alveole
