#include <alveole/core/decimal_comma.h>

#include <algorithm>

namespace alveole {

bool may_have_decimal_comma(const std::string &list) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  int tight_in_a_row = 0; // a decimal number has one comma only
  int most_in_a_row = 0;
  bool has_blank_after_comma = false;
  for (std::size_t i = list.find(',', 1); i != std::string::npos; i = list.find(',', i + 1))
    if (list[i + 1] == ' ' || list[i + 1] == '\t') {
      has_blank_after_comma = true;
      tight_in_a_row = 0;
    } else if (is_digit(list[i - 1]) && list[i + 1] == '0' && is_digit(list[i + 2])) {
      return true;
    } else {
      most_in_a_row = std::max(most_in_a_row, ++tight_in_a_row);
    }
  return most_in_a_row == 1 && has_blank_after_comma && list.find_first_of(".$") == std::string::npos;
}

} // namespace alveole
