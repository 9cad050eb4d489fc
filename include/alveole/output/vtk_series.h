#pragma once

#include <alveole/core/bytes.h>
#include <alveole/core/communicator.h>
#include <alveole/output/grid.h>

#include <filesystem>
#include <string>
#include <vector>

namespace alveole {

/// The frames of one scene for ParaView: <name>.pvd, and in the folder <name>/ one PVTU file for each frame and one
/// VTU file for each frame and rank.
class VtkSeries {
public:
  VtkSeries(std::filesystem::path folder, const std::string &name);

  /// Collective. Each rank writes its own share.
  void add(double time, const Grid &share, const Communicator &communicator);

  /// Writes the PVD file. For the root alone.
  void write_index() const;

  void save(ByteWriter &bytes) const { bytes << times_; }
  void load(ByteReader &bytes) { bytes >> times_; }

private:
  std::string frame_stem(std::size_t frame) const;

  std::filesystem::path folder_;
  std::string name_;
  std::vector<double> times_;
};

} // namespace alveole
