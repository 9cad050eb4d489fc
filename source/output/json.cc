#include <alveole/core/text.h>
#include <alveole/output/json.h>

#include <nlohmann/json.hpp>

#include <cmath>

namespace alveole {
namespace {

std::string replaced(const std::string &text, char character, const char *replacement) {
  std::string result;
  for (const char present : text)
    if (present == character)
      result += replacement;
    else
      result += present;
  return result;
}

} // namespace

Json::Json(double number) : text_(std::isfinite(number) ? text::from_number(number) : "null") {}

Json::Json(const std::string &text)
    : text_(replaced(nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace), '<',
                     "\\u003c")) {}

Json Json::object(const Members &members, bool one_per_line) {
  Json json;
  for (const auto &[name, value] : members)
    json.text_ += (json.text_.empty() ? "" : ",") + std::string(one_per_line ? "\n" : "") + Json(name).text_ +
                  (one_per_line ? ": " : ":") + value.text_;
  json.text_ = "{" + (one_per_line && !members.empty() ? replaced(json.text_, '\n', "\n  ") + "\n" : json.text_) + "}";
  return json;
}

} // namespace alveole
