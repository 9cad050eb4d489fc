#include <alveole/solvers/crushing/kernels.h>

#define HWY_TARGET_INCLUDE "../source/solvers/crushing/kernels.cc" // from include/
#include <hwy/foreach_target.h>

#include <alveole/solvers/crushing/kernels/beam-inl.h>
#include <alveole/solvers/crushing/kernels/motion-inl.h>
#include <alveole/solvers/crushing/kernels/search-inl.h>
#include <alveole/solvers/crushing/kernels/touch-inl.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::crushing::HWY_NAMESPACE {

template <class D, bool skips = true> Kernels kernels_of() {
  const std::string name = std::string(hwy::TargetName(HWY_TARGET)) + ", " + std::to_string(width<D>) + " at a time" +
                           (skips ? "" : ", all fibres");
  return {name,
          add_beam_forces<D, skips>,
          advance<D>,
          list_neighbours<D>,
          find_overlaps<D>,
          add_touch_forces<D>,
          dissipated_power<D>};
}

Kernels kernels(Instructions instructions) {
  using OneLane = hn::CappedTag<double, 1>;
  switch (instructions) {
  case Instructions::plain:
    return kernels_of<OneLane, false>();
  case Instructions::scalar:
  case Instructions::portable:
    return kernels_of<OneLane>();
  default:
    return kernels_of<hn::CappedTag<double, lanes>>();
  }
}

} // namespace alveole::crushing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace alveole::crushing {

HWY_EXPORT(kernels);

Kernels Kernels::choose(Instructions instructions) {
#if HWY_TARGETS & HWY_AVX2
  if (instructions == Instructions::avx2 && (hwy::SupportedTargets() & HWY_AVX2) != 0)
    return N_AVX2::kernels(instructions);
#endif
  if (instructions == Instructions::portable || instructions == Instructions::avx2)
    return HWY_STATIC_DISPATCH(kernels)(instructions);
  return HWY_DYNAMIC_DISPATCH(kernels)(instructions);
}

} // namespace alveole::crushing
#endif
