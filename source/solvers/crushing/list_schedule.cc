#include <alveole/core/errors.h>
#include <alveole/solvers/crushing/list_schedule.h>

namespace alveole::crushing {
namespace {

constexpr double speed_margin = 1.25; // for what the particles gain between two checks
constexpr double most_steps_unchecked = 100;

/// In element lengths. Rebuilds cost in proportion to closing / skin, and the listed pairs to the skin times the share
/// of the specimen that is crushed, which is about the strain. This is where their sum is least.
double best_skin(double closing_per_step, double strain) {
  return std::clamp(std::sqrt(closing_per_step / (strain + 0.05)), 0.04, 0.7);
}

} // namespace

bool ListSchedule::check(const Particles &particles, const Drive::State &drive) {
  Box moves = Box().include({}).include({0, listed_travel_ - drive.travel});
  Box speeds = Box().include({}).include({0, -std::max(drive.speed, platen_speed_)});
  double checksum = 0; // a minimum passes over what is not a number
  listed_positions_.resize(particles.owned);
  for (Index i = 0; i < particles.owned; ++i) {
    moves.include(particles.position[i] - listed_positions_[i]);
    speeds.include(particles.velocity[i]);
    checksum += particles.velocity[i].x + particles.velocity[i].y;
  }
  Vec2 largest[] = {
      moves.upper, -1 * moves.lower, speeds.upper, -1 * speeds.lower, {std::isfinite(checksum) ? 0.0 : 1.0, 0}};
  MPI_Allreduce(MPI_IN_PLACE, largest, 2 * std::size(largest), MPI_DOUBLE, MPI_MAX, communicator_.handle());
  const double closing_per_step = speed_margin * norm(largest[2] + largest[3]) * time_step_;
  if (largest[4].x > 0 || !(closing_per_step < element_length_))
    throw SolutionFailure(blow_up_message("particles fly further in one step than elements are long"));

  double room = skin_ - norm(largest[0] + largest[1]);
  const bool is_due = skin_ == 0 || room < std::max(closing_per_step, skin_ / 5);
  if (is_due) {
    room = skin_ = element_length_ * best_skin(closing_per_step / element_length_, drive.travel / height_);
    std::copy_n(particles.position.begin(), particles.owned, listed_positions_.begin());
    listed_travel_ = drive.travel;
  }
  steps_to_check_ = 1 + static_cast<Index>(std::min(room / closing_per_step, most_steps_unchecked));
  return is_due;
}

std::string blow_up_message(const std::string &symptom) {
  return "the solution blew up: " + symptom + "\n  Lower the Time step or the Speed. All results up to here are kept.";
}

} // namespace alveole::crushing
