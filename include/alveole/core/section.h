#pragma once

#include <alveole/core/parameter.h>

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace alveole {

class Parameters;

constexpr std::nullopt_t no_default = std::nullopt;

/// One section of the input. Each call declares a parameter and returns its checked value, so that a name stands once:
///
///     struct Input {
///       Section parent;
///       Section section = parent.subsection("Linear");
///       Parameter<double> modulus = section.number("Modulus", 0.0, Range::any(), "stress", "The slope.");
///     };
///
/// A `unit` is empty, or one of the dimensions in <alveole/core/units.h>.
class Section {
public:
  Section subsection(const std::string &name) const;

  /// Each "subsection <keyword> <label>" that the user wrote here, in order. The label may be empty.
  std::vector<Section> labelled(const std::string &keyword) const;

  /// As labelled(), and what such a section leaves out comes from this one.
  std::vector<Section> overrides(const std::string &keyword) const;

  /// The same section for a plugin that is not chosen: checked, and otherwise ignored.
  Section unused() const;

  Parameter<double> number(const std::string &name, std::optional<double> fallback, const Range &range,
                           const std::string &unit, const std::string &description) const;
  Parameter<int> integer(const std::string &name, std::optional<int> fallback, const Range &range,
                         const std::string &description) const;
  /// `count` 0 takes a list of any length.
  Parameter<std::vector<double>> numbers(const std::string &name, const std::optional<std::vector<double>> &fallback,
                                         std::size_t count, const Range &range, const std::string &unit,
                                         const std::string &description) const;
  Parameter<bool> flag(const std::string &name, bool fallback, const std::string &description) const;
  Parameter<std::string> text(const std::string &name, const std::optional<std::string> &fallback,
                              const std::string &description) const;
  /// An absolute path. It has no default, and the file need not exist.
  Parameter<std::filesystem::path> file(const std::string &name, const std::string &description) const;

  /// The value is spelled as in `choices`.
  Parameter<std::string> choice(const std::string &name, const std::optional<std::string> &fallback,
                                const std::vector<std::string> &choices, const std::string &description,
                                const std::vector<std::string> &choice_descriptions = {}) const;

  /// A choice of named values. The first is the default.
  template <class T>
  Parameter<T> choice(const std::string &name, const std::vector<std::pair<std::string, T>> &choices,
                      const std::string &description) const {
    std::vector<std::string> names;
    names.reserve(choices.size());
    for (const auto &item : choices)
      names.push_back(item.first);
    const auto declaration = declare_choice(name, names.front(), names, description, {});
    std::optional<T> value;
    for (const auto &item : choices)
      if (item.first == declaration->value)
        value = item.second;
    return {value, declaration};
  }

  const std::string &label() const { return label_; }
  std::string path() const { return path_text(paths_.front()); }

  /// The last line that sets something in this section, or else the nearest line that opens it or a section around it.
  Location where() const;

  /// To throw when several values of this section do not fit together.
  InputError error(const std::string &cause, const std::string &remedy) const;

private:
  friend class Parameters;

  explicit Section(Parameters &parameters) : parameters_(&parameters), paths_(1) {}

  Section child(const std::string &name) const;
  Declaration draft(const std::string &name, Declaration::Type type, const std::string &description) const;
  std::shared_ptr<Declaration> declare(Declaration declaration) const;
  std::shared_ptr<Declaration> declare_choice(const std::string &name, const std::optional<std::string> &fallback,
                                              const std::vector<std::string> &choices, const std::string &description,
                                              const std::vector<std::string> &choice_descriptions) const;

  Parameters *parameters_;
  std::vector<ParameterPath> paths_; ///< its own, then those that it inherits from
  std::string label_;
  bool in_use_ = true;
};

} // namespace alveole
