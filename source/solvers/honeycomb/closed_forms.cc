#include <alveole/solvers/honeycomb/closed_forms.h>

namespace alveole::honeycomb {
namespace {

struct InPlane {
  double e_x;
  double e_y;
  double g_xy;
  double nu_xy;
};

/// Displacements per force of a wall, of unit height, whose ends do not turn.
struct Compliance {
  double along;
  double across;
};

/// A modulus of `moduli` with the other direction free of stress, as in a beam.
double uniaxial(const Eigen::Matrix3d &moduli, int axis) {
  return moduli(axis, axis) - moduli(0, 1) * moduli(0, 1) / moduli(1 - axis, 1 - axis);
}

Compliance bending_beam(const Wall &wall) {
  return {0, std::pow(wall.length, 3) / (12 * uniaxial(wall.section.bending, 0))};
}

Compliance long_plate(const Wall &wall) {
  const ShellSection &section = wall.section;
  return {wall.length / section.membrane(0, 0),
          std::pow(wall.length, 3) / (12 * section.bending(0, 0)) + wall.length / section.shear(0)};
}

/// `lateral` is ν²/E_z, which turns plane strain into plane stress.
InPlane frame_constants(const Core &core, const Compliance &single, const Compliance &doubled, double lateral) {
  const double s = std::sin(core.angle);
  const double c = std::cos(core.angle);
  const double w = core.w();
  const double b = core.b();
  const double l = core.doubled.length;
  const double e_x = 1 / (b * (single.across * s * s + single.along * c * c) / w + lateral);
  const double e_y = 1 / (w * (single.across * c * c + single.along * s * s + 2 * doubled.along) / b + lateral);
  const double g_xy = w * b /
                      (2 * w * w * doubled.across + l * l * c * c * single.across +
                       std::pow(core.single.length + l * s, 2) * single.along);
  return {e_x, e_y, g_xy, e_x * ((single.across - single.along) * s * c - lateral)};
}

} // namespace

std::vector<Quantity> closed_form_columns() {
  return {{"constant", "", "Constant"},   {"computed", "", "Computed"},          {"gibson_ashby", "", "Gibson-Ashby"},
          {"tall_cell", "", "Tall cell"}, {"kelsey_lower", "", "Kelsey, lower"}, {"kelsey_upper", "", "Kelsey, upper"}};
}

void report_closed_forms(const Core &core, Results &results) {
  const Eigen::Matrix3d &single = core.single.section.membrane;
  const Eigen::Matrix3d &doubled = core.doubled.section.membrane;
  const double e_z = core.per_area(uniaxial(single, 1), uniaxial(doubled, 1));
  const double nu = single(0, 1) / single(0, 0);
  const InPlane book = frame_constants(core, bending_beam(core.single), bending_beam(core.doubled), 0);
  const InPlane tall = frame_constants(core, long_plate(core.single), long_plate(core.doubled), nu * nu / e_z);
  const double g_xz = core.per_area(single(2, 2) * std::pow(std::cos(core.angle), 2), 0);
  const double g_yz_upper = core.per_area(single(2, 2) * std::pow(std::sin(core.angle), 2), doubled(2, 2));
  const double g_yz_lower =
      core.b() / (core.w() * (core.single.length / single(2, 2) + 2 * core.doubled.length / doubled(2, 2)));

  const double none = std::nan("");
  Table table(closed_form_columns());
  const auto add = [&](const std::string &name, double textbook, double tall_cell, double lower, double upper) {
    table.add_cells(
        {name, results.find(name)->value, std::isfinite(textbook) ? textbook : none, tall_cell, lower, upper});
  };
  add("E_x", book.e_x, tall.e_x, none, none);
  add("E_y", book.e_y, tall.e_y, none, none);
  add("E_z", e_z, e_z, none, none);
  add("G_xy", book.g_xy, tall.g_xy, none, none);
  add("G_yz", none, g_yz_lower, g_yz_lower, g_yz_upper);
  add("G_xz", none, g_xz, g_xz, g_xz);
  add("nu_xy", book.nu_xy, tall.nu_xy, none, none);
  results.set_table("closed_forms", table);
  results.show_table({"closed_forms", "Beside the closed forms",
                      "Gibson and Ashby's walls are beams that only bend; the tall cell's are plates that also stretch "
                      "and shear. Neither has skins, which keep the walls' edges from bending and so raise the "
                      "in-plane moduli many times. Kelsey's bounds are for membranes; bending adds a little."});
}

} // namespace alveole::honeycomb
