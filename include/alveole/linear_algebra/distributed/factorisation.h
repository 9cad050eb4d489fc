#pragma once

#include <memory>
#include <string>

namespace alveole {

class Multifrontal;
class Mumps;
class NodeMatrix;

/// A sparse factorisation of a symmetric matrix: the multifrontal one while the interface between the ranks is small,
/// and else that of MUMPS. The pattern is analysed once. All functions are collective.
class Factorisation {
public:
  explicit Factorisation(const NodeMatrix &matrix);
  Factorisation(const Factorisation &) = delete;
  Factorisation &operator=(const Factorisation &) = delete;
  ~Factorisation();

  /// Of the matrix's present values. There is no pivoting: false if a pivot is zero or not finite.
  bool factorise();

  /// Applies a symmetric operator that is the inverse to about single precision. Both hold the rows that this rank
  /// owns.
  void approximate(const double *right_side, double *solution);

  /// As closely as rounding allows, while the matrix is the one that was factorised. A nearly singular matrix shows in
  /// the residual alone.
  void solve(const double *right_side, double *solution);

  /// The method and this rank's work, for the log. It does not communicate.
  std::string description() const;

private:
  const NodeMatrix &matrix_;
  std::unique_ptr<Multifrontal> multifrontal_;
  std::unique_ptr<Mumps> mumps_;
};

} // namespace alveole
