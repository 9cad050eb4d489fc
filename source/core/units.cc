#include <alveole/core/units.h>

#include <algorithm>
#include <map>

namespace alveole {

std::vector<std::string> Units::systems() { return {"mm N s", "m N s", "um uN s", "in lbf s", "none"}; }

std::string Units::label(const std::string &dimension) const {
  static const std::map<std::string, std::vector<std::string>> labels = {
      {"length", {"mm", "m", "µm", "in"}},
      {"area", {"mm²", "m²", "µm²", "in²"}},
      {"volume", {"mm³", "m³", "µm³", "in³"}},
      {"force", {"N", "N", "µN", "lbf"}},
      {"stress", {"MPa", "Pa", "MPa", "psi"}},
      {"energy", {"N·mm", "J", "pJ", "lbf·in"}},
      {"time", {"s", "s", "s", "s"}},
      {"mass", {"t", "kg", "kg", "lbf·s²/in"}},
      {"density", {"t/mm³", "kg/m³", "kg/µm³", "lbf·s²/in⁴"}},
      {"speed", {"mm/s", "m/s", "µm/s", "in/s"}}};
  const auto found = labels.find(dimension);
  if (found == labels.end())
    return dimension;
  const std::vector<std::string> names = systems();
  const auto index = static_cast<std::size_t>(std::find(names.begin(), names.end(), system_) - names.begin());
  return index < found->second.size() ? found->second[index] : dimension;
}

} // namespace alveole
