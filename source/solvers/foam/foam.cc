#include <alveole/core/progress.h>
#include <alveole/homogenization/engineering_constants.h>
#include <alveole/solvers/foam/analysis.h>
#include <alveole/solvers/foam/result_names.h>
#include <alveole/solvers/foam/statistics.h>
#include <alveole/solvers/foam/yield_surface.h>

#include <fmt/core.h>

namespace alveole::foam {
namespace {

class Foam : public Solver {
public:
  using Input = foam::Input;

  Foam(const Input &input, const Communicator &communicator, Log &log)
      : input_(input), communicator_(communicator), log_(log) {
    communicator.together([&] { analysis_.emplace(input_, log); });
  }

  void run(Output &output, Checkpoints &checkpoints) override {
    const int count = analysis_->samples();
    std::vector<Results> samples = resumed_samples(checkpoints);
    Progress progress(log_, static_cast<double>(samples.size()) / count);
    const auto keep_results = [&] {
      if (!samples.empty())
        output.results() = combine_samples(samples);
    };
    try {
      while (static_cast<int>(samples.size()) < count) {
        if (count > 1)
          checkpoints.offer([&](CheckpointParts &parts) { save(samples, parts); });
        analyse_next_samples(samples, output);
        if (count > 1)
          progress.update(static_cast<double>(samples.size()) / count, fmt::format("sample {}", samples.size()));
      }
    } catch (const Error &) {
      keep_results();
      throw;
    }
    keep_results();
    write_cards(output);
    warn_if_buckling_comes_first(output.results());
  }

  Outline outline() const override { return outline_of(input_, analysis_->samples()); }

  std::vector<std::string> finer(int levels) const override {
    if (buckling_loads(input_).empty())
      return {};
    return {fmt::format("{}={:.0f}", input_.elements_per_strut.path(), std::ldexp(*input_.elements_per_strut, levels))};
  }

private:
  static std::string part_name(std::size_t sample) { return fmt::format("sample_{}", sample); }

  static std::vector<Results> resumed_samples(const Checkpoints &checkpoints) {
    std::vector<Results> samples(checkpoints.resuming() ? checkpoints.names("sample_").size() : 0);
    for (std::size_t i = 0; i < samples.size(); ++i)
      samples[i] = Results::from_bytes(checkpoints.read(part_name(i)));
    return samples;
  }

  void save(const std::vector<Results> &samples, CheckpointParts &parts) const {
    for (std::size_t i = 0; i < samples.size() && communicator_.is_root(); ++i)
      parts[part_name(i)] = samples[i].to_bytes();
  }

  /// One sample for each rank. If there are fewer, groups of ranks share each one's stresses and wave vectors.
  void analyse_next_samples(std::vector<Results> &samples, Output &output) const {
    const int first = static_cast<int>(samples.size());
    const int groups = std::min(communicator_.size(), analysis_->samples() - first);
    const int sample = first + communicator_.rank() % groups;
    const Communicator group = communicator_.split(sample);
    Results own;
    Pictures pictures;
    Log silent;
    bool is_whole = false;
    std::exception_ptr failure;
    try {
      communicator_.together([&] { // a group communicates only within itself, and fails as one
        analysis_->run(sample, group, sample == 0 ? log_ : silent, output.timings(), own,
                       sample == 0 && group.is_root() ? &pictures : nullptr);
        is_whole = true;
      });
    } catch (const Error &) {
      failure = std::current_exception();
    }
    // Those before the first that failed are kept, as on one rank; and of the very first, what it has found so far.
    const int end = std::max(1, static_cast<int>(communicator_.min(is_whole ? first + groups : sample)));
    for (int root = 0; first + root < end; ++root)
      if (Results found = Results::from_bytes(communicator_.broadcast(own.to_bytes(), root)); !found.figures().empty())
        samples.push_back(std::move(found));
    pictures.show(output, communicator_);
    if (failure)
      std::rethrow_exception(failure);
  }

  void write_cards(Output &output) const {
    Results &results = output.results();
    const double density = results.find("relative_density")->value;
    MaterialCard card{"FOAM", stiffness_in(results), analysis_->mean_strut_length()};
    card.remarks.push_back(fmt::format("Lattice {}, relative density {:.6g}, in the units of its parameter file.",
                                       *input_.lattice.name, density));
    if (input_.solid.density.has_value())
      card.density = density * *input_.solid.density;
    output.write_file("material.inp", card.abaqus_file());

    card.criterion = fit_yield_surface(results, compliance_of(card.stiffness));
    if (card.criterion) {
      card.remarks.push_back(
          fmt::format("The yield criterion is fitted to {}: it is off by {:.1f} % (root mean square), "
                      "and by {:.1f} % at most.",
                      *input_.collapses ? "plastic collapse" : "first yield",
                      100 * results.find(misfit_quantities()[0].name)->value,
                      100 * results.find(misfit_quantities()[1].name)->value));
      if (results.find(misfit_quantities()[0].name)->value < 0.15)
        log_.note(card.remarks.back());
      else
        log_.warning(card.remarks.back() + " An ellipsoid with the symmetry of x, y and z suits this lattice badly.");
    }
    output.write_file("material.prm", card.parameter_file());
  }

  void warn_if_buckling_comes_first(const Results &results) const {
    for (const ReferenceLoad &load : buckling_loads(input_)) {
      const auto value = [&](Limit limit) { return results.find(limit_quantity(limit, load).name); };
      const Results::Figure *buckling = value(*input_.bloch_divisions > 0 ? Limit::bloch_buckling : Limit::buckling);
      const Results::Figure *plastic = value(*input_.collapses ? Limit::collapse : Limit::yield);
      if (buckling && plastic && buckling->value < plastic->value)
        log_.warning(fmt::format("Under {} the lattice buckles at {:.2g} times its plastic strength. The card knows "
                                 "nothing of buckling.",
                                 load_text(load), buckling->value / plastic->value));
    }
  }

  Input input_;
  Communicator communicator_;
  Log &log_;
  std::optional<Analysis> analysis_;
};

const bool registered =
    add_solver<Foam>("foam", "Stiffness, strength and buckling of a periodic lattice of struts, and its material card.",
                     R"(subsection Solid
  set Young modulus = 70000
  set Yield stress  = 250
end
subsection Foam
  set Buckling loads = zz
  subsection Strut
    set Size = 0.05
  end
end
)");

} // namespace
} // namespace alveole::foam
