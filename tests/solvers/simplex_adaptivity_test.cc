#include <solvers/micromorphic/cases.h>

#include <alveole/solvers/micromorphic/indicator.h>

namespace alveole::testing {
namespace {

const std::string corners = "*NODE\n1,0,0,0\n2,1,0,0\n3,0,1,0\n4,1,1,0\n5,0,0,1\n6,1,0,1\n7,0,1,1\n8,1,1,1\n";
const std::string triangles = "*ELEMENT, TYPE=CPS3\n1,1,2,4\n2,1,4,3\n";
const std::string tetrahedra =
    "*ELEMENT, TYPE=C3D4\n1,1,2,4,8\n2,1,2,6,8\n3,1,3,4,8\n4,1,3,7,8\n5,1,5,6,8\n6,1,5,7,8\n";

/// Once the body has yielded, it refines every other cell of the coarse mesh, and coarsens them again in the next step.
class Alternating : public micromorphic::Indicator {
public:
  struct Input {
    Section parent;
  };

  explicit Alternating(const Input &) {}

  std::vector<double> urgencies(const micromorphic::Survey &survey) const override {
    coarse_cells_ = std::min(coarse_cells_, survey.cells.size());
    std::vector<double> result(survey.cells.size());
    for (std::size_t cell = 0; cell < result.size() && result.size() == coarse_cells_; cell += 2)
      result[cell] = survey.cells[cell].least_plastic_strain > 0 ? 2 : 0;
    return result;
  }

private:
  mutable std::size_t coarse_cells_ = SIZE_MAX;
};

const bool registered = micromorphic::Indicators::add<Alternating>("alternating", "For tests.");

/// A square or a cube stays elastic up to t = 1, yields up to t = 2, and is then unloaded a little.
TEST(Adaptivity, RefinesAndCoarsensTrianglesAndTetrahedraThatHaveYielded) {
  for (const bool solid : {false, true}) {
    const Scratch scratch;
    const RunResult run = run_text(
        "", elastic_box +
                Settings{"Micromorphic/Continuum=classical", "Mesh/Source=file",
                         "Mesh/File=" + scratch.write("mesh.inp", corners + (solid ? tetrahedra : triangles)),
                         solid ? "Micromorphic/Hypothesis=three dimensions" : "Micromorphic/Hypothesis=plane stress",
                         "Mesh/Adaptivity/Levels=1", "Mesh/Adaptivity/Indicator=alternating",
                         "Material/Yield criterion=von mises", "Material/Linear/Initial yield stress=1",
                         "Material/Linear/Modulus=20", loading("End time=4"),
                         loading(solid ? "Symmetry planes=left, bottom, back" : "Symmetry planes=left, bottom"),
                         loading("Displacements=top y: if(t < 1.5, 0.002*t, 0.02 - 0.002*(t - 2))")});
    ASSERT_EQ(run.exit_code, 0) << run.err;
    const std::vector<double> cells = run.column("history", "cells");
    ASSERT_EQ(cells.size(), 5U);
    EXPECT_GT(cells[3], cells[2]);
    EXPECT_EQ(cells[4], cells[2]);
    const double plastic = (0.02 - 1.0 / 260) / (1 + 20.0 / 260);
    EXPECT_NEAR(run["largest_plastic_strain"], plastic, 1e-9);
    EXPECT_NEAR(run["top.force_y"], 260 * (0.016 - plastic), 1e-7);
  }
}

} // namespace
} // namespace alveole::testing
