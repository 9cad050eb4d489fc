#pragma once

namespace alveole {

/// Such as "0.1.0".
const char *version();

} // namespace alveole
