#include <support/process.h>
#include <support/run.h>

#include <alveole/core/text.h>
#include <alveole/studies/curve.h>
#include <alveole/studies/richardson.h>
#include <alveole/studies/subject.h>
#include <alveole/studies/uncertainty.h>

#include <fmt/core.h>

#include <cmath>
#include <csignal>
#include <random>
#include <thread>

namespace alveole::testing {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

/// A user's own solver. `integral` is the trapezoidal rule for a exp(b x) over [0, 1], which is also the table `curve`.
class Quadrature : public Solver {
public:
  struct Input {
    Section root;
    Section section = root.subsection("Quadrature");
    Parameter<std::vector<double>> ab = section.numbers("Ab", std::vector{2.0, 1.0}, 2, Range::any(), "", "a and b.");
    Parameter<double> factor = section.number("Factor", 1.0, Range::positive(), "", "Multiplies a.");
    Parameter<double> limit = section.number("Limit", 1e9, Range::any(), "", "A larger b fails.");
    Parameter<int> intervals = section.integer("Intervals", 4, Range::closed(1, 1000), "Their number.");
    Parameter<std::string> sign = section.choice("Sign", "plus", {"plus", "minus"}, "Of a.");
  };

  Quadrature(const Input &input, const Communicator &, Log &) : input_(input) {}

  void run(Output &output, Checkpoints &) override {
    ++runs;
    const double a = input_.ab->at(0) * *input_.factor * (*input_.sign == "plus" ? 1 : -1);
    const int n = *input_.intervals;
    if (input_.ab->at(1) > *input_.limit)
      throw SolutionFailure("b is beyond the limit");
    if (*input_.limit == 666)
      throw std::logic_error("a fault of the solver");
    double sum = 0;
    for (int i = 0; i <= n; ++i) {
      const double y = a * std::exp(input_.ab->at(1) * i / n);
      output.results().table("curve", {{"x"}, {"y"}}).add_row({1.0 * i / n, y});
      sum += (i == 0 || i == n ? 0.5 : 1) * y / n;
    }
    output.results().set_key({"integral"}, sum);
    output.results().set({"exact"}, a);
    output.results().set({"wobble"}, 1 + std::pow(-0.5, std::log2(n)));
    output.results().set({"runaway"}, n);
  }

  Outline outline() const override { return {{"integral", "exact", "wobble", "runaway"}, {{"curve", {"x", "y"}}}}; }
  Words finer(int levels) const override {
    return {fmt::format("Quadrature/Intervals={}", *input_.intervals << levels)};
  }

  static inline int runs = 0;

private:
  Input input_;
};

const bool registered = add_solver<Quadrature>("quadrature", "For tests.", "");

std::string study(const std::string &type, const std::string &lines) {
  Quadrature::runs = 0;
  return "set Solver = quadrature\nset Constants = a=2, b=1\nsubsection Quadrature\nset Ab = ${a}, ${b}\nend\n"
         "subsection Study\nset Type = " +
         type + "\n" + lines + "\nend\n";
}

bool holds(const std::string &text, const std::string &part) { return text.find(part) != std::string::npos; }

const double true_integral = 2 * (std::exp(1) - 1);

TEST(Richardson, AReliableEstimateHoldsTheTrueError) {
  std::mt19937 engine(7);
  std::uniform_real_distribution<double> uniform(-1, 1);
  int reliable = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    const double order = 1 + trial % 4;
    const double next = 2 * uniform(engine); // at the coarsest level, up to twice the leading term
    std::vector<double> values;
    for (int level = 0; level < 3 + trial % 3; ++level)
      values.push_back(10 + std::exp2(-order * level) * (1 + next * std::exp2(-level)));
    if (const Extrapolation limit = extrapolate(values); limit.reliable) {
      ++reliable;
      ASSERT_LE(std::abs(values.back() - 10), limit.error) << order << " " << next << " " << values.size();
    }
  }
  EXPECT_GT(reliable, 2500);
}

