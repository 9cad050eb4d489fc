#include <alveole/core/parameters.h>
#include <alveole/core/section.h>
#include <alveole/core/text.h>

#include <fmt/core.h>

#include <set>
#include <utility>

namespace alveole {
namespace {

using Type = Declaration::Type;

template <class T, class Convert>
Parameter<T> converted(const std::shared_ptr<Declaration> &declaration, Convert convert) {
  return {declaration->value ? std::optional<T>(convert(*declaration->value)) : std::nullopt, declaration};
}

double as_number(const std::string &value) { return text::to_number(value).value(); }

bool starts_with(const std::string &key, const std::string &prefix) {
  return key.compare(0, prefix.size(), prefix) == 0;
}

/// Two blocks without a label are one, so the second would silently replace what the first has set.
void refuse_repeats(const ParameterFile &file, const ParameterFile::Opening &opening) {
  std::map<std::string, int> set_before;
  for (const auto &assignment : file.assignments()) {
    const std::string key = path_key(assignment.path);
    if (assignment.where.source != opening.where.source || assignment.entry > 0 ||
        !starts_with(key, path_key(opening.path)))
      continue;
    if (assignment.where.line < opening.where.line)
      set_before[key] = assignment.where.line;
    else if (const auto first = set_before.find(key); first != set_before.end())
      throw InputError(opening.where,
                       fmt::format("a second 'subsection {}' replaces the {} of line {}", opening.path.back(),
                                   text::excerpt(assignment.path.back()), first->second),
                       fmt::format("Give each a label of its own, as in 'subsection {} second'.", opening.path.back()));
  }
}

} // namespace

Section Section::child(const std::string &name) const {
  Section inner = *this;
  for (ParameterPath &path : inner.paths_)
    path.push_back(name);
  parameters_->declare_section(inner.paths_.front());
  return inner;
}

Section Section::subsection(const std::string &name) const { return child(name); }

std::vector<Section> Section::labelled(const std::string &keyword) const {
  const std::string own_key = path_key(paths_.front());
  std::vector<Section> found;
  std::set<std::string> seen;
  bool has_checked_repeats = false;
  parameters_->declare_labelled(paths_.front(), keyword);
  for (const auto &opening : parameters_->file().openings()) {
    const std::string key = path_key(opening.path);
    const std::string &written = opening.path.back();
    const std::size_t blank = written.find_first_of(" \t");
    if (opening.path.size() != paths_.front().size() + 1 || !starts_with(key, own_key) ||
        !text::same_name(written.substr(0, blank), keyword))
      continue;
    if (!seen.insert(key).second) {
      if (blank == std::string::npos && !std::exchange(has_checked_repeats, true))
        refuse_repeats(parameters_->file(), opening);
      continue;
    }
    const std::string label = blank == std::string::npos ? "" : text::unquote(written.substr(blank));
    found.push_back(child(text::trim(keyword + " " + text::quote_label(label))));
    found.back().label_ = label;
  }
  if (parameters_->purpose() == Parameters::Purpose::reference)
    found.push_back(child(keyword + " <label>"));
  return found;
}

std::vector<Section> Section::overrides(const std::string &keyword) const {
  std::vector<Section> found = labelled(keyword);
  for (Section &section : found)
    section.paths_.insert(section.paths_.end(), paths_.begin(), paths_.end());
  return found;
}

Section Section::unused() const {
  Section same = *this;
  same.in_use_ = false;
  return same;
}

Declaration Section::draft(const std::string &name, Type type, const std::string &description) const {
  Declaration declaration;
  declaration.path = paths_.front();
  declaration.path.push_back(name);
  declaration.type = type;
  declaration.description = description;
  declaration.in_use = in_use_;
  return declaration;
}

std::shared_ptr<Declaration> Section::declare(Declaration declaration) const {
  return parameters_->declare(std::move(declaration), paths_);
}

Parameter<double> Section::number(const std::string &name, std::optional<double> fallback, const Range &range,
                                  const std::string &unit, const std::string &description) const {
  Declaration declaration = draft(name, Type::number, description);
  if (fallback)
    declaration.fallback = text::from_number(*fallback);
  declaration.range = range;
  declaration.unit = unit;
  return converted<double>(declare(declaration), as_number);
}

Parameter<int> Section::integer(const std::string &name, std::optional<int> fallback, const Range &range,
                                const std::string &description) const {
  Declaration declaration = draft(name, Type::integer, description);
  if (fallback)
    declaration.fallback = std::to_string(*fallback);
  declaration.range = range;
  return converted<int>(declare(declaration), [](const std::string &value) { return std::stoi(value); });
}

Parameter<std::vector<double>> Section::numbers(const std::string &name,
                                                const std::optional<std::vector<double>> &fallback, std::size_t count,
                                                const Range &range, const std::string &unit,
                                                const std::string &description) const {
  Declaration declaration = draft(name, Type::numbers, description);
  if (fallback) {
    std::vector<std::string> entries;
    for (const double entry : *fallback)
      entries.push_back(text::from_number(entry));
    declaration.fallback = text::join(entries);
  }
  declaration.count = count;
  declaration.range = range;
  declaration.unit = unit;
  return converted<std::vector<double>>(declare(declaration), [](const std::string &value) {
    std::vector<double> entries;
    for (const std::string &entry : text::split(value, ","))
      entries.push_back(as_number(entry));
    return entries;
  });
}

Parameter<bool> Section::flag(const std::string &name, bool fallback, const std::string &description) const {
  return converted<bool>(declare_choice(name, fallback ? "true" : "false", {"true", "false"}, description, {}),
                         [](const std::string &value) { return value == "true"; });
}

Parameter<std::string> Section::text(const std::string &name, const std::optional<std::string> &fallback,
                                     const std::string &description) const {
  Declaration declaration = draft(name, Type::text, description);
  declaration.fallback = fallback;
  const auto declared = declare(declaration);
  return {declared->value, declared};
}

Parameter<std::filesystem::path> Section::file(const std::string &name, const std::string &description) const {
  return converted<std::filesystem::path>(declare(draft(name, Type::file, description)), text::unquote);
}

std::shared_ptr<Declaration> Section::declare_choice(const std::string &name,
                                                     const std::optional<std::string> &fallback,
                                                     const std::vector<std::string> &choices,
                                                     const std::string &description,
                                                     const std::vector<std::string> &choice_descriptions) const {
  Declaration declaration = draft(name, Type::choice, description);
  declaration.fallback = fallback;
  declaration.choices = choices;
  declaration.choice_descriptions = choice_descriptions;
  return declare(declaration);
}

Parameter<std::string> Section::choice(const std::string &name, const std::optional<std::string> &fallback,
                                       const std::vector<std::string> &choices, const std::string &description,
                                       const std::vector<std::string> &choice_descriptions) const {
  const auto declared = declare_choice(name, fallback, choices, description, choice_descriptions);
  return {declared->value, declared};
}

Location Section::where() const {
  const auto &assignments = parameters_->file().assignments();
  for (const ParameterPath &path : paths_) {
    const std::string key = path_key(path);
    for (auto assignment = assignments.rbegin(); assignment != assignments.rend(); ++assignment)
      if (starts_with(path_key(assignment->path), key))
        return assignment->where;
  }
  return parameters_->nearest_opening(paths_.front());
}

InputError Section::error(const std::string &cause, const std::string &remedy) const {
  return {where(), path().empty() ? cause : path() + ": " + cause, remedy};
}

} // namespace alveole
