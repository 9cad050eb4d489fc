#include <alveole/solvers/solver.h>

namespace alveole {

std::map<std::string, std::string> &solver_examples() {
  static std::map<std::string, std::string> examples;
  return examples;
}

} // namespace alveole
