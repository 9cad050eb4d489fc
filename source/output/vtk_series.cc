#include <alveole/core/files.h>
#include <alveole/output/encoding.h>
#include <alveole/output/grid_shapes.h>
#include <alveole/output/vtk_series.h>

#include <fmt/core.h>

namespace alveole {
namespace {

namespace fs = std::filesystem;
using namespace encoding;

struct VtkCell {
  std::uint8_t type;
  std::vector<int> order; ///< the grid's point for each of VTK's
};

const VtkCell &vtk_cell(Grid::Shape shape) {
  static const std::vector<VtkCell> cells = {
      {3, {0, 1}},
      {5, {0, 1, 2}},
      {9, {0, 1, 2, 3}},
      {28, {0, 2, 8, 6, 1, 5, 7, 3, 4}},
      {29, {0, 2, 8, 6, 18, 20, 26, 24, 1, 5, 7, 3, 19, 23, 25, 21, 9, 11, 17, 15, 12, 14, 10, 16, 4, 22, 13}}};
  return cells.at(static_cast<std::size_t>(shape));
}

std::string vtk_file(const std::string &type, const std::string &attributes, const std::string &content) {
  return fmt::format("<?xml version=\"1.0\"?>\n<VTKFile type=\"{0}\" version=\"1.0\" byte_order=\"{1}\" "
                     "header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n<{0}{2}>\n{3}</{0}>\n</VTKFile>\n",
                     type, __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "LittleEndian" : "BigEndian", attributes,
                     content);
}

/// A VTU file, and beside it the list of its arrays that a PVTU file repeats.
class Piece {
public:
  explicit Piece(const Grid &grid) {
    group("Points", "", [&] { array("points", "Float64", 3, bytes_of(grid.points)); });
    group("PointData", grid.displacement.empty() ? "" : " Vectors=\"displacement\"", [&] {
      std::vector<float> components;
      for (const auto &vector : grid.displacement)
        components.insert(components.end(), vector.begin(), vector.end());
      if (!components.empty())
        array("displacement", "Float32", 3, bytes_of(components));
      fields(grid.point_fields);
    });
    group("CellData", "", [&] { fields(grid.cell_fields); });
    outline = declared_;
    group("Cells", "", [&] { cells(grid); });
    file = vtk_file("UnstructuredGrid", "",
                    fmt::format("<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n{}</Piece>\n", grid.points.size(),
                                cell_count(grid), content_));
  }

  std::string file;
  std::string outline;

private:
  void group(const std::string &tag, const std::string &attributes, const std::function<void()> &add_arrays) {
    content_ += fmt::format("<{}{}>\n", tag, attributes);
    declared_ += fmt::format("<P{}{}>\n", tag, attributes);
    add_arrays();
    content_ += fmt::format("</{}>\n", tag);
    declared_ += fmt::format("</P{}>\n", tag);
  }

  void array(const std::string &name, const char *type, int components, std::string_view bytes) {
    const std::string attributes =
        fmt::format(R"(type="{}" Name="{}"{})", type, markup(name), components == 1 ? "" : " NumberOfComponents=\"3\"");
    const std::string packed = deflate(bytes, 1);
    // The number of blocks, the size of a block and of the last one, and each block's packed size.
    const std::vector<std::uint64_t> header = {1, bytes.size(), bytes.size(), packed.size()};
    content_ += fmt::format("<DataArray {} format=\"binary\">{}{}</DataArray>\n", attributes, base64(bytes_of(header)),
                            base64(packed));
    declared_ += fmt::format("<PDataArray {}/>\n", attributes);
  }

  void fields(const std::vector<Grid::Field> &all) {
    for (const Grid::Field &field : all)
      array(field.quantity.name, "Float32", 1, bytes_of(std::vector<float>(field.values.begin(), field.values.end())));
  }

  void cells(const Grid &grid) {
    const VtkCell &cell = vtk_cell(grid.shape);
    std::vector<std::int32_t> connectivity;
    std::vector<std::int32_t> offsets;
    for (std::size_t first = 0; first < grid.connectivity.size(); first += cell.order.size()) {
      for (const int point : cell.order)
        connectivity.push_back(static_cast<std::int32_t>(grid.connectivity[first + point]));
      offsets.push_back(static_cast<std::int32_t>(connectivity.size()));
    }
    array("connectivity", "Int32", 1, bytes_of(connectivity));
    array("offsets", "Int32", 1, bytes_of(offsets));
    array("types", "UInt8", 1, bytes_of(std::vector<std::uint8_t>(offsets.size(), cell.type)));
  }

  std::string content_;
  std::string declared_;
};

} // namespace

VtkSeries::VtkSeries(fs::path folder, const std::string &name) : folder_(std::move(folder)), name_(file_name(name)) {}

std::string VtkSeries::frame_stem(std::size_t frame) const { return fmt::format("{}-{:05}", name_, frame); }

void VtkSeries::add(double time, const Grid &share, const Communicator &communicator) {
  const std::string stem = frame_stem(times_.size());
  const auto piece_name = [&](std::size_t rank) { return fmt::format("{}.{}.vtu", stem, rank); };
  std::string outline;
  communicator.together([&] {
    std::error_code ignored; // writing reports the cause
    fs::create_directory(folder_ / name_, ignored);
    if (share.connectivity.empty())
      return;
    const Piece piece(share);
    write_file(folder_ / name_ / piece_name(communicator.rank()), piece.file);
    outline = piece.outline;
  });
  const std::vector<std::string> outlines = communicator.gather(outline);
  communicator.on_root([&] {
    std::string pieces;
    for (std::size_t rank = 0; rank < outlines.size(); ++rank)
      if (!outlines[rank].empty()) {
        outline = outlines[rank];
        pieces += fmt::format("<Piece Source=\"{}\"/>\n", markup(piece_name(rank)));
      }
    write_file(folder_ / name_ / (stem + ".pvtu"),
               vtk_file("PUnstructuredGrid", " GhostLevel=\"0\"", outline + pieces));
  });
  times_.push_back(time);
}

void VtkSeries::write_index() const {
  std::string entries;
  for (std::size_t frame = 0; frame < times_.size(); ++frame)
    entries += fmt::format("<DataSet timestep=\"{}\" part=\"0\" file=\"{}.pvtu\"/>\n", times_[frame],
                           markup(name_ + "/" + frame_stem(frame)));
  write_file(folder_ / (name_ + ".pvd"), vtk_file("Collection", "", entries));
}

} // namespace alveole
