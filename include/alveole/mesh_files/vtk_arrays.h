#pragma once

#include <alveole/mesh_files/mesh_file.h>

#include <string_view>

/// What VTK's two formats share.
namespace alveole::vtk {

using Array = std::vector<double>;

/// A fault in the file, which the reader turns into an InputError with its place.
struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

InputError input_error(const Location &where, const Fault &fault);

struct NumberType {
  std::size_t size = 0; ///< in bytes
  bool is_real = false;
  bool is_signed = true;

  /// From "Float64", "unsigned_char", ...
  static NumberType named(std::string_view name);

  Array decode(std::string_view bytes, bool big_endian) const;
};

/// Takes the next word off `text`. It is empty at the end.
std::string_view take_word(std::string_view &text);

double number_of(std::string_view word);

/// A whole number from 0 to `largest`.
std::size_t count_of(double value, std::size_t largest);

struct Piece {
  Array points, connectivity, types;
  Array ends;                             ///< of each cell in `connectivity`
  std::map<std::string, Array> cell_data; ///< with one component
};

MeshFile mesh_of(const std::vector<Piece> &pieces, const Location &where);

} // namespace alveole::vtk
