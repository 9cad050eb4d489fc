#include <alveole/core/text.h>
#include <alveole/mesh_files/vtk_arrays.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace alveole::vtk {
namespace {

constexpr std::size_t most_sets = 1000;        // from one array
constexpr std::size_t most_nodes = 20'000'000; // and cells

/// Whole numbers that several cells share label them. Other arrays are results, or count the cells.
void add_sets(const std::string &name, const std::vector<std::pair<std::size_t, double>> &values, MeshFile &mesh) {
  std::map<double, std::vector<std::size_t>> groups;
  for (const auto &[cell, value] : values) {
    if (!(std::abs(value) < 1e15) || value != std::floor(value) || groups.size() > most_sets)
      return;
    groups[value + 0.0].push_back(cell);
  }
  if (groups.size() > most_sets || (groups.size() == values.size() && groups.size() > 20))
    return;
  for (auto &[value, cells] : groups)
    mesh.element_sets[fmt::format("{}_{:.0f}", name, value)] = std::move(cells);
}

void add_piece(const Piece &piece, const Location &where, MeshFile &mesh) {
  const std::size_t first_node = mesh.nodes.size(), nodes = piece.points.size() / 3;
  if (std::max(first_node + nodes, mesh.elements.size() + piece.types.size()) > most_nodes)
    throw InputError(where, fmt::format("the mesh has over {} points or cells", most_nodes), "Use a smaller one.");
  if (piece.points.size() % 3 != 0 || piece.types.size() != piece.ends.size())
    throw Fault("the lengths of its arrays do not fit each other");
  for (std::size_t n = 0; n < nodes; ++n)
    mesh.nodes.push_back(
        {std::to_string(first_node + n), {piece.points[3 * n], piece.points[3 * n + 1], piece.points[3 * n + 2]}});
  for (std::size_t cell = 0, next = 0; cell < piece.types.size(); ++cell) {
    MeshFile::Element element{
        std::to_string(mesh.elements.size()), fmt::format("VTK {}", count_of(piece.types[cell], 255)), {}, where};
    for (const std::size_t end = count_of(piece.ends[cell], piece.connectivity.size()); next < end; ++next) {
      const std::size_t node = count_of(piece.connectivity[next], SIZE_MAX / 2);
      if (node >= nodes)
        throw Fault(fmt::format("cell {} has the point {}, of only {}", element.label, node, nodes));
      element.nodes.push_back(first_node + node);
    }
    mesh.elements.push_back(std::move(element));
  }
}

} // namespace

InputError input_error(const Location &where, const Fault &fault) {
  return {where, std::string("cannot read this VTK file: ") + fault.what(),
          "Save it again as an unstructured grid, uncompressed or with zlib."};
}

NumberType NumberType::named(std::string_view name) {
  static const std::map<std::string, std::size_t> sizes = {
      {"char", 1}, {"short", 2}, {"int", 4},   {"long", 8},  {"vtkidtype", 4}, {"float", 4},   {"double", 8},
      {"int8", 1}, {"int16", 2}, {"int32", 4}, {"int64", 8}, {"float32", 4},   {"float64", 8}, {"signed_char", 1}};
  std::string bare = text::fold(name);
  bool is_signed = true;
  for (const std::string_view prefix : {"vtktype", "unsigned_", "u"})
    if (bare.compare(0, prefix.size(), prefix) == 0) {
      bare.erase(0, prefix.size());
      is_signed = prefix[0] != 'u';
    }
  const auto found = sizes.find(bare);
  if (found == sizes.end())
    throw Fault(fmt::format("'{}' is no type of number", text::excerpt(name)));
  return {found->second, bare[0] == 'f' || bare[0] == 'd', is_signed};
}

Array NumberType::decode(std::string_view bytes, bool big_endian) const {
  Array values(bytes.size() / size);
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::uint64_t bits = 0;
    for (std::size_t b = 0; b < size; ++b)
      bits = bits << 8U | static_cast<unsigned char>(bytes[i * size + (big_endian ? b : size - 1 - b)]);
    if (is_real && size == sizeof(double)) {
      std::memcpy(&values[i], &bits, size);
    } else if (float single = 0; is_real) {
      const auto narrow = static_cast<std::uint32_t>(bits);
      std::memcpy(&single, &narrow, sizeof single);
      values[i] = single;
    } else {
      const std::uint64_t sign = is_signed ? std::uint64_t{1} << (8 * size - 1) : 0;
      values[i] = static_cast<double>(static_cast<std::int64_t>((bits ^ sign) - sign));
    }
  }
  return values;
}

std::string_view take_word(std::string_view &text) {
  const auto is_blank = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
  text.remove_prefix(std::find_if_not(text.begin(), text.end(), is_blank) - text.begin());
  const std::string_view word = text.substr(0, std::find_if(text.begin(), text.end(), is_blank) - text.begin());
  text.remove_prefix(word.size());
  return word;
}

double number_of(std::string_view word) {
  if (const auto value = text::to_number(word))
    return *value;
  if (const std::string name = text::fold(word); name == "nan" || name == "-nan" || name == "inf" || name == "-inf")
    return NAN; // as in results, which are not used
  throw Fault(word.empty() ? "it ends too early" : fmt::format("'{}' is not a number", text::excerpt(word)));
}

std::size_t count_of(double value, std::size_t largest) {
  if (!(value >= 0 && value <= static_cast<double>(largest)) || value != std::floor(value))
    throw Fault(fmt::format("{} is not a whole number from 0 to {}", value, largest));
  return static_cast<std::size_t>(value);
}

MeshFile mesh_of(const std::vector<Piece> &pieces, const Location &where) {
  MeshFile mesh;
  std::map<std::string, std::vector<std::pair<std::size_t, double>>> labels;
  for (const Piece &piece : pieces) {
    const std::size_t first_cell = mesh.elements.size();
    add_piece(piece, where, mesh);
    for (const auto &[name, values] : piece.cell_data)
      for (std::size_t cell = 0; cell < values.size() && values.size() == piece.types.size(); ++cell)
        labels[name].emplace_back(first_cell + cell, values[cell]);
  }
  for (const auto &[name, values] : labels)
    add_sets(name, values, mesh);
  return mesh;
}

} // namespace alveole::vtk
