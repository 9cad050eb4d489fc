#pragma once

#include <alveole/solvers/crushing/kernels.h>

namespace alveole::crushing {

constexpr Instructions all_instructions[] = {Instructions::widest, Instructions::avx2, Instructions::scalar,
                                             Instructions::portable, Instructions::plain};

} // namespace alveole::crushing