TEST(Richardson, SaysWhyThereIsNoOrder) {
  const std::vector<std::pair<std::vector<double>, std::string>> cases = {{{1, 2, 1.5}, "oscillates"},
                                                                          {{1, 2, 4}, "diverges"},
                                                                          {{1, 2, 2}, "only at the last level"},
                                                                          {{1, 2, 2.9}, "too slowly"},
                                                                          {{1, 2}, "too few levels"}};
  for (const auto &[values, verdict] : cases) {
    EXPECT_TRUE(holds(extrapolate(values).verdict, verdict)) << verdict;
    EXPECT_FALSE(extrapolate(values).reliable) << verdict;
    EXPECT_EQ(extrapolate(values).value, values.back());
  }
  EXPECT_EQ(extrapolate({1, 2, 2.0001}).error, 3); // an order of 13 is chance
  EXPECT_FALSE(extrapolate({3, 1, 2, 2.25}).reliable);
  EXPECT_EQ(extrapolate({1e-17, -3e-17, 2e-16}, 1).verdict, "has converged to rounding");
}

TEST(Convergence, FindsTheOrderAndTheLimit) {
  const RunResult run = run_text(study("convergence", "set Quantities = Integral, exact, wobble, runaway"));
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_NEAR(run["integral.order"], 2, 0.01);
  EXPECT_NEAR(run["integral.extrapolated"], true_integral, 1e-5); // the finest level is 1e-3 off
  EXPECT_LT(std::abs(run["integral.finest"] / true_integral - 1), run["integral.error_estimate"]);
  EXPECT_EQ(run["integral.reliable"] + run["exact.reliable"], 2);
  EXPECT_EQ(run["wobble.reliable"] + run["runaway.reliable"], 0);
  EXPECT_EQ(run["runaway.extrapolated"], 16);
  for (const char *remark : {"wobble oscillates", "runaway diverges", "exact has converged to rounding"})
    EXPECT_TRUE(holds(run.out, remark)) << run.out;
  EXPECT_EQ(run.column("study", "runaway"), (std::vector<double>{4, 8, 16}));
}

TEST(Convergence, RefinesWhatTheUserAdds) {
  const RunResult run = run_text(study("convergence", "set Also refine = b: 0.5"));
  EXPECT_NEAR(run["integral.finest"], 8 * std::expm1(0.25), 1e-4); // b is now 1/4; the limit is a
  EXPECT_LT(run["integral.finest"] - 2, run["integral.absolute_error_estimate"]);
}

TEST(Convergence, RefinesToAToleranceOrItsLimit) {
  const RunResult met = run_text(study("convergence", "set Tolerance = 5e-5"));
  EXPECT_EQ(met["levels"], 5);
  EXPECT_EQ(met["tolerance_met"], 1);
  EXPECT_NEAR(met["integral.finest"], true_integral, 5e-5 * true_integral);
  const RunResult missed = run_text(study("convergence", "set Tolerance = 1e-9\nset Most levels = 4"));
  EXPECT_EQ(missed["levels"], 4);
  EXPECT_EQ(missed["tolerance_met"], 0);
  const RunResult failed = run_text(study("convergence", "set Tolerance = 1e-12\nset Most levels = 12"));
  EXPECT_EQ(failed.exit_code, 3); // 1024 intervals are refused
  EXPECT_NEAR(failed["integral.extrapolated"], true_integral, 1e-9);
}

TEST(Sweep, TakesListsRangesAndWords) {
  const auto values = [](const std::string &list) {
    return run_text(study("sweep", "set Vary = a: " + list)).column("study", "exact");
  };
  EXPECT_EQ(values("0 to 0.3 by 0.1, 7"), (std::vector<double>{0, 0.1, 0.2, 0.3, 7}));
  EXPECT_EQ(values("1 to -1 in 3"), (std::vector<double>{1, 0, -1}));
  EXPECT_EQ(values("0.1 to 100 in 4 logarithmic"), (std::vector<double>{0.1, 1, 10, 100}));
  const RunResult grid =
      run_text(study("sweep", "set Vary = Quadrature/Ab: (1, 0), (3, 0); quadrature/sign: Plus, minus"));
  EXPECT_EQ(grid.column("study", "integral"), (std::vector<double>{1, -1, 3, -3}));
  EXPECT_TRUE(holds(grid.file("study.csv"), "Quadrature/Ab,quadrature/sign,integral,")) << grid.file("study.csv");
  EXPECT_TRUE(holds(grid.file("runs/0004/parameters.prm"), "minus"));
  EXPECT_EQ(run({grid.folder + "/parameters.prm"}).file("study.csv"), grid.file("study.csv"));
}

