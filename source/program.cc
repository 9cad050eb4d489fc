#include <alveole/command_line.h>
#include <alveole/core/failure_message.h>
#include <alveole/core/files.h>
#include <alveole/core/lone_failure.h>
#include <alveole/core/parameter_writer.h>
#include <alveole/core/plugin_libraries.h>
#include <alveole/core/text.h>
#include <alveole/core/version.h>
#include <alveole/program.h>
#include <alveole/self_description.h>
#include <alveole/studies/study.h>

#include <fmt/core.h>

namespace alveole {
namespace {

namespace fs = std::filesystem;

ParameterFile read_input(const CommandLine &line) {
  ParameterFile file = ParameterFile::read(line.file);
  for (const std::string &assignment : line.assignments)
    file.set(assignment, {fmt::format("--set \"{}\"", text::excerpt(assignment))});
  for (const std::string &definition : line.definitions)
    file.define(definition, {"--define " + text::excerpt(definition)});
  load_plugins(file);
  return file;
}

/// A run writes parameters.prm, which may be the very file that it was given.
void keep_original(const fs::path &file, const fs::path &folder, const std::string &resolved, Log &log) {
  std::error_code is_new;
  if (!fs::equivalent(file, folder / "parameters.prm", is_new))
    return;
  const std::string original = read_file(file, {});
  if (original == resolved)
    return;
  fs::path copy = folder / "parameters.original.prm";
  for (int count = 2; fs::exists(copy); ++count)
    copy = folder / fmt::format("parameters.original-{}.prm", count);
  write_file(copy, original);
  log.note(fmt::format("The resolved input replaces {}, which is kept as {}.", file.string(), copy.string()));
}

void run_file(const CommandLine &line, const Communicator &communicator, Log &log) {
  ParameterFile file;
  communicator.together([&] { file = read_input(line); });
  Parameters parameters(file);
  const CaseInput input{parameters.root()};
  const StudyInput study{parameters.root()};
  parameters.reject_unknown_names();

  const bool is_study = asks_for_study(file);
  log.info(fmt::format("Alveole {}: {}{} with the {} solver on {} rank{}", version(), line.file,
                       is_study ? ", a " + *study.type.name + " study," : "", *input.solver.name, communicator.size(),
                       communicator.size() == 1 ? "" : "s"));
  const auto solver = is_study ? make_study(study, input, file, line.resume, communicator, log)
                               : input.solver.create(communicator, log);
  const fs::path folder =
      line.output ? fs::path(*line.output) : input.run.output_directory.value_or("output" / file.file().stem());
  // A study varies the constants, and has no checkpoint but those of its runs.
  const std::string resolved = resolved_input(parameters, is_study ? Arithmetic::kept : Arithmetic::worked_out);
  if (line.check) {
    preview_case(*solver, input, parameters, resolved, folder, communicator, log);
    log.info("The input is valid.");
    return;
  }
  communicator.on_root([&] { keep_original(line.file, folder, resolved, log); });
  const Outcome outcome =
      run_case(*solver, input, parameters, resolved, {folder, line.resume && !is_study}, communicator, log);
  if (outcome.code != ExitCode::done)
    throw_error(outcome.code, outcome.message);
}

void execute(const CommandLine &line, const Communicator &communicator, const Console &console) {
  const std::string answer = !line.answer.empty() ? line.answer
                             : line.list          ? plugin_list()
                             : line.template_of   ? solver_template(*line.template_of)
                             : line.reference_of  ? reference_page(*line.reference_of)
                                                  : "";
  Log log(communicator.is_root() ? &console.out : nullptr, console.is_terminal);
  if (answer.empty())
    run_file(line, communicator, log);
  else if (communicator.is_root())
    console.out << answer;
}

} // namespace

int run_program(const std::vector<std::string> &arguments, const Communicator &communicator, const Console &console) {
  const Communicator meeting = communicator.split(0);
  try {
    execute(CommandLine::parse(arguments), communicator, console);
    return static_cast<int>(ExitCode::done);
  } catch (const std::exception &error) {
    const ExitCode code = exit_code_of(error);
    const std::string message = (code == ExitCode::interrupted ? "" : "error: ") + message_of(error);
    abort_unless_all_failed(meeting, code, message, console.err);
    if (communicator.is_root())
      console.err << message << std::endl;
    meeting.any(false); // the launcher ends all ranks once one exits, so none does before the message is out
    return static_cast<int>(code);
  }
}

} // namespace alveole
