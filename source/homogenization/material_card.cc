#include <alveole/core/text.h>
#include <alveole/homogenization/engineering_constants.h>
#include <alveole/homogenization/material_card.h>

#include <fmt/core.h>

namespace alveole {
namespace {

/// At most 19 characters, for CalculiX reads no more than 20 of a number.
template <class Numbers> std::string listed(const Numbers &numbers, std::size_t per_line = 100) {
  std::string list;
  std::size_t count = 0;
  for (const double number : numbers) {
    list += fmt::format("{}{:.12g}", count == 0 ? "" : count % per_line == 0 ? "\n" : ", ", number + 0.0);
    ++count;
  }
  return list;
}

std::string heading(const MaterialCard &card, const std::string &comment) {
  std::string lines = fmt::format("{} Alveole material card, format {}\n", comment, MaterialCard::format);
  for (const std::string &remark : card.remarks)
    lines += fmt::format("{} {}\n", comment, text::join(text::split(remark, "\n"), " "));
  return lines;
}

/// E1, E2, E3, Nu12, Nu13, Nu23, G12, G13, G23
std::array<double, 9> orthotropic_constants(const VoigtMatrix &stiffness) {
  const VoigtMatrix s = compliance_of(stiffness);
  return {1 / s(0, 0),        1 / s(1, 1), 1 / s(2, 2), -s(0, 1) / s(0, 0), -s(0, 2) / s(0, 0),
          -s(1, 2) / s(1, 1), 1 / s(5, 5), 1 / s(4, 4), 1 / s(3, 3)};
}

std::string elasticity_section(const VoigtMatrix &stiffness) {
  if (is_orthotropic(stiffness)) {
    const std::array<const char *, 9> names{"E1", "E2", "E3", "Nu12", "Nu13", "Nu23", "G12", "G13", "G23"};
    const std::array<double, 9> constants = orthotropic_constants(stiffness);
    std::string lines = "  set Elasticity = orthotropic\n  subsection Orthotropic\n";
    for (std::size_t i = 0; i < names.size(); ++i)
      lines += fmt::format("    set {:4} = {:.12g}\n", names[i], constants[i] + 0.0);
    return lines + "  end\n";
  }
  std::string rows;
  for (int i = 0; i < 6; ++i)
    rows += (i > 0 ? ", \\\n                    " : "") + listed(stiffness.row(i));
  return "  set Elasticity = anisotropic\n  subsection Anisotropic\n    set Stiffness = " + rows + "\n  end\n";
}

std::string yield_section(const EllipticCriterion &criterion) {
  return fmt::format(R"(
  set Yield criterion = anisotropic elliptic
  subsection Anisotropic elliptic
    set C = 1
    set F = {:.12g}
    set H = {}
    set P = {}
  end

  set Hardening = linear
  subsection Linear
    set Initial yield stress = {:.12g}
    set Modulus              = 0
  end
)",
                     criterion.f, listed(criterion.h), listed(criterion.p), criterion.yield_stress);
}

std::string microdeformation_section(const MaterialCard &card) {
  const double shear = card.stiffness.diagonal().tail<3>().mean();
  const double penalty = 100 * std::max(shear, 1 / compliance_of(card.stiffness).diagonal().head<3>().minCoeff());
  return fmt::format(R"(
  # Estimates, which the homogenization does not give: a length of the cell, the mean shear modulus, and
  # penalties of 100 times the moduli. Only a generalised continuum reads them.
  # Calibrate Length against a size effect.
  subsection Microdeformation
    set Length                  = {0:.4g}
    set Mu                      = {1:.4g}
    set Relative mu             = {2:.4g}
    set Relative couple modulus = {2:.4g}
  end
)",
                     card.cell_size, shear, penalty);
}

} // namespace

std::string MaterialCard::parameter_file(const std::string &more) const {
  return heading(*this, "#") + "subsection Material\n" + elasticity_section(stiffness) +
         (criterion ? yield_section(*criterion) : "") + microdeformation_section(*this) + more + "end\n";
}

std::string MaterialCard::abaqus_file() const {
  std::string lines = heading(*this, "**") + fmt::format("*MATERIAL, NAME={}\n", name);
  if (is_orthotropic(stiffness)) {
    lines += "*ELASTIC, TYPE=ENGINEERING CONSTANTS\n" + listed(orthotropic_constants(stiffness), 8) + "\n";
  } else {
    const std::array<int, 6> order{0, 1, 2,
                                   5, 4, 3}; // Abaqus has xy, xz, yz, and goes down the upper triangle's columns
    std::vector<double> entries;
    for (int j = 0; j < 6; ++j)
      for (int i = 0; i <= j; ++i)
        entries.push_back(stiffness(order[i], order[j]));
    lines += "*ELASTIC, TYPE=ANISOTROPIC\n" + listed(entries, 8) + "\n";
  }
  return density ? lines + fmt::format("*DENSITY\n{:.12g}\n", *density) : lines;
}

} // namespace alveole
