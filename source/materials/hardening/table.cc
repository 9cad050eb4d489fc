#include <alveole/core/csv_reader.h>
#include <alveole/materials/hardening.h>

#include <fmt/core.h>

#include <algorithm>

namespace alveole {
namespace {

class Tabulated : public Hardening {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Table");
    Parameter<std::vector<double>> strains =
        section.numbers("Plastic strains", no_default, 0, Range::non_negative(), "", "They start at 0 and rise.");
    Parameter<std::vector<double>> stresses =
        section.numbers("Yield stresses", no_default, 0, Range::non_negative(), "stress",
                        "One for each plastic strain. Straight lines join them, and the last one holds from there on.");
    Parameter<std::filesystem::path> file =
        section.file("File", "In place of the two lists: a CSV file with the columns plastic_strain and yield_stress.");
  };

  explicit Tabulated(const Input &input) {
    if (!input.file.has_value())
      take_lists(input);
    else if (input.strains.has_value() || input.stresses.has_value())
      throw input.file.error("the table is given both as a file and as lists", "Keep one of the two.");
    else
      take_file(CsvTable(*input.file, input.file.where()));
  }

  YieldStress at(double p) const override {
    const auto next = std::upper_bound(strains_.begin() + 1, strains_.end(), p);
    if (next == strains_.end())
      return {stresses_.back(), 0};
    const auto i = static_cast<std::size_t>(next - strains_.begin()) - 1;
    const double slope = (stresses_[i + 1] - stresses_[i]) / (strains_[i + 1] - strains_[i]);
    return {stresses_[i] + slope * (p - strains_[i]), slope};
  }

  std::optional<double> softening_onset() const override {
    const auto peak = std::adjacent_find(stresses_.begin(), stresses_.end(), std::greater<>());
    return peak == stresses_.end() ? std::nullopt : std::optional(strains_[peak - stresses_.begin()]);
  }

private:
  void take_lists(const Input &input) {
    const std::size_t count = input.strains->size();
    if (input.stresses->size() != count || count == 0)
      throw input.section.error(
          fmt::format("'Plastic strains' has {} numbers and 'Yield stresses' has {}", count, input.stresses->size()),
          "Give one yield stress for each plastic strain, and at least one.");
    for (std::size_t i = 0; i < count; ++i)
      add_point((*input.strains)[i], (*input.stresses)[i], input.strains.where(), input.stresses.where());
  }

  void take_file(const CsvTable &table) {
    const std::size_t strain = table.column("plastic_strain");
    const bool plain_stress = !table.find_column("yield_stress") && table.find_column("stress");
    const std::size_t stress = table.column(plain_stress ? "stress" : "yield_stress");
    for (std::size_t row = 0; row < table.rows(); ++row)
      add_point(table.number(row, strain), table.number(row, stress), table.where(row), table.where(row));
  }

  void add_point(double strain, double stress, const Location &strain_at, const Location &stress_at) {
    if (strains_.empty() && strain != 0)
      throw InputError(strain_at, fmt::format("the hardening table starts at the plastic strain {}", strain),
                       "Start it at 0, with the initial yield stress. Take the elastic part off a total strain.");
    if (!strains_.empty() && strain <= strains_.back())
      throw InputError(strain_at, fmt::format("the plastic strain {} follows {}", strain, strains_.back()),
                       "The plastic strains of a hardening table must rise.");
    if (stress < 0 || (stress == 0 && stresses_.empty()))
      throw InputError(stress_at, fmt::format("the yield stress at the plastic strain {} is {}", strain, stress),
                       "The first yield stress must be positive, and none may be negative.");
    strains_.push_back(strain);
    stresses_.push_back(stress);
  }

  std::vector<double> strains_;
  std::vector<double> stresses_;
};

const bool registered = HardeningLaws::add<Tabulated>("table", "Measured points, as two lists or a CSV file.");

} // namespace
} // namespace alveole
