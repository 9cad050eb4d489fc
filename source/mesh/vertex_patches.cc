#include <alveole/mesh/level_mesh.h>

#include <Eigen/Core>

#include <algorithm>
#include <map>

namespace alveole {
namespace {

using Mail = NodePartition::Mail;
using Message = NodePartition::Message;

/// A line follows the shortest edge of a vertex where the longest one is this many times as long.
constexpr double thin_from = 1.5;

/// In vertices. Longer lines are cut, to share out the work.
constexpr std::size_t longest_line = 128;

struct Vertex {
  Nodes nodes; ///< of its own patch
  Nodes links; ///< at most two neighbours on its line
};
using Vertices = std::map<std::uint32_t, Vertex>;

struct Edge {
  std::uint32_t end;
  Eigen::Vector3d along;

  /// A slight bias settles ties between directions in the same way at every vertex.
  double length() const { return along.cwiseProduct(Eigen::Vector3d(1, 1.001, 1.002)).norm(); }
};

/// The ends of the shortest edge and of the one that continues it, if the cells are thin that way.
Nodes thin_direction(std::vector<Edge> edges) {
  std::sort(edges.begin(), edges.end(), [](const Edge &a, const Edge &b) { return a.length() < b.length(); });
  if (edges.empty() || edges.back().length() < thin_from * edges.front().length())
    return {};
  for (const Edge &edge : edges)
    if (edge.along.normalized().dot(edges.front().along.normalized()) < -0.7)
      return {edges.front().end, edge.end};
  return {edges.front().end};
}

/// What a cell knows of one corner: for each edge its other end and its vector, then the nodes near the corner.
Message corner_message(const LevelMesh &mesh, const LevelMesh::Cell &cell, int corner) {
  Message message;
  for (int axis = 0; axis < mesh.dim; ++axis) {
    const int other = corner ^ 1 << axis;
    const Combination &end = cell.nodes[mesh.node_near(other, 0)];
    const bool hangs = end.size() > 1 || cell.nodes[mesh.node_near(corner, 0)].size() > 1;
    message.push_back(hangs ? -1.0 : end.front().first);
    for (int i = 0; i < 3; ++i)
      message.push_back(cell.corners[other][i] - cell.corners[corner][i]);
  }
  for (int halves = 0; halves < 1 << mesh.dim; ++halves)
    for (const auto &term : cell.nodes[mesh.node_near(corner, halves)])
      message.push_back(term.first);
  return message;
}

Vertices owned_vertices(const LevelMesh &mesh) {
  Mail corners;
  for (const LevelMesh::Cell &cell : mesh.cells)
    for (int corner = 0; corner < 1 << mesh.dim; ++corner) {
      const Combination &terms = cell.nodes[mesh.node_near(corner, 0)];
      const auto nearest = std::max_element(terms.begin(), terms.end(),
                                            [](const auto &a, const auto &b) { return a.second < b.second; });
      corners.emplace_back(nearest->first, corner_message(mesh, cell, corner));
    }
  Vertices vertices;
  std::map<std::uint32_t, std::vector<Edge>> edges;
  for (const auto &[node, message] : mesh.partition.deliver(std::move(corners))) {
    auto place = message.begin();
    for (int axis = 0; axis < mesh.dim; ++axis, place += 4)
      if (place[0] >= 0)
        edges[node].push_back({static_cast<std::uint32_t>(place[0]), {place[1], place[2], place[3]}});
    vertices[node].nodes.insert(vertices[node].nodes.end(), place, message.end());
  }
  for (auto &[node, vertex] : vertices) {
    sort_unique(vertex.nodes);
    vertex.links = thin_direction(std::move(edges[node]));
  }
  return vertices;
}

/// For each link of each vertex in turn, what the vertex at its other end answers.
std::vector<Message> ask_links(const NodePartition &partition, const Vertices &vertices,
                               const std::function<Message(std::uint32_t)> &answer) {
  Nodes ends;
  for (const auto &entry : vertices)
    ends.insert(ends.end(), entry.second.links.begin(), entry.second.links.end());
  return partition.ask(ends, answer);
}

void keep_mutual_links(const NodePartition &partition, Vertices &vertices) {
  const std::vector<Message> answers = ask_links(partition, vertices, [&](std::uint32_t node) {
    return Message(vertices.at(node).links.begin(), vertices.at(node).links.end());
  });
  auto answer = answers.begin();
  for (auto &[node, vertex] : vertices) {
    Nodes mutual;
    for (const std::uint32_t end : vertex.links) {
      if (std::count(answer->begin(), answer->end(), node) > 0)
        mutual.push_back(end);
      ++answer;
    }
    vertex.links = mutual;
  }
}

/// Sends each line to the owner of one of its vertices, picked as if by chance so that no rank gets more than its
/// share.
Vertices gather_lines(const NodePartition &partition, const Vertices &vertices) {
  const auto lot = [](std::uint32_t node) -> std::uint32_t { return node * 2654435761U; };
  std::map<std::uint32_t, std::uint32_t> leaders;
  for (const auto &entry : vertices)
    leaders[entry.first] = entry.first;
  for (bool changed = true; changed; changed = partition.communicator().any(changed)) {
    changed = false;
    const std::vector<Message> answers = ask_links(
        partition, vertices, [&](std::uint32_t node) { return Message{static_cast<double>(leaders.at(node))}; });
    auto answer = answers.begin();
    for (const auto &[node, vertex] : vertices)
      for (std::size_t link = 0; link < vertex.links.size(); ++link) {
        const auto rival = static_cast<std::uint32_t>((answer++)->front());
        for (Nodes front = {node}; !front.empty();) { // at once along this rank's part of the line
          const auto leader = leaders.find(front.back());
          front.pop_back();
          if (leader != leaders.end() && lot(rival) < lot(leader->second)) {
            leader->second = rival;
            changed = true;
            const Nodes &next = vertices.at(leader->first).links;
            front.insert(front.end(), next.begin(), next.end());
          }
        }
      }
  }

  Mail mail;
  for (const auto &[node, vertex] : vertices) {
    Message message = {static_cast<double>(node), static_cast<double>(vertex.links.size())};
    for (const Nodes *nodes : {&vertex.links, &vertex.nodes})
      message.insert(message.end(), nodes->begin(), nodes->end());
    mail.emplace_back(leaders.at(node), std::move(message));
  }
  Vertices gathered;
  for (const auto &[leader, message] : partition.deliver(std::move(mail))) {
    const auto nodes = message.begin() + 2 + static_cast<std::ptrdiff_t>(message[1]);
    gathered[static_cast<std::uint32_t>(message[0])] = {Nodes(nodes, message.end()), Nodes(message.begin() + 2, nodes)};
  }
  return gathered;
}

/// Takes out of `vertices` the line from `start` on, and returns the patches of its vertices in order.
std::vector<Nodes> take_line(std::uint32_t start, Vertices &vertices) {
  std::vector<Nodes> line;
  for (auto at = vertices.find(start); at != vertices.end();) {
    Vertex vertex = std::move(at->second);
    vertices.erase(at);
    line.push_back(std::move(vertex.nodes));
    at = vertices.end();
    for (const std::uint32_t end : vertex.links)
      at = vertices.count(end) > 0 ? vertices.find(end) : at;
  }
  return line;
}

/// Joins the line's patches into at least `pieces`, with the nodes in their order along it.
void add_patches(const std::vector<Nodes> &line, std::size_t pieces, std::vector<Nodes> &patches) {
  pieces = std::max(pieces, (line.size() + longest_line - 1) / longest_line);
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    std::map<std::uint32_t, std::pair<std::size_t, std::size_t>> spans;
    for (std::size_t i = piece * line.size() / pieces; i < (piece + 1) * line.size() / pieces; ++i)
      for (const std::uint32_t node : line[i])
        spans.try_emplace(node, i, i).first->second.second = i;
    Nodes &patch = patches.emplace_back();
    for (const auto &span : spans)
      patch.push_back(span.first);
    std::stable_sort(patch.begin(), patch.end(), [&](auto a, auto b) { return spans.at(a) < spans.at(b); });
  }
}

} // namespace

std::vector<Nodes> vertex_patches(const LevelMesh &mesh) {
  Vertices vertices = owned_vertices(mesh);
  keep_mutual_links(mesh.partition, vertices);
  vertices = gather_lines(mesh.partition, vertices);

  Nodes ends;
  for (const auto &[node, vertex] : vertices)
    if (vertex.links.size() < 2)
      ends.push_back(node);
  std::vector<Nodes> patches;
  for (const std::uint32_t end : ends)
    add_patches(take_line(end, vertices), 0, patches);
  while (!vertices.empty()) // a closed line would have no narrow band
    add_patches(take_line(vertices.begin()->first, vertices), 2, patches);
  return patches;
}

} // namespace alveole
