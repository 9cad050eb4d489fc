#include <alveole/core/files.h>
#include <alveole/core/text.h>
#include <alveole/mesh_files/vtk_arrays.h>
#include <alveole/mesh_files/vtk_file.h>

#include <fmt/core.h>

#include <algorithm>

namespace alveole {
namespace {

using namespace vtk;

class LegacyReader {
public:
  explicit LegacyReader(std::string_view content) : content_(content), rest_(content) {
    line();
    line();
    is_binary = next_is("binary");
  }

  bool is_binary = false;

  Piece read() {
    if (!is_binary && !next_is("ascii"))
      throw Fault("its third line is neither ASCII nor BINARY");
    if (!next_is("dataset") || !next_is("unstructured_grid"))
      throw Fault("its DATASET is no UNSTRUCTURED_GRID");
    for (std::string keyword; !(keyword = text::fold(take_word(rest_))).empty();)
      read_section(keyword);
    return std::move(piece_);
  }

  int line_number() const {
    return is_binary ? 0 : 1 + static_cast<int>(std::count(content_.begin(), content_.end() - rest_.size(), '\n'));
  }

private:
  std::string_view line() {
    const std::string_view taken = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(taken.size() + 1, rest_.size()));
    return taken;
  }

  bool next_is(std::string_view keyword) {
    std::string_view ahead = rest_;
    const bool found = text::same_name(take_word(ahead), keyword);
    rest_ = found ? ahead : rest_;
    return found;
  }

  std::size_t count() { return count_of(number_of(take_word(rest_)), content_.size()); }

  /// The values below a heading that has been read up to its last word.
  Array values(std::size_t number, std::string_view type_name) {
    const NumberType type = NumberType::named(type_name);
    if (is_binary)
      line();
    if (number > rest_.size() / (is_binary ? type.size : 1))
      throw Fault("it ends too early");
    Array array;
    if (is_binary) {
      array = type.decode(rest_.substr(0, number * type.size), true);
      rest_.remove_prefix(number * type.size);
    }
    while (array.size() < number)
      array.push_back(number_of(take_word(rest_)));
    if (next_is("metadata")) // which ends at an empty line
      for (line(); !text::trim(line()).empty();) {
      }
    return array;
  }

  Array typed_values(std::size_t number) { return values(number, take_word(rest_)); }

  void read_cells() {
    const std::size_t first = count(), second = count();
    if (next_is("offsets")) { // from version 5 on
      piece_.ends = typed_values(first);
      piece_.ends.erase(piece_.ends.begin(), piece_.ends.begin() + (first > 0 ? 1 : 0));
      if (!next_is("connectivity"))
        throw Fault("OFFSETS are not followed by CONNECTIVITY");
      piece_.connectivity = typed_values(second);
      return;
    }
    const Array list = values(second, "int");
    for (auto next = list.begin(); next != list.end();) {
      const std::size_t size = count_of(*next, list.end() - next - 1);
      piece_.connectivity.insert(piece_.connectivity.end(), next + 1, next + 1 + size);
      piece_.ends.push_back(static_cast<double>(piece_.connectivity.size()));
      next += 1 + size;
    }
  }

  void keep(std::string_view name, Array array) {
    if (on_cells_)
      piece_.cell_data[std::string(name)] = std::move(array);
  }

  void read_attribute(const std::string &keyword) {
    static const std::map<std::string, std::size_t> widths = {{"vectors", 3},  {"normals", 3},    {"tensors", 9},
                                                              {"tensors6", 6}, {"global_ids", 1}, {"pedigree_ids", 1}};
    const std::string_view name = take_word(rest_);
    if (keyword == "field") {
      for (std::size_t arrays = count(); arrays > 0; --arrays) {
        const std::string_view array_name = take_word(rest_);
        const std::size_t width = count();
        keep(array_name, typed_values(width * count()));
      }
    } else if (keyword == "scalars") {
      const std::string_view type = take_word(rest_);
      const std::string width = text::trim(rest_.substr(0, rest_.find('\n')));
      const std::size_t number = tuples_ * (width.empty() ? 1 : count());
      if (next_is("lookup_table"))
        take_word(rest_);
      keep(name, values(number, type));
    } else if (keyword == "color_scalars" || keyword == "lookup_table") {
      values(count() * (keyword == "lookup_table" ? 4 : tuples_), "char");
    } else if (keyword == "texture_coordinates") {
      typed_values(count() * tuples_);
    } else if (widths.count(keyword) > 0) {
      typed_values(widths.at(keyword) * tuples_);
    } else {
      throw Fault(fmt::format("'{}' is no keyword of an unstructured grid", text::excerpt(keyword)));
    }
  }

  void read_section(const std::string &keyword) {
    if (keyword == "points") {
      piece_.points = typed_values(3 * count());
    } else if (keyword == "cells") {
      read_cells();
    } else if (keyword == "cell_types") {
      piece_.types = values(count(), "int");
    } else if (keyword == "cell_data" || keyword == "point_data") {
      on_cells_ = keyword == "cell_data";
      tuples_ = count();
    } else {
      read_attribute(keyword);
    }
  }

  std::string_view content_, rest_;
  Piece piece_;
  bool on_cells_ = false;
  std::size_t tuples_ = 0;
};

} // namespace

MeshFile read_vtk_file(const std::filesystem::path &file, const Location &named_at) {
  std::string content = read_file(file, named_at);
  if (!LegacyReader(content).is_binary)
    content = text::trim(read_text_file(file, named_at));
  LegacyReader reader(content);
  Location where{file.string()};
  std::vector<Piece> pieces;
  try {
    pieces.push_back(reader.read());
    return mesh_of(pieces, where);
  } catch (const Fault &fault) {
    where.line = pieces.empty() ? reader.line_number() : 0;
    throw input_error(where, fault);
  }
}

} // namespace alveole
