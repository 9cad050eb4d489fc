#pragma once

#include <alveole/core/parameter_file.h>

#include <string>
#include <vector>

namespace alveole {

/// Loads the libraries of "set Plugins = ...", whose plugins then register themselves, and makes their paths in `file`
/// absolute. A library that is missing, has no plugin or takes a name that is in use is an InputError.
void load_plugins(ParameterFile &file);

struct LoadedLibrary {
  std::vector<std::string> plugins;
  std::vector<std::string> clashes;
};

/// Where the catalogue reports while a library is being loaded, for no exception may cross dlopen. Otherwise null.
LoadedLibrary *&library_being_loaded();

} // namespace alveole
