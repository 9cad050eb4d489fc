#include <solvers/micromorphic/cases.h>

#include <alveole/core/text.h>

#include <array>
#include <cmath>

namespace alveole::testing {
namespace {

std::string axis(int i) { return {"xyz"[i]}; }

TEST(Micromorphic, CurvedCellsPassThePatchTest) {
  for (const std::string continuum : {"micromorphic", "cosserat", "microstrain", "classical"}) {
    const RunResult patch = run_text(
        "", elastic_box + Settings{"Mesh/Source=plate with hole", "Mesh/Plate with hole/Radius=1",
                                   "Mesh/Plate with hole/Half width=2", "Mesh/Plate with hole/Half height=5",
                                   "Micromorphic/Continuum=" + continuum, "Micromorphic/Hypothesis=plane strain",
                                   loading("Displacements=all x: (0.01*x + 0.03*y)*t; all y: (-0.01*x + 0.02*y)*t"),
                                   "Micromorphic/Probes/Points=p: 0.9, 0.6"});
    EXPECT_NEAR(patch["p.stress_xx"], 150 * 0.03 + 200 * 0.01, 1e-9) << continuum;
    EXPECT_NEAR(patch["p.stress_zz"], 150 * 0.03, 1e-9);
    EXPECT_NEAR(patch["p.total_stress_yx"], 200 * 0.01, 1e-9);
    EXPECT_NEAR(patch["mesh_volume"], 10 - M_PI / 4, 1e-6);
    if (continuum != "classical") {
      EXPECT_NEAR(patch["p.microdeformation_xy"],
                  (continuum == "cosserat" ? 0 : 0.01) + (continuum == "microstrain" ? 0 : 0.02), 1e-11);
    }
  }
}

/// u = a sin θ and χ = b cos θ, with θ = k·x + 0.3, under the loads that the strong form asks for.
class Manufactured {
public:
  Manufactured(int dim, const std::string &continuum) : dim_(dim) {
    const double symmetric = continuum == "cosserat" ? 0 : 1;
    const double skew = continuum == "microstrain" ? 0 : 1;
    const Tensor any = {{{0.7, -0.4, 0.2}, {0.9, 0.3, -0.5}, {-0.6, 0.1, 0.8}}};
    b_ = apply(any, 0, symmetric, skew);
    Tensor gradient{};
    Tensor relative{};
    double wave_number_squared = 0;
    for (int i = 0; i < dim; ++i) {
      wave_number_squared += k_[i] * k_[i];
      for (int j = 0; j < dim; ++j) {
        gradient[i][j] = a_[i] * k_[j];
        relative[i][j] = gradient[i][j] - b_[i][j];
      }
    }
    const Tensor stress = apply(gradient, 150, 200, 0);
    const Tensor relative_stress = apply(relative, symmetric * 70, symmetric * 600, skew * 200);
    const Tensor double_stress = apply(b_, 40, 200, 200);
    std::array<std::string, 4> entries;
    for (int i = 0; i < dim; ++i) {
      double force = 0;
      for (int j = 0; j < dim; ++j) {
        force += (stress[i][j] + relative_stress[i][j]) * k_[j];
        entries[0] += "all " + entry(axis(i) + axis(j), b_[i][j], "cos");
        entries[1] +=
            entry(axis(i) + axis(j), 0.09 * wave_number_squared * double_stress[i][j] - relative_stress[i][j], "cos");
      }
      entries[2] += "all " + entry(axis(i), a_[i], "sin");
      entries[3] += entry(axis(i), force, "sin");
    }
    settings_ =
        elastic_box +
        Settings{"Micromorphic/Continuum=" + continuum,
                 dim == 2 ? "Micromorphic/Hypothesis=plane strain" : "Micromorphic/Hypothesis=three dimensions",
                 "Material/Microdeformation/Lambda=40",
                 "Material/Microdeformation/Relative lambda=70",
                 "Material/Microdeformation/Relative mu=300",
                 loading("Microdeformations=" + entries[0]),
                 loading("Double body forces=" + entries[1]),
                 loading("Displacements=" + entries[2]),
                 loading("Body forces=" + entries[3]),
                 fmt::format("Micromorphic/Probes/Lines=a: 0, 0.13, {} to 1, 0.91, {}; b: 0.83, 0, {} to 0.07, 1, {}",
                             0.9 * (dim - 2), 0.2 * (dim - 2), 0.0, 0.67 * (dim - 2))};
  }

