#include <solvers/micromorphic/cases.h>

#include <alveole/core/parameters.h>
#include <alveole/linear_algebra/distributed/node_matrix.h>
#include <alveole/solvers/micromorphic/cell_records.h>
#include <alveole/solvers/micromorphic/newton.h>

#include <random>

namespace alveole::micromorphic {
namespace {

using namespace testing;
using Vote = Forest::Vote;

/// A yielding box on a mesh with hanging nodes in random places.
struct Specimen {
  explicit Specimen(const Settings &settings) : parameters(file_of(settings)) {
    for (int level = 0; level < 2; ++level)
      forest->adapt(random_votes(Vote::refine, 0.3), std::vector<double>(forest->local_mesh().cells.size(), 1.0), {},
                    nullptr);
    state = std::make_unique<Discretisation>(problem, forest->local_mesh());
  }

  static ParameterFile file_of(const Settings &settings) {
    ParameterFile file;
    for (const std::string &assignment :
         elastic_box +
             Settings{"Mesh/Box/Cells=2, 2, 1", "Material/Yield criterion=von mises",
                      "Material/Linear/Initial yield stress=1", "Material/Linear/Modulus=20"} +
             settings)
      file.set(assignment, {});
    return file;
  }

  std::vector<Vote> random_votes(Vote vote, double share) {
    std::vector<Vote> votes(forest->local_mesh().cells.size());
    for (Vote &cast : votes)
      cast = std::bernoulli_distribution(share)(random) ? vote : Vote::keep;
    forest->settle(votes);
    return votes;
  }

  NodalValues random_field(double size) {
    NodalValues values(state->solution.size());
    for (double &value : values)
      value = std::uniform_real_distribution(-size, size)(random);
    state->supports.impose(values);
    return values;
  }

  NodalValues residual(const NodalValues &values) const {
    NodalValues forces;
    EXPECT_TRUE(state->body.try_step(values, 1, forces));
    state->mesh.condense_hanging(forces, state->components());
    state->supports.remove_reactions(forces);
    return forces;
  }

  void solve() {
    Timings timings;
    const Newton::Outcome outcome = Newton(newton, *state, log, timings).solve({state->solution, 1, 1, true}, 0);
    ASSERT_TRUE(outcome.converged);
    state->body.commit();
    state->solution = outcome.solution;
  }

