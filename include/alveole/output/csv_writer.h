#pragma once

#include <alveole/output/table.h>

#include <string>

namespace alveole {

/// One line of headings, then the rows. Numbers read back exactly; one that is not finite is an empty cell.
/// Text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string csv_text(const Table &table);

} // namespace alveole
