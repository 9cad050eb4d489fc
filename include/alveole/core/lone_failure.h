#pragma once

#include <alveole/core/communicator.h>
#include <alveole/core/errors.h>

#include <ostream>
#include <string>

namespace alveole {

/// For a rank that has failed. Returns once all ranks have called it. If they have not within 20 s, the others wait for
/// this one in some collective call, and would for ever: then it prints `message` and aborts the job with `code`.
/// `meeting` must carry no other messages, for a failure leaves some under way.
void abort_unless_all_failed(const Communicator &meeting, ExitCode code, const std::string &message, std::ostream &err);

} // namespace alveole
