#pragma once

#include <array>
#include <cstddef>

namespace alveole::micromorphic {

/// The inner loops of the quadratic element, for one instruction set.
struct ElementKernels {
  static constexpr std::size_t lanes = 8;
  static constexpr int padded(int rows) { return (rows + int{lanes} - 1) / int{lanes} * int{lanes}; }

  /// Along one direction: [first is a slope][second is a slope][Gauss point][3 · second node + first node] is the
  /// product of two shape functions.
  using Products = std::array<std::array<std::array<std::array<double, 9>, 3>, 2>, 2>;

  /// For the widest vectors that this processor has.
  static ElementKernels choose();

  /// result = table · factors, all by columns. `rows` is padded.
  void (*multiply)(std::size_t rows, std::size_t depth, std::size_t columns, const double *table, const double *factors,
                   double *result);

  /// Σ over Gauss points and j, l of ∂Na/∂ξj · moduli(j, l) · ∂Nb/∂ξl, by sum factorisation: one direction at a time.
  /// `moduli` is [j][l][point][lane], and the result, which is valid until the next call with the same scratch, is
  /// [bz][az][by][ay][bx][ax][lane].
  const double *(*integrate_moduli)(int dim, const Products &products, const double *moduli, double *scratch);
  static constexpr std::size_t scratch_entries = lanes * 2 * 4 * 243;
};

} // namespace alveole::micromorphic
