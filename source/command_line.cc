#include <alveole/command_line.h>
#include <alveole/core/errors.h>
#include <alveole/core/version.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace alveole {

CommandLine CommandLine::parse(const std::vector<std::string> &arguments) {
  CommandLine line;
  CLI::App app("Alveole computes the mechanics of foams, honeycombs and lattices.", "alveole");
  app.set_version_flag("--version", std::string("alveole ") + version());
  auto *file = app.add_option("file", line.file, "The parameter file")->type_name("FILE");
  app.add_option("--output", line.output,
                 "Where the results go (default: the file's Output directory, else output/<file stem>)")
      ->type_name("DIR");
  app.add_option("--set", line.assignments, "Override a parameter; repeatable")
      ->type_name("\"Section/Name=value\"")
      ->allow_extra_args(false);
  app.add_option("--define", line.definitions, "Override one of the file's Constants; repeatable")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
  app.add_flag("--resume", line.resume, "Go on from the last checkpoint, on any number of ranks");
  app.add_flag("--check", line.check, "Validate the input, mesh included, and solve nothing");
  app.add_flag("--list", line.list, "List every plugin")->excludes(file);
  app.add_option("--template", line.template_of, "Print a commented, runnable parameter file")
      ->type_name("SOLVER")
      ->excludes(file);
  app.add_option("--reference", line.reference_of,
                 "Print the parameters of a solver, of a 'study' or the 'general' ones as Markdown")
      ->type_name("SOLVER")
      ->excludes(file);
  app.footer("Exit codes: 0 done, 2 bad input, 3 the solution failed, 4 stopped with a checkpoint, 1 anything else.");

  const std::string remedy = "Type 'alveole case.prm' to run a case, or 'alveole --help' for the options.";
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::CallForVersion &request) {
    line.answer = std::string(request.what()) + "\n";
  } catch (const CLI::CallForHelp &) {
    line.answer = app.help();
  } catch (const CLI::ParseError &error) {
    throw InputError({"command line"}, error.what(), remedy);
  }
  if (line.file.empty() && line.answer.empty() && !line.list && !line.template_of && !line.reference_of)
    throw InputError({"command line"}, "no parameter file is named", remedy);
  if (line.output && line.output->empty())
    throw InputError({"command line"}, "--output names no folder", remedy);
  return line;
}

} // namespace alveole
