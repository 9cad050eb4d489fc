#pragma once

#include <alveole/mesh/forest.h>
#include <alveole/solvers/micromorphic/discretisation.h>
#include <alveole/solvers/micromorphic/indicator.h>

namespace alveole::micromorphic {

/// Decides which cells to refine and coarsen.
class Adaptivity {
public:
  struct Input {
    Section mesh;
    Section section = mesh.subsection("Adaptivity");
    Parameter<int> levels = section.integer("Levels", 0, Range::closed(0, 12),
                                            "Of refinement above the initial mesh. 0 turns adaptivity off.");
    Indicators::Choice indicator =
        Indicators::choose(section, "Indicator", "automatic", "Where to refine and coarsen.");
  };

  Adaptivity(const Input &input, int initial_level);

  int levels() const { return levels_; }

  /// Nothing if too little would change to be worth a new mesh. Collective.
  std::optional<std::vector<Forest::Vote>> votes(const Discretisation &state, const Forest &forest) const;

private:
  int initial_level_;
  int levels_;
  std::unique_ptr<Indicator> indicator_;
};

/// The cost of each cell for sharing out the mesh: it grows with the share of its points that have flowed.
std::vector<double> work_of_cells(const Discretisation &state);

} // namespace alveole::micromorphic
