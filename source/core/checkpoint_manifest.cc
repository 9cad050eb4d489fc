#include <alveole/core/checkpoint_manifest.h>
#include <alveole/core/files.h>
#include <alveole/core/parameters.h>
#include <alveole/core/text.h>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <fstream>

namespace alveole {
namespace {

namespace fs = std::filesystem;

bool must_stay(const Declaration &declaration) {
  return declaration.in_use && declaration.value && !declaration.may_change_on_resume;
}

/// A file counts by its content, so that a case may move to another folder or machine.
std::string fingerprint(const Declaration &declaration) {
  if (declaration.type == Declaration::Type::file)
    return fmt::format("a file with checksum {:08x}", file_checksum(text::unquote(*declaration.value)));
  // As it would read back from JSON, which holds valid UTF-8 only.
  return nlohmann::json::parse(
      nlohmann::json(*declaration.value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

} // namespace

std::optional<CheckpointManifest> CheckpointManifest::read(const fs::path &folder) {
  std::ifstream stream(file_in(folder));
  CheckpointManifest manifest;
  try {
    const auto stored = nlohmann::json::parse(stream);
    stored.at("format").get_to(manifest.format);
    stored.at("sequence").get_to(manifest.sequence);
    stored.at("first_sequence").get_to(manifest.first_sequence);
    if (manifest.format <= current_format) {
      stored.at("checksums").get_to(manifest.checksums);
      stored.at("input").get_to(manifest.input);
    }
  } catch (const nlohmann::json::exception &) {
    return std::nullopt;
  }
  return manifest;
}

void CheckpointManifest::write(const fs::path &folder) const {
  const nlohmann::json stored = {{"format", format},
                                 {"sequence", sequence},
                                 {"first_sequence", first_sequence},
                                 {"checksums", checksums},
                                 {"input", input}};
  write_file(file_in(folder), stored.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
  sync_file(file_in(folder));
  sync_file(folder);
}

std::string CheckpointManifest::damaged_file(const fs::path &folder) const {
  for (const auto &[name, checksum] : checksums)
    if (!fs::exists(folder / name) || file_checksum(folder / name) != checksum)
      return name;
  return "";
}

void CheckpointManifest::record_input(const Parameters &parameters) {
  for (const auto &declaration : parameters.declarations())
    if (must_stay(*declaration))
      input[path_text(declaration->path)] = fingerprint(*declaration);
}

void CheckpointManifest::require_same_input(const Parameters &parameters) const {
  std::vector<std::string> changes;
  Location where{parameters.file().file().string(), 1};
  const auto add_change = [&](const std::string &path, const std::string &before, const Declaration *now) {
    if (changes.empty() && now != nullptr)
      where = now->where;
    changes.push_back(fmt::format("{} was {} and is now {}", path, before,
                                  now != nullptr && now->value ? "'" + fingerprint(*now) + "'" : "not set"));
  };
  std::map<std::string, std::pair<std::string, std::string>> unmatched;
  for (const auto &[path, value] : input)
    unmatched[path_key(text::split(path, "/"))] = {path, value};
  for (const auto &declaration : parameters.declarations()) {
    const auto stored = unmatched.extract(path_key(declaration->path));
    if (!must_stay(*declaration)) {
      if (stored && declaration->in_use && !declaration->may_change_on_resume)
        add_change(stored.mapped().first, "'" + stored.mapped().second + "'", declaration.get());
    } else if (stored && stored.mapped().second != fingerprint(*declaration)) {
      add_change(stored.mapped().first, "'" + stored.mapped().second + "'", declaration.get());
    } else if (!stored && changes.empty() && declaration->value != declaration->fallback) {
      // A parameter that is newer than the checkpoint is fine at its default.
      add_change(path_text(declaration->path), "not set", declaration.get());
    }
  }
  if (changes.empty() && !unmatched.empty())
    add_change(unmatched.begin()->second.first, "'" + unmatched.begin()->second.second + "'", nullptr);
  if (!changes.empty())
    throw InputError(where, "the input no longer fits the checkpoint: " + text::join(changes, "; "),
                     "Change it back, or start again without --resume.");
}

} // namespace alveole
