#pragma once

#include <string>

namespace alveole {

/// Whether a list of numbers can be read in two ways. "1,5, 2,5" may be two numbers or four, and "0,05" is hardly two.
/// "1,2,3", "0.5,1" and "1,0,0, 0,1,0" leave no doubt.
bool may_have_decimal_comma(const std::string &list);

constexpr const char *decimal_comma_remedy =
    "Decimals take a point, not a comma. Put a blank after each comma between numbers.";

} // namespace alveole
