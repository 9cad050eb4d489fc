#include <alveole/solvers/honeycomb/pictures.h>

namespace alveole::honeycomb {
namespace {

/// Six numbers for each node of an element, in the copy with that shift.
using Motion = std::function<Eigen::VectorXd(std::size_t element, const Shift &copy)>;

/// Evenly spaced samples, enough to draw the element's polynomial as a curve.
Eigen::MatrixXd samples_along(const ShellElement::Side &side) {
  const int facets = side.degree < 4 ? 1 : side.degree + 2;
  return LineBasis(side.degree, 1, Eigen::VectorXd::LinSpaced(facets + 1, 0, 1)).values;
}

void add_element(const SolvedBlock &block, std::size_t element, const Shift &copy, const Eigen::VectorXd &motion,
                 Grid &grid) {
  const PeriodicMesh &mesh = block.elastic.model().mesh;
  const Eigen::MatrixXd across = samples_along(block.cell.sides(element)[0]);
  const Eigen::MatrixXd along = samples_along(block.cell.sides(element)[1]);
  const auto width = static_cast<std::uint32_t>(across.rows());
  for (Eigen::Index k = 0; k < along.rows(); ++k)
    for (Eigen::Index i = 0; i < across.rows(); ++i) {
      Eigen::Vector3d point = mesh.periodicity.translation(copy);
      Eigen::Vector3d moved = Eigen::Vector3d::Zero();
      for (Eigen::Index node = 0; node < across.cols() * along.cols(); ++node) {
        const double weight = across(i, node % across.cols()) * along(k, node / across.cols());
        point += weight * mesh.position(mesh.elements[element][node]);
        moved += weight * motion.segment<3>(6 * node);
      }
      if (const auto last = static_cast<std::uint32_t>(grid.points.size()); i > 0 && k > 0) {
        grid.connectivity.insert(grid.connectivity.end(), {last - width - 1, last - width, last, last - 1});
        grid.cell_fields[0].values.push_back(block.cell.thickness(element));
      }
      grid.points.push_back({point.x(), point.y(), point.z()});
      grid.displacement.push_back({moved.x(), moved.y(), moved.z()});
      grid.point_fields[0].values.push_back(moved.norm());
    }
}

Grid picture(const SolvedBlock &block, const Shift &copies, const Motion &motion) {
  Grid grid;
  grid.shape = Grid::Shape::quad;
  grid.point_fields.push_back({{"displacement_magnitude", "length", "Displacement"}, {}});
  grid.cell_fields.push_back({{"thickness", "length", "Wall thickness"}, {}});
  for (const Shift &copy : cells_of_block(copies))
    for (std::size_t element = 0; element < block.elastic.model().mesh.elements.size(); ++element)
      add_element(block, element, copy, motion(element, copy), grid);
  return grid;
}

} // namespace

Grid strained_picture(const SolvedBlock &block, const VoigtVector &strain, const Shift &copies) {
  const CellModel &model = block.elastic.model();
  return picture(block, copies, [&](std::size_t element, const Shift &copy) {
    Eigen::VectorXd motion = block.elastic.element_motion(element).lazyProduct(strain);
    const Eigen::Vector3d carried = model.displacement_gradient(strain) * model.mesh.periodicity.translation(copy);
    for (Eigen::Index row = 0; row < motion.size(); row += 6)
      motion.segment<3>(row) += carried;
    return motion;
  });
}

Grid mode_picture(const SolvedBlock &block, const CellMode &mode, double amplitude, const Shift &copies) {
  return picture(block, copies, [&](std::size_t element, const Shift &copy) -> Eigen::VectorXd {
    return amplitude * mode.element_motion(block.elastic.model().mesh.elements[element], copy);
  });
}

} // namespace alveole::honeycomb