TEST(Sweep, MarksAFailedRunAndGoesOn) {
  const std::string vary = "set Vary = Quadrature/Factor: -1, 1; Quadrature/Ab[2]: 5, 0";
  const RunResult run = run_text(study("sweep", vary), {"Quadrature/Limit=3"});
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_EQ(run["failed_runs"], 3);
  EXPECT_TRUE(holds(run.file("study.csv"), "\n1,5,,,,,failed,runs/0003\n1,0,2,")) << run.file("study.csv");
  EXPECT_EQ(run_text(study("sweep", vary), {"Quadrature/Limit=-1"}).exit_code, 3);
}

TEST(Sweep, ResumingRepeatsOnlyWhatIsMissingDamagedOrChanged) {
  const Scratch scratch;
  const auto resume = [&](const std::string &values) {
    return run(
        {scratch.write("case.prm", study("sweep", "set Vary = a: " + values)), "--output", scratch / "o", "--resume"});
  };
  resume("1, 2, 3");
  scratch.write("o/runs/0001/checkpoint/study-record", "damaged");
  EXPECT_EQ(resume("1, 2, 5, 6").column("study", "exact"), (std::vector<double>{1, 2, 5, 6}));
  EXPECT_EQ(Quadrature::runs, 3);
}

TEST(Sweep, ARunOfAnotherVersionCountsAsDoneIfNewerParametersAreAtTheirDefaults) {
  const Subject subject(ParameterFile::parse(study("sweep", ""), "case.prm"), Communicator::self());
  const std::string stored = "0.0.1\nSolver=quadrature\nQuadrature/Ab=2, 1\nQuadrature/Factor=3";
  const Setting factor{"Quadrature/Factor=3", {}};
  EXPECT_TRUE(subject.variant({factor}).fits(stored));
  EXPECT_FALSE(subject.variant({}).fits(stored));
  EXPECT_FALSE(subject.variant({factor, {"Quadrature/Intervals=8", {}}}).fits(stored));
  EXPECT_FALSE(subject.variant({factor}).fits(stored + "\nQuadrature/Gone=1"));
}

TEST(Sweep, GivesTheSameTableOnTwoRanksAndAfterAStopOrAKill) {
  const Scratch scratch;
  const std::string file = scratch.write(
      "case.prm", "include " + example("material_point/tensile_test.prm") +
                      "\nsubsection Study\nset Type = sweep\nset Vary = strain: 0.01 to 0.05 in 10\nend\n");
  const Words arguments = {file, "--set", "Material point/Steps=1000", "--output", scratch / "o"};
  const std::string unbroken = run({arguments.begin(), arguments.end() - 2}).file("study.csv");
  Words resume = arguments;
  resume.emplace_back("--resume");
  for (const auto &[reached, signal] : {std::pair("0002", SIGTERM), std::pair("0005", SIGKILL)}) {
    Process process(program_command(1, resume), scratch / "out", scratch / "err");
    while (process.running() && !fs::exists(scratch / "o/runs/" + reached))
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    process.signal(signal);
    EXPECT_EQ(process.wait(), signal == SIGTERM ? 4 : 128 + SIGKILL);
  }
  const auto written = fs::last_write_time(scratch / "o/runs/0001/summary.json");
  EXPECT_EQ(run(resume, 2).file("study.csv"), unbroken);
  EXPECT_EQ(fs::last_write_time(scratch / "o/runs/0001/summary.json"), written);
  EXPECT_EQ(run({file, "--set", arguments[2], "--set", "Study/Ranks per run=2"}, 3).file("study.csv"), unbroken);
}

