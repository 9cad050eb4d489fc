#include <alveole/homogenization/bloch_search.h>
#include <alveole/solvers/foam/result_names.h>
#include <alveole/solvers/foam/sample.h>

#include <fmt/core.h>

namespace alveole::foam {
namespace {

/// Along the line from long waves through the critical one to the shortest.
Curve dispersion_curve(CellBuckling &buckling, const CellMode &critical, const ReferenceLoad &load,
                       const Communicator &communicator) {
  const Eigen::Vector3d direction = critical.wave_vector.isZero(0) ? Eigen::Vector3d::Ones() : critical.wave_vector;
  const Eigen::Vector3d unit = direction / direction.cwiseAbs().maxCoeff();
  Curve curve{fmt::format("{}, along ({:.2g}, {:.2g}, {:.2g})", load_text(load), unit[0], unit[1], unit[2]), {}, {}};
  std::vector<Eigen::Vector3d> waves;
  for (int i = 0; i <= 12; ++i) {
    curve.x.push_back(std::max(i / 24.0, 0.004));
    waves.emplace_back(curve.x.back() * unit);
  }
  for (const double factor : bloch_factors(buckling, waves, communicator))
    curve.y.push_back(factor / critical.factor);
  return curve;
}

/// Only the normal forces of the linear solution count.
ElementMatrices geometric_stiffness(const Sample &sample, const DividedFrame &divided, const VoigtVector &stress) {
  std::vector<double> forces(sample.frame.struts());
  double largest = 0; // of all forces, moments over the length included
  for (std::size_t strut = 0; strut < forces.size(); ++strut) {
    const Beam::Forces own = sample.frame.forces(sample.cell, strut) * stress;
    forces[strut] = own[0];
    largest = std::max({largest, std::abs(own[0]), own.tail<5>().norm() / sample.frame.length(strut)});
  }
  for (double &force : forces) // a rounding error must not buckle a strut
    force = std::abs(force) < 1e-9 * largest ? 0 : force;
  return [&divided, forces](std::size_t e) -> Eigen::MatrixXd {
    return divided.beams[e].geometric_stiffness(forces[divided.struts[e]]);
  };
}

} // namespace

void find_buckling(const Sample &sample, bool dispersion) {
  const Input &input = sample.input;
  const std::vector<ReferenceLoad> loads = buckling_loads(input);
  if (loads.empty())
    return;
  const DividedFrame divided(sample.frame, *input.elements_per_strut);
  const CellModel model{divided.mesh, [&](std::size_t e) -> Eigen::MatrixXd { return divided.beams[e].stiffness(); }};
  const Shift cells = cell_counts(input);
  Chart chart{"Buckling by wavelength", {"waves", "", "Waves per cell"}, {"load", "", "Buckling load over the lowest"}};

  for (const ReferenceLoad &load : loads) {
    const auto report = [&](Limit limit, const CellMode &mode, const Shift &block, const std::string &kind) {
      sample.results.set_key(limit_quantity(limit, load), mode.factor);
      const std::string label = fmt::format("Under {} at {:.4g}, {}", load_text(load), mode.factor, kind);
      sample.log.info("Buckling: " + label);
      if (sample.pictures)
        sample.pictures->modes.push_back({label, mode_picture(sample.frame, divided, block, mode)});
    };
    const ElementMatrices geometric = geometric_stiffness(sample, divided, load.stress);
    std::vector<CellMode> periodic;
    sample.communicator.together([&] {
      periodic = CellBuckling(supercell(model, cells), repeated(geometric, divided.beams.size())).periodic_modes();
    });
    if (periodic.empty())
      sample.log.note(fmt::format("No mode that is periodic over the cells buckles under {}.", load_text(load)));
    else
      report(Limit::buckling, periodic.front(), cells, "periodic over the cells");
    if (*input.bloch_divisions == 0)
      continue;

    CellBuckling buckling(model, geometric);
    const std::optional<CellMode> critical = search_bloch_waves(buckling, *input.bloch_divisions, sample.communicator);
    if (!critical)
      continue;
    const Eigen::Vector3d &wave = critical->wave_vector;
    report(Limit::bloch_buckling, *critical, Shift::Ones(),
           fmt::format("wave ({:.3g}, {:.3g}, {:.3g})", wave[0], wave[1], wave[2]));
    for (int d = 0; d < 3; ++d)
      sample.results.set(wave_quantity(d, load), wave[d]);
    if (dispersion) {
      chart.curves.push_back(dispersion_curve(buckling, *critical, load, sample.communicator));
      sample.results.set_chart(chart);
    }
  }
}

} // namespace alveole::foam
