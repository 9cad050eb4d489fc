#pragma once

#include <support/scratch.h>

#include <gtest/gtest.h>

#include <map>
#include <string>
#include <vector>

namespace alveole::testing {

/// One run of the whole program, read back from the files that it left, as a user's script would.
struct RunResult {
  int exit_code = -1;
  std::string out;
  std::string err;
  std::string folder;
  Scratch scratch;

  /// From summary.json. These throw with the run's error message if what is asked for is not there.
  double operator[](const std::string &result) const;
  std::map<std::string, double> results() const;
  std::string status() const;

  std::string file(const std::string &name) const { return content_of(folder + "/" + name); }

  /// From <table>.csv, with NaN for what is no number.
  std::vector<double> column(const std::string &table, const std::string &name) const;
};

/// Runs in this process for one rank, and under mpirun for more. Without "--output" it writes to a scratch folder.
RunResult run(std::vector<std::string> arguments, int ranks = 1);

/// Runs a parameter file, with a --set for each of `assignments`.
RunResult run_file(const std::string &file, const std::vector<std::string> &assignments = {}, int ranks = 1);

/// Runs `content` as the file case.prm.
RunResult run_text(const std::string &content, const std::vector<std::string> &assignments = {}, int ranks = 1);

/// Exit code 2 and exactly one message, which holds each of `fragments`.
::testing::AssertionResult is_refused(const RunResult &run, const std::vector<std::string> &fragments);

/// The same names in both. Each value is within `tolerance` of the largest one of its kind (all stresses of a probe
/// are one kind), so that components which are zero but for rounding can be compared.
::testing::AssertionResult same_results(const RunResult &first, const RunResult &second, double tolerance);

} // namespace alveole::testing
