#include <alveole/core/decimal_comma.h>
#include <alveole/core/files.h>
#include <alveole/core/parameters.h>
#include <alveole/core/text.h>
#include <alveole/core/value_store.h>

#include <fmt/core.h>

#include <algorithm>

namespace alveole {
namespace {

ParameterPath parent_of(const ParameterPath &path) { return {path.begin(), path.end() - 1}; }

std::string with_entry(const std::string &list, const ParameterFile::Assignment &assignment) {
  std::vector<std::string> entries = text::split(list, ",");
  if (assignment.entry > entries.size())
    throw InputError(assignment.where,
                     fmt::format("{} has no entry [{}]", path_text(assignment.path), assignment.entry),
                     fmt::format("It has {} entries. Set the whole list to lengthen it.", entries.size()));
  entries[assignment.entry - 1] = assignment.value;
  return text::join(entries);
}

} // namespace

Parameters::Parameters(ParameterFile file, Purpose purpose)
    : file_(std::move(file)), purpose_(purpose), store_(std::make_unique<ValueStore>()) {
  file_.constants().values(); // a bad constant is an error even if nothing uses it
  for (const auto &assignment : file_.assignments())
    assignments_.emplace(path_key(assignment.path), &assignment);
  for (const auto &opening : file_.openings())
    first_openings_.emplace(path_key(opening.path), opening.where);
}

Parameters::~Parameters() = default;

void Parameters::apply(const ParameterFile::Assignment &assignment, Declaration &declaration) const {
  declaration.formula = assignment.entry > 0 ? with_entry(declaration.formula, assignment) : assignment.value;
  if (declaration.type == Declaration::Type::file && !text::unquote(declaration.formula).empty())
    declaration.formula =
        '"' +
        as_spelt_on_disk(std::filesystem::absolute(assignment.folder / text::unquote(declaration.formula))).string() +
        '"';
  declaration.where = assignment.where;
  declaration.given = true;
}

std::shared_ptr<Declaration> Parameters::declare(Declaration declaration, const std::vector<ParameterPath> &sections) {
  declaration.formula = declaration.fallback.value_or("");
  declaration.inherited = sections.size() > 1;
  for (auto section = sections.rbegin(); section != sections.rend(); ++section) {
    ParameterPath path = *section;
    path.push_back(declaration.path.back());
    for (auto [match, end] = assignments_.equal_range(path_key(path)); match != end; ++match) {
      apply(*match->second, declaration);
      declaration.inherited = section + 1 != sections.rend();
    }
  }
  if (!declaration.given)
    declaration.where = nearest_opening(sections.front());
  if (declaration.type == Declaration::Type::numbers && may_have_decimal_comma(declaration.formula))
    throw declaration.error(fmt::format("a comma in '{}' may be a decimal comma", text::excerpt(declaration.formula)),
                            decimal_comma_remedy);
  const bool cleared_path = declaration.type == Declaration::Type::file && text::unquote(declaration.formula).empty();
  if ((declaration.given || declaration.fallback) && !cleared_path)
    declaration.value =
        store_->store(declaration, file_.constants().substitute(declaration.formula, declaration.where));

  // Plugins may share a parameter. The record that is kept is that of the first plugin in use.
  auto record = std::make_shared<Declaration>(std::move(declaration));
  const auto [place, is_new] = declared_.emplace(path_key(record->path), declarations_.size());
  if (is_new)
    declarations_.push_back(record);
  else if (record->in_use && !declarations_[place->second]->in_use)
    declarations_[place->second] = record;
  return record;
}

void Parameters::declare_section(const ParameterPath &path) { sections_.emplace(path_key(path), path); }

void Parameters::declare_labelled(ParameterPath parent, const std::string &keyword) {
  parent.push_back(keyword + " <label>");
  declare_section(parent);
}

const Declaration *Parameters::find(const std::string &path) const {
  const auto place = declared_.find(path_key(text::split(path, "/")));
  return place == declared_.end() ? nullptr : declarations_[place->second].get();
}

Location Parameters::nearest_opening(ParameterPath path) const {
  for (; !path.empty(); path.pop_back())
    if (const auto opening = first_openings_.find(path_key(path)); opening != first_openings_.end())
      return opening->second;
  return {file_.file().string(), 1};
}

InputError Parameters::unknown_name(const ParameterPath &path, const Location &where, bool is_section) const {
  std::vector<ParameterPath> candidates;
  if (is_section)
    for (const auto &section : sections_)
      candidates.push_back(section.second);
  else
    for (const auto &declaration : declarations_)
      candidates.push_back(declaration->path);
  if (!is_section)
    candidates.push_back({"Constants"});

  const std::string parent_key = path_key(parent_of(path));
  std::vector<std::string> siblings;
  std::vector<std::string> namesakes;
  for (const ParameterPath &candidate : candidates)
    if (path_key(parent_of(candidate)) == parent_key)
      siblings.push_back(candidate.back());
    else if (text::same_name(candidate.back(), path.back()))
      namesakes.push_back(path_text(candidate));

  const std::string kind = is_section ? "subsection" : "parameter";
  std::string remedy = text::suggest(path.back(), siblings, kind + "s");
  if (!namesakes.empty())
    remedy += " That name exists as " + text::join(namesakes) + ".";
  return {where,
          fmt::format("unknown {} '{}'{}", kind, text::excerpt(path.back()),
                      path.size() > 1 ? " in " + path_text(parent_of(path)) : ""),
          remedy};
}

void Parameters::reject_unknown_names() const {
  for (const auto &opening : file_.openings())
    if (sections_.count(path_key(opening.path)) == 0)
      throw unknown_name(opening.path, opening.where, true);
  for (const auto &assignment : file_.assignments())
    if (declared_.count(path_key(assignment.path)) == 0)
      throw unknown_name(assignment.path, assignment.where, false);
}

} // namespace alveole
