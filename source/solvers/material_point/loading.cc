#include <alveole/core/text.h>
#include <alveole/materials/tensor_algebra.h>
#include <alveole/solvers/material_point/loading.h>

#include <fmt/core.h>

#include <algorithm>

namespace alveole::material_point {

Loading::Loading(const Input &input) : steps_(*input.steps), duration_(*input.duration) {
  read(input.strains, true);
  read(input.stresses, false);
  if (loaded_.empty())
    throw input.section.error("nothing is driven", "Add 'Strains' or 'Stresses', as in 'set Strains = xx: 0.01*t'.");
  keep_loaded(input.section);
}

void Loading::read(const Parameter<std::string> &list, bool is_strain) {
  for (const std::string &entry : text::split(*list, ";")) {
    if (entry.empty())
      continue;
    const std::size_t colon = entry.find(':');
    if (colon == std::string::npos || text::find_separator(entry, ",") != std::string::npos)
      throw list.error(fmt::format("'{}' is not of the form 'component: expression'", text::excerpt(entry)),
                       "Write, say, 'xx: 0.01*t; yy: 0', with decimal points and a semicolon between the components.");
    const auto named = component_named(entry.substr(0, colon));
    if (!named)
      throw list.error(fmt::format("unknown component '{}'", text::excerpt(text::trim(entry.substr(0, colon)))),
                       "The known components are: xx, yy, zz, yz, xz, xy.");
    const int component = *named;
    if (expressions_[component])
      throw list.error(fmt::format("the component {} is driven twice", component_names[component]),
                       "Give either its strain or its stress, and once.");
    expressions_[component].emplace(entry.substr(colon + 1), std::vector<std::string>{"t"}, list.where());
    strain_driven_[component] = is_strain;
    loaded_.push_back(component);
  }
}

/// Also shows, before anything is solved, that each expression is finite at each step.
void Loading::keep_loaded(const Section &section) {
  const Vector6 start = at(0);
  Vector6 change = Vector6::Zero();
  for (int step = 1; step <= steps_; ++step)
    change = change.cwiseMax((at(static_cast<double>(step) / steps_) - start).cwiseAbs());
  const Vector6 size = change.isZero(0) ? start : change;
  loaded_.erase(std::remove_if(loaded_.begin(), loaded_.end(), [&](int i) { return size(i) == 0; }), loaded_.end());
  if (loaded_.empty())
    throw section.error("all that is driven is zero at every step", "Give a load, or more 'Steps' to resolve it.");
}

Vector6 Loading::at(double t) const {
  Vector6 values = Vector6::Zero();
  for (int i = 0; i < 6; ++i)
    if (expressions_[i])
      values(i) = mandel_factor(i) * (*expressions_[i])({t});
  return values;
}

} // namespace alveole::material_point
