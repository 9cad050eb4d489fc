#pragma once

#include <alveole/core/declaration.h>

#include <memory>
#include <optional>
#include <string>
#include <utility>

namespace alveole {

/// A checked value that remembers where the user wrote it.
template <class T> class Parameter {
public:
  Parameter(std::optional<T> value, std::shared_ptr<Declaration> declaration)
      : value_(std::move(value)), declaration_(std::move(declaration)) {}

  /// A parameter without a default is required from the moment that it is read here.
  const T &operator*() const {
    if (!value_)
      throw error("this parameter is needed and has no default",
                  "Add 'set " + declaration_->path.back() + " = ...' with " + declaration_->expectation() + ".");
    return *value_;
  }
  const T *operator->() const { return &**this; }

  bool has_value() const { return value_.has_value(); }
  T value_or(T otherwise) const { return value_.value_or(std::move(otherwise)); }

  /// Whether the user set it, in contrast to a default.
  bool given() const { return declaration_->given; }

  const Location &where() const { return declaration_->where; }
  std::string path() const { return path_text(declaration_->path); }

  /// To throw when the value is wrong in a way that its range cannot express.
  InputError error(const std::string &cause, const std::string &remedy) const {
    return declaration_->error(cause, remedy);
  }

  /// Lets --resume accept a value other than the checkpoint's.
  Parameter may_change_on_resume() const {
    declaration_->may_change_on_resume = true;
    return *this;
  }

private:
  std::optional<T> value_;
  std::shared_ptr<Declaration> declaration_;
};

} // namespace alveole
