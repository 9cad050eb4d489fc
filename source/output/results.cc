#include <alveole/output/results.h>
#include <alveole/output/stored_form.h>

#include <algorithm>
#include <cmath>

namespace alveole {
namespace {

using namespace stored;

constexpr std::uint32_t format = 1;

template <class Figures> auto position_of(Figures &figures, const std::string &name) {
  return std::find_if(figures.begin(), figures.end(), [&](const auto &figure) { return figure.quantity.name == name; });
}

template <class T> void add_or_replace(std::vector<T> &items, T item, std::string T::*key) {
  const auto found = std::find_if(items.begin(), items.end(), [&](const T &other) { return other.*key == item.*key; });
  (found == items.end() ? items.emplace_back() : *found) = std::move(item);
}

void put_table(ByteWriter &bytes, const Table &table) {
  put_each(bytes, table.columns(), [&](const Quantity &column) { put(bytes, column); });
  put_each(bytes, table.rows(), [&](const std::vector<Table::Cell> &row) {
    for (const Table::Cell &cell : row) {
      bytes << std::holds_alternative<double>(cell);
      std::visit([&](const auto &value) { bytes << value; }, cell);
    }
  });
}

Table get_table(ByteReader &bytes) {
  std::vector<Quantity> columns;
  get_each(bytes, [&] { get(bytes, columns.emplace_back()); });
  Table table(columns);
  get_each(bytes, [&] {
    std::vector<Table::Cell> row(columns.size());
    for (Table::Cell &cell : row)
      cell = bytes.read<bool>() ? Table::Cell(bytes.read<double>()) : Table::Cell(bytes.read<std::string>());
    table.add_cells(std::move(row));
  });
  return table;
}

void put_chart(ByteWriter &bytes, const Chart &chart) {
  put(bytes, chart.x);
  put(bytes, chart.y);
  bytes << chart.title << chart.caption << chart.logarithmic_x << chart.logarithmic_y << chart.equal_scales;
  put_each(bytes, chart.curves,
           [&](const Curve &curve) { bytes << curve.label << curve.x << curve.y << curve.style << curve.times; });
}

Chart get_chart(ByteReader &bytes) {
  Chart chart;
  get(bytes, chart.x);
  get(bytes, chart.y);
  bytes >> chart.title >> chart.caption >> chart.logarithmic_x >> chart.logarithmic_y >> chart.equal_scales;
  get_each(bytes, [&] {
    Curve &curve = chart.curves.emplace_back();
    bytes >> curve.label >> curve.x >> curve.y >> curve.style >> curve.times;
  });
  return chart;
}

} // namespace

void Results::set(const Quantity &quantity, double value) {
  const auto found = position_of(figures_, quantity.name);
  if (found == figures_.end()) {
    if (std::isfinite(value))
      figures_.push_back({quantity, value});
  } else if (std::isfinite(value)) {
    *found = {quantity, value, found->is_key};
  } else {
    figures_.erase(found);
  }
}

void Results::set_key(const Quantity &quantity, double value) {
  set(quantity, value);
  if (const auto found = position_of(figures_, quantity.name); found != figures_.end())
    found->is_key = true;
}

void Results::set_figure(const Figure &figure) {
  if (figure.is_key)
    set_key(figure.quantity, figure.value);
  else
    set(figure.quantity, figure.value);
}

const Results::Figure *Results::find(const std::string &name) const {
  const auto found = position_of(figures_, name);
  return found == figures_.end() ? nullptr : &*found;
}

Table &Results::table(const std::string &name, const std::vector<Quantity> &columns) {
  return tables_.try_emplace(name, columns).first->second;
}

void Results::show_table(const ShownTable &table) { add_or_replace(shown_tables_, table, &ShownTable::name); }

void Results::set_chart(Chart chart) { add_or_replace(charts_, std::move(chart), &Chart::title); }

std::string Results::to_bytes() const {
  ByteWriter bytes;
  bytes << format;
  put_each(bytes, figures_, [&](const Figure &figure) {
    put(bytes, figure.quantity);
    bytes << figure.value << figure.is_key;
  });
  put_each(bytes, tables_, [&](const auto &named) { put_table(bytes << named.first, named.second); });
  put_each(bytes, shown_tables_, [&](const ShownTable &shown) { bytes << shown.name << shown.title << shown.caption; });
  put_each(bytes, charts_, [&](const Chart &chart) { put_chart(bytes, chart); });
  return bytes.bytes();
}

Results Results::from_bytes(const std::string &stored_bytes) {
  ByteReader bytes(stored_bytes);
  require_version(bytes, format);
  Results results;
  get_each(bytes, [&] {
    Figure &figure = results.figures_.emplace_back();
    get(bytes, figure.quantity);
    bytes >> figure.value >> figure.is_key;
  });
  get_each(bytes, [&] {
    const auto name = bytes.read<std::string>();
    results.tables_[name] = get_table(bytes);
  });
  get_each(bytes, [&] {
    ShownTable &shown = results.shown_tables_.emplace_back();
    bytes >> shown.name >> shown.title >> shown.caption;
  });
  get_each(bytes, [&] { results.charts_.push_back(get_chart(bytes)); });
  return results;
}

} // namespace alveole
