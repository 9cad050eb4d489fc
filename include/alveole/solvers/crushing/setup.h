#pragma once

#include <alveole/materials/solid.h>
#include <alveole/solvers/crushing/contact_law.h>
#include <alveole/solvers/crushing/drive.h>
#include <alveole/solvers/crushing/model.h>

namespace alveole::crushing {

struct CrushingInput {
  Section root;
  SolidInput solid{root};
  Section section = root.subsection("Crushing");
  Parameter<double> time_step = section.number("Time step", 0.0, Range::non_negative(), "time",
                                               "0 takes 0.8 of the stable step. More than the stable step is refused.");
  Parameter<double> damping =
      section.number("Damping", 0.0, Range::non_negative(), "",
                     "For slow tests: a drag of this rate (1 / time) times mass times velocity.");
  Parameter<double> mass_scaling =
      section.number("Mass scaling", 1.0, Range::closed(1, 1e20), "",
                     "For slow tests: a factor on the density. The time step grows with its square root.");
  Parameter<double> picture_strain =
      section.number("Picture strain", 0.02, Range::closed(0.001, 1), "", "The strain between pictures and VTU files.")
          .may_change_on_resume();
  Parameter<Instructions> instructions =
      section
          .choice<Instructions>("Instructions",
                                {{"widest", Instructions::widest},
                                 {"avx2", Instructions::avx2},
                                 {"scalar", Instructions::scalar},
                                 {"portable", Instructions::portable},
                                 {"plain", Instructions::plain}},
                                "The most that the kernels may use. 'scalar' takes one number at a time with this "
                                "processor's instructions, and 'portable' with those that every processor has. 'plain' "
                                "is 'scalar' with all fibres integrated in every step, even where none can yield.")
          .may_change_on_resume();
  SpecimenInput specimen{section};
  PlatensInput platens{section};
  Section contact = section.subsection("Contact");
  Parameter<double> friction =
      contact.number("Friction", 0.0, Range::closed(0, 10), "", "Coulomb's coefficient between walls.");
  Parameter<double> stiffness_factor =
      contact.number("Stiffness factor", 0.5, Range::left_open(0, 1000), "",
                     "The penalty over E b h / l of the thinnest wall's nominal element. Platens have it too.");
  Parameter<double> damping_ratio = contact.number("Damping ratio", 0.2, Range::closed(0, 0.5), "",
                                                   "Of the lightest particle on one penalty spring.");
};

/// A test that is ready to run. The constructor refuses input that does not make one.
struct Setup {
  Setup(const CrushingInput &input, Log &log) : Setup(input, make_specimen(input.specimen, log)) {}

  double density; ///< with mass scaling
  double relative_density;
  Model model;
  FibreLaw fibre_law;
  ContactLaw wall_law;
  ContactLaw platen_law;
  double stable_step;
  double time_step;
  Drive drive;
  double speed;
  double damping;
  bool side_walls;
  Kernels kernels;

private:
  Setup(const CrushingInput &input, const Specimen &specimen);
};

} // namespace alveole::crushing
