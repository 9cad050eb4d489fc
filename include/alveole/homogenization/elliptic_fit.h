#pragma once

#include <alveole/homogenization/material_card.h>

namespace alveole {

/// The criterion with the least squares of σeq / yield stress − 1 at these stresses, of which there must be well over
/// nine. Its surface is closed, σeq is σxx under stress along x, and P + Q + R = 3. The surface of constant elastic
/// energy is the first guess.
EllipticCriterion fit_elliptic_criterion(const std::vector<VoigtVector> &stresses, const VoigtMatrix &compliance);

/// σeq / yield stress: 1 on the criterion's surface.
double utilisation(const EllipticCriterion &criterion, const VoigtVector &stress);

} // namespace alveole
