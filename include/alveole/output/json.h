#pragma once

#include <string>
#include <utility>
#include <vector>

namespace alveole {

/// The text of one JSON value. It may stand inside an HTML script element as it is.
class Json {
public:
  using Members = std::vector<std::pair<std::string, Json>>;

  Json(double number); ///< null, if it is not finite
  Json(bool flag) : text_(flag ? "true" : "false") {}
  Json(const std::string &text);
  Json(const char *text) : Json(std::string(text)) {}

  /// `text` is JSON already.
  static Json from_text(std::string text) {
    Json json;
    json.text_ = std::move(text);
    return json;
  }

  /// With `one_per_line`, the members are indented for people to read.
  static Json object(const Members &members, bool one_per_line = false);

  template <class Items, class Convert> static Json array(const Items &items, const Convert &convert) {
    Json json;
    for (const auto &item : items)
      json.text_.append(json.text_.empty() ? "" : ",").append(Json(convert(item)).text_);
    json.text_ = "[" + json.text_ + "]";
    return json;
  }

  template <class Items> static Json array(const Items &items) {
    return array(items, [](const auto &item) { return item; });
  }

  const std::string &text() const { return text_; }

private:
  Json() = default;

  std::string text_;
};

} // namespace alveole
