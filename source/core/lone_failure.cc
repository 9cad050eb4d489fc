#include <alveole/core/lone_failure.h>
#include <alveole/core/timings.h>

#include <thread>

namespace alveole {

void abort_unless_all_failed(const Communicator &meeting, ExitCode code, const std::string &message,
                             std::ostream &err) {
  constexpr double patience = 20; // s
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(meeting.handle(), &request);
  int arrived = 0;
  for (const Stopwatch waiting; waiting.seconds() < patience; std::this_thread::sleep_for(std::chrono::milliseconds(1)))
    if (MPI_Test(&request, &arrived, MPI_STATUS_IGNORE); arrived != 0)
      return;
  err << message << std::endl;
  MPI_Abort(meeting.handle(), static_cast<int>(code));
}

} // namespace alveole
