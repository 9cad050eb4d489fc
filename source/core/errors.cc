#include <alveole/core/errors.h>

namespace alveole {

std::string Location::text() const { return line > 0 ? source + ":" + std::to_string(line) : source; }

InputError::InputError(const Location &where, const std::string &cause, const std::string &remedy)
    : InputError(where.text() + ": " + cause + "\n  " + remedy) {}

ExitCode exit_code_of(const std::exception &error) {
  const auto *ours = dynamic_cast<const Error *>(&error);
  return ours != nullptr ? ours->code() : ExitCode::other;
}

void throw_error(ExitCode code, const std::string &message) {
  switch (code) {
  case ExitCode::bad_input:
    throw InputError(message);
  case ExitCode::solution_failed:
    throw SolutionFailure(message);
  case ExitCode::interrupted:
    throw Interrupted(message);
  default:
    throw Error(code, message);
  }
}

} // namespace alveole
