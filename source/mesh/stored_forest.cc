#include <alveole/core/bytes.h>
#include <alveole/mesh/stored_forest.h>

#include <algorithm>
#include <set>

namespace alveole {
namespace {

const std::string index_name = "mesh-index.bin";

std::string part_name(std::size_t rank) { return "mesh-" + std::to_string(rank) + ".bin"; }

std::set<std::uint32_t> coarse_cells_of(const LocalMesh &mesh) {
  std::set<std::uint32_t> cells;
  for (const LocalMesh::Cell &cell : mesh.cells)
    cells.insert(cell.key.coarse_cell);
  return cells;
}

/// The stored record of each cell, or an empty one where the stored mesh is finer.
std::vector<Forest::Record> stored_records(const LocalMesh &mesh, const Checkpoints &checkpoints) {
  std::map<CellKey, std::size_t> places;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    places[mesh.cells[cell].key] = cell;
  const std::set<std::uint32_t> own = coarse_cells_of(mesh);
  const auto index = ByteReader(checkpoints.read(index_name)).read<std::vector<std::string>>();

  std::vector<Forest::Record> records(mesh.cells.size());
  std::set<std::size_t> accounted_for;
  for (std::size_t rank = 0; rank < index.size(); ++rank) {
    const auto coarse_cells = ByteReader(index[rank]).read<std::vector<std::uint32_t>>();
    if (std::none_of(coarse_cells.begin(), coarse_cells.end(), [&](std::uint32_t cell) { return own.count(cell) > 0; }))
      continue;
    const std::string part = checkpoints.read(part_name(rank));
    for (ByteReader reader(part); !reader.at_end();) {
      auto key = reader.read<CellKey>();
      auto record = reader.read<Forest::Record>();
      if (const auto place = places.find(key); place != places.end())
        records[place->second] = std::move(record);
      while (key.level > 0 && places.count(key) == 0)
        key = key.parent();
      if (places.count(key) > 0)
        accounted_for.insert(places[key]);
    }
  }
  if (accounted_for.size() < records.size())
    throw InputError({"--resume"}, "the mesh is not the checkpoint's", "Start again without --resume.");
  return records;
}

} // namespace

void save_forest(const LocalMesh &mesh, const std::vector<Forest::Record> &records, CheckpointParts &parts) {
  const Communicator &communicator = mesh.layout->communicator();
  ByteWriter cells;
  for (std::size_t cell = 0; cell < records.size(); ++cell)
    cells << mesh.cells[cell].key << records[cell];
  parts[part_name(communicator.rank())] = cells.bytes();

  const std::set<std::uint32_t> own = coarse_cells_of(mesh);
  const auto index = communicator.gather((ByteWriter() << std::vector<std::uint32_t>(own.begin(), own.end())).bytes());
  if (communicator.is_root())
    parts[index_name] = (ByteWriter() << index).bytes();
}

std::vector<Forest::Record> restore_forest(Forest &forest, const Checkpoints &checkpoints) {
  for (;;) {
    const LocalMesh mesh = forest.local_mesh();
    std::vector<Forest::Record> records;
    mesh.layout->communicator().together([&] { records = stored_records(mesh, checkpoints); });
    std::vector<Forest::Vote> votes;
    votes.reserve(records.size());
    for (const Forest::Record &record : records)
      votes.push_back(record.empty() ? Forest::Vote::refine : Forest::Vote::keep);
    if (!mesh.layout->communicator().any(std::count(votes.begin(), votes.end(), Forest::Vote::refine) > 0))
      return records;
    forest.adapt(votes, std::vector<double>(votes.size(), 1.0), {}, nullptr);
  }
}

} // namespace alveole
