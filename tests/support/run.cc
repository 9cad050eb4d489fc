#include <support/process.h>
#include <support/run.h>

#include <alveole/core/text.h>
#include <alveole/program.h>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace alveole::testing {
namespace {

nlohmann::json summary_of(const RunResult &run) {
  if (!std::filesystem::exists(run.folder + "/summary.json"))
    throw std::runtime_error("the run left no summary: " + run.err);
  return nlohmann::json::parse(run.file("summary.json"));
}

/// "equator.stress_xy" is of the kind "stress".
std::string kind_of(const std::string &name) {
  const std::string quantity = name.substr(name.rfind('.') + 1);
  const std::size_t last = quantity.rfind('_');
  return last != std::string::npos && quantity.find_first_not_of("xyz", last + 1) == std::string::npos
             ? quantity.substr(0, last)
             : quantity;
}

} // namespace

std::map<std::string, double> RunResult::results() const { return summary_of(*this).at("results"); }

std::string RunResult::status() const { return summary_of(*this).at("status"); }

double RunResult::operator[](const std::string &result) const {
  const auto all = results();
  if (all.count(result) == 0)
    throw std::runtime_error("the run has no result '" + result + "': " + err);
  return all.at(result);
}

std::vector<double> RunResult::column(const std::string &table, const std::string &name) const {
  std::istringstream lines(file(table + ".csv"));
  std::string line;
  std::getline(lines, line);
  const std::vector<std::string> headings = text::split(line, ",");
  const auto heading = std::find_if(headings.begin(), headings.end(),
                                    [&](const std::string &other) { return text::unquote(other) == name; });
  if (heading == headings.end())
    throw std::runtime_error("no column '" + name + "' in " + line);
  std::vector<double> values;
  while (std::getline(lines, line))
    values.push_back(text::to_number(text::split(line, ",").at(heading - headings.begin())).value_or(NAN));
  return values;
}

RunResult run(std::vector<std::string> arguments, int ranks) {
  RunResult result;
  if (std::find(arguments.begin(), arguments.end(), "--output") == arguments.end())
    arguments.insert(arguments.end(), {"--output", result.scratch / "output"});
  result.folder = *(std::find(arguments.begin(), arguments.end(), "--output") + 1);
  if (ranks > 1) {
    result.exit_code =
        Process(program_command(ranks, arguments), result.scratch / "out", result.scratch / "err").wait();
    result.out = content_of(result.scratch / "out");
    result.err = content_of(result.scratch / "err");
  } else {
    std::ostringstream out;
    std::ostringstream err;
    result.exit_code = run_program(arguments, Communicator::world(), {out, err});
    result.out = out.str();
    result.err = err.str();
  }
  return result;
}

RunResult run_file(const std::string &file, const std::vector<std::string> &assignments, int ranks) {
  std::vector<std::string> arguments{file};
  for (const std::string &assignment : assignments)
    arguments.insert(arguments.end(), {"--set", assignment});
  return run(arguments, ranks);
}

RunResult run_text(const std::string &content, const std::vector<std::string> &assignments, int ranks) {
  const Scratch scratch;
  return run_file(scratch.write("case.prm", content), assignments, ranks);
}

::testing::AssertionResult is_refused(const RunResult &run, const std::vector<std::string> &fragments) {
  const std::size_t message = run.err.find("error: ");
  if (run.exit_code != 2 || message == std::string::npos || run.err.find("error: ", message + 1) != std::string::npos)
    return ::testing::AssertionFailure() << "exit code " << run.exit_code << " with: " << run.err;
  for (const std::string &fragment : fragments)
    if (run.err.find(fragment) == std::string::npos)
      return ::testing::AssertionFailure() << "no '" << fragment << "' in: " << run.err;
  return ::testing::AssertionSuccess();
}

::testing::AssertionResult same_results(const RunResult &first, const RunResult &second, double tolerance) {
  const auto expected = first.results();
  const auto actual = second.results();
  if (expected.empty() || expected.size() != actual.size())
    return ::testing::AssertionFailure() << expected.size() << " against " << actual.size() << " results " << first.err
                                         << second.err;
  std::map<std::string, double> scales;
  for (const auto &[name, value] : expected)
    scales[kind_of(name)] = std::max(scales[kind_of(name)], std::abs(value));
  for (const auto &[name, value] : expected)
    if (!(std::abs(actual.at(name) - value) <= tolerance * scales[kind_of(name)]))
      return ::testing::AssertionFailure()
             << name << ": " << text::from_number(value) << " against " << text::from_number(actual.at(name));
  return ::testing::AssertionSuccess();
}

} // namespace alveole::testing
