#pragma once

#include <alveole/core/errors.h>

#include <memory>
#include <string>
#include <vector>

namespace alveole {

/// A user's formula. Bad syntax, an unknown name, or a value that is not finite is an InputError at `where`.
class Expression {
public:
  /// `variable_kind` is what messages call the variables.
  Expression(const std::string &formula, const std::vector<std::string> &variables, const Location &where,
             const std::string &variable_kind = "variable");

  /// One value per variable, in the constructor's order.
  double operator()(const std::vector<double> &values) const;

  bool uses(const std::string &variable) const;
  const std::string &formula() const;

private:
  struct Parser;
  std::shared_ptr<Parser> parser_;
};

} // namespace alveole
