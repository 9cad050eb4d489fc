#include <solvers/micromorphic/cases.h>

namespace alveole::testing {
namespace {

TEST(Probes, DoNotTakeADecimalCommaForAThirdCoordinate) {
  EXPECT_TRUE(is_refused(run_hole({"Micromorphic/Probes/Points=p: 2,5, 0"}), {"Points", "Decimals take a point"}));
  EXPECT_EQ(run_file(example("micromorphic/hole.prm"), {"Micromorphic/Probes/Points=p: 2,5"}).exit_code, 0);
}

} // namespace
} // namespace alveole::testing
