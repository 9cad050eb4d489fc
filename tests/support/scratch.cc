#include <support/locations.h>
#include <support/scratch.h>

#include <alveole/core/files.h>

#include <cstdlib>

namespace alveole::testing {

namespace fs = std::filesystem;

Scratch::Scratch() {
  std::string name = fs::temp_directory_path() / "alveole-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw std::runtime_error("cannot make " + name);
  folder_.reset(new fs::path(name), [](const fs::path *folder) {
    std::error_code ignored;
    fs::remove_all(*folder, ignored);
    delete folder;
  });
}

std::string Scratch::write(const std::string &name, const std::string &content) const {
  const fs::path file = *folder_ / name;
  fs::create_directories(file.parent_path());
  write_file(file, content);
  return file;
}

std::string content_of(const fs::path &file) { return read_file(file, {"test"}); }

std::string example(const std::string &name) { return fs::path(project_folder) / "prm" / name; }

} // namespace alveole::testing
