#include <alveole/core/version.h>

namespace alveole {

const char *version() { return ALVEOLE_VERSION; }

} // namespace alveole
