#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>

namespace alveole {

class Parameters;

/// manifest.json of one checkpoint. It is written last, so it marks the checkpoint as whole.
struct CheckpointManifest {
  static constexpr int current_format = 1;

  int format = current_format;
  long sequence = 0;                              ///< grows with every checkpoint in an output folder
  long first_sequence = 0;                        ///< of the run that wrote it, across its resumptions
  std::map<std::string, std::uint32_t> checksums; ///< by file name
  std::map<std::string, std::string> input;       ///< the parameters in use; a file stands for its checksum

  static std::filesystem::path file_in(const std::filesystem::path &folder) { return folder / "manifest.json"; }

  /// Nothing if it is missing, withdrawn or damaged.
  static std::optional<CheckpointManifest> read(const std::filesystem::path &folder);

  void write(const std::filesystem::path &folder) const;

  /// The first file that is missing or altered, or an empty name.
  std::string damaged_file(const std::filesystem::path &folder) const;

  void record_input(const Parameters &parameters);

  /// An InputError names each parameter that differs and may not.
  void require_same_input(const Parameters &parameters) const;
};

} // namespace alveole
