#include <alveole/core/catalogue.h>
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
  if (!families()[family].emplace(text::fold(name), std::move(entry)).second)
    throw std::logic_error("two " + family + " are named '" + name + "'");
}

const std::map<std::string, CatalogueEntry> &plugins_of(const std::string &family) {
  static const std::map<std::string, CatalogueEntry> none;
  const auto found = families().find(family);
  return found == families().end() ? none : found->second;
}

} // namespace alveole
