#include <alveole/core/range.h>
#include <alveole/core/text.h>

namespace alveole {

std::string Range::text() const {
  std::vector<std::string> bounds;
  if (lower > -unbounded)
    bounds.push_back((excludes_lower ? "> " : ">= ") + text::from_number(lower));
  if (upper < unbounded)
    bounds.push_back((excludes_upper ? "< " : "<= ") + text::from_number(upper));
  return text::join(bounds, " and ");
}

} // namespace alveole
