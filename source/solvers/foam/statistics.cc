#include <alveole/homogenization/engineering_constants.h>
#include <alveole/solvers/foam/result_names.h>
#include <alveole/solvers/foam/statistics.h>

namespace alveole::foam {
namespace {

Table sample_table(const std::vector<Results> &samples) {
  std::vector<Quantity> columns{{"sample"}};
  for (const Results::Figure &figure : samples.front().figures())
    columns.push_back(figure.quantity);
  Table table(columns);
  for (const Results &sample : samples) {
    std::vector<double> row{static_cast<double>(table.rows().size() + 1)};
    for (const Results::Figure &figure : samples.front().figures()) {
      const Results::Figure *own = sample.find(figure.quantity.name);
      row.push_back(own ? own->value : std::nan(""));
    }
    table.add_row(row);
  }
  return table;
}

void pool_yield_surfaces(const std::vector<Results> &samples, Results &combined) {
  Table pooled(surface_columns());
  for (std::size_t i = 0; i < samples.size(); ++i)
    if (const auto own = samples[i].tables().find("yield_surface"); own != samples[i].tables().end())
      for (std::vector<Table::Cell> row : own->second.rows()) {
        row.front() = static_cast<double>(i + 1);
        pooled.add_cells(std::move(row));
      }
  if (!pooled.rows().empty())
    combined.set_table("yield_surface", pooled);
}

} // namespace

VoigtMatrix stiffness_in(const Results &results) {
  VoigtMatrix stiffness;
  for (int j = 0; j < 6; ++j)
    stiffness.col(j) = VoigtVector(results.tables().at("stiffness").column(stiffness_columns()[j]).data());
  return stiffness;
}

Results combine_samples(const std::vector<Results> &samples) {
  if (samples.size() == 1)
    return samples.front();
  Results combined;
  for (const Chart &chart : samples.front().charts())
    combined.set_chart(chart);

  // A foam is nearly incompressible, and a mean of stiffnesses would leak its bulk modulus into the others.
  const auto count = static_cast<double>(samples.size());
  VoigtMatrix compliance = VoigtMatrix::Zero();
  for (const Results &sample : samples)
    compliance += compliance_of(stiffness_in(sample)) / count;
  report_stiffness(compliance_of(compliance), combined);

  const Table table = sample_table(samples);
  for (const Results::Figure &figure : samples.front().figures()) {
    if (is_wave(figure.quantity.name))
      continue;
    const std::vector<double> column = table.column(figure.quantity.name);
    const Eigen::Map<const Eigen::ArrayXd> values(column.data(), static_cast<Eigen::Index>(column.size()));
    combined.set_figure({figure.quantity, values.mean(), figure.is_key});
    combined.set(deviation_of(figure.quantity), std::sqrt((values - values.mean()).square().sum() / (count - 1)));
  }
  combined.set_table("samples", table);
  pool_yield_surfaces(samples, combined);
  return combined;
}

} // namespace alveole::foam
