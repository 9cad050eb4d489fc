#include <alveole/core/progress.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace alveole {
namespace {

std::string duration_text(double seconds) {
  if (seconds < 100)
    return fmt::format("{:.0f} s", std::ceil(seconds));
  return seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.1f} h", seconds / 3600);
}

} // namespace

void Progress::update(double fraction, const std::string &state) {
  fraction = std::clamp(fraction, 0.0, 1.0);
  const double now = stopwatch_.seconds();
  const bool finished = fraction == 1 && reported_fraction_ < 1;
  if (finished || fraction >= reported_fraction_ + 0.0499 || now >= reported_at_ + 10) {
    const std::string line = fmt::format("{:4.0f} %  {}", 100 * fraction, state);
    if (log_.is_terminal())
      log_.record(line);
    else
      log_.info(line);
    reported_fraction_ = fraction;
    reported_at_ = now;
  }
  if (log_.is_terminal() && (finished || now >= drawn_at_ + 0.1)) {
    constexpr std::size_t bar_width = 20;
    constexpr std::size_t line_width = 79; // a longer line would wrap, and could not be redrawn
    const std::string left = fraction > start_ ? duration_text(now * (1 - fraction) / (fraction - start_)) : "?";
    const std::string bar(static_cast<std::size_t>(fraction * bar_width), '#');
    log_.status(fmt::format("[{:.<{}}] {:3.0f} %, {} left  {}", bar, bar_width, 100 * fraction, left, state)
                    .substr(0, line_width));
    drawn_at_ = now;
  }
}

} // namespace alveole
