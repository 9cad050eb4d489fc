#include <alveole/core/files.h>
#include <alveole/core/names.h>
#include <alveole/core/text.h>
#include <alveole/core/version.h>
#include <alveole/studies/subject.h>

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

namespace alveole {
namespace {

/// Calls `visit(line, is_default)` with "path=value" for each parameter that has an effect. A file counts by its
/// content.
template <class Visit> void for_each_line(const Variant &variant, const Visit &visit) {
  const RunInput &run = variant.input.run;
  const std::set<std::string> without_effect = {run.output_directory.path(), run.checkpoints.wall_time_limit.path(),
                                                run.checkpoints.every_steps.path(),
                                                run.checkpoints.every_seconds.path()};
  for (const auto &entry : variant.parameters.declarations())
    if (const std::string path = path_text(entry->path); entry->in_use && entry->value && !without_effect.count(path))
      visit(path + "=" +
                (entry->type == Declaration::Type::file ? std::to_string(file_checksum(text::unquote(*entry->value)))
                                                        : *entry->value),
            entry->value == entry->fallback);
}

} // namespace

Variant::Variant(ParameterFile file) : parameters(std::move(file)) { parameters.reject_unknown_names(); }

std::string Variant::fingerprint() const {
  std::string lines = version();
  for_each_line(*this, [&](const std::string &line, bool) { lines += "\n" + line; });
  return lines;
}

bool Variant::fits(const std::string &stored_fingerprint) const {
  std::istringstream lines(stored_fingerprint);
  std::string stored_version;
  std::getline(lines, stored_version);
  std::set<std::string> unmatched;
  for (std::string line; std::getline(lines, line);)
    unmatched.insert(line);
  bool all_known = true;
  for_each_line(*this, [&](const std::string &line, bool is_default) {
    all_known = (unmatched.erase(line) > 0 || is_default) && all_known;
  });
  return all_known && unmatched.empty();
}

Setting Variable::set_to(const std::string &value) const {
  if (declaration.type != Declaration::Type::file || where.line == 0)
    return {quantity.name + "=" + value, where};
  const auto file = std::filesystem::path(where.source).parent_path() / value;
  return {fmt::format("{}=\"{}\"", quantity.name, file.string()), where};
}

Subject::Subject(ParameterFile file, Communicator communicator)
    : file_(std::move(file)), communicator_(std::move(communicator)) {
  file_.remove("Study");
}

Variant Subject::variant(const Settings &settings) const {
  ParameterFile file = file_;
  const std::vector<std::string> constants = file.constants().names();
  for (const auto &[assignment, where] : settings)
    if (std::count(constants.begin(), constants.end(), text::trim(assignment.substr(0, assignment.find('=')))) > 0)
      file.define(assignment, where);
    else
      file.set(assignment, where);
  return Variant(std::move(file));
}

std::unique_ptr<Solver> Subject::solver(const Settings &settings) const {
  // A solver may refer to its input for as long as it lives.
  struct Owner : Solver {
    Owner(const Subject &subject, const Settings &changes)
        : variant(subject.variant(changes)),
          solver(variant.input.solver.create(subject.communicator_, subject.unseen_)) {}
    void run(Output &output, Checkpoints &checkpoints) override { solver->run(output, checkpoints); }
    Outline outline() const override { return solver->outline(); }
    std::vector<std::string> finer(int levels) const override { return solver->finer(levels); }

    Variant variant;
    std::unique_ptr<Solver> solver;
  };
  return std::make_unique<Owner>(*this, settings);
}

Variable Subject::variable(const std::string &name, const Location &where) const {
  Variable variable{{name}, where, {}};
  Declaration &declaration = variable.declaration;
  const std::vector<std::string> constants = file_.constants().names();
  if (const auto found = std::find(constants.begin(), constants.end(), name); found != constants.end()) {
    declaration.type = Declaration::Type::number;
    declaration.value = text::from_number(file_.constants().values()[found - constants.begin()]);
    return variable;
  }

  ParameterFile probe;
  probe.set(name + "=0", where);
  const Variant present = variant({});
  const Declaration *found =
      probe.assignments().empty() ? nullptr : present.parameters.find(path_text(probe.assignments()[0].path));
  if (found == nullptr) {
    if (name.find('/') != std::string::npos)
      variant({{name + "=0", where}}); // for the message with the known names
    throw InputError(where, fmt::format("unknown constant or parameter '{}'", text::excerpt(name)),
                     text::suggest(name, constants, "constants") + " A parameter is named as Section/Name.");
  }
  declaration = *found;
  variable.quantity.unit = found->unit;
  if (const std::size_t entry = probe.assignments()[0].entry; entry > 0) {
    const std::vector<std::string> entries = text::split(found->value.value_or(""), ",");
    if (entry > entries.size())
      throw InputError(where, fmt::format("{} has no entry [{}]", path_text(found->path), entry),
                       fmt::format("It has {} entries.", entries.size()));
    declaration.value = entries[entry - 1];
    if (declaration.type == Declaration::Type::numbers)
      declaration.type = Declaration::Type::number;
  }
  return variable;
}

std::string known_name(const std::string &written, const std::vector<std::string> &known,
                       const Parameter<std::string> &parameter, const std::string &kind, const std::string &kinds) {
  if (const auto found = find_name(written, known))
    return known[*found];
  throw parameter.error(fmt::format("unknown {} '{}'", kind, text::excerpt(written)),
                        text::suggest(written, known, kinds));
}

std::vector<std::pair<Variable, std::string>> variables_in(const Parameter<std::string> &list, const Subject &subject,
                                                           const std::string &example) {
  std::vector<std::pair<Variable, std::string>> found;
  std::set<std::string> seen;
  for (const std::string &item : text::split(*list, ";")) {
    if (item.empty())
      continue;
    const std::size_t colon = text::find_separator(item, ":");
    const std::string name = text::trim(item.substr(0, colon));
    if (colon == std::string::npos || name.empty())
      throw list.error(fmt::format("cannot read '{}'", text::excerpt(item)), "Write it as in: " + example);
    found.emplace_back(subject.variable(name, list.where()), text::trim(item.substr(colon + 1)));
    if (!seen.insert(found.back().first.declaration.path.empty() ? name : path_key(text::split(name, "/"))).second)
      throw list.error(fmt::format("'{}' stands twice", text::excerpt(name)), "Name it once.");
  }
  if (found.empty())
    throw list.error("nothing is named", "Write it as in: " + example);
  return found;
}

} // namespace alveole
