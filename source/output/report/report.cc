#include <alveole/core/sort_unique.h>
#include <alveole/core/version.h>
#include <alveole/output/encoding.h>
#include <alveole/output/report/report.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace alveole::report {
namespace {

// With these limits, all that is not a picture stays below 2 MB.
constexpr std::size_t most_curve_points = 24'000;
constexpr std::size_t most_charts = 60;
constexpr std::size_t most_curves = 60; // in one chart
constexpr std::size_t most_table_cells = 15'000;
constexpr std::size_t most_figures = 2'000;
constexpr std::size_t most_remarks = 100;
constexpr std::size_t longest_input = 100'000;

/// The part of the page's data that comes from the results.
class Content {
public:
  explicit Content(const Summary &summary) : summary_(summary), units_(summary.run.units) {
    std::size_t curves = 1;
    for (const Chart &chart : summary.results.charts())
      curves += std::min(chart.curves.size(), most_curves);
    curve_limit_ = std::min<std::size_t>(most_curve_points / curves, 4000);
  }

  Json::Members members() {
    const Results &results = summary_.results;
    std::vector<Results::Figure> figures = results.figures();
    if (figures.size() > most_figures)
      std::stable_partition(figures.begin(), figures.end(), [](const auto &figure) { return figure.is_key; });
    std::vector<Json> tables;
    for (const Results::ShownTable &shown : results.shown_tables())
      if (const auto found = results.tables().find(shown.name); found != results.tables().end())
        tables.push_back(table(shown, found->second));
    if (summary_.run.input.size() > longest_input)
      left_out_.emplace_back("The input is cut short; parameters.prm has all of it.");
    return {{"title", summary_.run.title},
            {"solver", summary_.run.solver},
            {"version", version()},
            {"status", summary_.status},
            {"message", summary_.message},
            {"ranks", static_cast<double>(summary_.ranks)},
            {"units", units_.system()},
            {"lengthUnit", units_.label("length")},
            {"input", summary_.run.input.substr(0, longest_input)},
            {"timings", Json::object({summary_.timings.begin(), summary_.timings.end()})},
            {"remarks", first(summary_.remarks, most_remarks, "notes and warnings", &Content::remark)},
            {"figures", first(figures, most_figures, "results", &Content::figure)},
            {"charts", first(results.charts(), most_charts, "charts", &Content::chart)},
            {"tables", Json::array(tables)},
            {"leftOut", Json::array(left_out_)}};
  }

private:
  template <class T>
  Json first(const std::vector<T> &items, std::size_t limit, const std::string &what, Json (Content::*one)(const T &)) {
    std::vector<Json> shown;
    for (std::size_t i = 0; i < std::min(limit, items.size()); ++i)
      shown.push_back((this->*one)(items[i]));
    if (items.size() > limit)
      left_out_.push_back(fmt::format("This page shows the first {} of {} {}.", limit, items.size(), what));
    return Json::array(shown);
  }

  static Json rounded(double value) {
    return std::isfinite(value) ? Json::from_text(fmt::format("{:.11g}", value)) : Json(value);
  }

  Json remark(const Log::Remark &one) { return Json::object({{"isWarning", one.is_warning}, {"text", one.text}}); }

  Json figure(const Results::Figure &one) {
    return Json::object({{"quantity", quantity_json(one.quantity, units_)}, {"value", one.value}, {"key", one.is_key}});
  }

  Json curve(const Curve &one) {
    static const std::vector<std::string> styles = {"line", "dashed", "points", "line and points"};
    const std::vector<std::size_t> points = telling_points(one, curve_limit_);
    const auto some_of = [&](const std::vector<double> &values) {
      return Json::array(points, [&](std::size_t i) { return rounded(i < values.size() ? values[i] : NAN); });
    };
    return Json::object({{"label", one.label},
                         {"style", styles.at(static_cast<std::size_t>(one.style))},
                         {"x", some_of(one.x)},
                         {"y", some_of(one.y)},
                         {"times", one.times.empty() ? Json::array(one.times) : some_of(one.times)}});
  }

  Json chart(const Chart &one) {
    return Json::object({{"title", one.title},
                         {"caption", one.caption},
                         {"x", quantity_json(one.x, units_)},
                         {"y", quantity_json(one.y, units_)},
                         {"logX", one.logarithmic_x},
                         {"logY", one.logarithmic_y},
                         {"equalScales", one.equal_scales},
                         {"curves", first(one.curves, most_curves, "curves of " + one.title, &Content::curve)}});
  }

  Json row(const std::vector<Table::Cell> &cells) {
    return Json::array(cells, [](const Table::Cell &cell) {
      return std::holds_alternative<double>(cell) ? rounded(std::get<double>(cell)) : Json(std::get<std::string>(cell));
    });
  }

  Json table(const Results::ShownTable &shown, const Table &one) {
    const std::string file = encoding::file_name(shown.name) + ".csv";
    const std::size_t limit = most_table_cells / summary_.results.shown_tables().size() / (one.columns().size() + 1);
    return Json::object(
        {{"title", shown.title},
         {"caption", shown.caption},
         {"columns", Json::array(one.columns(), [&](const Quantity &column) { return quantity_json(column, units_); })},
         {"rows", first(one.rows(), limit, "rows of " + file, &Content::row)}});
  }

  const Summary &summary_;
  const Units &units_;
  std::size_t curve_limit_;
  std::vector<std::string> left_out_;
};

} // namespace

std::vector<std::size_t> telling_points(const Curve &curve, std::size_t limit) {
  const std::size_t size = std::min(curve.x.size(), curve.y.size());
  std::vector<std::size_t> points;
  if (size <= std::max<std::size_t>(limit, 6)) {
    points.resize(size);
    std::iota(points.begin(), points.end(), 0);
    return points;
  }
  points = {0, size - 1};
  const std::size_t stretches = std::max<std::size_t>(limit / 4, 1);
  for (std::size_t stretch = 0; stretch < stretches; ++stretch)
    for (const std::vector<double> *values : {&curve.x, &curve.y}) {
      std::size_t low = stretch * size / stretches;
      std::size_t high = low;
      for (std::size_t i = low; i < (stretch + 1) * size / stretches; ++i) {
        low = (*values)[i] < (*values)[low] || std::isnan((*values)[low]) ? i : low;
        high = (*values)[i] > (*values)[high] || std::isnan((*values)[high]) ? i : high;
      }
      points.insert(points.end(), {low, high});
    }
  sort_unique(points);
  return points;
}

std::string page(const Summary &summary, const Pictures &pictures) {
  Json::Members members = Content(summary).members();
  for (auto &member : pictures.json(summary.run.units))
    members.push_back(std::move(member));
  constexpr std::string_view place = "@data@";
  std::string html = empty_page();
  return html.replace(html.find(place), place.size(), Json::object(members).text());
}

} // namespace alveole::report
