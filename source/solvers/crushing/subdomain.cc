#include <alveole/core/bytes.h>
#include <alveole/solvers/crushing/subdomain.h>

namespace alveole::crushing {

Subdomain::Subdomain(const Model &model, const FibreLaw &law, double time_step, std::vector<Index> blocks)
    : model_(model), blocks_(std::move(blocks)), block_places_(model.blocks(), absent),
      places_(model.positions.size(), absent) {
  for (Index b = 0; b < blocks_.size(); ++b)
    block_places_[blocks_[b]] = b;
  particles.resize(0);
  for (const Index block : blocks_)
    for (Index id = model.first_particle[block]; id < model.first_particle[block + 1]; ++id)
      particles.set_mass(admit(id), model.masses[id], model.inertias[id], time_step);
  particles.owned = particles.count;
  particles.platen_friction.resize(particles.owned);

  std::vector<Element> elements;
  for (const Index block : blocks_)
    for (Index lane = 0; lane < model.elements_in(block); ++lane) {
      const Element &element = model.elements[block * lanes + lane];
      elements.push_back({admit(element.first), admit(element.second), element.thickness});
    }
  residents_ = particles.count;
  for (Index i = 0; i < residents_; ++i)
    particles.position[i] = model.positions[particles.id[i]];
  beams = Beams(law, elements, particles.position.data(), model.depth);
}

Index Subdomain::admit(Index id) {
  if (places_[id] == absent) {
    places_[id] = particles.count;
    particles.resize(particles.count + 1);
    particles.id[places_[id]] = id;
    particles.radius[places_[id]] = model_.radii[id];
  }
  return places_[id];
}

void Subdomain::dismiss_visitors() {
  for (Index i = residents_; i < particles.count; ++i)
    places_[particles.id[i]] = absent;
  particles.resize(residents_);
}

std::vector<std::string> Subdomain::pack(const std::vector<Grip> &grips) const {
  std::vector<std::vector<Grip>> grips_of(blocks_.size());
  for (const Grip &grip : grips)
    grips_of[grip.element / lanes].push_back({grip.ball_id, grip.element % lanes, grip.force});
  std::vector<std::string> packed;
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    ByteWriter state;
    state << beams.blocks[b].state << grips_of[b];
    for (Index value = 0; value < beams.values_per_element(); ++value) {
      Row row{};
      for (Index lane = 0; lane < lanes; ++lane)
        row[lane] = beams.fibres_of(b * lanes + lane)[value];
      state << row;
    }
    for (Index id = model_.first_particle[blocks_[b]]; id < model_.first_particle[blocks_[b] + 1]; ++id) {
      const Index i = places_[id];
      state << particles.position[i] << particles.velocity[i] << particles.spin[i] << particles.platen_friction[i];
    }
    packed.push_back((ByteWriter() << blocks_[b] << state.bytes()).bytes());
  }
  return packed;
}

void Subdomain::unpack(std::string_view bytes, std::vector<Grip> &grips) {
  for (ByteReader all(bytes); !all.at_end();) {
    const auto block = all.read<Index>();
    const auto packed = all.read<std::string>();
    const Index b = block_places_.at(block);
    if (b == absent)
      continue;
    ByteReader state(packed);
    state >> beams.blocks[b].state;
    for (const Grip &grip : state.read<std::vector<Grip>>())
      grips.push_back({grip.ball_id, b * lanes + grip.element, grip.force});
    for (Index value = 0; value < beams.values_per_element(); ++value) {
      const auto row = state.read<Row>();
      for (Index lane = 0; lane < lanes; ++lane)
        beams.fibres_of(b * lanes + lane)[value] = row[lane];
    }
    for (Index id = model_.first_particle[block]; id < model_.first_particle[block + 1]; ++id) {
      const Index i = places_[id];
      state >> particles.position[i] >> particles.velocity[i] >> particles.spin[i] >> particles.platen_friction[i];
    }
  }
}

} // namespace alveole::crushing
