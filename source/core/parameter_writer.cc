#include <alveole/core/parameter_writer.h>
#include <alveole/core/text.h>

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <sstream>

namespace alveole {
namespace {

using Declarations = std::vector<const Declaration *>;
using WriteEntry = std::function<std::string(const Declaration &, const std::string &indent)>;

Declarations selected(const Parameters &parameters, const std::function<bool(const Declaration &)> &wanted) {
  Declarations result;
  for (const auto &declaration : parameters.declarations())
    if (!declaration->inherited && wanted(*declaration))
      result.push_back(declaration.get());
  return result;
}

/// Grouped by `key`, in the order in which the keys first occur.
std::vector<std::pair<std::string, Declarations>> grouped(const Declarations &declarations,
                                                          const std::function<std::string(const Declaration &)> &key) {
  std::vector<std::pair<std::string, Declarations>> groups;
  for (const Declaration *declaration : declarations) {
    const std::string name = key(*declaration);
    auto group = std::find_if(groups.begin(), groups.end(), [&](const auto &other) { return other.first == name; });
    if (group == groups.end())
      group = groups.insert(group, {name, {}});
    group->second.push_back(declaration);
  }
  return groups;
}

std::string nested(const Declarations &declarations, std::size_t depth, const WriteEntry &write_entry) {
  const std::string indent(2 * depth, ' ');
  std::string own;
  std::string inner;
  for (const auto &[section, members] : grouped(declarations, [&](const Declaration &declaration) {
         return declaration.path.size() > depth + 1 ? declaration.path[depth] : "";
       }))
    if (section.empty())
      for (const Declaration *member : members)
        own += write_entry(*member, indent);
    else
      inner +=
          fmt::format("\n{0}subsection {1}\n{2}{0}end\n", indent, section, nested(members, depth + 1, write_entry));
  return own + inner;
}

std::string assignment(const std::string &name, const std::string &value) {
  return text::trim(fmt::format("set {} = {}", name, value)) + "\n";
}

std::string comment(const std::string &sentence, const std::string &indent) {
  constexpr std::size_t width = 116;
  std::string lines;
  std::string line = indent + "#";
  std::istringstream words(sentence);
  for (std::string word; words >> word; line += " " + word)
    if (line.size() + word.size() > width) {
      lines += line + "\n";
      line = indent + "#";
    }
  return lines + line + "\n";
}

std::string table_cell(const std::string &content) {
  std::string escaped;
  for (const char c : content)
    escaped += std::string(c == '|' || c == '<' || c == '*' ? "\\" : "") + c;
  return escaped;
}

std::string reference_row(const Declaration &entry) {
  std::string meaning = table_cell(entry.description);
  for (std::size_t i = 0; i < entry.choice_descriptions.size(); ++i)
    meaning += fmt::format("<br>`{}`: {}", entry.choices[i], table_cell(entry.choice_descriptions[i]));
  const std::string fallback = entry.fallback.value_or("").empty() ? "" : "`" + *entry.fallback + "`";
  return fmt::format("| `{}` | {} | {} | {} | {} |\n", entry.path.back(), fallback,
                     entry.choice_descriptions.empty() ? table_cell(entry.expectation()) : "a plugin", entry.unit,
                     meaning);
}

} // namespace

std::string resolved_input(const Parameters &parameters, Arithmetic arithmetic) {
  const bool kept = arithmetic == Arithmetic::kept;
  const std::string constants = parameters.file().constants().definitions();
  const std::string head = constants.empty() ? ""
                           : kept            ? assignment("Constants", constants)
                                             : "# Worked out with the constants " + constants + "\n";
  const Declarations entries = selected(parameters, [](const Declaration &entry) {
    return entry.value && (entry.in_use || entry.given) && path_text(entry.path) != "Output directory";
  });
  return head + nested(entries, 0, [&](const Declaration &entry, const std::string &indent) {
           return indent + assignment(entry.path.back(), kept ? entry.formula : *entry.value);
         });
}

std::string commented_input(const Parameters &parameters) {
  const Declarations entries = selected(parameters, [](const Declaration &) { return true; });
  return nested(entries, 0, [](const Declaration &entry, const std::string &indent) {
    const std::string unit = entry.unit.empty() ? "" : "; " + entry.unit;
    return comment(fmt::format("{} ({}{})", entry.description, entry.expectation(), unit), indent) + indent +
           (entry.value && (entry.in_use || entry.given) ? "" : "# ") +
           assignment(entry.path.back(), entry.value.value_or(""));
  });
}

std::string reference_tables(const Parameters &parameters) {
  std::string page;
  for (const auto &[section, entries] :
       grouped(selected(parameters, [](const Declaration &) { return true; }), [](const Declaration &entry) {
         return path_text({entry.path.begin(), entry.path.end() - 1});
       })) {
    page += fmt::format("\n## {}\n\n| Name | Default | Takes | Unit | Meaning |\n|---|---|---|---|---|\n",
                        section.empty() ? "Top level" : table_cell(section));
    for (const Declaration *entry : entries)
      page += reference_row(*entry);
  }
  return page;
}

} // namespace alveole
