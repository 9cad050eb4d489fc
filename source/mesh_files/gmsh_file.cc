#include <alveole/core/files.h>
#include <alveole/core/text.h>
#include <alveole/mesh_files/gmsh_file.h>
#include <alveole/mesh_files/gmsh_session.h>

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <sstream>

namespace alveole {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view first_word = "$MeshFormat";
constexpr std::uintmax_t largest_script = std::uintmax_t{256} << 20U;
constexpr const char *export_again = "Export the mesh again from Gmsh, as a .msh file of version 2 or 4.";

/// Gmsh's reader counts on its own layout, and takes a number only up to a comma or to Fortran's D.
std::string in_plain_layout(const std::string &content, const fs::path &file) {
  std::string plain, section;
  std::istringstream lines(content);
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    std::replace(line.begin(), line.end(), '\t', ' ');
    line = text::trim(line);
    if (line.empty())
      continue;
    if (line[0] == '$') {
      section = line;
    } else if (section == "$Nodes" || section == "$Entities") {
      if (line.find(',') != std::string::npos)
        throw InputError({file.string(), number}, fmt::format("'{}' has a comma", text::excerpt(line)),
                         "Write numbers with a decimal point, and blanks between them.");
      std::replace(line.begin(), line.end(), 'D', 'e');
      std::replace(line.begin(), line.end(), 'd', 'e');
    }
    plain.append(line) += '\n';
  }
  return plain;
}

/// The file as Gmsh wrote it, also if an editor has changed its encoding since, and without its periodic pairs.
std::string checked_content(const fs::path &file, const Location &named_at) {
  std::string content = read_file(file, named_at);
  const bool is_binary = is_gmsh_mesh(content) && content.substr(0, 40).find(" 1 8") != std::string::npos;
  if (!is_binary)
    content = in_plain_layout(read_text_file(file, named_at), file);
  if (!is_gmsh_mesh(content))
    throw InputError({file.string(), 1}, "this is no Gmsh mesh: it does not start with $MeshFormat", export_again);
  for (const char *end : {"$EndMeshFormat", "$EndElements"})
    if (content.find(end) == std::string::npos)
      throw InputError({file.string()}, fmt::format("the mesh is incomplete: it has no {}", end), export_again);
  const std::size_t pairs = content.find("\n$Periodic");
  if (const std::size_t end = content.find("$EndPeriodic", pairs); end != std::string::npos)
    content.erase(pairs, end + std::string_view("$EndPeriodic").size() - pairs);
  return content;
}

/// For a copy of the script in another folder.
std::string with_absolute_paths(std::string script, const fs::path &folder) {
  for (const std::string_view command : {"Include", "Merge", "ShapeFromFile"})
    for (std::size_t at = script.find(command); at != std::string::npos; at = script.find(command, at + 1))
      if (const std::size_t quote = script.find_first_not_of(" \t(", at + command.size());
          quote != std::string::npos && script[quote] == '"' && script[quote + 1] != '/')
        script.insert(quote + 1, (folder / "").string());
  return script;
}

/// The first line with one of these commands, to help the user find it. Line 0 if it is in an included file.
Location place_of(const std::set<std::string> &commands, const fs::path &file, const std::string &script) {
  std::istringstream lines(script);
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    line = line.substr(0, line.find("//"));
    const bool redirects = line.find('>', line.rfind(')')) != std::string::npos;
    std::replace_if(
        line.begin(), line.end(), [](unsigned char c) { return std::isalnum(c) == 0 && c != '"' && c != '.'; }, ' ');
    std::istringstream words(line);
    for (std::string word; words >> word;)
      if (commands.count(word.substr(0, word.find('"'))) > 0 && (word != "Printf" || redirects))
        return {file.string(), number};
  }
  return {file.string()};
}

/// Gmsh writes "'file', line 3: cause".
InputError error_of(const std::string &message, const GmshJob &job) {
  if (!job.is_script)
    return {{job.file.string()}, "Gmsh cannot read this mesh: " + text::excerpt(message), export_again};
  const std::size_t line = message.find("', line "), colon = message.find(':', line);
  const std::string remedy = "Correct the script. Opening it in Gmsh shows all of its faults.";
  if (message[0] != '\'' || colon == std::string::npos)
    return {{job.file.string()}, "Gmsh cannot mesh this: " + text::excerpt(message), remedy};
  return {{message.substr(1, line - 1), std::atoi(message.c_str() + line + std::string_view("', line ").size())},
          text::excerpt(text::trim(message.substr(colon + 1))),
          remedy};
}

MeshFile mesh_of(const GmshJob &job, const std::string &script) {
  using End = SandboxResult::End;
  GmshAnswer answer = ask_gmsh(job);
  const Location file{job.file.string()};
  if (answer.end == End::done && answer.error.empty())
    return std::move(answer.mesh);
  if (answer.end == End::done)
    throw error_of(answer.error, job);
  if (answer.end == End::unavailable)
    throw Error(ExitCode::other, "cannot start the sandbox in which Gmsh reads " + file.source +
                                     "\n  It needs a free process and Linux with seccomp. Use an .inp or .vtu file.");
  if (!job.is_script)
    throw error_of("it is damaged, or would not fit in memory", job);
  if (answer.end == End::forbidden)
    throw InputError(
        place_of({"System", "SystemCall", "NonBlockingSystemCall", "OnelabRun", "Save", "Print", "Printf", "CreateDir",
                  "DeleteFile", "RenameFile"},
                 job.file, script),
        "the script, or a file that it includes, runs a program or writes or deletes a file",
        "Remove commands such as SystemCall and Save. Or run it in Gmsh yourself, and name the .msh file.");
  if (answer.end == End::exited)
    throw InputError(place_of({"Exit"}, job.file, script), "the script ends Gmsh before the mesh is handed over",
                     "Remove its Exit.");
  if (answer.end == End::out_of_time)
    throw InputError(file, fmt::format("Gmsh has not finished after {:g} s", job.limits.seconds),
                     "Look for an endless loop or a tiny element size, or raise Mesh/Meshing time.");
  throw error_of("it crashed, or ran out of memory", job);
}

} // namespace

bool is_gmsh_mesh(std::string_view content) { return content.substr(0, first_word.size()) == first_word; }

MeshFile read_gmsh_file(const fs::path &file, const Location &named_at, const std::set<int> &dimensions) {
  GmshJob job{file, checked_content(file, named_at), dimensions};
  job.limits.bytes = (std::size_t{1} << 30U) + 200 * job.content->size(); // Gmsh trusts the counts in a file
  job.is_version_2 = text::trim(job.content->substr(first_word.size(), 20))[0] == '2';
  return mesh_of(job, "");
}

MeshFile mesh_gmsh_script(const fs::path &file, const Location &named_at, double seconds) {
  const std::string script = read_text_file(file, named_at, largest_script);
  GmshJob job{file, std::nullopt, {0, 1, 2, 3}, true, false, {seconds}};
  std::string bytes = read_file(file, named_at);
  bytes.erase(std::remove(bytes.begin(), bytes.end(), '\r'), bytes.end());
  if (bytes != script || script.empty() ||
      script.back() != '\n') // Gmsh reads neither other encodings nor an open last line
    job.content = with_absolute_paths(script, file.parent_path()) + "\n";
  return mesh_of(job, script);
}

} // namespace alveole
