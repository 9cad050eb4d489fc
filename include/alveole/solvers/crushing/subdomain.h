#pragma once

#include <alveole/solvers/crushing/model.h>

#include <string>
#include <string_view>

namespace alveole::crushing {

/// The friction force that an element remembers from the last step.
struct Grip {
  Index ball_id = 0;
  Index element = 0;
  double force = 0;
};

/// One rank's blocks with their particles. Ghosts follow the own particles: first the ends of its elements, which
/// stay, and then visitors, which come near enough to touch.
class Subdomain {
public:
  static constexpr Index absent = ~Index{0};

  /// At rest and free of stress. A block with lanes to spare has to be the last.
  Subdomain(const Model &model, const FibreLaw &law, double time_step, std::vector<Index> blocks);

  const Model &model() const { return model_; }

  /// Their numbers in the model.
  const std::vector<Index> &blocks() const { return blocks_; }

  /// The own particles and the ghosts that stay.
  Index residents() const { return residents_; }

  /// The place in `particles` of one of the model's, or `absent`.
  Index find(Index id) const { return places_[id]; }

  /// As find(), and an absent particle becomes a visitor.
  Index admit(Index id);
  void dismiss_visitors();

  /// The state of each block, its particles and its grips, for another rank or a checkpoint. The backlogs have to
  /// be clear.
  std::vector<std::string> pack(const std::vector<Grip> &grips) const;

  /// Takes over the own blocks among packed ones that follow each other, and adds their grips.
  void unpack(std::string_view bytes, std::vector<Grip> &grips);

  Particles particles;
  Beams beams;

private:
  const Model &model_;
  std::vector<Index> blocks_;
  std::vector<Index> block_places_, places_;
  Index residents_ = 0;
};

} // namespace alveole::crushing
