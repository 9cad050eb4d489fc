#pragma once

#include <alveole/output/report/pictures.h>
#include <alveole/output/summary.h>

namespace alveole::report {

/// The text of report.html.
std::string page(const Summary &summary, const Pictures &pictures);

/// At most about `limit` points of a curve, in order: the ends, and of each stretch the extremes of x and y.
std::vector<std::size_t> telling_points(const Curve &curve, std::size_t limit);

/// source/output/report/page/ as one text, which the build makes.
const char *empty_page();

} // namespace alveole::report
