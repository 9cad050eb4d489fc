#include <alveole/core/text.h>
#include <alveole/studies/study.h>

#include <algorithm>

namespace alveole {
namespace {

class StudySolver : public Solver {
public:
  StudySolver(const StudyInput &input, const CaseInput &wrapped, const ParameterFile &file, bool resume,
              const Communicator &communicator, Log &log)
      : subject_(file, communicator), study_(input.type.create(subject_, log)), resume_(resume),
        ranks_per_run_(*input.ranks_per_run), wall_time_limit_(*wrapped.run.checkpoints.wall_time_limit), log_(log) {}

  void run(Output &output, Checkpoints &) override {
    const auto timing = output.timings().measure("runs");
    Runs runs(subject_, {output.folder(), resume_}, ranks_per_run_, wall_time_limit_, log_);
    study_->run(runs, output);
  }

  Outline outline() const override { return {}; }
  std::vector<std::string> finer(int) const override { return {}; }

private:
  Subject subject_;
  std::unique_ptr<Study> study_;
  bool resume_;
  int ranks_per_run_;
  double wall_time_limit_;
  Log &log_;
};

} // namespace

bool asks_for_study(const ParameterFile &file) {
  return std::any_of(file.openings().begin(), file.openings().end(),
                     [](const auto &opening) { return text::same_name(opening.path.front(), "Study"); });
}

std::unique_ptr<Solver> make_study(const StudyInput &input, const CaseInput &wrapped, const ParameterFile &file,
                                   bool resume, const Communicator &communicator, Log &log) {
  return std::make_unique<StudySolver>(input, wrapped, file, resume, communicator, log);
}

} // namespace alveole
