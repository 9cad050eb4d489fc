#pragma once

#include <exception>
#include <stdexcept>
#include <string>

namespace alveole {

enum class ExitCode { done = 0, other = 1, bad_input = 2, solution_failed = 3, interrupted = 4 };

/// Where a user wrote something: a line of a file, or (line 0) a whole file or a command-line option.
struct Location {
  std::string source;
  int line = 0;

  std::string text() const;
};

/// An error that ends the program with its own exit code. The message is complete as it stands.
class Error : public std::runtime_error {
public:
  Error(ExitCode code, const std::string &message) : std::runtime_error(message), code_(code) {}

  ExitCode code() const { return code_; }

private:
  ExitCode code_;
};

/// Something the user must change in the input.
class InputError : public Error {
public:
  InputError(const Location &where, const std::string &cause, const std::string &remedy);
  explicit InputError(const std::string &message) : Error(ExitCode::bad_input, message) {}
};

/// The solver cannot go on. What it has recorded so far is kept.
class SolutionFailure : public Error {
public:
  explicit SolutionFailure(const std::string &message) : Error(ExitCode::solution_failed, message) {}
};

/// A signal or the wall-time limit stopped the run, after a checkpoint.
class Interrupted : public Error {
public:
  explicit Interrupted(const std::string &message) : Error(ExitCode::interrupted, message) {}
};

ExitCode exit_code_of(const std::exception &error);

/// Throws the error type that belongs to `code`.
[[noreturn]] void throw_error(ExitCode code, const std::string &message);

} // namespace alveole
