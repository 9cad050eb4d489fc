#include <alveole/core/catalogue.h>
#include <alveole/core/plugin_libraries.h>
#include <alveole/core/text.h>

#include <stdexcept>

namespace alveole {
namespace {

// A function's static exists before the first plugin registers, whatever the order in which files are initialised.
std::map<std::string, std::map<std::string, CatalogueEntry>> &families() {
  static std::map<std::string, std::map<std::string, CatalogueEntry>> all;
  return all;
}

} // namespace

const std::map<std::string, std::map<std::string, CatalogueEntry>> &catalogue() { return families(); }

void add_to_catalogue(const std::string &family, const std::string &name, CatalogueEntry entry) {
  const bool is_new = families()[family].emplace(text::fold(name), std::move(entry)).second;
  const std::string clash = "two " + family + " are named '" + name + "'";
  if (LoadedLibrary *library = library_being_loaded())
    (is_new ? library->plugins : library->clashes).push_back(is_new ? name : clash);
  else if (!is_new)
    throw std::logic_error(clash);
}

const std::map<std::string, CatalogueEntry> &plugins_of(const std::string &family) {
  static const std::map<std::string, CatalogueEntry> none;
  const auto found = families().find(family);
  return found == families().end() ? none : found->second;
}

} // namespace alveole
