#include <alveole/core/bytes.h>
#include <alveole/solvers/crushing/overlaps.h>
#include <alveole/solvers/crushing/partition.h>
#include <alveole/solvers/crushing/simulation.h>

#include <fmt/core.h>

#include <numeric>

namespace alveole::crushing {
namespace {

constexpr std::uint32_t checkpoint_version = 1;
constexpr const char *state_part = "crushing_state";
constexpr const char *blocks_part = "crushing_blocks_";

} // namespace

Simulation::Simulation(const Setup &setup, const Communicator &communicator, const Checkpoints &checkpoints)
    : setup_(setup), communicator_(communicator), stepper_(setup, communicator) {
  std::vector<std::string> packed_blocks;
  if (checkpoints.resuming())
    communicator_.together([&] { packed_blocks = restore(checkpoints); });
  const bool keeps_owners = static_cast<int>(packed_blocks.size()) == communicator_.size();
  if (!keeps_owners) {
    owners_.resize(setup.model.blocks());
    for (std::size_t block = 0; block < owners_.size(); ++block)
      owners_[block] = static_cast<int>(block * communicator_.size() / owners_.size());
  }
  settle(packed_blocks);
  if (!keeps_owners && communicator_.size() > 1)
    rebalance();
}

void Simulation::regroup() {
  stepper_.restart();
  if (communicator_.size() == 1)
    return;
  constexpr double tolerated_imbalance = 1.04;
  const std::vector<double> costs = stepper_.walls().costs(subdomain_->beams);
  const double own = std::accumulate(costs.begin(), costs.end(), 0.0);
  const double mean = communicator_.sum(own) / communicator_.size();
  if (communicator_.max(own) > tolerated_imbalance * mean)
    rebalance();
}

void Simulation::rebalance() {
  const std::vector<Index> &blocks = subdomain_->blocks();
  const std::vector<double> costs = stepper_.walls().costs(subdomain_->beams);
  std::vector<WeightedBlock> weighted;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    Vec2 centre;
    for (const Slot end : subdomain_->beams.blocks[b].second)
      centre += 1.0 / lanes * subdomain_->particles.position[end.particle()];
    weighted.push_back({blocks[b], stepper_.plan().place_among_ranks(blocks[b], centre), costs[b]});
  }
  std::optional<std::vector<int>> owners = partition(weighted, communicator_);
  if (!owners || *owners == owners_)
    return;
  owners_ = std::move(*owners);

  const std::vector<std::string> packed = subdomain_->pack(stepper_.walls().grips());
  std::vector<std::string> messages(communicator_.size());
  for (std::size_t b = 0; b < blocks.size(); ++b)
    messages[owners_[blocks[b]]] += packed[b];
  std::vector<int> ranks(communicator_.size());
  std::iota(ranks.begin(), ranks.end(), 0);
  settle(exchange(communicator_, ranks, messages));
}

/// Builds the subdomain that `owners_` gives this rank.
void Simulation::settle(const std::vector<std::string> &packed_blocks) {
  subdomain_.reset();
  std::vector<Index> blocks;
  for (Index block = 0; block < owners_.size(); ++block)
    if (owners_[block] == communicator_.rank())
      blocks.push_back(block);
  stepper_.plan().order(blocks);
  subdomain_ = std::make_unique<Subdomain>(setup_.model, setup_.fibre_law, setup_.time_step, std::move(blocks));
  std::vector<Grip> grips;
  for (const std::string &bytes : packed_blocks)
    subdomain_->unpack(bytes, grips);
  stepper_.take_over(*subdomain_, owners_, grips);
}

void Simulation::save(CheckpointParts &parts) const {
  std::string &blocks = parts[blocks_part + std::to_string(communicator_.rank())];
  for (const std::string &packed : subdomain_->pack(stepper_.walls().grips()))
    blocks += packed;
  ByteWriter state;
  state << checkpoint_version << setup_.model.positions << stepper_.steps << stepper_.drive.state << stepper_.ledger
        << largest_penetration() << owners_;
  if (communicator_.is_root())
    parts[state_part] = state.bytes();
}

std::vector<std::string> Simulation::restore(const Checkpoints &checkpoints) {
  const std::string bytes = checkpoints.read(state_part);
  ByteReader state(bytes);
  if (const auto version = state.read<std::uint32_t>(); version != checkpoint_version)
    throw InputError({"--resume"}, fmt::format("the crushing solver's checkpoint has version {}", version),
                     "Resume it with the Alveole that wrote it.");
  const auto positions = state.read<std::vector<Vec2>>();
  if (!std::equal(positions.begin(), positions.end(), setup_.model.positions.begin(), setup_.model.positions.end(),
                  [&](Vec2 a, Vec2 b) { return norm(a - b) < 1e-9 * setup_.model.element_length; }))
    throw InputError({"--resume"}, "the specimen is not the checkpoint's", "Restore the file of its walls.");
  state >> stepper_.steps >> stepper_.drive.state >> stepper_.ledger >> earlier_penetration_ >> owners_;
  if (!communicator_.is_root())
    stepper_.ledger = {};
  std::vector<std::string> packed_blocks;
  for (const std::string &name : checkpoints.names(blocks_part))
    packed_blocks.push_back(checkpoints.read(name));
  return packed_blocks;
}

double Simulation::count_crossings() const {
  struct Place {
    Index id;
    Vec2 position;
  };
  const Particles &particles = subdomain_->particles;
  std::vector<Place> places;
  for (Index i = 0; i < particles.owned; ++i)
    places.push_back({particles.id[i], particles.position[i]});
  std::vector<Vec2> positions(setup_.model.positions.size());
  for (const Place &place : communicator_.concatenate(places))
    positions[place.id] = place.position;
  return communicator_.sum(static_cast<double>(find_crossings(setup_.model, positions, subdomain_->blocks()).size()));
}

double Simulation::largest_penetration() const {
  return communicator_.max(std::max(earlier_penetration_, stepper_.walls().largest_penetration()));
}

} // namespace alveole::crushing
