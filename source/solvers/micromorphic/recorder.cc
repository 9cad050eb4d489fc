#include <alveole/core/names.h>
#include <alveole/solvers/micromorphic/recorder.h>

#include <algorithm>

namespace alveole::micromorphic {
namespace {

constexpr std::size_t most_charts_of_a_kind = 4;

double largest_plastic_strain(const Discretisation &state) {
  double largest = 0;
  for (std::size_t cell = 0; cell < state.mesh.cells.size(); ++cell)
    for (int point = 0; point < state.body.points_per_cell(); ++point)
      largest = std::max(largest, state.body.plastic_strain(cell, point));
  return state.communicator().max(largest);
}

void promote(const std::string &name, Results &results) {
  if (const Results::Figure *figure = results.find(name))
    results.set_key(Quantity(figure->quantity), figure->value);
}

} // namespace

std::vector<double> frame_times(const Table &history) {
  std::vector<double> times = history.column("time");
  double fallen = 0;
  for (std::size_t row = 1; row < times.size(); ++row) {
    fallen += std::max(0.0, times[row - 1] - 2 * fallen - times[row]);
    times[row] += 2 * fallen;
  }
  return times;
}

Recorder::Recorder(const Problem &problem, ProbeSites sites, bool adaptive)
    : problem_(problem), sites_(std::move(sites)), probes_(sites_.positions), adaptive_(adaptive) {}

std::string Recorder::boundary_result(std::size_t boundary, const std::string &quantity, int axis) const {
  return problem_.mesh.boundaries[boundary].name + '.' + quantity + '_' + "xyz"[axis];
}

std::vector<Quantity> Recorder::history_columns() const {
  std::vector<Quantity> columns = {{"time", "", "load parameter t"}};
  for (const std::size_t boundary : problem_.loading.reported)
    for (int axis = 0; axis < problem_.continuum.dim; ++axis)
      columns.insert(columns.end(), {{boundary_result(boundary, "force", axis), "force"},
                                     {boundary_result(boundary, "displacement", axis), "length"}});
  for (const ProbeSites::Probe &point : sites_.points)
    for (const Quantity &field : Probes::fields(problem_.continuum))
      columns.push_back({point.label + '.' + field.name, field.unit});
  columns.insert(columns.end(),
                 {{"largest_plastic_strain"}, {"unknowns"}, {"cells"}, {"steps"}, {"newton_iterations"}});
  return columns;
}

std::vector<Quantity> Recorder::line_columns() const {
  std::vector<Quantity> columns = Probes::fields(problem_.continuum);
  columns.insert(columns.begin(), {{"x", "length"}, {"y", "length"}, {"z", "length"}, {"distance", "length"}});
  return columns;
}

Outline Recorder::outline() const {
  Outline outline{names_of(history_columns()), {{"history", names_of(history_columns())}}};
  outline.results.emplace_back("mesh_volume");
  if (adaptive_)
    outline.results.emplace_back("largest_remeshing_jump");
  for (const auto &[boundary, axis] : problem_.loading.driven)
    for (const char *quantity : {"peak_force", "displacement_at_peak"})
      outline.results.push_back(boundary_result(boundary, quantity, axis));
  for (const ProbeSites::Probe &line : sites_.lines)
    outline.tables[line.label] = names_of(line_columns());
  return outline;
}

void Recorder::record(const Discretisation &state, const LoadPath::Position &position, Results &results) {
  const auto probed = probes_.advance(state, std::abs(position.time - position.previous_time));

  std::vector<double> row = {position.time};
  for (const std::size_t boundary : problem_.loading.reported) {
    const std::vector<double> integrals =
        state.communicator().sum(state.applied.displacement_integrals(boundary, state.solution));
    for (int axis = 0; axis < state.mesh.dim; ++axis)
      row.insert(row.end(), {position.boundary_forces[3 * boundary + axis], integrals[axis] / integrals[3]});
  }
  for (const ProbeSites::Probe &point : sites_.points)
    row.insert(row.end(), probed[point.first].begin(), probed[point.first].end());
  row.insert(row.end(), {largest_plastic_strain(state), state.unknowns, state.cells,
                         static_cast<double>(position.steps), static_cast<double>(position.iterations)});
  const std::vector<Quantity> columns = history_columns();
  results.table("history", columns).add_row(row);
  for (std::size_t i = 0; i < row.size(); ++i)
    results.set(columns[i], row[i]);
  results.set({"mesh_volume", state.mesh.dim == 2 ? "area" : "volume"}, state.volume);
  if (adaptive_)
    results.set({"largest_remeshing_jump", "", "of the load, over its peak so far"}, position.largest_remeshing_jump);

  for (const ProbeSites::Probe &line : sites_.lines) {
    Table table(line_columns());
    const Point &from = sites_.positions[line.first];
    for (std::size_t i = line.first; i < line.first + line.count; ++i) {
      const Point &at = sites_.positions[i];
      row = {at[0], at[1], at[2], std::hypot(at[0] - from[0], at[1] - from[1], at[2] - from[2])};
      row.insert(row.end(), probed[i].begin(), probed[i].end());
      table.add_row(row);
    }
    results.set_table(line.label, std::move(table));
  }
  record_peaks(results);
  record_charts(results);
}

void Recorder::record_peaks(Results &results) const {
  const Table &history = results.tables().at("history");
  for (const auto &[boundary, axis] : problem_.loading.driven) {
    const std::vector<double> forces = history.column(boundary_result(boundary, "force", axis));
    const auto peak = std::max_element(forces.begin(), forces.end(),
                                       [](double a, double b) { return std::abs(a) < (1 - 1e-8) * std::abs(b); });
    const double displacement = history.column(boundary_result(boundary, "displacement", axis))[peak - forces.begin()];
    results.set_figure({{boundary_result(boundary, "peak_force", axis), "force"}, *peak, problem_.softens()});
    results.set_figure(
        {{boundary_result(boundary, "displacement_at_peak", axis), "length"}, displacement, problem_.softens()});
  }
}

std::vector<int> Recorder::main_axes() const {
  std::set<int> axes;
  for (const auto &driven : problem_.loading.driven)
    axes.insert(driven.second);
  return axes.empty() ? std::vector<int>{0, 1} : std::vector<int>(axes.begin(), axes.end());
}

void Recorder::record_charts(Results &results) const {
  const Table &history = results.tables().at("history");
  const std::vector<double> times = frame_times(history);
  std::size_t charts = 0;
  for (const auto &[boundary, axis] : problem_.loading.driven) {
    if (++charts > most_charts_of_a_kind)
      break;
    const std::string force = boundary_result(boundary, "force", axis);
    const std::string displacement = boundary_result(boundary, "displacement", axis);
    promote(force, results);
    results.set_chart(
        {"Load on " + problem_.mesh.boundaries[boundary].name + " along " + "xyz" [axis],
         { displacement, "length", "mean displacement" },
         {force, "force", "force"},
         {{force, history.column(displacement), history.column(force), Curve::Style::line_and_points, times}}});
  }

  Chart at_points{"Stress and strain at the probes", {"strain"}, {"stress", "stress"}};
  for (const int axis : main_axes()) {
    const std::string component = component_names[axis];
    for (std::size_t i = 0; i < std::min(sites_.points.size(), most_charts_of_a_kind); ++i) {
      const std::string &label = sites_.points[i].label;
      promote(label + ".strain_" + component, results);
      promote(label + ".stress_" + component, results);
      at_points.curves.push_back({label + ", " + component, history.column(label + ".strain_" + component),
                                  history.column(label + ".stress_" + component), Curve::Style::line, times});
    }
  }
  if (!at_points.curves.empty())
    results.set_chart(at_points);

  for (std::size_t i = 0; i < std::min(sites_.lines.size(), most_charts_of_a_kind); ++i)
    for (const Quantity &tensor : {Quantity{"strain", "", "Strain"}, Quantity{"stress", "stress", "Stress"}}) {
      const Table &table = results.tables().at(sites_.lines[i].label);
      Chart chart{
          tensor.description + " along " + sites_.lines[i].label, {"distance", "length"}, {tensor.name, tensor.unit}};
      for (const int axis : main_axes()) {
        const std::string name = tensor.name + '_' + component_names[axis];
        chart.curves.push_back({name, table.column("distance"), table.column(name)});
      }
      chart.caption = "In the last state.";
      results.set_chart(chart);
    }
  promote("largest_plastic_strain", results);
  promote("unknowns", results);
}

} // namespace alveole::micromorphic
