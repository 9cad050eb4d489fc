#pragma once

#include <alveole/core/declaration.h>

#include <memory>
#include <string>

namespace alveole {

/// deal.II's ParameterHandler, which checks each value against its pattern and holds it. Only the source file sees
/// deal.II's headers.
class ValueStore {
public:
  ValueStore();
  ValueStore(const ValueStore &) = delete;
  ValueStore &operator=(const ValueStore &) = delete;
  ~ValueStore();

  /// Returns the value in its canonical spelling. One that does not fit the declaration is an InputError.
  std::string store(const Declaration &declaration, const std::string &written);

private:
  struct Handler;
  std::unique_ptr<Handler> handler_;
};

} // namespace alveole
