#include <alveole/core/stop_signals.h>

#include <csignal>
#include <initializer_list>

namespace alveole {
namespace {

volatile std::sig_atomic_t caught = 0;

void remember(int number) { caught = number; }

} // namespace

void catch_stop_signals() {
  for (const int number : {SIGTERM, SIGINT, SIGUSR1}) {
    struct sigaction action = {};
    action.sa_handler = remember;
    action.sa_flags = static_cast<int>(number == SIGINT ? SA_RESTART | SA_RESETHAND : SA_RESTART);
    sigaction(number, &action, nullptr);
  }
}

const char *caught_stop_signal() {
  switch (caught) {
  case SIGTERM:
    return "SIGTERM";
  case SIGINT:
    return "SIGINT";
  case SIGUSR1:
    return "SIGUSR1";
  default:
    return nullptr;
  }
}

} // namespace alveole
