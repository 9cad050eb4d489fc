#include <alveole/core/names.h>
#include <alveole/core/text.h>

#include <algorithm>

namespace alveole {

std::string without_quotes(std::string name) {
  name.erase(std::remove(name.begin(), name.end(), '"'), name.end());
  return name;
}

std::optional<std::size_t> find_name(const std::string &written, const std::vector<std::string> &names) {
  const std::string wanted = without_quotes(written);
  std::vector<std::size_t> alike;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string name = without_quotes(names[i]);
    if (name.empty())
      continue;
    if (name == wanted)
      return i;
    if (text::same_name(name, wanted))
      alike.push_back(i);
  }
  return alike.size() == 1 ? std::optional(alike.front()) : std::nullopt;
}

} // namespace alveole
