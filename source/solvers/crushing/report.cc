#include <alveole/core/names.h>
#include <alveole/solvers/crushing/report.h>

#include <fmt/core.h>

namespace alveole::crushing {
namespace {

const std::vector<Quantity> &history_columns() {
  static const std::vector<Quantity> columns{{"time", "time", "Time"},
                                             {"strain", "", "Strain"},
                                             {"displacement", "length", "Travel of the platen"},
                                             {"speed", "speed", "Speed of the platen"},
                                             {"stress", "stress", "Moving platen"},
                                             {"support_stress", "stress", "Support"},
                                             {"absorbed_energy", "energy", "Work of the platen"},
                                             {"kinetic_energy", "energy", "Kinetic"},
                                             {"internal_energy", "energy", "Elastic and plastic"},
                                             {"contact_energy", "energy", "Contact springs"},
                                             {"contact_loss", "energy", "Contact dampers and friction"},
                                             {"damping_loss", "energy", "Damping"}};
  return columns;
}

std::vector<double> history_row(const Bin &bin, double height) {
  const Ledger &ledger = bin.reading.ledger;
  return {bin.reading.time, bin.middle(),           bin.middle() * height, bin.reading.speed,
          bin.stress,       bin.support_stress,     ledger.work,           ledger.kinetic,
          ledger.internal,  ledger.contact_springs, ledger.contact_loss,   ledger.damping_loss};
}

/// One curve against strain for each column that has the unit of `axis` and is not all zero.
Chart chart_of(const Table &table, const std::string &title, const Quantity &axis, const std::string &caption) {
  Chart chart{title, table.columns()[1], axis, {}, caption};
  for (const Quantity &column : table.columns()) {
    if (column.unit != axis.unit)
      continue;
    const std::vector<double> values = table.column(column.name);
    if (std::any_of(values.begin(), values.end(), [](double value) { return value != 0; }))
      chart.curves.push_back(
          {column.description, table.column("strain"), values, Curve::Style::line, table.column("time")});
  }
  return chart;
}

} // namespace

Report::Report(const CrushingInput &input, const Setup &setup)
    : setup_(setup), meant_to_be_slow_(*input.platens.ramp_strain > 0 || *input.damping > 0 || *input.mass_scaling > 1),
      settled_strain_(std::max(0.05, 2 * *input.platens.ramp_strain)) {}

std::vector<Results::Figure> Report::figures(const History &history, const Findings &findings) const {
  const Model &model = setup_.model;
  const bool slow = meant_to_be_slow_;
  const Reading last = history.bins().empty() ? Reading() : history.bins().back().reading;
  return {
      {{"initial_modulus", "stress", "Secant modulus at half the peak"}, history.initial_modulus(), slow},
      {{"peak_stress", "stress", "Peak stress before 10 % strain"}, history.peak_stress(), slow},
      {{"plateau_stress", "stress", "Mean stress from 20 to 60 % strain"}, history.plateau(&Bin::stress), true},
      {{"support_plateau_stress", "stress", "Mean stress on the support"},
       history.plateau(&Bin::support_stress),
       !slow},
      {{"densification_strain", "", "Densification strain"}, history.densification_strain(), slow},
      {{"absorbed_energy", "energy", "Work of the moving platen"}, last.ledger.work, true},
      {{"final_strain", "", "Strain at the end"}, history.strain(), setup_.drive.is_striker()},
      {{"final_speed", "speed", "Speed of the platen at the end"}, std::max(0.0, last.speed), false},
      {{"energy_error", "", "Largest imbalance of energy, over the work"}, history.energy_error(), true},
      {{"kinetic_energy_ratio", "", "Largest kinetic over internal energy, after the start"},
       history.largest_share(&Ledger::kinetic, settled_strain_),
       false},
      {{"wall_crossings", "", "Pairs of elements that crossed"}, findings.wall_crossings, true},
      {{"largest_penetration", "", "Deepest overlap, over the contact distance"}, findings.largest_penetration, false},
      {{"width", "length", "Nominal width"}, model.size.x, false},
      {{"height", "length", "Nominal height"}, model.size.y, false},
      {{"relative_density", "", "Relative density"}, setup_.relative_density, false},
      {{"particles", "", "Particles"}, static_cast<double>(model.positions.size()), false},
      {{"elements", "", "Elements"}, static_cast<double>(model.elements.size()), false},
      {{"steps", "", "Time steps"}, findings.steps, false},
      {{"time_step", "time", "Time step"}, setup_.time_step, false}};
}

const Table &Report::extend_table(const History &history, Results &results) const {
  Table &table = results.table("history", history_columns());
  for (std::size_t i = table.rows().size(); i < history.bins().size(); ++i)
    table.add_row(history_row(history.bins()[i], setup_.model.size.y));
  return table;
}

void Report::publish(const History &history, const Findings &findings, Results &results) const {
  for (const Results::Figure &figure : figures(history, findings))
    results.set_figure(figure);
  const Table &table = extend_table(history, results);
  if (table.rows().empty())
    return;
  results.set_chart(chart_of(table, "Stress and strain", {"stress", "stress", "Stress"},
                             "Positive in compression. Each point is the mean of all steps in 0.001 of strain."));
  results.set_chart(chart_of(table, "Energy balance", {"energy", "energy", "Energy"},
                             "The other curves add up to the work of the platen."));
  if (setup_.drive.is_striker())
    results.set_chart(chart_of(table, "Striker", {"speed", "speed", "Speed"}, ""));
}

void Report::add_picture(const Subdomain &subdomain, double time, double strain, Output &output) const {
  const Particles &particles = subdomain.particles;
  const Beams &beams = subdomain.beams;
  Grid grid;
  grid.point_fields = {{{"speed", "speed", "Speed"}, {}}};
  for (Index i = 0; i < subdomain.residents(); ++i) {
    const Vec2 start = setup_.model.positions[particles.id[i]];
    grid.points.push_back({start.x, start.y, 0});
    grid.displacement.push_back({particles.position[i].x - start.x, particles.position[i].y - start.y, 0});
    grid.point_fields[0].values.push_back(norm(particles.velocity[i]));
  }
  grid.cell_fields = {{{"plastic_strain", "", "Plastic strain at the surface"}, {}},
                      {{"fibre_stress", "stress", "Largest stress of a fibre"}, {}},
                      {{"thickness", "length", "Wall thickness"}, {}}};
  for (Index e = 0; e < beams.count; ++e) {
    const BeamBlock &block = beams.blocks[e / lanes];
    grid.connectivity.insert(grid.connectivity.end(),
                             {block.first[e % lanes].particle(), block.second[e % lanes].particle()});
    grid.cell_fields[0].values.push_back(beams.plastic_strain(e));
    grid.cell_fields[1].values.push_back(beams.stress(e));
    grid.cell_fields[2].values.push_back(2 * block.half_thickness[e % lanes]);
  }
  output.add_frame({"solution", "Crushing", "plastic_strain", true}, time, fmt::format("Strain {:.3f}", strain), grid);
}

void Report::warn(const History &history, const Findings &findings, Log &log) const {
  if (findings.wall_crossings > 0)
    log.warning(fmt::format("Walls passed through each other: {} pairs of elements crossed. Raise "
                            "Contact/Stiffness factor or the Elements per wall, or lower the Time step.",
                            findings.wall_crossings));
  if (findings.largest_penetration > 0.7)
    log.warning(fmt::format("Walls penetrated each other by {:.2f} of their contact distance, and at 1 they pass "
                            "through. Raise Contact/Stiffness factor.",
                            findings.largest_penetration));
  if (const double error = history.energy_error(); error > 0.01)
    log.warning(fmt::format("The energy balance is off by {:.2g} % of the work. Lower the Time step.", 100 * error));
  if (const double ratio = history.largest_share(&Ledger::kinetic, settled_strain_); meant_to_be_slow_ && ratio > 0.05)
    log.warning(fmt::format("The test is not slow: the kinetic energy reaches {:.0f} % of the internal one. Lower the "
                            "Speed or the Mass scaling.",
                            100 * ratio));
  if (const double ratio = history.largest_share(&Ledger::damping_loss, history.strain()); ratio > 0.05)
    log.warning(fmt::format("The drag takes {:.0f} % as much energy as the walls, and raises the stress. Lower the "
                            "Damping or the Speed.",
                            100 * ratio));
  if (meant_to_be_slow_ && history.densification_strain() > history.strain() - 0.02)
    log.note("The test ends before the specimen has clearly densified, so densification_strain is a lower bound.");
}

Outline Report::outline() const {
  Outline result;
  for (const Results::Figure &figure : figures(History(1, 1, 1), {}))
    result.results.push_back(figure.quantity.name);
  result.tables["history"] = names_of(history_columns());
  return result;
}

} // namespace alveole::crushing