TEST(LeastSquares, MatchesTheFormulasOfAStraightLine) {
  const std::vector<double> y = {1.1, 2.9, 5.2, 6.8}; // at x = 0 to 3: slope 1.94, intercept 1.09, residual sum 0.082
  LeastSquares problem{
      {5, -3}, {0.1, -10}, {10, 10}, [&](const std::vector<Point> &points) {
        std::vector<std::optional<Residuals>> all;
        for (const Point &p : points)
          all.emplace_back(Residuals{p[1] - y[0], p[0] + p[1] - y[1], 2 * p[0] + p[1] - y[2], 3 * p[0] + p[1] - y[3]});
        return all;
      }};
  const Fit fit = minimise(problem);
  const Uncertainty uncertainty = uncertainty_of(fit);
  EXPECT_TRUE(fit.converged);
  EXPECT_NEAR(fit.point[0], 1.94, 0.004); // it stops within a thirtieth of a standard error
  EXPECT_NEAR(uncertainty.standard_errors[0], std::sqrt(0.041 / 5), 2e-4);
  EXPECT_NEAR(uncertainty.standard_errors[1], std::sqrt(0.041 * 0.7), 2e-4);
  EXPECT_NEAR(uncertainty.correlations[0][1], -1.5 / std::sqrt(3.5), 1e-6);

  problem.lower[0] = 3; // the best intercept is then mean(y) - 3 mean(x)
  EXPECT_EQ(minimise(problem).point[0], 3);
  EXPECT_NEAR(minimise(problem).point[1], -0.5, 0.03);
}

TEST(Measurement, FollowsACycleBranchByBranch) {
  const Curve loop{"", {0, 1, 2, 1, 0}, {0, 10, 20, 0, -20}};
  EXPECT_EQ(sample(loop, {0.5, 1.5, 2, 1.5, 0.5}), (std::vector<double>{5, 15, 20, 10, -10}));
  EXPECT_EQ(sample({"", {0, -1, -2}, {0, 1, 4}}, {-1.5, -0.5, -1.5}), (std::vector<double>{2.5, 0.5, 2.5}));
}

/// 3 exp(2 x) at the points of four intervals.
const std::string clean_data = "x,y\n0,3\n0.25,4.946164\n0.5,8.154845\n0.75,13.445067\n1,22.167168\n";

std::string calibration(const Scratch &scratch, const std::string &fit, const std::string &data = clean_data,
                        const std::string &more = "") {
  return study("calibration", fmt::format("set Fit = {}\nsubsection Data\nset File = {}\nset Table = curve\n"
                                          "set Abscissa = x\nset Ordinate = y\nend\n{}",
                                          fit, scratch.write("data.csv", data), more));
}

TEST(Calibration, GoesRoundFailedTrialsAndLeavesARunnableFile) {
  const Scratch scratch;
  const RunResult fit =
      run_text(calibration(scratch, "a: 0.5 to 10; Quadrature/Ab[2]: -5 to 5"), {"Quadrature/Limit=2.05"});
  ASSERT_EQ(fit.exit_code, 0) << fit.err;
  EXPECT_NEAR(fit["fitted.a"], 3, 1e-4);
  EXPECT_NEAR(fit["fitted.Quadrature/Ab[2]"], 2, 1e-4);
  EXPECT_GT(fit["failed_evaluations"], 0);
  EXPECT_EQ(fit["evaluations"], Quadrature::runs);
  EXPECT_EQ(run({fit.folder + "/fitted.prm"})["exact"], fit["fitted.a"]);
}

