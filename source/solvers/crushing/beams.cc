#include <alveole/solvers/crushing/beams.h>

namespace alveole::crushing {
namespace {

double largest_in_rows(const Beams &beams, Index element, Index first_row, Index rows) {
  const Row *row = &beams.fibre_state[std::size_t{element / lanes} * beams.rows_per_block() + first_row];
  double largest = 0;
  for (Index i = 0; i < rows; ++i)
    largest = std::max(largest, std::abs(row[i][element % lanes]));
  return largest;
}

} // namespace

Beams::Beams(const FibreLaw &fibre_law, const std::vector<Element> &elements, const Vec2 *positions, double depth)
    : law(fibre_law), count(static_cast<Index>(elements.size())), blocks((count + lanes - 1) / lanes),
      fibre_state(blocks.size() * rows_per_block()) {
  for (Index i = 0; i < blocks.size() * lanes; ++i) {
    const Element &element = elements[std::min(i, count - 1)];
    const Vec2 axis = positions[element.second] - positions[element.first];
    const double length = norm(axis);
    BeamBlock &block = blocks[i / lanes];
    const Index lane = i % lanes;
    block.first[lane] = element.first;
    block.second[lane] = element.second;
    block.half_thickness[lane] = element.thickness / 2;
    block.area[lane] = i < count ? depth * element.thickness : 0;
    block.stiffness[lane] = law.young_modulus / length;
    block.state.axis_x[lane] = axis.x / length;
    block.state.axis_y[lane] = axis.y / length;
    block.state.length[lane] = length;
  }
}

double Beams::plastic_strain(Index element) const {
  return largest_in_rows(*this, element, first_flow_row, surface_fibres) / (law.young_modulus + law.plastic_modulus);
}

double Beams::stress(Index element) const { return largest_in_rows(*this, element, 0, fibres); }

} // namespace alveole::crushing
