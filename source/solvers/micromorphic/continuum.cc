#include <alveole/solvers/micromorphic/continuum.h>

#include <fmt/core.h>

namespace alveole::micromorphic {
namespace {

/// The map of a tensor e to: on_trace · tr(e) I + on_symmetric · sym e + on_skew · skew e.
Eigen::MatrixXd isotropic_map(int dim, double on_trace, double on_symmetric, double on_skew) {
  Eigen::MatrixXd map = Eigen::MatrixXd::Zero(dim * dim, dim * dim);
  for (int i = 0; i < dim; ++i)
    for (int j = 0; j < dim; ++j) {
      map(i * dim + i, j * dim + j) += on_trace;
      map(i * dim + j, i * dim + j) += (on_symmetric + on_skew) / 2;
      map(i * dim + j, j * dim + i) += (on_symmetric - on_skew) / 2;
    }
  return map;
}

double positive(const Parameter<double> &modulus) {
  if (*modulus <= 0)
    throw modulus.error("at 0 this leaves a part of the microdeformation undetermined",
                        "Give a positive value, or choose a Continuum without that part.");
  return *modulus;
}

void require_positive_bulk(const Parameter<double> &lambda, double mu, int dim) {
  if (dim * *lambda + 2 * mu <= 0)
    throw lambda.error("the moduli are not positive definite", fmt::format("Keep it above {:.6g}.", -2 * mu / dim));
}

} // namespace

Continuum::Continuum(Kind chosen, Hypothesis assumed)
    : kind(chosen), hypothesis(assumed), dim(assumed == Hypothesis::three_dimensions ? 3 : 2), basis(dim * dim, 0) {
  for (int i = 0; i < dim; ++i)
    for (int j = 0; j < dim; ++j)
      if (kind == Kind::micromorphic || (kind == Kind::cosserat && i < j) || (kind == Kind::microstrain && i <= j)) {
        basis.conservativeResizeLike(Eigen::MatrixXd::Zero(dim * dim, basis.cols() + 1));
        if (kind != Kind::micromorphic)
          basis(j * dim + i, basis.cols() - 1) = kind == Kind::cosserat ? -1 : 1;
        basis(i * dim + j, basis.cols() - 1) = 1;
      }
}

MicroModuli::MicroModuli(const MicrodeformationInput &input, const Continuum &continuum) {
  using Kind = Continuum::Kind;
  if (continuum.kind == Kind::classical)
    return;
  if (!input.length.has_value())
    throw input.length.error("a generalised continuum needs this parameter and the moduli beside it",
                             "Add them, or set Micromorphic/Continuum = classical.");
  const bool plane_stress = continuum.hypothesis == Hypothesis::plane_stress;
  const int dim = continuum.dim;

  // In a reduced continuum the moduli of the missing part would penalise the strain or a rigid rotation.
  const double couple = continuum.kind == Kind::microstrain ? 0 : positive(input.relative_couple_modulus);
  double relative_mu = 0;
  double relative_lambda = 0;
  if (continuum.kind != Kind::cosserat) {
    relative_mu = positive(input.relative_mu);
    relative_lambda = *input.relative_lambda;
    require_positive_bulk(input.relative_lambda, relative_mu, plane_stress ? 3 : dim);
    require_positive_bulk(input.lambda, *input.mu, dim);
    if (plane_stress) // s33 = 0
      relative_lambda *= 2 * relative_mu / (relative_lambda + 2 * relative_mu);
  }
  relative = isotropic_map(dim, relative_lambda, 2 * relative_mu, 2 * couple);

  const double squared_length = *input.length * *input.length;
  const Eigen::MatrixXd double_stress =
      squared_length * isotropic_map(dim, *input.lambda, 2 * *input.mu, 2 * *input.mu);
  gradient = continuum.basis.transpose().lazyProduct(double_stress.lazyProduct(continuum.basis).eval());
  gradient_modulus = squared_length * ((continuum.kind == Kind::cosserat ? 0 : *input.lambda) + 2 * *input.mu);
}

} // namespace alveole::micromorphic
