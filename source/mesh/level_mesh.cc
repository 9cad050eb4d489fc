#include <alveole/mesh/level_mesh.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace alveole {
namespace {

using Cell = LevelMesh::Cell;
using Mail = NodePartition::Mail;
using Message = NodePartition::Message;

/// Sums the terms of each node, and drops those that cancel.
Combination collected(Combination terms) {
  std::sort(terms.begin(), terms.end());
  Combination sums;
  for (const auto &term : terms)
    if (!sums.empty() && sums.back().first == term.first)
      sums.back().second += term.second;
    else
      sums.push_back(term);
  sums.erase(std::remove_if(sums.begin(), sums.end(), [](const auto &sum) { return std::abs(sum.second) < 1e-12; }),
             sums.end());
  return sums;
}

void add_terms(Combination &sum, double factor, const Combination &terms) {
  if (factor != 0)
    for (const auto &[node, weight] : terms)
      sum.emplace_back(node, factor * weight);
}

/// Puts in place of each node what `table` on its owner has for it. Returns whether any of the terms changed.
bool substitute(const NodePartition &partition, const std::vector<Combination> &table,
                const std::vector<Combination *> &combinations) {
  Nodes ghosts;
  for (const Combination *combination : combinations)
    for (const auto &term : *combination)
      if (!partition.owns(term.first))
        ghosts.push_back(term.first);
  sort_unique(ghosts);
  const std::vector<Combination> of_ghosts = ask_combinations(partition, ghosts, table);
  bool changed = false;
  for (Combination *combination : combinations) {
    Combination terms;
    for (const auto &[node, weight] : *combination)
      add_terms(terms, weight,
                partition.owns(node) ? table[node - partition.first()] : of_ghosts[place_of(node, ghosts)]);
    terms = collected(std::move(terms));
    changed = changed || terms != *combination;
    *combination = std::move(terms);
  }
  return partition.communicator().any(changed);
}

Message packed(const Cell &cell) {
  const Nodes key = {cell.key.coarse_cell, cell.key.level, cell.key.position[0], cell.key.position[1],
                     cell.key.position[2]};
  Message message(key.begin(), key.end());
  for (const Point &corner : cell.corners)
    message.insert(message.end(), corner.begin(), corner.end());
  for (const Combination &node : cell.nodes)
    append(node, message);
  return message;
}

Cell unpacked(const Message &message) {
  const double *place = message.data();
  const auto whole = [&] { return static_cast<std::uint32_t>(*place++); };
  Cell cell{{whole(), whole(), {whole(), whole(), whole()}}, {}, {}};
  for (Point &corner : cell.corners)
    for (double &coordinate : corner)
      coordinate = *place++;
  while (place < message.data() + message.size())
    cell.nodes.push_back(read_combination(place));
  return cell;
}

int child_number(const CellKey &key) {
  return static_cast<int>(key.position[0] % 2 + 2 * (key.position[1] % 2) + 4 * (key.position[2] % 2));
}

/// A rule for each node of `cell` that is not a corner: its value under `weights` of `sources`.
void add_rules(const Cell &cell, const std::vector<std::vector<double>> &weights,
               const std::vector<Combination> &sources, Mail &rules) {
  for (std::size_t node = 0; node < cell.nodes.size(); ++node) {
    if (cell.nodes[node].size() != 1 || std::count(weights[node].begin(), weights[node].end(), 1.0) > 0)
      continue;
    Combination terms;
    for (std::size_t source = 0; source < sources.size(); ++source)
      add_terms(terms, weights[node][source], sources[source]);
    append(collected(std::move(terms)), rules.emplace_back(cell.nodes[node].front().first, Message()).second);
  }
}

/// For each node of a cell that starts at `origin` and has the edge `size`, the Lagrange polynomials there.
std::vector<std::vector<double>> weights_at_nodes(const reference_cell::Abscissae &abscissae, int dim,
                                                  const Point &origin, double size) {
  std::vector<std::vector<double>> weights;
  for (const Point &at : reference_cell::grid(reference_cell::nodes, dim))
    weights.push_back(reference_cell::lagrange(
        abscissae, dim, {origin[0] + size * at[0], origin[1] + size * at[1], origin[2] + size * at[2]}));
  return weights;
}

} // namespace

LevelMesh::LevelMesh(const LocalMesh &mesh)
    : dim(mesh.dim), partition(mesh.layout->communicator(), mesh.layout->owned_count()),
      hanging_(partition.owned_count()) {
  const Nodes &numbers = mesh.layout->global_numbers();
  std::vector<Combination> nodes(numbers.size());
  for (std::size_t node = 0; node < nodes.size(); ++node)
    nodes[node] = {{numbers[node], 1.0}};
  for (const Constraint &hanging : mesh.hanging_nodes) {
    Combination masters = hanging.masters;
    for (auto &master : masters)
      master.first = numbers[master.first];
    nodes[hanging.index] = collected(std::move(masters));
    if (mesh.layout->owns(hanging.index))
      hanging_[hanging.index - mesh.layout->first_owned()] = true;
  }
  for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
    Cell &cell = cells.emplace_back(Cell{mesh.cells[i].key, {}, {}});
    for (int corner = 0; corner < 1 << dim; ++corner)
      cell.corners[corner] = mesh.positions[mesh.nodes_of(i)[node_near(corner, 0)]];
    for (int node = 0; node < mesh.nodes_per_cell(); ++node)
      cell.nodes.push_back(nodes[mesh.nodes_of(i)[node]]);
  }
}

