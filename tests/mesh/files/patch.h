#pragma once

#include <support/run.h>

#include <fmt/core.h>

namespace alveole::testing {

/// A linear displacement on all of the boundary of an elastic body, with E = 1 and ν = 0, so that stress is strain.
inline std::string patch_case(const std::string &mesh, int dim, const std::string &probe) {
  return fmt::format(R"(set Solver = micromorphic
subsection Material
  subsection Isotropic
    set Young modulus = 1
    set Poisson ratio = 0
  end
end
subsection Mesh
  set Source = file
  set File = {}
end
subsection Micromorphic
  set Continuum = classical
  set Hypothesis = {}
  subsection Loading
    set Displacements = all x: t*(0.01*x + 0.02*y); all y: t*0.03*y{}
  end
  subsection Steps
    set Largest step = 1
  end
  subsection Probes
    set Points = p: {}
  end
end
)",
                     mesh, dim == 2 ? "plane stress" : "three dimensions", dim == 2 ? "" : "; all z: t*0.04*z", probe);
}

/// Runs the patch test on a mesh file with this name and content.
inline RunResult patch(const std::string &name, const std::string &content, int dim = 2,
                       const std::vector<std::string> &assignments = {}, int ranks = 1) {
  const Scratch folder;
  return run_text(patch_case(folder.write(name, content), dim, dim == 2 ? "0.31, 0.42" : "0.31, 0.42, 0.53"),
                  assignments, ranks);
}

inline void expect_patch(const RunResult &run, double volume, double volume_tolerance = 1e-12) {
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_NEAR(run["mesh_volume"], volume, volume_tolerance * volume);
  EXPECT_NEAR(run["p.stress_xx"], 0.01, 1e-9);
  EXPECT_NEAR(run["p.stress_yy"], 0.03, 1e-9);
  EXPECT_NEAR(run["p.stress_xy"], 0.01, 1e-9);
}

inline bool mentions(const RunResult &run, const std::string &text) { return run.out.find(text) != std::string::npos; }

} // namespace alveole::testing
