#include <alveole/homogenization/elliptic_fit.h>

#include <Eigen/Cholesky>
#include <Eigen/LU>

namespace alveole {
namespace {

/// A quadratic form with the symmetry of the axes: the diagonal of its matrix, then the entries yy-zz, xx-zz, xx-yy.
using Form = Eigen::Matrix<double, 9, 1>;

/// The form's value is form · terms_of(stress).
Form terms_of(const VoigtVector &s) {
  Form terms;
  terms << s.cwiseAbs2(), 2 * s[1] * s[2], 2 * s[0] * s[2], 2 * s[0] * s[1];
  return terms;
}

Eigen::Matrix3d normal_block(const Form &form) {
  return Eigen::Matrix3d{{form[0], form[8], form[7]}, {form[8], form[1], form[6]}, {form[7], form[6], form[2]}};
}

bool is_closed(const Form &form) {
  const Eigen::Matrix3d block = normal_block(form);
  return form.head<6>().minCoeff() > 0 && block(0, 0) * block(1, 1) > block(0, 1) * block(0, 1) &&
         block.determinant() > 0;
}

Form fitted_form(const std::vector<VoigtVector> &stresses, const VoigtMatrix &compliance) {
  Form form;
  form << compliance.diagonal(), compliance(1, 2), compliance(0, 2), compliance(0, 1);
  form /= form.dot(terms_of(stresses.front()));
  for (int iteration = 0; iteration < 50; ++iteration) { // Gauss and Newton's
    Eigen::Matrix<double, 9, 9> normal = Eigen::Matrix<double, 9, 9>::Zero();
    Form descent = Form::Zero();
    for (const VoigtVector &stress : stresses) {
      const double value = std::sqrt(form.dot(terms_of(stress)));
      const Form slope = terms_of(stress) / (2 * value);
      normal += slope * slope.transpose();
      descent += (1 - value) * slope;
    }
    Form step = normal.ldlt().solve(descent);
    for (int halving = 0; halving < 30 && !is_closed(form + 1.25 * step); ++halving)
      step /= 2;
    if (is_closed(form + 1.25 * step)) // with a margin
      form += step;
  }
  return form;
}

} // namespace

EllipticCriterion fit_elliptic_criterion(const std::vector<VoigtVector> &stresses, const VoigtMatrix &compliance) {
  Form form = fitted_form(stresses, compliance);
  EllipticCriterion criterion;
  criterion.yield_stress = 1 / std::sqrt(form[0]);
  form /= double(form[0]);

  // The deviatoric part vanishes on a pressure, so the block's row sums give F and P. The rest is 1.5 σ'·H σ'.
  const Eigen::Matrix3d block = normal_block(form);
  const Eigen::Vector3d p = 3 * block.rowwise().sum() / block.sum();
  criterion.f = block.sum() / 9;
  const Eigen::Vector3d diagonal = block.diagonal() - criterion.f * p.cwiseAbs2(); // (3 Hi + Ha + Hb + Hc) / 6
  for (int i = 0; i < 3; ++i) {
    criterion.p[i] = p[i];
    criterion.h[i] = 2 * diagonal[i] - diagonal.sum() / 3;
  }
  criterion.h[3] = form[5] / 3;
  criterion.h[4] = form[3] / 3;
  criterion.h[5] = form[4] / 3;
  return criterion;
}

double utilisation(const EllipticCriterion &criterion, const VoigtVector &stress) {
  const auto &h = criterion.h;
  const Eigen::Vector3d deviator = stress.head<3>().array() - stress.head<3>().mean();
  const double square = 1.5 * deviator.cwiseAbs2().dot(Eigen::Vector3d(h.data())) +
                        3 * stress.tail<3>().cwiseAbs2().dot(Eigen::Vector3d(h[4], h[5], h[3])) +
                        criterion.f * std::pow(stress.head<3>().dot(Eigen::Vector3d(criterion.p.data())), 2);
  return std::sqrt(square) / criterion.yield_stress;
}

} // namespace alveole
