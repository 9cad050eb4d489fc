#pragma once

#include <any>
#include <map>
#include <string>

namespace alveole {

/// One plugin, as its Registry stores it.
struct CatalogueEntry {
  std::string description;
  std::any declare; ///< a Registry::Declare
};

/// Every plugin by family and name. It lives in the library, so that code loaded later registers in the same place.
const std::map<std::string, std::map<std::string, CatalogueEntry>> &catalogue();

/// Throws std::logic_error if the family has that name already.
void add_to_catalogue(const std::string &family, const std::string &name, CatalogueEntry entry);

/// The plugins of one family, by name.
const std::map<std::string, CatalogueEntry> &plugins_of(const std::string &family);

} // namespace alveole