  std::mt19937 random{7};
  Log log;
  Parameters parameters;
  Problem::Input input{parameters.root()};
  Newton::Input newton{input.section};
  Problem problem{input, log};
  std::unique_ptr<Forest> forest =
      Forest::create(problem.mesh, problem.continuum.components(), 0, Communicator::world());
  std::unique_ptr<Discretisation> state;
};

TEST(Discretisation, TheAssembledTangentIsTheDerivativeOfTheResidual) {
  for (const std::string hypothesis : {"plane stress", "plane strain", "three dimensions"})
    for (const std::string continuum : {"micromorphic", "cosserat", "microstrain", "classical"}) {
      Specimen specimen({"Micromorphic/Hypothesis=" + hypothesis, "Micromorphic/Continuum=" + continuum,
                         "Mesh/Box/Orientation=20", "Material/Microdeformation/Lambda=30",
                         "Material/Microdeformation/Relative lambda=50", loading("Symmetry planes=left, bottom")});
      Discretisation &state = *specimen.state;
      const NodalValues values = specimen.random_field(5e-4);
      NodalValues direction = specimen.random_field(1e-10);
      NodalValues moved = values;
      add_scaled(moved, 1, direction);
      NodalValues difference = specimen.residual(moved);
      add_scaled(difference, -1, specimen.residual(values));
      ASSERT_FALSE(state.body.is_elastic());

      SystemMatrix matrix(*state.mesh.layout, state.components(), state.mesh.cell_nodes, state.mesh.nodes_per_cell(),
                          state.supports.constraints());
      state.body.add_elastic_stiffness(matrix);
      state.body.add_inelastic_stiffness(matrix);
      matrix.compress();
      for (const Constraint &constraint : state.supports.constraints())
        direction[constraint.index] = 0;
      NodalValues product(values.size());
      matrix.by_nodes().multiply(direction.data(), product.data());
      add_scaled(difference, -1, product);
      EXPECT_LT(std::sqrt(state.dot(difference, difference) / state.dot(product, product)), 1e-6)
          << hypothesis << ", " << continuum;
    }
}

TEST(Discretisation, HangingNodesPassThePatchTestInPlasticity) {
  for (const std::string hypothesis : {"plane stress", "three dimensions"}) {
    Specimen specimen(
        {"Micromorphic/Hypothesis=" + hypothesis, "Micromorphic/Continuum=cosserat",
         loading("Displacements=top y: 0.02*t"),
         loading(hypothesis[0] == 'p' ? "Symmetry planes=left, bottom" : "Symmetry planes=left, bottom, back")});
    ASSERT_FALSE(specimen.state->mesh.hanging_nodes.empty());
    specimen.solve();
    const double stress = 1 + (0.02 - 1.0 / 260) / (1.0 / 260 + 1.0 / 20);
    for (std::size_t cell = 0; cell < specimen.state->mesh.cells.size(); ++cell)
      for (int point = 0; point < specimen.state->body.points_per_cell(); ++point)
        EXPECT_LT((specimen.state->body.stress(cell, point) - stress * Vector6::Unit(1)).norm(), 1e-7);
  }
}

TEST(Discretisation, HistoryStaysAdmissibleThroughRefiningAndCoarsening) {
  for (const std::string hypothesis : {"plane strain", "three dimensions"}) {
    Specimen specimen(
        {"Micromorphic/Hypothesis=" + hypothesis, "Micromorphic/Continuum=classical",
         "Mesh/Regions=elastic: x < 0.5 && y < 0.5", "Material/Region elastic/Yield criterion=none",
         loading("Displacements=top y: 0.015*x^4*t"),
         loading(hypothesis[0] == 'p' ? "Symmetry planes=left, bottom" : "Symmetry planes=left, bottom, back")});
    specimen.solve();
    const Forest::Transfer transfer =
        record_transfer(specimen.problem.continuum.dim, specimen.problem.continuum.components());
    for (const Vote vote : {Vote::refine, Vote::coarsen, Vote::coarsen}) {
      const double cells = specimen.state->cells;
      const auto records = specimen.forest->adapt(specimen.random_votes(vote, vote == Vote::refine ? 0.3 : 1),
                                                  std::vector<double>(specimen.state->mesh.cells.size(), 1.0),
                                                  records_of(*specimen.state), &transfer);
      specimen.state = std::make_unique<Discretisation>(specimen.problem, specimen.forest->local_mesh());
      load_records(records, *specimen.state);
      EXPECT_NE(specimen.state->cells, cells);

      // A stress outside the yield surface would flow in a step without load.
      Body &body = specimen.state->body;
      const auto plastic_strains = [&] {
        std::vector<double> all;
        for (std::size_t cell = 0; cell < specimen.state->mesh.cells.size(); ++cell)
          for (int point = 0; point < body.points_per_cell(); ++point)
            all.push_back(body.plastic_strain(cell, point));
        return all;
      };
      const std::vector<double> carried = plastic_strains();
      specimen.residual(specimen.state->solution);
      body.commit();
      const std::vector<double> returned = plastic_strains();
      EXPECT_GT(*std::max_element(carried.begin(), carried.end()), 0.005);
      EXPECT_EQ(*std::min_element(carried.begin(), carried.end()), 0);
      for (std::size_t i = 0; i < carried.size(); ++i)
        ASSERT_NEAR(returned[i], carried[i], 1e-12);
    }
  }
}

} // namespace
} // namespace alveole::micromorphic
