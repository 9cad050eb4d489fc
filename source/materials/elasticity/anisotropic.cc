#include <alveole/materials/elasticity.h>
#include <alveole/materials/tensor_algebra.h>

#include <fmt/core.h>

namespace alveole {
namespace {

class Anisotropic : public Elasticity {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Anisotropic");
    Parameter<std::vector<double>> stiffness =
        section.numbers("Stiffness", no_default, 0, Range::any(), "stress",
                        "Row by row in the order 11, 22, 33, 23, 13, 12, on engineering shear strains: all 36 entries, "
                        "or the 21 on and right of the diagonal.");
  };

  Anisotropic(const Input &input, Hypothesis, Log &)
      : Elasticity(mandel_stiffness(symmetric_matrix(input.stiffness)), input.section,
                   "Check that the entries go row by row, in the order 11, 22, 33, 23, 13, 12.") {}

private:
  static Matrix6 symmetric_matrix(const Parameter<std::vector<double>> &entries) {
    const bool full = entries->size() == 36;
    if (!full && entries->size() != 21)
      throw entries.error(fmt::format("it has {} numbers", entries->size()),
                          "Give all 36 entries, or the 21 on and right of the diagonal, row by row.");
    Matrix6 matrix;
    auto entry = entries->begin();
    for (int i = 0; i < 6; ++i)
      for (int j = full ? 0 : i; j < 6; ++j)
        matrix(i, j) = *entry++;
    for (int i = 0; i < 6; ++i)
      for (int j = 0; j < i; ++j) {
        const double rounding = 1e-4 * std::sqrt(std::abs(matrix(i, i) * matrix(j, j))); // of printed figures
        if (full && std::abs(matrix(i, j) - matrix(j, i)) > rounding)
          throw entries.error(fmt::format("it is not symmetric: row {0}, column {1} is {2}, but row {1}, column {0} "
                                          "is {3}",
                                          j + 1, i + 1, matrix(j, i), matrix(i, j)),
                              "Make the two equal.");
        matrix(i, j) = matrix(j, i);
      }
    return matrix;
  }
};

const bool registered = ElasticityLaws::add<Anisotropic>("anisotropic", "A full 6 × 6 stiffness.");

} // namespace
} // namespace alveole
