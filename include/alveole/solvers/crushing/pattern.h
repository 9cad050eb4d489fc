#pragma once

#include <alveole/core/log.h>
#include <alveole/core/registry.h>
#include <alveole/solvers/crushing/plane.h>

#include <array>
#include <map>
#include <vector>

namespace alveole::crushing {

struct Wall {
  Index first = 0; ///< joint
  Index second = 0;
  double thickness = 0;
};

/// A plane network of walls, before it is turned and given its flaws.
struct Tiling {
  struct Cell {
    int row = 0; ///< from 1, at the bottom
    int column = 0;
    std::vector<Index> corners;
  };

  std::vector<Vec2> joints;
  std::vector<Wall> walls;
  std::vector<Cell> cells; ///< none if they are not known
  double wall_length = 0;  ///< the nominal one
  double wall_thickness = 0;
  bool regular = true; ///< all walls get the same number of elements, and not a number that goes with their length

  /// One wall for each side of the cells.
  void add_walls_of_cells();
};

/// A kind of specimen.
class Pattern {
public:
  static constexpr const char *family = "crushing specimens";

  virtual ~Pattern() = default;
  virtual Tiling tiling(int seed, Log &log) const = 0;
};

using Patterns = Registry<Pattern>;

Parameter<double> declare_wall_thickness(const Section &section);

/// What the generated patterns share.
struct CellsInput {
  Section section;
  Parameter<int> rows =
      section.integer("Rows", no_default, Range::at_least(1), "Rows of cells, along y before any turn.");
  Parameter<int> columns =
      section.integer("Columns", no_default, Range::at_least(1),
                      "Cells in a row. Even rows of hexagons have one fewer; a row of triangles has 2 Columns - 1.");
  Parameter<double> wall_length =
      section.number("Wall length", no_default, Range::closed(1e-12, 1e12), "length",
                     "The side of a cell. Voronoi cells have the mean area of hexagons with this side.");
  Parameter<double> wall_thickness = declare_wall_thickness(section);

  /// No cells yet. Refuses a number of them that would not fit into memory.
  Tiling empty_tiling() const;
};

/// Builds a regular tiling from cells whose corners are whole multiples of `unit`, in wall lengths.
class GridTiler {
public:
  using Corner = std::array<int, 2>;

  GridTiler(const CellsInput &input, Vec2 unit) : tiling_(input.empty_tiling()), unit_(tiling_.wall_length * unit) {}

  void add_cell(int row, int column, const std::vector<Corner> &corners);
  Tiling finish();

private:
  Tiling tiling_;
  Vec2 unit_;
  std::map<Corner, Index> joints_;
};

/// Refuses a model of about so many elements if this machine's memory cannot hold it.
void require_memory_for(double elements, const Section &section);

} // namespace alveole::crushing
