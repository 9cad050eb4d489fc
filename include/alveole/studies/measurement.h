#pragma once

#include <alveole/studies/subject.h>

namespace alveole {

/// One test of a calibration: a measured curve or a single value, and how to compute the same.
class Measurement {
public:
  struct Input {
    Section section;
    Parameter<std::filesystem::path> file = section.file("File", "A measured curve, as CSV. Or give Result and Value.");
    Parameter<std::string> table = section.text("Table", "history", "The table of a run that holds the same curve.");
    Parameter<std::string> abscissa = section.text("Abscissa", no_default, "The column of that table to go along.");
    Parameter<std::string> ordinate = section.text("Ordinate", no_default, "The column of that table to compare.");
    Parameter<std::string> abscissa_column = section.text(
        "Abscissa column", "", "The heading in the file, or the column's number from 1, if it is not the Abscissa.");
    Parameter<std::string> ordinate_column = section.text("Ordinate column", "", "Likewise for the Ordinate.");
    Parameter<double> abscissa_factor = section.number("Abscissa factor", 1.0, Range::any(), "",
                                                       "Multiplies the file's abscissae, for another unit or sign.");
    Parameter<double> ordinate_factor =
        section.number("Ordinate factor", 1.0, Range::any(), "", "Likewise for its ordinates.");
    Parameter<std::string> result = section.text("Result", no_default, "A single result, in place of a curve.");
    Parameter<double> value = section.number("Value", no_default, Range::any(), "", "What that Result should be.");
    Parameter<std::string> settings = section.text(
        "Settings", "",
        "How this test differs from the case: 'Section/Name=value' or 'constant=value', separated by semicolons. One "
        "that holds a semicolon goes in double quotes.");
    Parameter<double> weight =
        section.number("Weight", 1.0, Range::positive(), "", "Multiplies the squared residuals of this test.");
    Parameter<std::string> scatter =
        section.choice("Scatter", "constant", {"constant", "proportional"},
                       "Residuals are divided by the root mean square of the test's values, or each by its own value.");
  };

  /// Reads the file, and checks all names against the solver's outline.
  Measurement(const Input &input, const Subject &subject);

  /// What of a run's results this test needs, added to `kept`. The functions below take what was kept.
  void keep(const Results &results, Results &kept) const;

  /// The run's value for each measured one. Throws SolutionFailure if the run has not got them.
  std::vector<double> prediction(const Results &results) const;

  /// An InputError if the run's curve ends well before the measured one does.
  void require_covered(const Results &results) const;

  /// The run's whole curve, and its two quantities.
  Chart computed(const Results &results) const;

  bool is_curve() const { return !table_.empty(); }

  std::string label;
  Settings settings;
  std::vector<double> x;      ///< none for a single value
  std::vector<double> y;      ///< measured
  std::vector<double> scales; ///< by which the differences are divided, with the weight
  std::string ordinate;       ///< a column, or a result

private:
  void read_curve(const Input &input);

  std::string table_;
  std::string abscissa_;
  Location where_;
};

} // namespace alveole