TEST(Calibration, WeighsTestsWithTheirOwnSettings) {
  const RunResult fit = run_text(study("calibration", "set Fit = a: 0.1 to 10\n"
                                                      "subsection Data one\nset Result = exact\nset Value = 1\nend\n"
                                                      "subsection Data two\nset Result = exact\nset Value = -1\n"
                                                      "set Settings = Quadrature/Sign=minus; Quadrature/Factor=2\n"
                                                      "set Weight = 3\nend"));
  EXPECT_NEAR(fit["fitted.a"], 7.0 / 13, 0.005); // minimises (a - 1)² + 3 (2a - 1)²
}

TEST(Calibration, WarnsOfTwinsAndBoundsAndStopsAtItsLimit) {
  const Scratch scratch;
  const RunResult twins = run_text(calibration(scratch, "a: 0.5 to 10; b: 0 to 5; Quadrature/Factor: 0.1 to 10"));
  EXPECT_TRUE(holds(twins.out, "cannot tell a and Quadrature/Factor apart")) << twins.out;
  EXPECT_EQ(twins.results().count("standard_error.a"), 0U);
  EXPECT_NEAR(twins["fitted.b"], 2, 1e-4);
  const RunResult bound = run_text(calibration(scratch, "a: 0.5 to 10; b: 0 to 1.8"));
  EXPECT_TRUE(holds(bound.out, "b ends on its upper bound")) << bound.out;
  const RunResult cut = run_text(calibration(scratch, "a: 0.5 to 10; b: 0 to 5"), {"Study/Most evaluations=6"});
  EXPECT_EQ(cut.exit_code, 3);
  EXPECT_LE(cut["evaluations"], 6);
}

TEST(Calibration, ReadsDataAsMachinesSaveThem) {
  const Scratch scratch;
  const auto fitted = [&](const std::string &data) {
    return run_text(calibration(scratch, "b: 0 to 5", data))["fitted.b"];
  };
  const double clean = fitted(clean_data);
  std::string wide = "\xFF\xFE";
  for (const char character : clean_data)
    wide += {character == ',' ? '\t' : character, '\0'};
  EXPECT_EQ(fitted(wide), clean);
  EXPECT_EQ(fitted(clean_data.substr(4)), clean);
  EXPECT_EQ(
      fitted("Pr\xFC"
             "fung 7\r\n\r\nX;Y\r\n%;\xB5m\r\n0;3\r\n25;4,946164\r\n;\r\n50;8,154845\r\n75;13,445067\r\n100;22,167168"),
      clean);
}

TEST(Calibration, FindsTheCrushLawAndSeesThatTheDelayIsNotInASlowTest) {
  const std::string file = example("studies/fit_core_crush.prm");
  const std::string section = "Material/Core crush/";
  const RunResult five = run_file(file);
  std::string fit = "Study/Fit=" + section + "Delay exponent: 1 to 100";
  for (const auto &[name, truth] : std::map<std::string, double>{{"Damage threshold", 0.06},
                                                                 {"Critical energy", 0.01},
                                                                 {"Plateau modulus", 2.42},
                                                                 {"Densification modulus", 450},
                                                                 {"Densification exponent", 0.54}}) {
    const double error = five["standard_error." + section + name];
    EXPECT_NEAR(five["fitted." + section + name], truth, 3 * error) << name;
    // Densification is nearly elastic, so it shows its two parameters only faintly.
    EXPECT_LT(error, (holds(name, "Densification") ? 1 : 0.02) * truth) << name;
    fit += fmt::format("; {}{}: {} to {}", section, name, truth / 3, truth * 1.8);
  }
  EXPECT_FALSE(holds(five.out, "warning")) << five.out;
  const RunResult six = run_file(file, {fit});
  EXPECT_TRUE(holds(six.out, "warning: " + section + "Delay exponent cannot be determined")) << six.out;
  EXPECT_NEAR(six["residual_rms"], five["residual_rms"], 0.02 * five["residual_rms"]);
}

