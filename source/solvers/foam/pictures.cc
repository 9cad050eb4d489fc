#include <alveole/core/bytes.h>
#include <alveole/materials/tensors.h>
#include <alveole/solvers/foam/pictures.h>

#include <Eigen/LU>
#include <fmt/core.h>

#include <algorithm>

namespace alveole::foam {
namespace {

constexpr std::size_t small_lattice = 2000; // struts

/// The copies of a strut whose middles lie in a block of cells or on its faces, so that the block looks whole.
std::vector<Shift> copies_in_block(const PeriodicLattice &lattice, std::size_t strut, const Shift &counts) {
  const Eigen::Vector3d middle = lattice.mesh.position(lattice.mesh.elements[strut][0]) + lattice.chord(strut) / 2;
  const Eigen::Array3d fractions = lattice.mesh.periodicity.vectors.inverse() * (middle - lattice.corner);
  const Shift first = (-fractions - 1e-6).ceil().cast<int>();
  const Shift last = (counts.cast<double>().array() - fractions + 1e-6).floor().cast<int>();
  std::vector<Shift> copies = cells_of_block(last - first + Shift::Ones());
  for (Shift &copy : copies)
    copy += first;
  return copies;
}

void add_beam(Grid &grid, const Eigen::Vector3d &start, const Beam &beam, const Beam::Motion &motion, int lines) {
  for (int i = 0; i <= lines; ++i) {
    const Eigen::Vector3d point = start + beam.chord * i / lines;
    const Eigen::Vector3d moved = beam.displacement(motion, 1.0 * i / lines - 0.5);
    const auto index = static_cast<std::uint32_t>(grid.points.size());
    if (i > 0)
      grid.connectivity.insert(grid.connectivity.end(), {index - 1, index});
    grid.points.push_back({point[0], point[1], point[2]});
    grid.displacement.push_back({moved[0], moved[1], moved[2]});
  }
}

/// So that the picture stays in its place.
void remove_mean_displacement(Grid &grid) {
  Eigen::Vector3d mean = Eigen::Vector3d::Zero();
  for (const auto &moved : grid.displacement)
    mean += Eigen::Vector3d(moved.data()) / static_cast<double>(grid.displacement.size());
  for (auto &moved : grid.displacement)
    Eigen::Map<Eigen::Vector3d>(moved.data()) -= mean;
}

} // namespace

std::vector<Picture> stress_pictures(const Frame &frame, const ElasticCell &cell) {
  const PeriodicLattice &lattice = frame.lattice();
  const int lines = frame.struts() <= small_lattice ? 6 : 1;
  std::vector<Picture> pictures(7);
  std::vector<VoigtVector> stresses{VoigtVector::Zero()};
  pictures[0].label = "At rest";
  for (int i = 0; i < 6; ++i) {
    stresses.emplace_back(0.01 / cell.compliance()(i, i) * VoigtVector::Unit(i));
    pictures[i + 1].label = fmt::format("Stress {} = {:.4g}", component_names[i], stresses.back()[i]);
  }
  for (Picture &picture : pictures) {
    picture.grid.point_fields = {{{"bending_moment", "energy", "Bending moment"}, {}}};
    picture.grid.cell_fields = {{{"normal_force", "force", "Normal force"}, {}},
                                {{"size", "length", "Strut size"}, {}}};
  }
  for (std::size_t strut = 0; strut < frame.struts(); ++strut) {
    const Beam beam = frame.beam(strut);
    const Eigen::Matrix<double, 12, 6> motions = cell.element_motion(strut);
    const VoigtMatrix unit_forces = frame.forces(cell, strut);
    for (const Shift &copy : copies_in_block(lattice, strut, Shift::Ones()))
      for (std::size_t p = 0; p < pictures.size(); ++p) {
        Grid &grid = pictures[p].grid;
        const VoigtVector strain = cell.compliance() * stresses[p];
        const Eigen::Vector3d offset = lattice.mesh.periodicity.translation(copy);
        Beam::Motion motion = motions * strain;
        for (const int end : {0, 6})
          motion.segment<3>(end) += cell.model().displacement_gradient(strain) * offset;
        add_beam(grid, lattice.mesh.position(lattice.mesh.elements[strut][0]) + offset, beam, motion, lines);
        const Beam::Forces forces = unit_forces * stresses[p];
        for (int i = 0; i <= lines; ++i)
          grid.point_fields[0].values.push_back(
              (forces.segment<2>(2) + (1.0 * i / lines - 0.5) * forces.tail<2>()).norm());
        grid.cell_fields[0].values.insert(grid.cell_fields[0].values.end(), lines, forces[0]);
        grid.cell_fields[1].values.insert(grid.cell_fields[1].values.end(), lines, frame.size(strut));
      }
  }
  for (Picture &picture : pictures)
    remove_mean_displacement(picture.grid);
  return pictures;
}

Grid mode_picture(const Frame &frame, const DividedFrame &divided, const Shift &cells, const CellMode &mode) {
  Shift shown = cells;
  for (int d = 0; d < 3; ++d)
    if (mode.wave_vector[d] != 0 && 27 * frame.struts() <= small_lattice)
      shown[d] = std::abs(mode.wave_vector[d]) > 0.45 ? 2 : 3;
  const PeriodicMesh block = supercell(divided.mesh, cells);
  Grid grid;
  for (std::size_t e = 0; e < divided.beams.size(); ++e)
    for (const Shift &copy : copies_in_block(frame.lattice(), divided.struts[e], shown)) {
      Shift inside;
      for (int d = 0; d < 3; ++d)
        inside[d] = (copy[d] % cells[d] + cells[d]) % cells[d];
      const std::size_t number = (inside[2] * cells[1] + inside[1]) * cells[0] + inside[0];
      const Beam::Motion motion =
          mode.element_motion(block.elements[number * divided.beams.size() + e], (copy - inside).cwiseQuotient(cells));
      add_beam(grid, divided.mesh.position(divided.mesh.elements[e][0]) + divided.mesh.periodicity.translation(copy),
               divided.beams[e], motion, 1);
    }
  remove_mean_displacement(grid);
  double largest = 0;
  for (const auto &moved : grid.displacement)
    largest = std::max(largest, Eigen::Vector3d(moved.data()).norm());
  for (auto &moved : grid.displacement)
    Eigen::Map<Eigen::Vector3d>(moved.data()) *= largest > 0 ? 0.25 * frame.mean_length() / largest : 0;
  return grid;
}

void Pictures::show(Output &output, const Communicator &communicator) const {
  const auto show_scene = [&](const Scene &scene, const std::vector<Picture> &pictures) {
    ByteWriter writer;
    for (const Picture &picture : pictures)
      writer << picture.label;
    const std::string labels = communicator.broadcast(writer.bytes());
    const Grid none;
    ByteReader reader(labels);
    for (std::size_t i = 0; !reader.at_end(); ++i)
      output.add_frame(scene, static_cast<double>(i), reader.read<std::string>(),
                       communicator.is_root() ? pictures[i].grid : none);
  };
  show_scene({"solution", "The lattice under the six stresses", "bending_moment"}, stresses);
  show_scene({"modes", "Buckling modes", "", true}, modes);
}

} // namespace alveole::foam
