#include <alveole/core/names.h>
#include <alveole/homogenization/engineering_constants.h>
#include <alveole/homogenization/material_card.h>
#include <alveole/solvers/honeycomb/closed_forms.h>
#include <alveole/solvers/honeycomb/pictures.h>
#include <alveole/solvers/honeycomb/strength.h>

#include <fmt/core.h>

namespace alveole::honeycomb {
namespace {

constexpr double most_unknowns = 1e6; // which need about 8 GB

class Honeycomb : public Solver {
public:
  struct Input {
    Section root;
    SolidInput solid{root};
    Section section = root.subsection("Honeycomb");
    CoreInput core{solid, section};
    Parameter<std::vector<double>> cells =
        section.numbers("Cells", std::vector<double>{1, 1}, 2, Range::at_least(1), "",
                        "The boxes along x and y over which the buckling modes repeat. A box holds two cells.");
    Parameter<int> refinements =
        section.integer("Refinements", 0, Range::closed(0, 5), "Each one halves the size of all elements.");
    Strength::Input strength{section};
  };

  Honeycomb(const Input &input, const Communicator &communicator, Log &log)
      : communicator_(communicator), log_(log), core_(input.core, log), refinements_(input.refinements),
        cells_(checked_cells(input)), strength_(input.strength, communicator, log) {}

  void run(Output &output, Checkpoints &) override {
    const std::unique_ptr<SolvedBlock> block = homogenize(output);
    for (const Results::Figure &figure : figures(block->elastic.unknowns()))
      output.results().set(figure.quantity, figure.value);
    report_stiffness(block->elastic.stiffness(), output.results());
    report_closed_forms(core_, output.results());
    show_strains(*block, output);
    const FailureSurface surface = strength_.analyse({core_, *block, cells_, *refinements_}, output);
    write_cards(block->elastic.stiffness(), surface, output);
  }

  Outline outline() const override {
    Outline outline{engineering_constant_names(), {{"stiffness", stiffness_columns()}}};
    for (const Results::Figure &figure : figures(0))
      outline.results.push_back(figure.quantity.name);
    outline.tables["closed_forms"] = names_of(closed_form_columns());
    strength_.add_to(outline);
    return outline;
  }

  std::vector<std::string> finer(int levels) const override {
    return {fmt::format("{}={}", refinements_.path(), *refinements_ + levels)};
  }

private:
  Shift checked_cells(const Input &input) const {
    const std::vector<double> &counts = *input.cells;
    if (counts[0] != std::floor(counts[0]) || counts[1] != std::floor(counts[1]))
      throw input.cells.error("these are not whole numbers", "Count whole boxes, as in '2, 2'.");
    if (const double unknowns = counts[0] * counts[1] * WallMesh::estimated_unknowns(core_, *refinements_);
        !(unknowns <= most_unknowns))
      throw input.section.error(
          fmt::format("the mesh would have {:.3g} unknowns, and the limit is {:.0f}", unknowns, most_unknowns),
          "Use fewer 'Cells' or 'Refinements'. If the core is very high against its walls, use 'Faces = tall' with a "
          "lower 'Height'.");
    return {static_cast<int>(counts[0]), static_cast<int>(counts[1]), 1};
  }

  std::unique_ptr<SolvedBlock> homogenize(Output &output) {
    const auto timing = output.timings().measure("stiffness");
    const WallMesh mesh = WallMesh::accurate(core_, *refinements_);
    std::unique_ptr<SolvedBlock> block;
    communicator_.together([&] {
      if (const auto measured = core_.measurement) {
        const SolvedBlock unscaled(core_, mesh, ShellCell::Shape::primitive);
        core_.scale_moduli(measured->modulus * unscaled.elastic.compliance()(measured->component, measured->component));
      }
      block = std::make_unique<SolvedBlock>(core_, mesh, ShellCell::Shape::box, cells_);
    });
    log_.info(fmt::format("{} shell elements, {} unknowns", block->elastic.model().mesh.elements.size(),
                          block->elastic.unknowns()));
    return block;
  }

  std::vector<Results::Figure> figures(int unknowns) const {
    std::vector<Results::Figure> all = {
        {{"relative_density", "", "The walls' share of the volume"}, core_.relative_density()},
        {{"single_wall_length", "length", "Length of a single wall"}, core_.single.length},
        {{"double_wall_length", "length", "Length of a double wall"}, core_.doubled.length},
        {{"wall_thickness", "length", "Thickness of a single wall, without resin"}, core_.wall_thickness},
        {{"resin_thickness", "length", "Thickness of the resin on each side"}, core_.resin_thickness},
        {{"wall_young_modulus", "stress", "The wall's modulus along the height"}, core_.wall_modulus},
        {{"unknowns", "", "Free equations"}, static_cast<double>(unknowns)}};
    if (core_.density)
      all.push_back({{"density", "density", "The core's mass per volume"}, *core_.density});
    return all;
  }

  void show_strains(const SolvedBlock &block, Output &output) const {
    constexpr double strain = 0.1; // large enough to see
    for (int frame = 0; frame <= 6; ++frame)
      output.add_frame(
          {"solution", "The cell, and its shape under each of the six strains", "thickness", true}, frame,
          frame == 0 ? "unstrained" : fmt::format("strain {} = {}", component_names[frame - 1], strain),
          communicator_.is_root()
              ? strained_picture(block, frame == 0 ? VoigtVector::Zero().eval() : strain * VoigtVector::Unit(frame - 1),
                                 shown_copies(cells_))
              : Grid{});
  }

  void write_cards(const VoigtMatrix &stiffness, const FailureSurface &surface, Output &output) const {
    MaterialCard card{"HONEYCOMB", stiffness, 2 * core_.w(), core_.density};
    card.remarks.emplace_back("A honeycomb core. Axis 1 is W, axis 2 is L (the ribbon), and axis 3 is the height.");
    if (core_.faces != Faces::tall)
      card.remarks.push_back(fmt::format("E1, E2 and G12 hold for a height of {:.6g} between skins.", core_.height));
    for (int i = 0; i < 6; ++i)
      if (std::isfinite(surface.negative(i)))
        card.remarks.push_back(fmt::format("Buckling stress {}: {:.6g}, a lower estimate of the strength.",
                                           component_names[i], surface.negative(i)));
    output.write_file("material.prm", card.parameter_file(surface.has_limits() ? "\n" + surface.as_parameters() : ""));
    output.write_file("material.inp", card.abaqus_file());
  }

  Communicator communicator_;
  Log &log_;
  Core core_;
  Parameter<int> refinements_;
  Shift cells_;
  Strength strength_;
};

const bool registered = add_solver<Honeycomb>(
    "honeycomb", "The stiffness, buckling stresses and failure surface of a sandwich core, from a cell of shells.", R"(
subsection Solid
  set Young modulus = 3000
  set Poisson ratio = 0.4
end
subsection Honeycomb
  set Cell size      = 4.8
  set Wall thickness = 0.051
  set Height         = 12.7
  set Buckling loads = zz, xz
end
)");

} // namespace
} // namespace alveole::honeycomb
