#include <alveole/solvers/micromorphic/element.h>

#include <Eigen/LU>

// The BLAS picks its vector instructions at run time, which a portable build of Eigen cannot.
extern "C" void dgemm_(const char *, const char *, const int *, const int *, const int *, const double *,
                       const double *, const int *, const double *, const int *, const double *, double *, const int *);

namespace alveole::micromorphic {
namespace {

template <int dim> class QuadraticElement : public Element {
  static constexpr int nodes = reference_cell::power(3, dim);
  using Tensor = Eigen::Matrix<double, dim, dim, Eigen::RowMajor>;
  using Flat = Eigen::Matrix<double, dim * dim, 1>; // a Tensor, row by row
  using ByNode = Eigen::Matrix<double, dim, nodes>;
  using MicroByNode = Eigen::Matrix<double, dim * dim, nodes>;

  struct Station {
    Eigen::Matrix<double, nodes, 1> values;
    ByNode reference_gradients;
    double weight = 0;
    ByNode gradients; // in the present cell, as is the volume
    double volume = 0;
  };

public:
  QuadraticElement(const LocalMesh &mesh, const Continuum &continuum, double thickness)
      : mesh_(mesh), basis_(continuum.basis), components_(continuum.components()),
        full_(rule(reference_cell::gauss3, thickness)),
        reduced_(components_ > dim ? rule(reference_cell::gauss2, thickness) : std::vector<Station>()) {}

  void move_to(std::size_t cell) override {
    nodes_ = mesh_.nodes_of(cell);
    // Relative to one node, so that small cells far from the origin lose no digits.
    for (int node = 0; node < nodes; ++node)
      for (int axis = 0; axis < dim; ++axis)
        positions_(axis, node) = mesh_.positions[nodes_[node]][axis] - mesh_.positions[nodes_[0]][axis];
    for (Station &station : full_)
      place(station);
    for (Station &station : reduced_)
      place(station);
  }

  double volume(int point) const override { return full_[point].volume; }

  void strains(const NodalValues &values, Vector6 *result) const override {
    const ByNode u = displacements(values);
    for (const Station &station : full_)
      *result++ = strain_of(u.lazyProduct(station.gradients.transpose()));
  }

  void add_stress_forces(const Vector6 *stresses, NodalValues &forces) const override {
    ByNode force = ByNode::Zero();
    for (const Station &station : full_)
      force += (station.volume * tensor_of(*stresses++)).eval().lazyProduct(station.gradients);
    for (int node = 0; node < nodes; ++node)
      Eigen::Map<Eigen::Matrix<double, dim, 1>>(&forces[nodes_[node] * components_]) += force.col(node);
  }

  void add_micro_forces(const MicroModuli &moduli, const NodalValues &values, NodalValues &forces) const override {
    const ByNode u = displacements(values);
    const MicroByNode chi = microdeformations(values);
    ByNode force = ByNode::Zero();
    MicroByNode double_force = MicroByNode::Zero();
    for (const Station &station : reduced_) {
      const Flat stress = station.volume * relative_stress(moduli, station, u, chi);
      force += Eigen::Map<const Tensor>(stress.data()).lazyProduct(station.gradients);
      double_force -= stress * station.values.transpose();
    }
    const int micro = components_ - dim;
    Eigen::Matrix<double, Eigen::Dynamic, nodes, 0, dim * dim, nodes> stiff_chi(micro, nodes);
    for (int node = 0; node < nodes; ++node)
      stiff_chi.col(node) = moduli.gradient.lazyProduct(micro_unknowns(values, node));
    const Eigen::Matrix<double, nodes, nodes> laplace = laplacian();
    for (int node = 0; node < nodes; ++node) {
      Eigen::Map<Eigen::VectorXd> target(&forces[nodes_[node] * components_], components_);
      target.template head<dim>() += force.col(node);
      target.tail(micro) +=
          basis_.transpose().lazyProduct(double_force.col(node)) + stiff_chi.lazyProduct(laplace.col(node));
    }
  }

  /// K(unknown, node·dim + i) = Σ over points and j of ∂σij/∂unknown · ∂N(node)/∂xj, as one matrix product.
  void stiffness(const Matrix6 *tangents, Eigen::MatrixXd &matrix) const override {
    Eigen::MatrixXd stresses(dim * nodes * dim, dim * nodes);
    Eigen::Matrix<double, dim * nodes, nodes> gradients;
    int terms = 0;
    for (const Station &station : full_) {
      const Matrix6 &tangent = *tangents++;
      if (tangent.isZero(0))
        continue;
      for (int i = 0; i < dim; ++i)
        for (int j = 0; j < dim; ++j) {
          const Tensor moduli = station.volume / mandel_factor(entry_of(i, j)) * tensor_of(tangent.col(entry_of(i, j)));
          Eigen::Map<ByNode>(&stresses(i * dim * nodes, terms + j)) = moduli.lazyProduct(station.gradients);
        }
      gradients.template middleRows<dim>(terms) = station.gradients;
      terms += dim;
    }
    matrix.resize(dim * nodes, dim * nodes);
    const int rows = dim * nodes * dim, columns = nodes, stride = dim * nodes;
    const double one = 1, zero = 0;
    dgemm_("N", "N", &rows, &columns, &terms, &one, stresses.data(), &rows, gradients.data(), &stride, &zero,
           matrix.data(), &rows);
  }

  void micro_stiffness(const MicroModuli &moduli, Eigen::MatrixXd &matrix) const override {
    const int micro = components_ - dim;
    matrix.setZero(components_ * nodes, components_ * nodes);
    Eigen::MatrixXd deformation(dim * dim, components_ * nodes); // e = ∇u − χ by unknown
    for (const Station &station : reduced_) {
      deformation.setZero();
      for (int node = 0; node < nodes; ++node) {
        for (int i = 0; i < dim; ++i)
          deformation.template block<dim, 1>(i * dim, node * components_ + i) = station.gradients.col(node);
        deformation.middleCols(node * components_ + dim, micro) = -station.values[node] * basis_;
      }
      const Eigen::MatrixXd stress = station.volume * moduli.relative * deformation;
      matrix.noalias() += deformation.transpose() * stress;
    }
    const Eigen::Matrix<double, nodes, nodes> laplace = laplacian();
    for (int a = 0; a < nodes; ++a)
      for (int b = 0; b < nodes; ++b)
        matrix.block(a * components_ + dim, b * components_ + dim, micro, micro) += laplace(a, b) * moduli.gradient;
  }

  Sample sample(const MicroModuli &moduli, const NodalValues &values, const Point &reference) const override {
    Station station = station_at(reference, 1);
    place(station);
    const ByNode u = displacements(values);
    Sample result;
    for (int node = 0; node < nodes; ++node)
      for (int axis = 0; axis < dim; ++axis)
        result.displacement[axis] += station.values[node] * values[nodes_[node] * components_ + axis];
    result.strain = strain_of(u.lazyProduct(station.gradients.transpose()));
    if (reduced_.empty())
      return result;
    const MicroByNode chi = microdeformations(values);
    const Flat microdeformation = chi.lazyProduct(station.values);
    const std::vector<double> weights = reference_cell::lagrange(reference_cell::gauss2, dim, reference);
    Flat stress = Flat::Zero();
    for (std::size_t point = 0; point < weights.size(); ++point)
      stress += weights[point] * relative_stress(moduli, reduced_[point], u, chi);
    result.microdeformation.topLeftCorner<dim, dim>() = Eigen::Map<const Tensor>(microdeformation.data());
    result.relative_stress.topLeftCorner<dim, dim>() = Eigen::Map<const Tensor>(stress.data());
    return result;
  }

private:
  static Station station_at(const Point &reference, double weight) {
    using Row = Eigen::Map<const Eigen::Matrix<double, nodes, 1>>;
    Station station;
    station.weight = weight;
    station.values = Row(reference_cell::lagrange(reference_cell::nodes, dim, reference).data());
    for (int axis = 0; axis < dim; ++axis)
      station.reference_gradients.row(axis) =
          Row(reference_cell::lagrange(reference_cell::nodes, dim, reference, axis).data());
    station.gradients.setZero();
    return station;
  }

  static std::vector<Station> rule(const reference_cell::Abscissae &abscissae, double thickness) {
    const std::vector<double> weights = reference_cell::gauss_weights(abscissae, dim);
    std::vector<Station> stations;
    for (const Point &point : reference_cell::grid(abscissae, dim))
      stations.push_back(station_at(point, thickness * weights[stations.size()]));
    return stations;
  }

  static constexpr int entry_of(int i, int j) { return i == j ? i : 6 - i - j; }

  static Vector6 strain_of(const Tensor &gradient) {
    Vector6 strain = Vector6::Zero();
    for (int i = 0; i < dim; ++i)
      for (int j = i; j < dim; ++j)
        strain[entry_of(i, j)] = mandel_factor(entry_of(i, j)) * (gradient(i, j) + gradient(j, i)) / 2;
    return strain;
  }

  static Tensor tensor_of(const Vector6 &stress) {
    Tensor tensor;
    for (int i = 0; i < dim; ++i)
      for (int j = 0; j < dim; ++j)
        tensor(i, j) = stress[entry_of(i, j)] * (i == j ? 1 : 1 / mandel_factor(3));
    return tensor;
  }

  void place(Station &station) const {
    const Tensor jacobian = station.reference_gradients.lazyProduct(positions_.transpose());
    station.gradients = jacobian.inverse().eval().lazyProduct(station.reference_gradients);
    station.volume = station.weight * jacobian.determinant();
  }

  /// Less the first node's, which changes no gradient and spares it a cancellation.
  ByNode displacements(const NodalValues &values) const {
    ByNode u;
    for (int node = 0; node < nodes; ++node)
      for (int axis = 0; axis < dim; ++axis)
        u(axis, node) = values[nodes_[node] * components_ + axis] - values[nodes_[0] * components_ + axis];
    return u;
  }

  Eigen::Map<const Eigen::VectorXd> micro_unknowns(const NodalValues &values, int node) const {
    return {&values[nodes_[node] * components_ + dim], components_ - dim};
  }

  MicroByNode microdeformations(const NodalValues &values) const {
    MicroByNode chi;
    for (int node = 0; node < nodes; ++node)
      chi.col(node) = basis_.lazyProduct(micro_unknowns(values, node));
    return chi;
  }

  static Flat relative_stress(const MicroModuli &moduli, const Station &station, const ByNode &u,
                              const MicroByNode &chi) {
    const Tensor gradient = u.lazyProduct(station.gradients.transpose());
    const Flat deformation = Eigen::Map<const Flat>(gradient.data()) - chi.lazyProduct(station.values);
    return Eigen::Map<const Eigen::Matrix<double, dim * dim, dim * dim>>(moduli.relative.data())
        .lazyProduct(deformation);
  }

  Eigen::Matrix<double, nodes, nodes> laplacian() const {
    Eigen::Matrix<double, nodes, nodes> sum = Eigen::Matrix<double, nodes, nodes>::Zero();
    for (const Station &station : full_) {
      const Eigen::Matrix<double, nodes, dim> weighted = station.volume * station.gradients.transpose();
      sum += weighted.lazyProduct(station.gradients);
    }
    return sum;
  }

  const LocalMesh &mesh_;
  Eigen::MatrixXd basis_;
  std::ptrdiff_t components_;
  std::vector<Station> full_;
  std::vector<Station> reduced_;
  const std::uint32_t *nodes_ = nullptr;
  ByNode positions_;
};

} // namespace

std::unique_ptr<Element> Element::create(const LocalMesh &mesh, const Continuum &continuum, double thickness) {
  if (mesh.dim == 2)
    return std::make_unique<QuadraticElement<2>>(mesh, continuum, thickness);
  return std::make_unique<QuadraticElement<3>>(mesh, continuum, thickness);
}

} // namespace alveole::micromorphic