TEST(Studies, RefuseBadInputBeforeAnyRun) {
  const Scratch scratch;
  const auto expect_refused = [](const std::string &content, const Words &fragments, const Words &assignments = {}) {
    EXPECT_TRUE(is_refused(run_text(content, assignments), fragments)) << content;
    EXPECT_EQ(Quadrature::runs, 0);
  };
  expect_refused(study("convergence", "set Quantities = integrl"), {"case.prm:8", "unknown quantity", "wobble"});
  expect_refused("set Solver = quadrature\nsubsection Study\nset Levels = 3\nend\n", {"Study/Type", "sweep"});
  for (const auto &[vary, fragment] :
       std::map<std::string, std::string>{{"c: 1", "unknown constant"},
                                          {"Quadrature/Factr: 1", "Intervals"},
                                          {"Quadrature/Ab[3]: 1", "no entry [3]"},
                                          {"Quadrature/Sign: pluss", "minus"},
                                          {"Quadrature/Factor: -1", "out of range"},
                                          {"a 1, 2", "cannot read"},
                                          {"a: 0,5, 1,5", "decimal comma"},
                                          {"a: 0,5 to 2 in 4", "decimal comma"},
                                          {"a:", "no values"},
                                          {"a: 1; a: 2", "twice"},
                                          {"a: 1 to 2", "the range"},
                                          {"a: 0 to 1 by 0", "whole number"},
                                          {"a: 0 to 1 in 3 log", "zero"},
                                          {"a: 1 to 2 in 999; b: 1 to 2 in 99", "large"}})
    expect_refused(study("sweep", "set Vary = " + vary), {"case.prm:8", fragment});
  expect_refused(study("sweep", "set Vary = a: 1, 2\nset Quantities = nope"), {"unknown quantity", "integral"});
  for (const auto &[fit, fragment] : std::map<std::string, std::string>{{"a: 3 to 4", "outside its bounds"},
                                                                        {"a: 4 to 1", "bounds"},
                                                                        {"Quadrature/Factor: -1 to 2", "its range"},
                                                                        {"Quadrature/Intervals: 1 to 9", "swept"},
                                                                        {"Material point/Duration: 1 to 2", "uses"}})
    expect_refused(calibration(scratch, fit), {"case.prm:8", fragment});
  const std::string valid = calibration(scratch, "a: 1 to 4");
  expect_refused(valid, {"unknown table", "curve"}, {"Study/Data/Table=history"});
  expect_refused(valid, {"unknown column", "x, y"}, {"Study/Data/Ordinate=z"});
  expect_refused(valid, {"either a curve"}, {"Study/Data/Result=exact"});
  expect_refused(calibration(scratch, "a: 1 to 4", "x,force\n0,1\n"), {"data.csv:1", "force", "Ordinate column"});
  EXPECT_TRUE(is_refused(run_text(calibration(scratch, "a: 1 to 4", "x,y\n0,1\n50,2\n")), {"from 0 to 50", "factor"}));
}

TEST(Studies, AFaultOfTheSolverIsNoFailedRun) {
  const RunResult swept = run_text(study("sweep", "set Vary = Quadrature/Limit: 5, 666"));
  EXPECT_EQ(swept.exit_code, 1);
  EXPECT_NE(swept.err.find("a fault of the solver"), std::string::npos) << swept.err;
  EXPECT_NE(swept.file("runs/0002/log.txt").find("a fault of the solver"), std::string::npos);
}

TEST(Studies, ManyLevelsRunAgainFromTheResolvedInput) {
  const RunResult first = run_text(study("convergence", "set Levels = 7"));
  EXPECT_EQ(run_file(first.folder + "/parameters.prm").results(), first.results());
}

TEST(Studies, TwoTestsWithoutLabelsDoNotMerge) {
  const std::string fit = "set Fit = Quadrature/Factor: 0.1 to 10\nsubsection Data\nset Result = exact\n"
                          "set Value = 3\nend\nsubsection Data\n";
  EXPECT_TRUE(is_refused(run_text(study("calibration", fit + "set Value = 4\nend")), {"a second", "Value", "label"}));
  EXPECT_NEAR(run_text(study("calibration", fit + "set Weight = 2\nend"))["fitted.Quadrature/Factor"], 1.5, 1e-4);
}

} // namespace
} // namespace alveole::testing
