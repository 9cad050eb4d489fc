#include <alveole/solvers/foam/frame.h>

#include <algorithm>

namespace alveole::foam {

double Frame::mean_length() const {
  double sum = 0;
  for (std::size_t strut = 0; strut < struts(); ++strut)
    sum += length(strut);
  return sum / static_cast<double>(struts());
}

double Frame::relative_density() const {
  double solid = 0;
  for (std::size_t strut = 0; strut < struts(); ++strut)
    solid += volume(strut);
  return solid / lattice_.mesh.periodicity.volume();
}

double Frame::stout_share() const {
  double stout = 0;
  for (std::size_t strut = 0; strut < struts(); ++strut) {
    const CrossSection middle = section(strut).scaled(std::sqrt(design_.profile(0)));
    if (length(strut) < 3 * 4 * std::sqrt(middle.second_moment / middle.area))
      stout += volume(strut);
  }
  return stout / (relative_density() * lattice_.mesh.periodicity.volume());
}

CellModel Frame::model() const {
  return {lattice_.mesh, [this](std::size_t strut) -> Eigen::MatrixXd { return beam(strut).stiffness(); }};
}

Eigen::Matrix<double, 6, 6> Frame::forces(const ElasticCell &cell, std::size_t strut) const {
  const Beam own = beam(strut);
  const VoigtMatrix by_strain = own.compatibility().lazyProduct(cell.element_motion(strut));
  const VoigtMatrix by_stress = by_strain * cell.compliance();
  return own.basic_stiffness() * by_stress;
}

DividedFrame::DividedFrame(const Frame &frame, int pieces)
    : mesh{frame.lattice().mesh.periodicity, frame.lattice().mesh.nodes, {}} {
  const double mean_length = frame.mean_length();
  for (std::size_t strut = 0; strut < frame.struts(); ++strut) {
    const int count = std::clamp(static_cast<int>(std::ceil(pieces * frame.length(strut) / mean_length)), 1, pieces);
    const std::vector<NodeImage> &ends = frame.lattice().mesh.elements[strut];
    NodeImage from = ends[0];
    for (int piece = 0; piece < count; ++piece) {
      beams.push_back(frame.beam(strut, piece, count));
      struts.push_back(strut);
      NodeImage to = ends[1];
      if (piece + 1 < count) {
        to = {mesh.nodes.size(), from.shift};
        mesh.nodes.emplace_back(mesh.nodes[from.node] + beams.back().chord);
      }
      mesh.elements.push_back({from, to});
      from = to;
    }
  }
}

} // namespace alveole::foam
