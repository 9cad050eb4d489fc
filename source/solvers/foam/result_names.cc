#include <alveole/core/names.h>
#include <alveole/homogenization/engineering_constants.h>
#include <alveole/solvers/foam/result_names.h>

namespace alveole::foam {

std::string load_text(const ReferenceLoad &load) {
  if (load.name.size() != 2)
    return load.name.empty() ? "the given stress" : "pressure";
  return load.name + (load.name[0] == load.name[1] ? " compression" : " shear");
}

Quantity limit_quantity(Limit limit, const ReferenceLoad &load) {
  static const std::array<std::array<std::string, 2>, 4> words{{{"yield", "First yield"},
                                                                {"collapse", "Plastic collapse"},
                                                                {"buckling", "Buckling periodic over the cells"},
                                                                {"bloch_buckling", "Buckling at any wavelength"}}};
  const auto &[name, description] = words[static_cast<std::size_t>(limit)];
  if (load.name.empty())
    return {name + "_factor", "", description + ", as a factor on the given stress"};
  return {name + "_stress_" + load.name, "stress", description + ", under " + load_text(load)};
}

Quantity wave_quantity(int direction, const ReferenceLoad &load) {
  const std::string edge = std::to_string(direction + 1);
  return {"bloch_wave_" + edge + (load.name.empty() ? "" : "_" + load.name), "",
          "Critical waves per cell along its edge " + edge + ", under " + load_text(load)};
}

bool is_wave(const std::string &name) { return name.rfind("bloch_wave_", 0) == 0; }

const std::array<Quantity, 5> &frame_quantities() {
  static const std::array<Quantity, 5> quantities{
      {{"relative_density", "", "Volume of the struts over that of the cell"},
       {"strut_size", "length", "Mean radius or side of the struts"},
       {"joints", "", "Joints in the periodic box"},
       {"struts", "", "Struts in the periodic box"},
       {"unknowns", "", "Equations for the stiffness"}}};
  return quantities;
}

const std::array<Quantity, 2> &misfit_quantities() {
  static const std::array<Quantity, 2> quantities{
      {{"yield_fit_misfit", "", "Relative error of the card's criterion, as a root mean square"},
       {"yield_fit_largest_misfit", "", "Its largest relative error"}}};
  return quantities;
}

std::vector<Quantity> surface_columns() {
  std::vector<Quantity> columns{{"sample"}};
  for (const std::string &component : stiffness_columns())
    columns.push_back({"stress_" + component, "stress"});
  columns.insert(columns.end(), {{"first_yield"}, {"criterion"}});
  return columns;
}

Quantity deviation_of(const Quantity &quantity) {
  return {quantity.name + "_deviation", quantity.unit, "Standard deviation over the samples"};
}

Outline outline_of(const Input &input, int samples) {
  std::vector<std::string> names = engineering_constant_names();
  for (const Quantity &quantity : frame_quantities())
    names.push_back(quantity.name);
  for (const ReferenceLoad &load : strength_loads(input)) {
    names.push_back(limit_quantity(Limit::yield, load).name);
    if (*input.collapses)
      names.push_back(limit_quantity(Limit::collapse, load).name);
  }
  for (const ReferenceLoad &load : buckling_loads(input)) {
    names.push_back(limit_quantity(Limit::buckling, load).name);
    if (*input.bloch_divisions > 0)
      names.insert(names.end(), {limit_quantity(Limit::bloch_buckling, load).name, wave_quantity(0, load).name,
                                 wave_quantity(1, load).name, wave_quantity(2, load).name});
  }

  Outline outline{names, {{"stiffness", stiffness_columns()}}};
  if (samples > 1) {
    outline.results.clear();
    for (const std::string &name : names)
      if (!is_wave(name))
        outline.results.insert(outline.results.end(), {name, deviation_of({name}).name});
    names.insert(names.begin(), "sample");
    outline.tables["samples"] = names;
  }
  if (input.solid.yield_stress.has_value() && *input.surface_points > 0) {
    for (const Quantity &quantity : misfit_quantities())
      outline.results.push_back(quantity.name);
    outline.tables["yield_surface"] = names_of(surface_columns());
  }
  return outline;
}

} // namespace alveole::foam
