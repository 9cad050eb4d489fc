#pragma once

#include <alveole/mesh/mesh_source.h>
#include <alveole/solvers/micromorphic/loading.h>

namespace alveole::micromorphic {

/// The laws of one region.
struct RegionLaw {
  std::shared_ptr<const Material> material;
  MicroModuli micro;
  Matrix6 elastic_tangent;
  double band_length; ///< lc √((λ + 2μ) / the softening modulus): a band is about π times as wide. 0 without softening
};

/// The boundary value problem, apart from any refinement of the mesh.
struct Problem {
  struct MaterialInput {
    Section section;
    MaterialModels::Choice model = choose_material(section);
    MicrodeformationInput microdeformation{section};
  };

  struct Input {
    Section root;
    MaterialInput material{root.subsection("Material")};
    std::vector<MaterialInput> regions = region_inputs(material.section);
    MeshInput mesh{root};
    Section section = root.subsection("Micromorphic");
    Parameter<Continuum::Kind> continuum = section.choice<Continuum::Kind>(
        "Continuum",
        {{"micromorphic", Continuum::Kind::micromorphic},
         {"classical", Continuum::Kind::classical},
         {"cosserat", Continuum::Kind::cosserat},
         {"microstrain", Continuum::Kind::microstrain}},
        "The microdeformation χ is a full tensor, absent, skew or symmetric. 'subsection Region <label>' inside "
        "Material overrides any of its parameters for one region of the mesh.");
    Parameter<Hypothesis> hypothesis = section.choice<Hypothesis>("Hypothesis",
                                                                  {{"plane stress", Hypothesis::plane_stress},
                                                                   {"plane strain", Hypothesis::plane_strain},
                                                                   {"three dimensions", Hypothesis::three_dimensions}},
                                                                  "It also sets the dimension of the mesh.");
    Parameter<double> thickness = section.number("Thickness", 1.0, Range::positive(), "length",
                                                 "In the plane hypotheses. Forces are for all of it.");
    Loading::Input loading{section};
  };

  Problem(const Input &input, Log &log, const Communicator &communicator = Communicator::self());

  Continuum continuum;
  double thickness; ///< 1 in three dimensions
  CoarseMesh mesh;
  std::vector<RegionLaw> laws; ///< by region
  Loading loading;

  bool softens() const;

private:
  static std::vector<MaterialInput> region_inputs(const Section &material);
};

} // namespace alveole::micromorphic