  /// The root of the summed squares along two oblique lines, for u and for χ.
  std::array<double, 2> errors(int cells) const {
    const RunResult solved = run_text("", settings_ + Settings{fmt::format("Mesh/Box/Cells={0}, {0}, {0}", cells)});
    std::array<double, 2> sums{};
    for (const char *line : {"a", "b"}) {
      const std::array<std::vector<double>, 3> at = {solved.column(line, "x"), solved.column(line, "y"),
                                                     solved.column(line, "z")};
      const auto squared_error = [&](const std::string &name, double amplitude, double shift) {
        double sum = 0;
        const std::vector<double> values = solved.column(line, name);
        for (std::size_t n = 0; n < values.size(); ++n)
          sum += std::pow(
              values[n] - amplitude * std::sin(k_[0] * at[0][n] + k_[1] * at[1][n] + k_[2] * at[2][n] + 0.3 + shift),
              2);
        return sum;
      };
      for (int i = 0; i < dim_; ++i) {
        sums[0] += squared_error("u_" + axis(i), a_[i], 0);
        for (int j = 0; j < dim_; ++j)
          sums[1] += squared_error("microdeformation_" + axis(i) + axis(j), b_[i][j], M_PI / 2);
      }
    }
    return {std::sqrt(sums[0]), std::sqrt(sums[1])};
  }

private:
  using Tensor = std::array<std::array<double, 3>, 3>;

  Tensor apply(const Tensor &tensor, double on_trace, double on_symmetric, double on_skew) const {
    Tensor result{};
    for (int i = 0; i < dim_; ++i)
      for (int j = 0; j < dim_; ++j) {
        result[i][j] += on_symmetric * (tensor[i][j] + tensor[j][i]) / 2 + on_skew * (tensor[i][j] - tensor[j][i]) / 2;
        result[i][i] += on_trace * tensor[j][j];
      }
    return result;
  }

  std::string entry(const std::string &component, double amplitude, const char *wave) const {
    return fmt::format("{}: {}*t*{}({}*x + {}*y + {}*z + 0.3); ", component, amplitude, wave, k_[0], k_[1], k_[2]);
  }

