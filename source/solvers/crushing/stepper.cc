#include <alveole/solvers/crushing/stepper.h>

namespace alveole::crushing {

Stepper::Stepper(const Setup &setup, const Communicator &communicator)
    : drive(setup.drive), setup_(setup), communicator_(communicator), halo_(communicator),
      walls_(setup.wall_law, setup.kernels), platens_(setup.model.outline(), setup.side_walls, setup.platen_law),
      schedule_(communicator, setup), plan_(setup, communicator.size()), stride_(plan_.steps() + 1) {}

void Stepper::take_over(Subdomain &subdomain, const std::vector<int> &owners, const std::vector<Grip> &grips) {
  subdomain_ = &subdomain;
  plan_.start(subdomain);
  walls_.start(subdomain, plan_.blocks_per_patch(), grips);
  halo_.connect(subdomain, owners);
}

void Stepper::restart() {
  const Ledger total = sum_over_ranks(ledger);
  ledger = communicator_.is_root() ? total : Ledger();
  subdomain_->beams.clear_backlogs();
  schedule_.restart();
  strides_ = 0;
}

std::optional<Measurement> Stepper::step_towards(double travel) {
  if (schedule_.is_rebuild_due(subdomain_->particles, drive.state))
    list_neighbours();
  const Index count = plan_stride(travel);
  schedule_.count_steps(count);

  const SparseTiling &tiling = plan_.tiling(strides_++);
  const Index last_tile = tiling.tiles() - 1;
  for (Index tile = 0; tile < last_tile; ++tile)
    for (Index step = 0; step < count; ++step) {
      add_forces(tiling.stage(tile, step), step);
      advance(tiling.stage(tile, step), step);
    }
  bool started_at_rest = false;
  for (Index step = 0; step < count; ++step) {
    started_at_rest = drive.has_stopped();
    add_forces(tiling.stage(last_tile, step), step);
    halo_.return_forces(subdomain_->particles);
    drive.advance(drive.is_striker() ? communicator_.sum(stride_[step].at_platens.force) : 0);
    stride_[step + 1].drive = drive.state;
    advance(tiling.stage(last_tile, step), step);
    halo_.update_ghosts(subdomain_->particles);
  }
  Step &last = stride_[count - 1];
  last.later_contact_loss += walls_.remaining_loss(walls_.all_patches(), subdomain_->particles, setup_.time_step);

  Reading reading;
  for (Index step = 0; step < count; ++step, ++steps)
    reading = {time(), stride_[step].drive.travel, stride_[step].drive.speed, book(stride_[step])};
  if (!last.is_measured || (reading.travel < travel && !started_at_rest))
    return std::nullopt;
  reading.ledger = sum_over_ranks(reading.ledger);
  return Measurement{reading, started_at_rest};
}

void Stepper::list_neighbours() {
  halo_.invite(*subdomain_, setup_.model.thickest_wall + schedule_.skin());
  walls_.list_neighbours(*subdomain_, schedule_.skin());
  halo_.keep(*subdomain_, walls_);
  platens_.list_neighbours(subdomain_->particles, drive.state, schedule_.skin());
  plan_.renew(walls_, platens_, halo_, schedule_.steps_to_check());
}

/// Returns the number of steps. It has to be known beforehand, for the first tile has taken them all when the last
/// sets out.
Index Stepper::plan_stride(double travel) {
  Index most = std::min(schedule_.steps_to_check(), plan_.tiling(strides_).steps());
  if (most > 1 && drive.is_striker() && drive.may_stop_within(most, communicator_.sum(ledger.force)))
    most = 1;
  Drive unresisted = drive; // the specimen never pulls, so no platen gets further
  for (Index step = 0;; ++step) {
    stride_[step] = {unresisted.state, unresisted.state.travel >= travel || unresisted.has_stopped()};
    unresisted.advance(0);
    if (stride_[step].is_measured || step + 1 == most) {
      stride_[step + 1] = {unresisted.state};
      return step + 1;
    }
  }
}

void Stepper::add_forces(const SparseTiling::Stage &stage, Index step) {
  Particles &particles = subdomain_->particles;
  const double dt = setup_.time_step;
  Step &now = stride_[step];
  for (const Span patches : stage.patches) {
    ledger.internal += setup_.kernels.add_beam_forces(subdomain_->beams, plan_.blocks_of(patches), particles, dt);
    if (step > 0)
      stride_[step - 1].later_contact_loss += walls_.remaining_loss(patches, particles, dt);
    now.between_walls += walls_.add_forces(patches, subdomain_->beams, particles, dt);
  }
  for (const Span groups : stage.groups)
    now.at_platens += platens_.add_forces(plan_.own_particles_of(groups), particles, now.drive, dt);
}

void Stepper::advance(const SparseTiling::Stage &stage, Index step) {
  Particles &particles = subdomain_->particles;
  const double dt = setup_.time_step;
  Step &now = stride_[step];
  for (const Span groups : stage.groups) {
    const Span own = plan_.own_particles_of(groups);
    now.motion += setup_.kernels.advance(particles, own, dt, setup_.damping, now.is_measured);
    now.later_contact_loss += platens_.remaining_loss(own, particles, stride_[step + 1].drive, dt);
  }
}

/// Returns the ledger as it stood when the step's forces were found, halfway through its losses.
Ledger Stepper::book(const Step &step) {
  const PlatenSums &platens = step.at_platens;
  ledger.add_platen_forces(platens.force, platens.support_force, step.drive.speed * setup_.time_step);
  ledger.kinetic = step.motion.kinetic_energy;
  ledger.contact_springs = step.between_walls.spring_energy + platens.contact.spring_energy;
  ledger.contact_loss += step.between_walls.loss + platens.contact.loss;
  ledger.damping_loss += step.motion.damping_loss / 2;
  const Ledger halfway = ledger;
  ledger.contact_loss += step.later_contact_loss;
  ledger.damping_loss += step.motion.damping_loss / 2;
  return halfway;
}

Ledger Stepper::sum_over_ranks(Ledger share) const {
  MPI_Allreduce(MPI_IN_PLACE, &share, sizeof(Ledger) / sizeof(double), MPI_DOUBLE, MPI_SUM, communicator_.handle());
  return share;
}

} // namespace alveole::crushing
