#include <alveole/core/csv_reader.h>
#include <alveole/core/text.h>
#include <alveole/lattice/network_table.h>

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace alveole {
namespace {

using Column = std::optional<std::size_t>;

/// A table that knows which columns were taken, so that a misspelt "size" or "z" is not passed over in silence.
class StrictTable : public CsvTable {
public:
  StrictTable(const Parameter<std::filesystem::path> &file, std::string layout)
      : CsvTable(*file, file.where(), {"joint1", "joint 1", "node1", "node 1"}), layout_(std::move(layout)),
        is_taken_(columns()) {
    if (!has_header())
      throw InputError(where(0), "the table has no header", layout_);
  }

  /// The first of the names that the table has; "x1" is also found as "x 1" or "x_1".
  Column take(const std::vector<std::string> &names, const std::string &suffix = "") {
    for (const std::string &name : names)
      for (const char *gap : {"", " "})
        if (const Column found = find_column(name + gap + suffix)) {
          is_taken_[*found] = true;
          return found;
        }
    return std::nullopt;
  }

  std::size_t require(const std::vector<std::string> &names, const std::string &suffix = "") {
    if (const Column found = take(names, suffix))
      return *found;
    throw InputError(where_header(), fmt::format("the table has no column '{}{}'", names.front(), suffix), layout_);
  }

  std::array<Column, 3> take_point(const std::string &suffix) {
    return {require({"x"}, suffix), require({"y"}, suffix), take({"z"}, suffix)};
  }

  void warn_of_other_columns(Log &log) const {
    for (std::size_t i = 0; i < columns(); ++i)
      if (!is_taken_[i] && !headings()[i].empty())
        log.warning(fmt::format("{}: the column '{}' is not read. {}", where_header().text(),
                                text::excerpt(headings()[i]), layout_));
  }

  Eigen::Vector3d point(std::size_t row, const std::array<Column, 3> &axes) const {
    return {number(row, *axes[0]), number(row, *axes[1]), axes[2] ? number(row, *axes[2]) : 0};
  }

  /// 7 and 7.0 name the same joint.
  std::string name(std::size_t row, std::size_t column) const {
    const auto value = text::to_number(text(row, column));
    return value ? text::from_number(*value) : text(row, column);
  }

private:
  std::string layout_;
  std::vector<bool> is_taken_;
};

/// Returns the joints' indices by name.
std::map<std::string, std::size_t> read_joints(const Parameter<std::filesystem::path> &file, Network &network,
                                               Log &log) {
  StrictTable table(file, "Head the joints' columns joint, x, y and, in space, z.");
  const std::size_t names = table.require({"joint", "node", "id"});
  const auto axes = table.take_point("");
  table.warn_of_other_columns(log);
  std::map<std::string, std::size_t> indices;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!indices.emplace(table.name(row, names), row).second)
      throw InputError(table.where(row),
                       fmt::format("joint '{}' is listed twice", text::excerpt(table.text(row, names))),
                       "Give each joint a name of its own.");
    network.joints.push_back(table.point(row, axes));
  }
  return indices;
}

void add_struts_by_name(StrictTable &table, const Parameter<std::filesystem::path> &joints_file, Network &network,
                        Log &log) {
  const std::array<std::size_t, 2> ends{table.require({"joint", "node"}, "1"), table.require({"joint", "node"}, "2")};
  const std::map<std::string, std::size_t> joints = read_joints(joints_file, network, log);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    Network::Strut &strut = network.struts.emplace_back();
    for (const int end : {0, 1}) {
      const auto joint = joints.find(table.name(row, ends[end]));
      if (joint == joints.end())
        throw InputError(table.where(row),
                         fmt::format("there is no joint '{}'", text::excerpt(table.text(row, ends[end]))),
                         fmt::format("Add it to {}, or correct the name.", joints_file->filename().string()));
      strut.joints[end] = joint->second;
    }
  }
}

void add_struts_by_position(StrictTable &table, Network &network) {
  const auto from = table.take_point("1"), to = table.take_point("2");
  if (from[2] || to[2])
    for (const char *end : {"1", "2"})
      table.require({"z"}, end);
  for (std::size_t row = 0; row < table.rows(); ++row)
    network.add_strut(table.point(row, from), table.point(row, to));
}

} // namespace

Network read_network_table(const Parameter<std::filesystem::path> &struts_file,
                           const Parameter<std::filesystem::path> &joints_file, Log &log) {
  StrictTable table(struts_file, "Head the struts' columns x1, y1, z1, x2, y2, z2 (without z in a plane), or joint1, "
                                 "joint2 with a 'Joints file'. The columns strut and size may be added.");
  Network network;
  if (joints_file.has_value() || table.take({"joint", "node"}, "1"))
    add_struts_by_name(table, joints_file, network, log);
  else
    add_struts_by_position(table, network);
  const Column labels = table.take({"strut", "element", "id"}), sizes = table.take({"size"});
  table.warn_of_other_columns(log);

  for (std::size_t row = 0; row < table.rows(); ++row) {
    Network::Strut &strut = network.struts[row];
    strut.where = table.where(row);
    if (labels)
      strut.label = text::excerpt(table.text(row, *labels));
    if (sizes && !table.text(row, *sizes).empty())
      strut.size = table.number(row, *sizes);
    if (strut.size && *strut.size <= 0)
      throw InputError(strut.where, fmt::format("the size of {} is not positive", network.describe(strut)),
                       "Give a positive size, or leave the cell empty for the common one.");
  }
  return network;
}

} // namespace alveole
