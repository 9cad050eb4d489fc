#include <alveole/core/version.h>
#include <alveole/output/json.h>
#include <alveole/output/summary.h>

namespace alveole {

std::string summary_json(const Summary &summary) {
  constexpr double format = 1;
  Json::Members results;
  for (const Results::Figure &figure : summary.results.figures())
    results.emplace_back(figure.quantity.name, figure.value);
  Json::Members members = {
      {"format", format}, {"solver", summary.run.solver}, {"version", version()}, {"status", summary.status}};
  if (!summary.message.empty())
    members.emplace_back("message", summary.message);
  std::vector<std::string> warnings;
  for (const Log::Remark &remark : summary.remarks)
    if (remark.is_warning)
      warnings.push_back(remark.text);
  members.emplace_back("warnings", Json::array(warnings));
  members.emplace_back("results", Json::object(results, true));
  members.emplace_back("timings", Json::object({summary.timings.begin(), summary.timings.end()}, true));
  return Json::object(members, true).text() + "\n";
}

} // namespace alveole
