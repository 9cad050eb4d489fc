#include <alveole/solvers/crushing/beams.h>

namespace alveole::crushing {

Beams::Beams(const FibreLaw &fibre_law, const std::vector<Element> &elements, const Vec2 *positions, double depth)
    : law(fibre_law), count(static_cast<Index>(elements.size())), blocks((count + lanes - 1) / lanes),
      fibre_state(blocks.size() * lanes * values_per_element()) {
  for (Index i = 0; i < blocks.size() * lanes; ++i) {
    const Element &element = elements[std::min(i, count - 1)];
    const Vec2 axis = positions[element.second] - positions[element.first];
    const double length = norm(axis);
    BeamBlock &block = blocks[i / lanes];
    const Index lane = i % lanes;
    block.first[lane] = Slot(element.first);
    block.second[lane] = Slot(element.second);
    block.half_thickness[lane] = element.thickness / 2;
    block.area[lane] = i < count ? depth * element.thickness : 0;
    block.stiffness[lane] = law.young_modulus / length;
    block.state.axis_x[lane] = axis.x / length;
    block.state.axis_y[lane] = axis.y / length;
    block.state.length[lane] = length;
  }
}

void Beams::clear_backlogs() {
  for (Index b = 0; b < blocks.size(); ++b) {
    for (Index element = b * lanes; element < (b + 1) * lanes; ++element)
      std::copy_n(stresses(element).begin(), fibres, fibres_of(element));
    blocks[b].backlog = {};
    blocks[b].margin = {};
  }
}

std::array<double, fibres> Beams::stresses(Index element) const {
  const LinearStress &backlog = blocks[element / lanes].backlog;
  const Index lane = element % lanes;
  const double *written = fibres_of(element);
  std::array<double, fibres> result{};
  for (Index level = 0, fibre = 0; fibre < fibres; ++level)
    for (Index i = 0; i < fibres_per_level; ++i, ++fibre) {
      const double bending = fibre_sides[i] * backlog.uniform[lane] + fibre_slopes[i] * backlog.linear[lane];
      result[fibre] = written[fibre] + (backlog.axial[lane] + lobatto_points[level] * bending);
    }
  return result;
}

double Beams::plastic_strain(Index element) const {
  const double *flows = fibres_of(element) + first_flow;
  return *std::max_element(flows, flows + fibres_per_level) / (law.young_modulus + law.plastic_modulus);
}

double Beams::stress(Index element) const {
  double largest = 0;
  for (const double value : stresses(element))
    largest = std::max(largest, std::abs(value));
  return largest;
}

} // namespace alveole::crushing
