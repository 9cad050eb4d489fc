#include <alveole/core/mpi_session.h>

#include <deal.II/base/mpi.h>

#include <csignal>
#include <cstdlib>

namespace alveole {
namespace {

/// A process started without a launcher needs no daemon and no network; looking for them takes longer than a small run.
void spare_a_lone_process_the_network() {
  for (const char *set_by_launcher : {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"})
    if (std::getenv(set_by_launcher) != nullptr)
      return;
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  setenv("OMPI_MCA_orte_create_session_dirs", "0", 0); // lone processes would share one, and remove each other's
  setenv("OMPI_MCA_pml", "ob1", 0);
  setenv("OMPI_MCA_btl", "self", 0);
}

} // namespace

struct MpiSession::Libraries : dealii::Utilities::MPI::MPI_InitFinalize {
  using MPI_InitFinalize::MPI_InitFinalize;
};

MpiSession::MpiSession() {
  spare_a_lone_process_the_network();
  // PETSc would read the user's options as its own.
  static char name[] = "alveole";
  static char *arguments[] = {name, nullptr};
  int count = 1;
  char **values = arguments;
  libraries_ = std::make_unique<Libraries>(count, values, 1);
  std::signal(SIGXFSZ, SIG_IGN); // a write past a quota then fails with a message
}

MpiSession::~MpiSession() = default;

} // namespace alveole
