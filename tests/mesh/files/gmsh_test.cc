#include <mesh/files/patch.h>

#include <cmath>
#include <filesystem>

namespace alveole::testing {
namespace {

const std::string quarter_disc = R"(Point(1) = {0, 0, 0, 0.6}; Point(2) = {1, 0, 0, 0.6}; Point(3) = {0, 1, 0, 0.6};
Line(1) = {1, 2}; Circle(2) = {2, 1, 3}; Line(3) = {3, 1};
Curve Loop(1) = {1:3}; Plane Surface(1) = {1};
)";
const std::string recombined = "Mesh.RecombinationAlgorithm = 3; Recombine Surface{1};\n";
const std::string incomplete = "Mesh.SecondOrderIncomplete = 1;\n";

// Parabolas through three or four arcs miss the area by under 2e-4, and chords by over 2e-2.
constexpr double curved = 2e-4;

TEST(GmshScript, PlaneElementsOfEveryKindStayCurved) {
  for (const std::string &options :
       {std::string(), recombined, recombined + incomplete, std::string("Reverse Surface{1};"),
        std::string("Translate{0, 0, 7}{Surface{1};} Mesh 2;")})
    for (const char *refinements : {"Mesh/Refinements=0", "Mesh/Refinements=1"})
      expect_patch(patch("disc.geo", quarter_disc + options, 2, {refinements}), M_PI / 4, curved);
  EXPECT_LT(patch("disc.geo", quarter_disc + "Mesh.ElementOrder = 1;")["mesh_volume"], 0.98 * M_PI / 4);
}

TEST(GmshScript, SolidElementsOfEveryKindStayCurved) {
  const std::string layers = "Extrude{0, 0, 1}{Surface{1}; Layers{1}; Recombine;}\n";
  for (const std::string &options : {std::string("Extrude{0, 0, 1}{Surface{1};}"), layers, layers + incomplete,
                                     recombined + layers, recombined + layers + incomplete})
    expect_patch(patch("rod.geo", quarter_disc + options, 3), M_PI / 4, 5 * curved);
}

TEST(GmshScript, TheExampleHasItsAreaAndItsNames) {
  const RunResult checked = run({example("micromorphic/own_mesh.prm"), "--check"});
  ASSERT_EQ(checked.exit_code, 0) << checked.err;
  EXPECT_TRUE(mentions(checked, "boundaries: Grip, Ligament, Notch, left, right, bottom, top, all"));
  EXPECT_NE(checked.file("check/report.html").find("boundary Notch"), std::string::npos);
  EXPECT_FALSE(std::filesystem::exists(checked.folder + "/report.html"));
  const RunResult solved = run_file(example("micromorphic/own_mesh.prm"), {"Micromorphic/Loading/End time=0.01"});
  EXPECT_NEAR(solved["mesh_volume"], 600 - 9 * M_PI / 4, 1e-4);
}

TEST(GmshScript, IsReadInOtherEncodingsWithItsIncludes) {
  const Scratch folder;
  folder.write("größe 1.geo", quarter_disc);
  const std::string file = folder.write("all.geo", "\xEF\xBB\xBF// é\r\nInclude \"größe 1.geo\"; // the end");
  expect_patch(run_text(patch_case(file, 2, "0.3, 0.3")), M_PI / 4, curved);
}

TEST(GmshScript, NeitherRunsProgramsNorChangesFiles) {
  const Scratch folder;
  const std::string kept = folder.write("kept.txt", "kept"), made = folder / "made.msh";
  const std::string command = "SystemCall \"touch " + made + "\";\n";
  const std::string inner = folder.write("inner.geo", command);
  for (const std::string &lines :
       {command, "NonBlocking" + command, "Include \"" + inner + "\";", "Merge \"" + inner + "\";",
        "Macro M\n" + command + "Return\nCall M;", "SystemCall StrCat(\"tou\", \"ch " + made + "\");",
        "Mesh 2; Save \"" + made + "\";", "Printf(\"x\") > \"" + kept + "\";", "Printf(\"x\") >> \"" + kept + "\";",
        "CreateDir \"" + made + "\";", "DeleteFile \"" + kept + "\";"}) {
    const RunResult refused = patch("disc.geo", quarter_disc + lines + "\n");
    EXPECT_EQ(refused.exit_code, 2) << lines;
    EXPECT_FALSE(std::filesystem::exists(made)) << lines;
    EXPECT_EQ(content_of(kept), "kept") << lines;
  }
  EXPECT_TRUE(is_refused(patch("disc.geo", quarter_disc + command), {"disc.geo:4", "runs a program"}));
}

TEST(GmshScript, FaultsGetOneMessage) {
  EXPECT_TRUE(is_refused(patch("a.geo", quarter_disc + "Line(7) = {1 2};\n", 2, {}, 2), {"a.geo:4", "syntax error"}));
  EXPECT_TRUE(is_refused(patch("a.geo", quarter_disc + "Include \"gone.geo\";\n"), {"gone.geo"}));
  EXPECT_TRUE(is_refused(patch("a.geo", quarter_disc + "Exit;\n"), {"a.geo:4", "Exit"}));
  EXPECT_TRUE(is_refused(patch("a.geo", "Point(1) = {0, 0, 0};\n"), {"no elements with an area"}));
  EXPECT_TRUE(is_refused(patch("a.geo", "For i In {0:1e15}\nEndFor\n", 2, {"Mesh/Meshing time=1"}), {"after 1 s"}));
  EXPECT_TRUE(is_refused(patch("a.geo", quarter_disc + "Mesh.ElementOrder = 3;\n"), {"Triangle 10", "second order"}));
  EXPECT_TRUE(is_refused(patch("a.geo", quarter_disc, 3), {"2 dimensions", "plane Hypothesis"}));
  EXPECT_TRUE(is_refused(patch("a.geo", quarter_disc + "Rotate{{1, 0, 0}, {0, 0, 0}, 1}{Surface{1};}"), {"x-y plane"}));
}

/// All elements have one elementary tag, as converters write them, and one is listed for each of its two groups.
const std::string version_2 = R"($MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
3
1 1 "Far side"
2 2 "Hard"
2 3 "Soft"
$EndPhysicalNames
$Nodes
7
10 0 0 5
20 1 0 5
30 2 0 5
40 0 1 5
50 1 1 5
60 2 1 5
99 7 7 7
$EndNodes
$Elements
5
1 1 2 1 1 30 60
2 3 2 3 1 10 40 50 20
3 2 2 2 1 20 30 60
4 2 2 2 1 20 50 60
5 2 2 9 1 20 50 60
$EndElements
)";

