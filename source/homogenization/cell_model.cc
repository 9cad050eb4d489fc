#include <alveole/homogenization/cell_model.h>

namespace alveole {

Eigen::Matrix3d CellModel::displacement_gradient(const VoigtVector &strain) const {
  const double upper = gradient == Gradient::symmetric ? 0.5 : 1;
  Eigen::Matrix3d h;
  h.row(0) << strain[0], strain[5] / 2, upper * strain[4];
  h.row(1) << strain[5] / 2, strain[1], upper * strain[3];
  h.row(2) << (1 - upper) * strain[4], (1 - upper) * strain[3], strain[2];
  return h;
}

ElementMatrices repeated(ElementMatrices matrices, std::size_t elements) {
  return [matrices = std::move(matrices), elements](std::size_t element) { return matrices(element % elements); };
}

CellModel supercell(const CellModel &model, const Shift &counts) {
  CellModel block{
      supercell(model.mesh, counts), repeated(model.stiffness, model.mesh.elements.size()), {}, model.gradient};
  for (int copy = 0; copy < counts.prod(); ++copy)
    block.held.insert(block.held.end(), model.held.begin(), model.held.end());
  return block;
}

Unknowns::Unknowns(const CellModel &model, Motion motion) {
  std::vector<std::bitset<6>> held = model.held;
  held.resize(model.mesh.nodes.size());
  if (motion == Motion::periodic && !held.empty()) {
    std::bitset<6> anywhere;
    for (const auto &components : held)
      anywhere |= components;
    held.front() |= ~anywhere & std::bitset<6>(0b000111);
  }
  for (const auto &components : held)
    for (int component = 0; component < 6; ++component)
      numbers_.push_back(components[component] ? -1 : size_++);
}

std::vector<int> Unknowns::of(const std::vector<NodeImage> &element) const {
  std::vector<int> numbers;
  numbers.reserve(6 * element.size());
  for (const NodeImage &image : element)
    for (int component = 0; component < 6; ++component)
      numbers.push_back((*this)(image.node, component));
  return numbers;
}

} // namespace alveole
