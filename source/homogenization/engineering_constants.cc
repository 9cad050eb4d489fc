#include <alveole/homogenization/engineering_constants.h>
#include <alveole/materials/tensors.h>

#include <Eigen/Cholesky>
#include <fmt/core.h>

namespace alveole {
namespace {

constexpr const char *axes = "xyz";

Chart modulus_by_direction(const VoigtMatrix &compliance) {
  Chart chart{"Young's modulus by direction",
              {"first", "stress", "Along the plane's first axis"},
              {"second", "stress", "Along its second axis"}};
  chart.caption = "The distance from the origin is the modulus in that direction.";
  chart.equal_scales = true;
  for (const int plane : {5, 4, 3}) {
    Curve curve{fmt::format("{} plane", component_names[plane]), {}, {}};
    for (int degrees = 0; degrees <= 360; ++degrees) {
      const double cosine = std::cos(degrees * M_PI / 180), sine = std::sin(degrees * M_PI / 180);
      const double modulus = young_modulus(compliance, cosine * Eigen::Vector3d::Unit(component_indices[plane][0]) +
                                                           sine * Eigen::Vector3d::Unit(component_indices[plane][1]));
      curve.x.push_back(modulus * cosine);
      curve.y.push_back(modulus * sine);
    }
    chart.curves.push_back(std::move(curve));
  }
  return chart;
}

bool is_rounding(const VoigtMatrix &stiffness, int i, int j) {
  return std::abs(stiffness(i, j)) < 1e-9 * std::sqrt(stiffness(i, i) * stiffness(j, j));
}

} // namespace

VoigtMatrix compliance_of(const VoigtMatrix &stiffness) {
  const Eigen::LLT<VoigtMatrix> factor(stiffness);
  VoigtMatrix compliance;
  for (int j = 0; j < 6; ++j)
    compliance.col(j) = factor.solve(VoigtVector::Unit(j).eval());
  return compliance;
}

std::vector<Results::Figure> engineering_constants(const VoigtMatrix &stiffness) {
  const VoigtMatrix compliance = compliance_of(stiffness);
  std::vector<Results::Figure> constants;
  for (int i = 0; i < 3; ++i)
    constants.push_back({{fmt::format("E_{}", axes[i]), "stress", fmt::format("Young's modulus along {}", axes[i])},
                         1 / compliance(i, i),
                         true});
  for (const int i : {5, 3, 4})
    constants.push_back(
        {{fmt::format("G_{}", component_names[i]), "stress", fmt::format("Shear modulus in {}", component_names[i])},
         1 / compliance(i, i),
         true});
  for (int i = 0; i < 3; ++i)
    for (int j = 0; j < 3; ++j)
      if (i != j)
        constants.push_back({{fmt::format("nu_{}{}", axes[i], axes[j]), "",
                              fmt::format("Contraction along {} under stress along {}", axes[j], axes[i])},
                             -compliance(j, i) / compliance(i, i)});
  constants.push_back(
      {{"bulk_modulus", "stress", "Pressure over loss of volume"}, 1 / compliance.topLeftCorner<3, 3>().sum()});
  return constants;
}

std::vector<std::string> engineering_constant_names() {
  std::vector<std::string> names;
  for (const Results::Figure &constant : engineering_constants(VoigtMatrix::Identity()))
    names.push_back(constant.quantity.name);
  return names;
}

std::vector<std::string> stiffness_columns() { return {component_names.begin(), component_names.end()}; }

void report_stiffness(const VoigtMatrix &stiffness, Results &results) {
  for (const Results::Figure &constant : engineering_constants(stiffness))
    results.set_figure(constant);

  std::vector<Quantity> columns;
  for (const std::string &name : stiffness_columns())
    columns.push_back({name, "stress"});
  Table table(columns);
  for (int i = 0; i < 6; ++i) {
    std::vector<double> row(6);
    for (int j = 0; j < 6; ++j)
      row[j] = is_rounding(stiffness, i, j) ? 0 : stiffness(i, j);
    table.add_row(row);
  }
  results.set_table("stiffness", table);
  results.show_table({"stiffness", "Stiffness", "Rows in the order of the columns; engineering shear strains."});
  results.set_chart(modulus_by_direction(compliance_of(stiffness)));
}

double young_modulus(const VoigtMatrix &compliance, const Eigen::Vector3d &direction) {
  VoigtVector stress;
  for (int i = 0; i < 6; ++i)
    stress[i] = direction[component_indices[i][0]] * direction[component_indices[i][1]];
  return 1 / stress.dot(compliance * stress);
}

bool is_orthotropic(const VoigtMatrix &stiffness) {
  for (int i = 3; i < 6; ++i)
    for (int j = 0; j < i; ++j)
      if (!is_rounding(stiffness, i, j))
        return false;
  return true;
}

} // namespace alveole
