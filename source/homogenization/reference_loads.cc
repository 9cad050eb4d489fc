#include <alveole/core/names.h>
#include <alveole/core/text.h>
#include <alveole/homogenization/reference_loads.h>
#include <alveole/materials/tensors.h>

#include <algorithm>

namespace alveole {

std::vector<ReferenceLoad> unit_loads() {
  std::vector<ReferenceLoad> loads;
  loads.reserve(7);
  for (int i = 0; i < 6; ++i)
    loads.push_back({component_names[i], pure_stress(i)});
  loads.push_back({"hydrostatic", VoigtVector{-1, -1, -1, 0, 0, 0}});
  return loads;
}

std::vector<ReferenceLoad> named_loads(const Parameter<std::string> &list) {
  std::vector<ReferenceLoad> known = unit_loads(), loads;
  if (text::same_name(*list, "all"))
    return known;
  if (text::same_name(*list, "none"))
    return loads;
  for (const std::string &name : text::split(*list, ",")) {
    const auto is_named = [&](const ReferenceLoad &load) {
      return text::same_name(load.name, name) || text::same_name(load.name, std::string(name.rbegin(), name.rend()));
    };
    const auto load = std::find_if(known.begin(), known.end(), is_named);
    if (load == known.end())
      throw list.error("there is no load '" + text::excerpt(name) + "'",
                       text::suggest(name, names_of(known), "loads") + " 'none' and 'all' stand alone.");
    if (std::none_of(loads.begin(), loads.end(), is_named))
      loads.push_back(*load);
  }
  return loads;
}

} // namespace alveole
