#include <alveole/core/plugin_libraries.h>
#include <alveole/core/text.h>

#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace alveole {
namespace {

namespace fs = std::filesystem;

void load(const fs::path &file, const Location &where) {
  if (std::error_code ignored; !fs::is_regular_file(file, ignored))
    throw InputError(where, fmt::format("there is no plugin library '{}'", file.string()),
                     "Check the path. It is relative to the file that names it.");
  LoadedLibrary fresh;
  library_being_loaded() = &fresh;
  void *handle = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL); // never closed: the catalogue holds its code
  library_being_loaded() = nullptr;
  if (handle == nullptr)
    throw InputError(where, fmt::format("cannot load the plugin library: {}", dlerror()),
                     "Build it again, against this version of Alveole.");

  static std::map<void *, LoadedLibrary> loaded; // a library registers only the first time
  const LoadedLibrary &library = loaded.emplace(handle, fresh).first->second;
  if (!library.clashes.empty())
    throw InputError(where, fmt::format("with '{}', {}", file.string(), text::join(library.clashes, ", and ")),
                     "Give your plugin another name, or load only one copy of its library.");
  if (library.plugins.empty())
    throw InputError(where, fmt::format("'{}' registers no plugin", file.string()),
                     "A plugin's file ends in a line such as: const bool registered = HardeningLaws::add<Mine>(...);");
}

} // namespace

LoadedLibrary *&library_being_loaded() {
  static LoadedLibrary *library = nullptr;
  return library;
}

void load_plugins(ParameterFile &file) {
  const auto &all = file.assignments();
  const auto last = std::find_if(all.rbegin(), all.rend(),
                                 [](const auto &line) { return path_key(line.path) == path_key({"Plugins"}); });
  if (last == all.rend() || last->entry != 0) // declaring the parameter reports the latter
    return;
  const Location where = last->where;
  std::vector<std::string> paths;
  for (const std::string &name : text::split(file.constants().substitute(last->value, where), ",")) {
    const fs::path library = fs::absolute(last->folder / "." / text::unquote(name));
    load(library, where);
    paths.push_back('"' + fs::canonical(library).string() + '"');
  }
  file.set("Plugins=" + text::join(paths), where);
}

} // namespace alveole
