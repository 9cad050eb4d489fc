#include <alveole/core/entries.h>
#include <alveole/core/text.h>
#include <alveole/solvers/micromorphic/loading.h>

#include <Eigen/Geometry>
#include <fmt/core.h>

#include <algorithm>

namespace alveole::micromorphic {
namespace {

using Text = Parameter<std::string>;

Expression expression_of(const Entry &entry, const Text &parameter) {
  return {entry.value, {"x", "y", "z", "t"}, parameter.where()};
}

int component_index(const std::string &written, const std::vector<std::string> &known, const Text &parameter) {
  const auto match = std::find(known.begin(), known.end(), text::fold(written));
  if (match == known.end())
    throw parameter.error(fmt::format("unknown component '{}'", text::excerpt(written)),
                          fmt::format("Under this hypothesis the components are: {}.", text::join(known)));
  return static_cast<int>(match - known.begin());
}

int axis_of(const std::string &written, int dim, const Text &parameter) {
  const std::vector<std::string> axes = {"x", "y", "z"};
  return component_index(written, {axes.begin(), axes.begin() + dim}, parameter);
}

/// The row that gives left · χ · right.
Eigen::VectorXd micro_row(const Eigen::Vector3d &left, const Eigen::Vector3d &right, const Continuum &continuum) {
  Eigen::VectorXd row = Eigen::VectorXd::Zero(continuum.components());
  for (int i = 0; i < continuum.dim; ++i)
    for (int j = 0; j < continuum.dim; ++j)
      row.tail(continuum.micro_components()) +=
          left[i] * right[j] * continuum.basis.row(i * continuum.dim + j).transpose();
  return row;
}

/// The rows of one component of χ or of "all", without those that this continuum does not have.
std::vector<Eigen::VectorXd> micro_rows(const std::string &written, const Continuum &continuum, const Text &parameter,
                                        Log &log) {
  const int dim = continuum.dim;
  std::vector<std::string> names;
  for (int entry = 0; entry < dim * dim; ++entry)
    names.push_back({"xyz"[entry / dim], "xyz"[entry % dim]});
  names.emplace_back("all");
  const int chosen = component_index(written, names, parameter);
  std::vector<Eigen::VectorXd> rows;
  for (int entry = 0; entry < dim * dim; ++entry)
    if ((chosen == entry || chosen == dim * dim) && !continuum.basis.row(entry).isZero())
      rows.push_back(micro_row(Eigen::Vector3d::Unit(entry / dim), Eigen::Vector3d::Unit(entry % dim), continuum));
  if (rows.empty())
    log.note(fmt::format("{}: this continuum has no microdeformation '{}', so that entry is ignored.", parameter.path(),
                         names[chosen]));
  return rows;
}

/// The unit normal of a flat boundary, and then its tangents.
std::vector<Eigen::Vector3d> plane_frame(const CoarseMesh &mesh, const CoarseMesh::Boundary &boundary,
                                         const Text &parameter) {
  const auto vector = [](const Point &point) { return Eigen::Vector3d(point[0], point[1], point[2]); };
  const std::vector<Point> first = mesh.nodes_of(boundary.faces.front());
  const Eigen::Vector3d origin = vector(first[0]);
  const Eigen::Vector3d along = vector(first[2]) - origin;
  Eigen::Vector3d normal =
      along.cross(mesh.dim == 3 ? vector(first[6]) - origin : Eigen::Vector3d::UnitZ().eval()).normalized();
  normal = (normal.array().abs() < 1e-7).select(0, normal).matrix().normalized(); // rounding in the coordinates
  const double tolerance = 1e-6 * mesh.diameter();
  for (const CoarseMesh::Face &face : boundary.faces)
    for (const Point &node : mesh.nodes_of(face))
      if (std::abs(normal.dot(vector(node) - origin)) > tolerance)
        throw parameter.error(fmt::format("the boundary '{}' is not flat", boundary.name),
                              "A symmetry plane must lie in one plane. Hold a curved boundary with Displacements.");
  std::vector<Eigen::Vector3d> frame = {normal, (along - normal * normal.dot(along)).normalized()};
  if (mesh.dim == 3)
    frame.push_back(normal.cross(frame[1]));
  return frame;
}

bool same_value(const std::string &first, const std::string &second) {
  return first == second || (text::to_number(first) && text::to_number(first) == text::to_number(second));
}

void reject_repeats(const std::vector<Loading::Condition> &conditions, const CoarseMesh &mesh) {
  for (auto first = conditions.begin(); first != conditions.end(); ++first)
    for (auto second = first + 1; second != conditions.end(); ++second)
      if (first->value && first->boundary == second->boundary && !first->row.head(mesh.dim).isZero() &&
          first->row.cwiseAbs().isApprox(second->row.cwiseAbs()) &&
          !same_value(first->value->formula(), second->value ? second->value->formula() : "0"))
        throw InputError(
            first->where,
            fmt::format("a displacement of the boundary '{}' is given twice", mesh.boundaries[first->boundary].name),
            "Keep one of the two. A symmetry plane gives the normal displacement too.");
}

} // namespace

Loading::Loading(const Input &input, const CoarseMesh &mesh, const Continuum &continuum, Log &log)
    : end_time(*input.end_time), where(input.section.where()) {
  const int dim = continuum.dim;
  const auto unit = [&](int axis) -> Eigen::VectorXd { return Eigen::VectorXd::Unit(continuum.components(), axis); };
  const auto report = [&](const std::string &label, const Text &parameter) {
    const std::size_t boundary = mesh.boundary_index(label, parameter.where());
    if (std::find(reported.begin(), reported.end(), boundary) == reported.end())
      reported.push_back(boundary);
    return boundary;
  };
  const auto along_axis = [&](const Entry &entry, const Text &parameter) {
    const std::size_t boundary = report(entry.words[0], parameter);
    const int axis = axis_of(entry.words[1], dim, parameter);
    Load load{boundary, unit(axis), expression_of(entry, parameter)};
    if (load.value.uses("t"))
      driven.emplace(boundary, axis);
    return load;
  };

  for (const Entry &entry : entries_of(input.displacements, 2, "top y: 0.4*t")) {
    const Load given = along_axis(entry, input.displacements);
    conditions.push_back({*given.boundary, given.row, given.value, input.displacements.where()});
  }
  for (const Entry &entry : entries_of(input.microdeformations, 2, "top yy: 0"))
    for (const Eigen::VectorXd &row : micro_rows(entry.words[1], continuum, input.microdeformations, log))
      conditions.push_back({mesh.boundary_index(entry.words[0], input.microdeformations.where()), row,
                            expression_of(entry, input.microdeformations), input.microdeformations.where()});
  std::reverse(conditions.begin(), conditions.end());

  for (const Entry &entry : entries_of(input.tractions, 2, "top y: 100*t"))
    loads.push_back(along_axis(entry, input.tractions));
  for (const Entry &entry : entries_of(input.pressures, 1, "hole: 2*t"))
    loads.push_back({report(entry.words[0], input.pressures), {}, expression_of(entry, input.pressures)});
  for (const Entry &entry : entries_of(input.body_forces, 1, "y: -t"))
    loads.push_back(
        {std::nullopt, unit(axis_of(entry.words[0], dim, input.body_forces)), expression_of(entry, input.body_forces)});
  for (const Entry &entry : entries_of(input.double_body_forces, 1, "xy: t"))
    for (const Eigen::VectorXd &row : micro_rows(entry.words[0], continuum, input.double_body_forces, log))
      loads.push_back({std::nullopt, row, expression_of(entry, input.double_body_forces)});

  for (const std::string &label : text::split(*input.symmetry_planes, ",")) {
    const std::size_t boundary = report(text::unquote(label), input.symmetry_planes);
    const std::vector<Eigen::Vector3d> frame = plane_frame(mesh, mesh.boundaries[boundary], input.symmetry_planes);
    std::vector<Eigen::VectorXd> rows(1, Eigen::VectorXd::Zero(continuum.components()));
    rows[0].head(dim) = frame[0].head(dim);
    for (int tangent = 1; tangent < dim && continuum.micro_components() > 0; ++tangent)
      rows.insert(rows.end(),
                  {micro_row(frame[0], frame[tangent], continuum), micro_row(frame[tangent], frame[0], continuum)});
    for (const Eigen::VectorXd &row : rows)
      conditions.push_back({boundary, row, std::nullopt, input.symmetry_planes.where()});
  }
  reject_repeats(conditions, mesh);
}

} // namespace alveole::micromorphic