  int dim_;
  std::array<double, 3> a_ = {0.5, -0.3, 0.4};
  std::array<double, 3> k_ = {2.0, 1.4, 1.1};
  Tensor b_{};
  Settings settings_;
};

TEST(Micromorphic, AManufacturedSolutionConvergesAtThirdOrder) {
  for (const int dim : {2, 3})
    for (const std::string continuum : {"micromorphic", "cosserat", "microstrain"}) {
      const int cells = dim == 2 ? 6 : continuum == "micromorphic" ? 4 : 2;
      const Manufactured solution(dim, continuum);
      const auto coarse = solution.errors(cells);
      const auto fine = solution.errors(2 * cells);
      for (const int field : {0, 1}) {
        const double order = std::log2(coarse[field] / fine[field]);
        RecordProperty(fmt::format("{}_{}d_{}", continuum, dim, field == 0 ? "u" : "chi"), text::from_number(order));
        EXPECT_GT(order, 2.85) << continuum << " in " << dim << "-D, field " << field;
        if (cells > 2) { // on two cells a direction, χ still has errors of higher order
          EXPECT_LT(order, 3.3) << continuum << " in " << dim << "-D, field " << field;
        }
      }
    }
}

// Appendix A of Dillard, Forest and Ienny: with χ held at both ends of a hardening bar, it rises like cosh(ω y).
TEST(Micromorphic, TheBoundaryLayerOfAPlasticBarHasThePapersWidth) {
  const double mu = 100, hardening = 30, yield = 0.05, length = 0.3, height = 8;
  const RunResult bar =
      run_text("", elastic_box + one_dimensional_law +
                       Settings{"Material/Isotropic/Young modulus=200", "Material/Linear/Initial yield stress=0.05",
                                "Material/Linear/Modulus=30", "Mesh/Box/Size=1, 8", "Mesh/Box/Cells=1, 40",
                                "Micromorphic/Steps/Largest step=0.25", loading("Symmetry planes=left, bottom"),
                                loading("Tractions=top y: t"), loading("Microdeformations=bottom yy: 0; top yy: 0"),
                                "Micromorphic/Probes/Lines=axis: 0.5, 0 to 0.5, 8"});
  const double slope = hardening / (3 * mu + hardening);
  const double omega = std::sqrt(slope / (slope + 1)) / length;
  const double far_strain = (1 - 2 * mu * yield * std::sqrt(1.5) / (3 * mu + hardening)) / (2 * mu * slope);
  const auto y = bar.column("axis", "y");
  const auto chi = bar.column("axis", "microdeformation_yy");
  const auto total_stress = bar.column("axis", "total_stress_yy");
  for (std::size_t i = 0; i < y.size(); ++i) {
    EXPECT_NEAR(chi[i], far_strain * (1 - std::cosh(omega * (y[i] - height / 2)) / std::cosh(omega * height / 2)),
                1e-4 * far_strain);
    EXPECT_NEAR(total_stress[i], 1, 1e-7);
  }
  EXPECT_NEAR(bar["bottom.force_y"], -1, 1e-8);
}

TEST(Micromorphic, AnElasticCosseratHoleHasMindlinsConcentration) {
  for (const double ratio : {0.3, 1.0, 3.0, 10.0}) {
    const RunResult plate =
        run_text("", elastic_box + Settings{"Mesh/Source=plate with hole", "Mesh/Plate with hole/Radius=1",
                                            "Mesh/Plate with hole/Half width=200",
                                            "Mesh/Plate with hole/Half height=200", "Micromorphic/Continuum=cosserat",
                                            fmt::format("Material/Microdeformation/Length={}", 1 / ratio),
                                            loading("Symmetry planes=left, bottom"), loading("Tractions=top y: t"),
                                            "Micromorphic/Probes/Points=equator: 1, 0"});
    const double z = std::sqrt(0.5) * ratio;
    const double phi = 4 / (1.3 * (4 + z * z + 2 * z * std::cyl_bessel_k(0.0, z) / std::cyl_bessel_k(1.0, z)));
    EXPECT_NEAR(plate["equator.stress_yy"] / ((3 + phi) / (1 + phi)), 1, 0.005) << ratio;
  }
}

TEST(Micromorphic, APressureOpensAHoleAsLameSays) {
  const RunResult plate =
      run_text("", elastic_box + Settings{"Mesh/Source=plate with hole", "Mesh/Plate with hole/Radius=2",
                                          "Mesh/Plate with hole/Half width=400", "Mesh/Plate with hole/Half height=400",
                                          "Micromorphic/Continuum=classical", "Micromorphic/Thickness=3",
                                          loading("Symmetry planes=left, bottom"), loading("Pressures=hole: 5*t"),
                                          "Micromorphic/Probes/Points=p: 1.4142, 1.4142"});
  EXPECT_NEAR(plate["p.u_x"] * std::sqrt(2), 5.0 * 2 / 200, 2e-5);
  EXPECT_NEAR(plate["hole.force_x"], 5 * 2 * 3, 1e-9);
  EXPECT_NEAR(plate["left.force_x"], -5 * 2 * 3, 1e-6);
}

TEST(Micromorphic, TwoMaterialsInSeriesFollowALoadCycle) {
  for (const char *hypothesis : {"plane stress", "three dimensions"}) {
    const RunResult bar = run_text(
        "", elastic_box + one_dimensional_law +
                Settings{"Micromorphic/Continuum=classical", std::string("Micromorphic/Hypothesis=") + hypothesis,
                         "Mesh/Box/Size=2, 1, 1", "Mesh/Box/Cells=2, 1, 1", "Mesh/Regions=\"stiff half\": x > 1",
                         "Material/Linear/Initial yield stress=1", "Material/Linear/Modulus=30",
                         "Material/Region \"stiff half\"/Yield criterion=none",
                         "Material/Region \"stiff half\"/Isotropic/Young modulus=1000",
                         "Micromorphic/Steps/Largest step=0.25", loading("End time=2"),
                         loading("Displacements=left x: 0; left y: 0" +
                                 std::string(hypothesis[0] == 't' ? "; left z: 0" : "")),
                         loading("Tractions=right x: 2*min(t, 2 - t)")});
    const double plastic = std::sqrt(1.5) * (std::sqrt(1.5) * 2 - 1) / 30;
    EXPECT_NEAR(bar["right.displacement_at_peak_x"], 2.0 / 260 + 2.0 / 1000 + plastic, 1e-9);
    EXPECT_NEAR(bar["right.displacement_x"], plastic, 1e-9);
    EXPECT_EQ(bar["steps"], 8);
  }
}

TEST(Micromorphic, ABarThatSnapsBackIsFollowed) {
  const RunResult bar = run_text(
      "", elastic_box + one_dimensional_law +
              Settings{"Micromorphic/Continuum=classical", "Mesh/Box/Size=100, 1", "Mesh/Box/Cells=50, 1",
                       "Mesh/Regions=weak: x < 2", "Material/Isotropic/Young modulus=1000",
                       "Material/Linear/Initial yield stress=5", "Material/Region weak/Linear/Initial yield stress=1",
                       "Material/Region weak/Softening=gaussian", "Material/Gaussian/Critical plastic strain=0",
                       "Material/Gaussian/Width=0.005", "Material/Gaussian/Residual stress=0.2",
                       "Micromorphic/Steps/Largest step=0.05", loading("Symmetry planes=left, bottom"),
                       loading("Displacements=right x: 0.1*t"), "Micromorphic/Probes/Points=weak: 1, 0.5"});
  ASSERT_EQ(bar.exit_code, 0) << bar.err;
  const auto p = bar.column("history", "weak.plastic_strain");
  const auto force = bar.column("history", "right.force_x");
  const auto end = bar.column("history", "right.displacement_x");
  int steps_back = 0;
  for (std::size_t i = 1; i < p.size(); ++i) {
    if (p[i] > 0) {
      EXPECT_NEAR(std::sqrt(1.5) * force[i], 0.2 + 0.8 * std::exp(-std::pow(p[i] / 0.005, 2)), 1e-6);
    }
    EXPECT_NEAR(end[i], force[i] / 10 + 2 * std::sqrt(1.5) * p[i], 1e-8);
    steps_back += end[i] < end[i - 1] ? 1 : 0;
  }
  EXPECT_GE(steps_back, 10);
  EXPECT_NEAR(end.back(), 0.1, 1e-12);
  EXPECT_NEAR(bar["right.peak_force_x"] * std::sqrt(1.5), 1, 0.005);
  EXPECT_NE(bar.out.find("warning: The material softens, and the classical continuum"), std::string::npos);
}

TEST(Micromorphic, PastTheLimitLoadTheRunFailsAndKeepsWhatConverged) {
  for (const int ranks : {1, 2}) {
    const RunResult bar = run_text(
        "",
        elastic_box + Settings{"Material/Yield criterion=von mises", "Material/Linear/Initial yield stress=0.73",
                               ranks == 1 ? "Micromorphic/Steps/Smallest step=1e-20" : "Mesh/Refinements=0",
                               "Micromorphic/Steps/Largest step=0.1", "Mesh/Box/Cells=2, 2",
                               loading("Symmetry planes=left, bottom"), loading("Tractions=top y: t")},
        ranks);
    EXPECT_EQ(bar.exit_code, 3) << bar.err;
    EXPECT_EQ(bar.status(), "failed");
    EXPECT_NEAR(bar["top.force_y"], 0.73, 1e-5);
    EXPECT_EQ(bar.column("history", "top.force_y").back(), bar["top.force_y"]);
    EXPECT_NE(bar.file("report.html").find("does not converge"), std::string::npos);
  }
}

TEST(Micromorphic, ARotatedMaterialUnderARotatedLoadRespondsAlike) {
  const auto turned = [](double degrees) {
    const double c = std::cos(degrees * M_PI / 180), s = std::sin(degrees * M_PI / 180);
    const std::string pull = fmt::format("t*(0.02 + 0.03*({}*x + {}*y)^2)", c, s);
    return run_hole({"Mesh/Source=box", "Mesh/Box/Size=1, 1", fmt::format("Mesh/Box/Orientation={}", degrees),
                     fmt::format("Material/Orientation={}", degrees + 25), "Micromorphic/Probes/Lines=",
                     fmt::format("Micromorphic/Probes/Points=p: {}, {}", 0.6 * c - 0.7 * s, 0.6 * s + 0.7 * c),
                     loading(fmt::format("Displacements=top x: {0}*{2}; top y: {1}*{2}", -s, c, pull))});
  };
  const RunResult upright = turned(0);
  const RunResult oblique = turned(37);
  const auto invariants = [](const RunResult &result) {
    return std::array{result["p.plastic_strain"], result["p.von_mises_stress"],
                      result["p.microdeformation_xy"] - result["p.microdeformation_yx"],
                      std::hypot(result["bottom.force_x"], result["bottom.force_y"])};
  };
  for (std::size_t i = 0; i < 4; ++i)
    EXPECT_NEAR(invariants(oblique)[i] / invariants(upright)[i], 1, 1e-7) << i;
}

TEST(Micromorphic, AZeroMayRepeatASymmetryPlaneInAnySpelling) {
  const auto held = [](const std::string &value) {
    return run_text("", elastic_box + Settings{loading("Symmetry planes=left, bottom"),
                                               loading("Displacements=right x: t; left x: " + value)});
  };
  EXPECT_EQ(held("0.0")["right.force_x"], held("0")["right.force_x"]);
  EXPECT_TRUE(is_refused(held("0.1"), {"given twice"}));
}

} // namespace
} // namespace alveole::testing
