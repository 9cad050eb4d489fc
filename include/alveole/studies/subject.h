#pragma once

#include <alveole/solvers/case.h>

#include <string>
#include <vector>

namespace alveole {

/// One change to the input: "Section/Name=value", or "name=value" for a constant.
struct Setting {
  std::string assignment;
  Location where;
};
using Settings = std::vector<Setting>;

/// The input of one run, checked but for what its solver's constructor checks.
struct Variant {
  explicit Variant(ParameterFile file);

  /// Equal for two variants that compute the same.
  std::string fingerprint() const;

  /// Whether a fingerprint, which an older Alveole may have stored, is that of this input. A parameter that is newer
  /// than it is fine at its default.
  bool fits(const std::string &stored_fingerprint) const;

  Parameters parameters;
  CaseInput input{parameters.root()};
};

/// A constant, a parameter or one entry of a list, as a study names it.
struct Variable {
  Quantity quantity; ///< named as the user wrote it
  Location where;
  Declaration declaration; ///< of a single value; for a constant, that of any number with its present value

  /// A path counts from the file that holds the study.
  Setting set_to(const std::string &value) const;
};

/// The case that a study wraps: the user's file without its Study section.
class Subject {
public:
  Subject(ParameterFile file, Communicator communicator);

  Variant variant(const Settings &settings) const;

  /// Builds the solver, which checks all of its input. Collective.
  std::unique_ptr<Solver> solver(const Settings &settings) const;

  /// An unknown name is an InputError at `where`, with the known ones.
  Variable variable(const std::string &name, const Location &where) const;

  const Communicator &communicator() const { return communicator_; }

private:
  ParameterFile file_;
  Communicator communicator_;
  mutable Log unseen_; ///< each run repeats its solver's remarks
};

/// The entry of `known` that `written` names. Letter case counts only where it tells two apart. Else an error of
/// `parameter`; `kind` is what the message calls such a name, and `kinds` several.
std::string known_name(const std::string &written, const std::vector<std::string> &known,
                       const Parameter<std::string> &parameter, const std::string &kind, const std::string &kinds);

/// Each "name: text" of a list with semicolons. `example` shows the form in a message.
std::vector<std::pair<Variable, std::string>> variables_in(const Parameter<std::string> &list, const Subject &subject,
                                                           const std::string &example);

} // namespace alveole
