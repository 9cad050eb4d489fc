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
    std::vector<ElementMatrices> loads;
    for (std::size_t i = communicator.rank(); i < stresses.size(); i += communicator.size())
      loads.push_back(cell.geometric(elastic, stresses[i]));
    std::size_t i = communicator.rank();
    for (const std::vector<CellMode> &modes : alveole::periodic_modes(elastic.model(), loads, count)) {
      ByteWriter writer;
      for (const CellMode &mode : modes)
        writer << mode.factor << mode.amplitudes;
      packed[i] = writer.bytes();
      i += communicator.size();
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
    : slice_(slice_of(core)), slices_(core.height / slice_.height), refinements_(refinements), divisions_(divisions) {
  Core low = slice_;
  if (low.height > 9 * buckle_length(low))
    low.height = 7 * buckle_length(low);
  WallMesh mesh = WallMesh::coarse(low);
  scouts_.emplace_back(low, mesh, ShellCell::Shape::primitive);
  if (low.height < slice_.height) {
    for (ShellElement::Side &side : mesh.along)
      side.length *= slice_.height / low.height;
    scouts_.emplace_back(slice_, mesh, ShellCell::Shape::primitive);
  }
}

std::optional<Eigen::Vector3d> BlochWaves::promising_wave(const SolvedBlock &scout, const VoigtVector &stress,
                                                          std::optional<double> limit,
                                                          const Communicator &communicator) const {
  const ElementMatrices geometric = scout.cell.geometric(scout.elastic, stress);
  double estimate = limit.value_or(0);
  for (int round = 1;; ++round) {
    CellBuckling rough = condensed_buckling(scout.elastic.model(), geometric, estimate);
    const std::optional<CellMode> mode = search_bloch_waves(rough, divisions_, communicator);
    if (!mode || mode->factor > 1.5 * limit.value_or(HUGE_VAL))
      return std::nullopt;
    if (std::abs(mode->factor - estimate) > 0.1 * mode->factor && round < 4) {
      estimate = mode->factor;
      continue;
    }
    // These two waves repeat with the box. If neither is beaten, the periodic mode is the lowest.
    for (const Eigen::Vector3d &periodic : {Eigen::Vector3d(0, 0, 0), Eigen::Vector3d(0.5, 0.5, 0)})
      if (slice_.faces != Faces::tall && rough.lowest_mode(periodic, mode->factor * (1 + least_gain)))
        return std::nullopt;
    return mode->wave_vector;
  }
}

std::optional<CellMode> BlochWaves::lowest_mode(const VoigtVector &stress, std::optional<double> limit,
                                                const Communicator &communicator) {
  std::optional<CellMode> lowest;
  for (const SolvedBlock &scout : scouts_)
    if (const auto wave = promising_wave(scout, stress, limit, communicator))
      communicator.together([&] {
        if (!accurate_)
          accurate_.emplace(slice_, WallMesh::accurate(slice_, refinements_), ShellCell::Shape::primitive);
        if (auto mode = accurate_->buckling(stress).lowest_mode(*wave, limit)) {
          limit = mode->factor;
          lowest = std::move(mode);
        }
      });
  return lowest;
}

Eigen::Vector3d BlochWaves::waves_per_box(const CellMode &mode) const {
  const Eigen::Vector3d &k = mode.wave_vector;
  return {k(0) - k(1), k(0) + k(1), k(2) * slices_};
}

} // namespace alveole::honeycomb
