#pragma once

#include <alveole/core/declaration.h>
#include <alveole/core/parameter_file.h>
#include <alveole/core/section.h>

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace alveole {

class ValueStore;

/// Matches what the plugins declare with what the user wrote. It outlives its sections.
class Parameters {
public:
  /// For a `reference`, each kind of labelled subsection occurs once, with a placeholder for its label.
  enum class Purpose { run, reference };

  explicit Parameters(ParameterFile file, Purpose purpose = Purpose::run);
  Parameters(const Parameters &) = delete;
  Parameters &operator=(const Parameters &) = delete;
  ~Parameters();

  Section root() { return Section(*this); }

  /// To call once everything is declared: a name that nothing declared is an InputError.
  void reject_unknown_names() const;

  /// In the order of declaration.
  const std::vector<std::shared_ptr<Declaration>> &declarations() const { return declarations_; }

  /// The declaration at "Section/Name", or null.
  const Declaration *find(const std::string &path) const;

  const ParameterFile &file() const { return file_; }
  Purpose purpose() const { return purpose_; }

private:
  friend class Section;

  /// `sections` are searched in order for the value.
  std::shared_ptr<Declaration> declare(Declaration declaration, const std::vector<ParameterPath> &sections);
  void declare_section(const ParameterPath &path);
  void declare_labelled(ParameterPath parent, const std::string &keyword);
  void apply(const ParameterFile::Assignment &assignment, Declaration &declaration) const;
  Location nearest_opening(ParameterPath path) const;
  InputError unknown_name(const ParameterPath &path, const Location &where, bool is_section) const;

  ParameterFile file_;
  Purpose purpose_;
  std::unique_ptr<ValueStore> store_;
  std::multimap<std::string, const ParameterFile::Assignment *> assignments_; ///< by path_key
  std::map<std::string, std::size_t> declared_;                               ///< index into declarations_
  std::map<std::string, Location> first_openings_;                            ///< by path_key
  std::map<std::string, ParameterPath> sections_;
  std::vector<std::shared_ptr<Declaration>> declarations_;
};

} // namespace alveole
