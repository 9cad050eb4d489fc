#pragma once

#include <alveole/core/aligned.h>
#include <alveole/linear_algebra/distributed/node_matrix.h>
#include <alveole/linear_algebra/multifrontal/assembly_tree.h>
#include <alveole/linear_algebra/multifrontal/front.h>

namespace alveole {

/// L D Lᵀ of a symmetric, possibly indefinite matrix, with L rounded to single precision. The interface is the nodes
/// that couple to a higher rank. Each rank eliminates its other nodes, and then all ranks eliminate the summed Schur
/// complement on the interface, so that a solution takes one message. All functions are collective.
class Multifrontal {
public:
  /// Analyses the pattern. The matrix must outlive this.
  explicit Multifrontal(const NodeMatrix &matrix);

  /// Whether the interface is small enough for every rank to repeat its work. Nothing else may be called if not.
  bool pays() const { return pays_; }

  /// Of the matrix's present values. False if a pivot is zero or not finite. A factor too large for memory is an
  /// InputError.
  bool factorise();

  /// Both hold the rows that this rank owns.
  void solve(const double *right_side, double *solution);

  /// Of this rank. These two do not communicate.
  double operations() const;
  std::size_t factor_entries() const { return layouts_.back().factor + layouts_.back().shape.factor_entries(); }

private:
  /// Where a supernode's arrays start.
  struct Layout {
    FrontShape shape;
    std::size_t front = 0, factor = 0, inverse_pivots = 0;
  };
  static constexpr std::uint32_t elsewhere = ~std::uint32_t{0};

  bool find_interface();
  void build_tree();
  void lay_out();
  void allocate();

  /// Of a node with a global number; `elsewhere` in another rank's interior.
  std::uint32_t place_of_node(std::uint32_t node) const;

  void number_rows(std::size_t supernode);
  void add_matrix_rows(std::size_t supernode);
  void add_to_parent(std::size_t supernode);
  void sum_over_ranks(double *values, std::size_t count) const;
  void forward(std::size_t supernode);
  void backward(std::size_t supernode);

  const NodeMatrix &matrix_;
  std::size_t width_; ///< unknowns of a node
  FrontKernels kernels_ = FrontKernels::choose();
  bool pays_ = false;
  Nodes interface_;                   ///< global numbers, sorted
  std::uint32_t interior_ = 0;        ///< the number of this rank's other nodes
  std::vector<std::uint32_t> places_; ///< of the owned nodes, in the order of elimination
  std::vector<std::uint32_t> owned_;  ///< by place: the inverse, or `elsewhere`
  std::vector<Supernode> tree_;
  std::vector<Layout> layouts_;
  std::size_t front_entries_ = 0;

  Aligned<float> factor_;
  std::vector<double> inverse_pivots_;
  Aligned<double> fronts_, scratch_;
  std::vector<double> unknowns_;                    ///< by place
  std::vector<std::uint32_t> front_rows_, row_map_; ///< scratch: by place, and by a child's row
};

} // namespace alveole
