#pragma once

namespace alveole {

/// From now on SIGTERM, SIGINT and SIGUSR1 ask the run to stop, and no longer end the process. A second SIGINT does.
void catch_stop_signals();

/// The name of the signal that this rank has caught, or null.
const char *caught_stop_signal();

} // namespace alveole
