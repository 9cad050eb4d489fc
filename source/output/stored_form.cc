#include <alveole/core/errors.h>
#include <alveole/output/stored_form.h>

#include <fmt/core.h>

namespace alveole::stored {

void require_version(ByteReader &bytes, std::uint32_t expected) {
  if (const auto found = bytes.read<std::uint32_t>(); found != expected)
    throw InputError({"--resume"}, fmt::format("the stored results have format {}, not {}", found, expected),
                     "Resume with the Alveole that wrote them, or start again without --resume.");
}

} // namespace alveole::stored
