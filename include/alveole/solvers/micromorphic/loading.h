#pragma once

#include <alveole/core/expression.h>
#include <alveole/mesh/coarse_mesh.h>
#include <alveole/solvers/micromorphic/continuum.h>

#include <optional>
#include <set>

namespace alveole::micromorphic {

/// The user's boundary conditions and loads, apart from any refinement of the mesh.
struct Loading {
  struct Input {
    Section parent;
    Section section = parent.subsection("Loading");
    Parameter<double> end_time =
        section.number("End time", 1.0, Range::positive(), "", "The load parameter t runs from 0 to here.")
            .may_change_on_resume();
    Parameter<std::string> symmetry_planes =
        section.text("Symmetry planes", "",
                     "Flat boundaries, as in 'left, bottom'. Each fixes the normal displacement, and the shear "
                     "components of the microdeformation across it.");
    Parameter<std::string> displacements =
        section.text("Displacements", "",
                     "Expressions of x, y, z and t, as in 'top y: 0.4*t; top x: 0'. Where two conditions contradict "
                     "each other at a node, the later one wins.");
    Parameter<std::string> tractions = section.text("Tractions", "", "Forces per area, as in 'top y: 100*t'.");
    Parameter<std::string> pressures = section.text("Pressures", "", "Against the outward normal, as in 'hole: 2*t'.");
    Parameter<std::string> microdeformations = section.text(
        "Microdeformations", "", "Components of χ, as in 'top yy: 0.01*t' or 'bottom all: 0'. Elsewhere χ is free.");
    Parameter<std::string> body_forces = section.text("Body forces", "", "Forces per volume, as in 'y: -9.81e-6*t'.");
    Parameter<std::string> double_body_forces =
        section.text("Double body forces", "", "Loads per volume that work on χ, as in 'xy: t*sin(x)'.");
  };

  /// Holds row · (the unknowns of a node) at a value, or else at zero.
  struct Condition {
    std::size_t boundary;
    Eigen::VectorXd row;
    std::optional<Expression> value;
    Location where;
  };

  /// A load per area or volume that works on row · (the unknowns). A pressure has no row.
  struct Load {
    std::optional<std::size_t> boundary;
    Eigen::VectorXd row;
    Expression value;
  };

  Loading(const Input &input, const CoarseMesh &mesh, const Continuum &continuum, Log &log);

  double end_time;
  std::vector<Condition> conditions; ///< those that win come first
  std::vector<Load> loads;
  std::vector<std::size_t> reported; ///< boundaries with a condition on the displacement or a load, loaded ones first
  std::set<std::pair<std::size_t, int>> driven; ///< the boundaries and directions whose load changes with t
  Location where;
};

} // namespace alveole::micromorphic
