#pragma once

namespace alveole {

/// The bytes of this machine.
double machine_memory();

} // namespace alveole