TEST(GmshMesh, GroupsOfVersion2BelongToSingleElements) {
  expect_patch(patch("a.msh", version_2), 2);
  const RunResult pulled = patch("a.txt", version_2, 2,
                                 {"Micromorphic/Loading/Displacements=left x: 0; left y: 0; \"Far side\" x: t",
                                  "Material/Region Hard/Isotropic/Young modulus=3"});
  EXPECT_NEAR(pulled["Far side.force_x"], 1 / (1 + 1.0 / 3), 1e-9); // two springs in a row
}

TEST(GmshMesh, DamageGetsOneMessage) {
  std::string lost = version_2, huge = version_2;
  lost.replace(lost.find("30 60"), 5, "30 61");
  huge.replace(huge.find("\n7\n"), 3, "\n2000000000\n");
  for (const std::string &content : {lost, huge, version_2.substr(0, 200), std::string("SystemCall \"true\";\n")})
    EXPECT_TRUE(is_refused(patch("a.msh", content), {"a.msh"}));
}

TEST(MeshFile, RegionsByFormulaWinOverThoseOfTheFile) {
  const std::string mesh = "*Node\n1,0,0\n2,1,0\n3,2,0\n4,0,1\n5,1,1\n6,2,1\n*Element, type=CPS4, elset=Skin\n"
                           "1,1,2,5,4\n2,2,3,6,5\n*Elset, elset=Core\n2\n";
  const RunResult pulled =
      patch("a.inp", mesh, 2,
            {"Micromorphic/Loading/Displacements=left x: 0; left y: 0; right x: t", "Mesh/Regions=Skin: x > 1",
             "Material/Region Skin/Isotropic/Young modulus=2", "Material/Region Core/Isotropic/Young modulus=5"});
  EXPECT_NEAR(pulled["right.force_x"], 1, 1e-9);
}

} // namespace
} // namespace alveole::testing