int LevelMesh::node_near(int corner, int halves) const {
  int node = 0;
  for (int axis = dim - 1; axis >= 0; --axis)
    node = 3 * node + ((halves >> axis & 1) != 0 ? 1 : 2 * (corner >> axis & 1));
  return node;
}

std::optional<std::vector<Combination>> LevelMesh::merge_families() {
  // Siblings meet at the owner of their parent's centre, which is a corner of each and never hangs.
  const int children = 1 << dim;
  Mail travelling;
  for (const Cell &cell : cells)
    travelling.emplace_back(cell.nodes[node_near(children - 1 - child_number(cell.key), 0)].front().first,
                            packed(cell));
  cells.clear();
  std::map<CellKey, std::vector<Cell>> families;
  for (const auto &letter : partition.deliver(std::move(travelling))) {
    Cell cell = unpacked(letter.second);
    (cell.key.level > 0 ? families[cell.key.parent()] : cells).push_back(std::move(cell));
  }

  std::vector<std::vector<std::vector<double>>> weights;
  for (const Point &origin : reference_cell::grid({0.0, 0.5}, dim))
    weights.push_back(weights_at_nodes(reference_cell::nodes, dim, origin, 0.5));
  Mail rules;
  for (auto &[key, family] : families) {
    if (static_cast<int>(family.size()) < children) {
      std::move(family.begin(), family.end(), std::back_inserter(cells));
      continue;
    }
    Cell &parent = cells.emplace_back(Cell{key, {}, std::vector<Combination>(family.front().nodes.size())});
    for (const Cell &child : family) {
      const int number = child_number(child.key);
      parent.corners[number] = child.corners[number];
      for (int corner = 0; corner < children; ++corner)
        parent.nodes[node_near(number, corner ^ number)] = child.nodes[node_near(corner, 0)];
    }
    for (const Cell &child : family)
      add_rules(child, weights[child_number(child.key)], parent.nodes, rules);
  }
  if (!partition.communicator().any(!rules.empty()))
    return std::nullopt;
  return eliminate(std::move(rules));
}

std::vector<Combination> LevelMesh::make_linear() {
  const auto weights = weights_at_nodes(reference_cell::corners, dim, {}, 1);
  Mail rules;
  for (const Cell &cell : cells) {
    std::vector<Combination> corners(1 << dim);
    for (int corner = 0; corner < 1 << dim; ++corner)
      corners[corner] = cell.nodes[node_near(corner, 0)];
    add_rules(cell, weights, corners, rules);
  }
  cells.clear();
  return eliminate(std::move(rules));
}

std::vector<Combination> LevelMesh::eliminate(Mail rules) {
  std::vector<Combination> table(partition.owned_count());
  std::vector<Combination *> dropped;
  for (const auto &[node, rule] : partition.deliver(std::move(rules)))
    if (Combination &entry = table[node - partition.first()]; entry.empty()) {
      const double *place = rule.data();
      dropped.push_back(&(entry = read_combination(place)));
    }
  Nodes kept;
  for (std::uint32_t owned = 0; owned < table.size(); ++owned)
    if (table[owned].empty() && !hanging_[owned]) {
      table[owned] = {{partition.first() + owned, 1.0}};
      kept.push_back(owned);
    }
  while (substitute(partition, table, dropped)) { // a rule may name nodes that a coarser neighbour drops
  }

  const NodePartition coarser(partition.communicator(), kept.size());
  for (std::uint32_t i = 0; i < kept.size(); ++i)
    table[kept[i]] = {{coarser.first() + i, 1.0}};
  substitute(partition, table, dropped);
  std::vector<Combination *> in_cells;
  for (Cell &cell : cells)
    for (Combination &node : cell.nodes)
      in_cells.push_back(&node);
  substitute(partition, table, in_cells);
  partition = coarser;
  hanging_.assign(kept.size(), false);
  return table;
}

std::vector<GridLevel> grid_levels(const LocalMesh &mesh, double coarsest_nodes) {
  LevelMesh level(mesh);
  std::vector<GridLevel> levels;
  do {
    std::vector<Nodes> patches = vertex_patches(level);
    auto merged = level.merge_families();
    // Linear cells lock under the penalty, so a somewhat larger factorisation is the better bargain.
    if (!merged && !levels.empty() && level.partition.global_size() <= 4 * coarsest_nodes)
      break;
    levels.push_back({std::move(patches), merged ? std::move(*merged) : level.make_linear(), level.partition});
    if (!merged)
      break;
  } while (level.partition.global_size() > coarsest_nodes);
  return levels;
}

} // namespace alveole
