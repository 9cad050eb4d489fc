#pragma once

#include <alveole/core/parameters.h>

#include <string>

namespace alveole {

enum class Arithmetic { worked_out, kept };

/// One file with every value in use and every value given, which runs again to the same result. It names no output
/// folder, so that running it does not overwrite the run it came from.
std::string resolved_input(const Parameters &parameters, Arithmetic arithmetic = Arithmetic::worked_out);

/// Every declared parameter with its description. Those not in use are commented out.
std::string commented_input(const Parameters &parameters);

/// Every declared parameter as Markdown tables, one for each section.
std::string reference_tables(const Parameters &parameters);

} // namespace alveole
