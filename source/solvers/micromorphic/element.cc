#include <alveole/solvers/micromorphic/element.h>
#include <alveole/solvers/micromorphic/shape_table.h>
#include <alveole/solvers/micromorphic/tangent_integral.h>

#include <Eigen/LU>

namespace alveole::micromorphic {
namespace {

template <int dim> class QuadraticElement : public Element {
  static constexpr int nodes = reference_cell::power(3, dim);
  static constexpr int full_points = nodes;
  static constexpr int reduced_points = reference_cell::power(2, dim);
  using Tensor = micromorphic::Tensor<dim>;
  using Flat = Eigen::Matrix<double, dim * dim, 1>; // a Tensor, row by row
  using FullTable = ShapeTable<dim, full_points, dim>;
  using ReducedTable = ShapeTable<dim, reduced_points, dim + 1>;
  using AtNodes = typename FullTable::AtNodes;

public:
  QuadraticElement(const LocalMesh &mesh, const Continuum &continuum, double thickness)
      : mesh_(mesh), components_(continuum.components()), micro_(components_ - dim), basis_(continuum.basis),
        thickness_(thickness) {}

  void move_to(std::size_t cell) override {
    nodes_ = mesh_.nodes_of(cell);
    // Relative to one node, so that small cells far from the origin lose no digits.
    for (int node = 0; node < nodes; ++node)
      for (int axis = 0; axis < dim; ++axis)
        positions_(node, axis) = mesh_.positions[nodes_[node]][axis] - mesh_.positions[nodes_[0]][axis];
    const auto place = [&](const auto &slopes, int per_point, const std::vector<double> &weights, auto &stations) {
      for (std::size_t point = 0; point < stations.size(); ++point) {
        const Tensor jacobian = slopes.template block<dim, dim>(point * per_point, 0);
        stations[point] = {jacobian.inverse(), thickness_ * weights[point] * jacobian.determinant()};
      }
    };
    place(full_table_.evaluate(positions_), dim, full_weights_, full_);
    if (micro_ > 0)
      place(reduced_table_.evaluate(positions_), dim + 1, reduced_weights_, reduced_);
  }

  double volume(int point) const override { return full_[point].volume; }

  void strains(const NodalValues &values, Vector6 *result) const override {
    const auto slopes = full_table_.evaluate(gather(values, 0, dim));
    for (int point = 0; point < full_points; ++point)
      result[point] = strain_of<dim>(full_[point].inverse * slopes.template block<dim, dim>(point * dim, 0));
  }

  void add_stress_forces(const Vector6 *stresses, NodalValues &forces) const override {
    typename FullTable::Fluxes fluxes(FullTable::rows, dim);
    for (int point = 0; point < full_points; ++point)
      fluxes.template block<dim, dim>(point * dim, 0) =
          full_[point].volume * (full_[point].inverse.transpose() * tensor_of<dim>(stresses[point]));
    scatter(full_table_.integrate(fluxes), 0, forces);
  }

  void add_micro_forces(const MicroModuli &moduli, const NodalValues &values, NodalValues &forces) const override {
    const AtNodes unknowns = gather(values, 0, components_);
    const auto fields = reduced_table_.evaluate(unknowns);
    typename ReducedTable::Fluxes fluxes = ReducedTable::Fluxes::Zero(ReducedTable::rows, components_);
    for (int point = 0; point < reduced_points; ++point) {
      const Flat stress = reduced_[point].volume * relative_stress(moduli, fields, point);
      fluxes.template block<dim, dim>(point * (dim + 1), 0) =
          (Eigen::Map<const Tensor>(stress.data()) * reduced_[point].inverse).transpose();
      for (int k = 0; k < micro_; ++k)
        fluxes(point * (dim + 1) + dim, dim + k) = -basis_.col(k).dot(stress);
    }
    scatter(reduced_table_.integrate(fluxes), 0, forces);

    const auto slopes = full_table_.evaluate(unknowns.rightCols(micro_).lazyProduct(moduli.gradient));
    typename FullTable::Fluxes double_fluxes(FullTable::rows, micro_);
    for (int point = 0; point < full_points; ++point) {
      const Tensor metric = metric_at(point);
      for (int k = 0; k < micro_; ++k)
        double_fluxes.template block<dim, 1>(point * dim, k) = metric * slopes.template block<dim, 1>(point * dim, k);
    }
    scatter(full_table_.integrate(double_fluxes), dim, forces);
  }

  void stiffness(const Matrix6 *tangents, Eigen::MatrixXd &matrix) const override {
    tangent_integral_(full_.data(), tangents, matrix);
  }

  void micro_stiffness(const MicroModuli &moduli, Eigen::MatrixXd &matrix) const override {
    matrix.setZero(components_ * nodes, components_ * nodes);
    Eigen::MatrixXd deformation(dim * dim, components_ * nodes); // e = ∇u − χ by unknown
    for (int point = 0; point < reduced_points; ++point) {
      const auto shapes = reduced_table_.at(point);
      deformation.setZero();
      for (int node = 0; node < nodes; ++node) {
        for (int i = 0; i < dim; ++i)
          deformation.template block<dim, 1>(i * dim, node * components_ + i) =
              reduced_[point].inverse * shapes.template block<dim, 1>(0, node);
        deformation.middleCols(node * components_ + dim, micro_) = -shapes(dim, node) * basis_;
      }
      const Eigen::MatrixXd stress = reduced_[point].volume * moduli.relative * deformation;
      matrix.noalias() += deformation.transpose() * stress;
    }
    Eigen::Matrix<double, nodes, nodes> laplace = Eigen::Matrix<double, nodes, nodes>::Zero();
    for (int point = 0; point < full_points; ++point) {
      const auto slopes = full_table_.at(point);
      laplace += slopes.transpose().lazyProduct(metric_at(point).lazyProduct(slopes).eval());
    }
    for (int a = 0; a < nodes; ++a)
      for (int b = 0; b < nodes; ++b)
        matrix.block(a * components_ + dim, b * components_ + dim, micro_, micro_) += laplace(a, b) * moduli.gradient;
  }

  Sample sample(const MicroModuli &moduli, const NodalValues &values, const Point &reference) const override {
    const ShapeTable<dim, 1, dim + 1> table({reference});
    const AtNodes unknowns = gather(values, 0, components_);
    const auto here = table.evaluate(unknowns);
    const Tensor jacobian = table.evaluate(positions_).template topLeftCorner<dim, dim>();
    Sample result;
    for (int axis = 0; axis < dim; ++axis)
      result.displacement[axis] = values[nodes_[0] * components_ + axis] + here(dim, axis);
    result.strain = strain_of<dim>(jacobian.inverse() * here.template topLeftCorner<dim, dim>());
    if (micro_ == 0)
      return result;
    const Flat microdeformation = basis_.lazyProduct(here.row(dim).tail(micro_).transpose());
    const auto fields = reduced_table_.evaluate(unknowns);
    const std::vector<double> weights = reference_cell::lagrange(reference_cell::gauss2, dim, reference);
    Flat stress = Flat::Zero();
    for (int point = 0; point < reduced_points; ++point)
      stress += weights[point] * relative_stress(moduli, fields, point);
    result.microdeformation.topLeftCorner<dim, dim>() = Eigen::Map<const Tensor>(microdeformation.data());
    result.relative_stress.topLeftCorner<dim, dim>() = Eigen::Map<const Tensor>(stress.data());
    return result;
  }

private:
  Tensor metric_at(int point) const {
    return full_[point].volume * (full_[point].inverse.transpose() * full_[point].inverse);
  }

  /// Displacements are less the first node's, which changes no gradient and spares it a cancellation.
  AtNodes gather(const NodalValues &values, int first, int count) const {
    AtNodes fields(nodes, count);
    for (int k = 0; k < count; ++k) {
      const double *component = values.data() + first + k;
      const double origin = first + k < dim ? component[nodes_[0] * components_] : 0;
      for (int node = 0; node < nodes; ++node)
        fields(node, k) = component[nodes_[node] * components_] - origin;
    }
    return fields;
  }

  void scatter(const typename FullTable::Integrals &integrals, int first, NodalValues &forces) const {
    for (int k = 0; k < integrals.cols(); ++k)
      for (int node = 0; node < nodes; ++node)
        forces[nodes_[node] * components_ + first + k] += integrals(node, k);
  }

  Flat relative_stress(const MicroModuli &moduli, const typename ReducedTable::AtPoints &fields, int point) const {
    const Tensor gradient =
        (reduced_[point].inverse * fields.template block<dim, dim>(point * (dim + 1), 0)).transpose();
    Flat deformation = Eigen::Map<const Flat>(gradient.data());
    for (int k = 0; k < micro_; ++k)
      deformation -= fields(point * (dim + 1) + dim, dim + k) * basis_.col(k);
    return Eigen::Map<const Eigen::Matrix<double, dim * dim, dim * dim>>(moduli.relative.data())
        .lazyProduct(deformation);
  }

  const LocalMesh &mesh_;
  std::ptrdiff_t components_, micro_;
  Eigen::Matrix<double, dim * dim, Eigen::Dynamic> basis_;
  double thickness_;

  const FullTable full_table_{reference_cell::grid(reference_cell::gauss3, dim)};
  const ReducedTable reduced_table_{reference_cell::grid(reference_cell::gauss2, dim)};
  const std::vector<double> full_weights_ = reference_cell::gauss_weights(reference_cell::gauss3, dim);
  const std::vector<double> reduced_weights_ = reference_cell::gauss_weights(reference_cell::gauss2, dim);

  const std::uint32_t *nodes_ = nullptr;
  AtNodes positions_ = AtNodes(nodes, dim);
  std::array<Station<dim>, full_points> full_;
  std::array<Station<dim>, reduced_points> reduced_;
  mutable TangentIntegral<dim> tangent_integral_;
};

} // namespace

std::unique_ptr<Element> Element::create(const LocalMesh &mesh, const Continuum &continuum, double thickness) {
  if (mesh.dim == 2)
    return std::make_unique<QuadraticElement<2>>(mesh, continuum, thickness);
  return std::make_unique<QuadraticElement<3>>(mesh, continuum, thickness);
}

} // namespace alveole::micromorphic
