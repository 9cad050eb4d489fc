#include <alveole/core/bytes.h>
#include <alveole/homogenization/bloch_search.h>
#include <alveole/solvers/honeycomb/condensed_cell.h>
#include <alveole/solvers/honeycomb/stability.h>

namespace alveole::honeycomb {
namespace {

constexpr double least_gain = 1e-3; // for which a wave is worth the accurate mesh

Core slice_of(Core core) {
  if (core.faces == Faces::tall)
    core.height = 0.75 * buckle_length(core);
  return core;
}

} // namespace

std::vector<std::vector<CellMode>> SolvedBlock::periodic_modes(const std::vector<VoigtVector> &stresses, int count,
                                                               const Communicator &communicator) const {
  std::vector<std::string> packed(stresses.size());
  communicator.together([&] {
    for (std::size_t i = communicator.rank(); i < stresses.size(); i += communicator.size()) {
      ByteWriter writer;
      for (const CellMode &mode : buckling(stresses[i]).periodic_modes(count))
        writer << mode.factor << mode.amplitudes;
      packed[i] = writer.bytes();
    }
  });
  std::vector<std::vector<CellMode>> modes(stresses.size());
  for (std::size_t i = 0; i < stresses.size(); ++i) {
    const std::string bytes = communicator.broadcast(packed[i], static_cast<int>(i) % communicator.size());
    for (ByteReader reader(bytes); !reader.at_end();) {
      CellMode &mode = modes[i].emplace_back();
      reader >> mode.factor >> mode.amplitudes;
    }
  }
  return modes;
}

BlochWaves::BlochWaves(const Core &core, int refinements, int divisions)
    : slice_(slice_of(core)), slices_(core.height / slice_.height), refinements_(refinements), divisions_(divisions),
      coarse_(slice_, WallMesh::coarse(slice_), ShellCell::Shape::primitive) {}

std::optional<CellMode> BlochWaves::rough_mode(const VoigtVector &stress, double estimate,
                                               const Communicator &communicator) const {
  const ElementMatrices geometric = coarse_.cell.geometric(coarse_.elastic, stress);
  for (int round = 1;; ++round) {
    CellBuckling rough = condensed_buckling(coarse_.elastic.model(), geometric, estimate);
    std::optional<CellMode> mode = search_bloch_waves(rough, divisions_, communicator);
    if (!mode)
      return std::nullopt;
    if (std::abs(mode->factor - estimate) > 0.1 * mode->factor && round < 4) {
      estimate = mode->factor;
      continue;
    }
    // These two waves repeat with the box. If neither is beaten, the periodic mode is the lowest.
    for (const Eigen::Vector3d &periodic : {Eigen::Vector3d(0, 0, 0), Eigen::Vector3d(0.5, 0.5, 0)})
      if (slice_.faces != Faces::tall && rough.lowest_mode(periodic, mode->factor * (1 + least_gain)))
        return std::nullopt;
    return mode;
  }
}

std::optional<CellMode> BlochWaves::lowest_mode(const VoigtVector &stress, std::optional<double> limit,
                                                const Communicator &communicator) {
  std::optional<CellMode> mode = rough_mode(stress, limit.value_or(0), communicator);
  if (!mode)
    return std::nullopt;
  communicator.together([&] {
    if (!accurate_)
      accurate_.emplace(slice_, WallMesh::accurate(slice_, refinements_), ShellCell::Shape::primitive);
    mode = accurate_->buckling(stress).lowest_mode(mode->wave_vector, limit);
  });
  return mode;
}

Eigen::Vector3d BlochWaves::waves_per_box(const CellMode &mode) const {
  const Eigen::Vector3d &k = mode.wave_vector;
  return {k(0) - k(1), k(0) + k(1), k(2) * slices_};
}

} // namespace alveole::honeycomb
