#include <mesh/files/patch.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

namespace alveole::testing {
namespace {

const std::string six_nodes = "*NODE\n1, 0, 0\n2, 1, 0\n3, 2, 0\n4, 0, 1\n5, 1, 1\n6, 2, 1\n";
const std::string two_squares = six_nodes + "*ELEMENT, TYPE=CPS4\n1, 1, 2, 5, 4\n2, 2, 3, 6, 5\n";

/// The unit square or cube in 3^dim distorted cells, each turned and mirrored at random.
std::string shuffled_box(int dim, unsigned int seed) {
  std::mt19937 random(seed);
  const auto label = [](const std::array<int, 3> &at) { return 7 * (1 + at[0] + 4 * at[1] + 16 * at[2]); };
  std::string nodes = "*Node\n", cells = dim == 2 ? "*Element, type=CPS4\n" : "*Element, type=C3D8\n";
  for (int n = 0; n < (dim == 2 ? 16 : 64); ++n) {
    const std::array<int, 3> at = {n % 4, n / 4 % 4, n / 16};
    nodes += std::to_string(label(at));
    for (const int i : at)
      nodes += fmt::format(", {}", (i + (i % 3 == 0 ? 0 : std::uniform_real_distribution(-0.15, 0.15)(random))) / 3);
    nodes += "\n";
    if (std::count(at.begin(), at.end(), 3) > 0)
      continue;
    std::array<int, 3> axes = {0, 1, 2};
    std::shuffle(axes.begin(), axes.begin() + dim, random);
    const auto mirrors = random();
    cells += std::to_string(n + 1);
    for (int corner = 0; corner < 1 << dim; ++corner) {
      std::array<int, 3> node = at;
      for (int d = 0; d < dim; ++d)
        node[axes[d]] += static_cast<int>(((corner ^ (corner >> 1 & 1)) ^ mirrors) >> d & 1U);
      cells += fmt::format(", {}", label(node));
    }
    cells += "\n";
  }
  return nodes + cells;
}

/// A dent refines a corner, and is gone in the last step. What remains is pure bending, u = (xy, -x²/2) for ν = 0,
/// which quadratic elements hold exactly if their hanging nodes are right.
TEST(TurnedCells, PassThePatchTestWithHangingNodes) {
  for (const auto &[dim, ranks] : {std::pair(2, 1), std::pair(2, 2), std::pair(3, 1), std::pair(3, 2)}) {
    const std::string mesh = shuffled_box(dim, 10 * dim + ranks);
    const RunResult plain = patch("box.inp", mesh, dim);
    expect_patch(plain, 1);
    const std::string loads = "all x: t*x*y + 20*t*(1 - t)*exp(-9*(x + y + z)); all y: -t*x^2/2";
    const RunResult bent = patch("box.inp", mesh, dim,
                                 {"Micromorphic/Loading/Displacements=" + loads + (dim == 3 ? "; all z: 0" : ""),
                                  "Micromorphic/Steps/Largest step=0.5", "Mesh/Adaptivity/Levels=1"},
                                 ranks);
    EXPECT_GT(bent["unknowns"], plain["unknowns"]);
    EXPECT_LT(bent["unknowns"], dim * std::pow(11, dim)) << "not every cell is refined";
    EXPECT_NEAR(bent["p.stress_xx"], 0.42, 1e-8);
    EXPECT_NEAR(bent["p.stress_xy"], 0, 1e-8);
  }
}

const std::string assembly = R"(*Heading
 Two squares, one of them turned into place
*Part, name=Tile
*Node
 1, 0., 0.
 2, 1., 0.
 3, 1., 1.
 4, 0., 1.
*Element, type=CPE4R
1, 1, 2, 3, 4
*Elset, elset=Whole, generate
 1, 1
*Nset, nset=Pin
 1,
*Solid Section, elset=Whole, material=Steel
*End Part
*Assembly, name=Assembly
*Instance, name=A, part=Tile
*End Instance
*Instance, name=B, part=Tile
 2., 0., 0.
 2., 0., 0., 2., 0., 1., 90.
*End Instance
*Nset, nset=Wall, instance=A
 1, 4
*Elset, elset=_End_S1, internal, instance=B
 1
*Surface, type=ELEMENT,
 name=End
_End_S1, S1
*End Assembly
*Step
*Static
*End Step)";
const std::string pull = "Micromorphic/Loading/Displacements=Wall x: 0; Wall y: 0; End x: t";

TEST(AbaqusMesh, InstancesSetsAndSurfacesHaveTheirNames) {
  const RunResult pulled = patch("a.inp", assembly, 2,
                                 {pull, "Mesh/Merge nodes=true", "Material/Region Steel/Isotropic/Young modulus=2",
                                  "Material/Region B.Whole/Isotropic/Young modulus=6"});
  EXPECT_NEAR(pulled["End.force_x"], 1 / (1.0 / 2 + 1.0 / 6), 1e-9);
  for (const char *note : {"no boundaries: A.Pin, B.Pin", "*solid section, *static, *step", "suggest plane strain"})
    EXPECT_TRUE(mentions(pulled, note)) << pulled.out;
}

TEST(AbaqusMesh, DuplicateNodesAndLoosePiecesAreNamed) {
  const RunResult held = patch("a.inp", assembly);
  expect_patch(held, 2);
  EXPECT_TRUE(mentions(held, "duplicate nodes: A.3 and B.3 at (1, 1), A.2 and B.4 at (1, 0)")) << held.out;
  EXPECT_TRUE(mentions(held, "2 loose pieces"));
  EXPECT_TRUE(is_refused(patch("a.inp", assembly, 2, {pull}, 2), {"piece with element B.1", "free to move along y"}));
}

TEST(AbaqusMesh, TangledElementsAreNamed) {
  const auto with = [](const std::string &elements) {
    return patch("a.inp", six_nodes + "*Element, type=" + elements);
  };
  EXPECT_TRUE(is_refused(with("CPS4\n1, 1, 2, 5, 4\n8, 2, 3, 5, 6"), {"a.inp:10", "tangled in element 8 near (1.5"}));
  EXPECT_TRUE(is_refused(with("CPS3\n1, 1, 2, 3"), {"tangled in element 1"}));
  EXPECT_TRUE(is_refused(with("CPS3\n1, 1, 2, 4\n2, 1, 2, 5"), {"element 2", "overlaps element 1"}));
  EXPECT_TRUE(is_refused(with("CPS3\n1, 1, 2, 5, 4"), {"a.inp:9", "has 4 nodes"}));
  EXPECT_TRUE(is_refused(with("B21\n1, 1, 2"), {"no elements with an area", "B21"}));
  EXPECT_TRUE(is_refused(patch("a.inp", two_squares + "*Elset, elset=e, generate\n1, 2, 0"), {"a.inp:12", "step"}));
  expect_patch(with("CPS4\n1, 1, 2, 4, 4\n2, 2, 5, 4, 4"), 1); // collapsed to triangles
}

TEST(AbaqusMesh, AMiddleNodeCurvesItsOwnEdge) {
  // A parabola of height h on a unit edge adds 2h/3, and on a cube's face half of that.
  expect_patch(patch("a.inp", "*node\r\n1,0,0\r\n2,1,0\r\n3,1,1\r\n4,0,1\r\n5,.5,-.3\r\n6,1,.5\r\n7,.5,1\r\n8,0,.5\r\n"
                              "*element,type=cpe8r\r\n1,1,2,3,4,\r\n5,6,7,8"),
               1.2);
  const std::string corners = "000 200 220 020 002 202 222 022",
                    middles = "100 210 120 010 102 212 122 012 001 201 221 021";
  std::string cube = "*Node\n";
  for (std::size_t n = 0; n < 20; ++n) {
    const std::string at = (corners + " " + middles).substr(4 * n, 3);
    cube += fmt::format("{}, {}, {}, {}\n", n + 1, (at[0] - '0') / 2.0, (at[1] - '0') / 2.0,
                        n == 8 ? -0.3 : (at[2] - '0') / 2.0);
  }
  expect_patch(
      patch("a.inp", cube + "*Element, type=C3D20R\n1,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,\n16,17,18,19,20", 3), 1.1);
  expect_patch(patch("a.inp",
                     "*Node\n1,0,0,0\n2,2,0,0\n3,0,2,0\n4,0,0,2\n5,1,0,0\n6,1,1,0\n7,0,1,0\n8,0,0,1\n9,1,0,1\n"
                     "10,0,1,1\n*Element, type=C3D10\n1,1,2,3,4,5,6,7,8,9,10",
                     3),
               8.0 / 6);
}

TEST(AbaqusMesh, NamesStayText) {
  const Scratch folder;
  const std::string mesh = folder.write("a.inp", two_squares + "*Nset, nset=\"=1+</script><b>\"\n1, 4\n");
  const RunResult checked = run({folder.write("a.prm", patch_case(mesh, 2, "0, 0")), "--check"});
  EXPECT_TRUE(mentions(checked, "=1+</script><b>")) << checked.err;
  for (const char *file : {"check/report.html", "check/mesh/mesh-00000.0.vtu"})
    EXPECT_EQ(checked.file(file).find("</script><b>"), std::string::npos) << file;
  EXPECT_EQ(checked.file("check/boundaries.csv").find(",=1"), std::string::npos);
}

TEST(SavedFiles, DecimalCommasAreNotMisread) {
  EXPECT_TRUE(is_refused(patch("a.inp", "*Node\n1, 0,5, 1,25\n"), {"a.inp:2", "not a comma"}));
  for (const std::string list : {"1,5, 2", "0,05"})
    EXPECT_TRUE(is_refused(patch("a.inp", two_squares, 2, {"Mesh/Box/Size=" + list}), {list, "decimal comma"}));
  for (const std::string list : {"1,5,2", "0.5,1, 2"})
    expect_patch(patch("a.inp", two_squares, 2, {"Mesh/Box/Size=" + list}), 2);
}

const std::string points = "0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 2 1 0";

void expect_two_materials(const std::string &name, const std::string &content) {
  const RunResult pulled = patch(name, content, 2,
                                 {"Micromorphic/Loading/Displacements=left x: 0; left y: 0; right x: t",
                                  "Material/Region material_2/Isotropic/Young modulus=3"});
  EXPECT_NEAR(pulled["right.force_x"], 0.75, 1e-9);
}

std::string big_endian(const std::vector<std::uint32_t> &words) {
  std::string bytes;
  for (const std::uint32_t word : words)
    for (const int shift : {24, 16, 8, 0})
      bytes += static_cast<char>(word >> shift);
  return bytes;
}

const std::uint32_t one = 0x3F800000, two = 0x40000000; // as floats
const std::string binary_points = big_endian({0, 0, 0, one, 0, 0, two, 0, 0, 0, one, 0, one, one, 0, two, one, 0});

TEST(VtkMesh, TheLegacyFormatsAreRead) {
  const std::string start = "# vtk DataFile Version 3.0\ntitle\n",
                    grid = "\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 float\n";
  expect_two_materials("a.vtk",
                       start + "ASCII" + grid + points +
                           "\nCELLS 2 10\n4 0 1 4 3\n4 1 2 4 5\nCELL_TYPES 2\n9 8\nPOINT_DATA 6\nVECTORS u float\n" +
                           points + "\nCELL_DATA 2\nSCALARS material int 1\nLOOKUP_TABLE default\n1 2");
  expect_two_materials("a.vtk", start + "ASCII" + grid + points +
                                    "\nMETADATA\nINFORMATION 0\n\nCELLS 3 8\nOFFSETS vtktypeint64\n0 4 8\nCONNECTIVITY "
                                    "vtktypeint64\n0 1 4 3 1 2 5 4\nCELL_TYPES 2\n9 9\nCELL_DATA 2\nFIELD data 1\n"
                                    "material 1 2 int\n1 2\n");
  const std::string binary = start + "BINARY" + grid + binary_points + "\nCELLS 2 10\n" +
                             big_endian({4, 0, 1, 4, 3, 4, 1, 2, 5, 4}) + "\nCELL_TYPES 2\n" + big_endian({9, 9}) +
                             "\nCELL_DATA 2\nSCALARS material int\nLOOKUP_TABLE default\n" + big_endian({1, 2});
  expect_two_materials("a.vtk", binary);
  EXPECT_TRUE(is_refused(patch("a.vtk", binary.substr(0, 120)), {"a.vtk", "ends too early"}));
  EXPECT_TRUE(is_refused(patch("a.vtk", start + "ASCII" + grid + "0 0,5 " + points), {"a.vtk:6", "'0,5'"}));
  EXPECT_TRUE(is_refused(patch("a.vtk", start + "ASCII\nDATASET POLYDATA"), {"UNSTRUCTURED_GRID"}));
}

TEST(VtkMesh, TheXmlFormatsAreRead) {
  const std::string xml = R"(<VTKFile type="UnstructuredGrid" byte_order="BigEndian"><UnstructuredGrid>
<Piece NumberOfPoints="6" NumberOfCells="2">
<Points><DataArray type="Float32" NumberOfComponents="3" format="appended" offset="0"/></Points>
<Cells><DataArray type="Int64" Name="connectivity" format="ascii">0 1 4 3 1 2 5 4</DataArray>
<DataArray type="Int64" Name="offsets" format="ascii">4 8</DataArray>
<DataArray type="UInt8" Name="types" format="binary">AAAAAgkJ</DataArray></Cells>
<CellData><DataArray type="Int8" Name="material" format="binary">AAAAAg==AQI=</DataArray></CellData>
</Piece></UnstructuredGrid><AppendedData encoding="raw">
_)" + big_endian({72}) + binary_points;
  expect_two_materials("a.vtu", xml + "</AppendedData></VTKFile>");
  EXPECT_TRUE(is_refused(patch("a.vtu", xml.substr(0, xml.size() - 5)), {"a.vtu:3", "ends too early"}));
  EXPECT_TRUE(is_refused(patch("a.vtu", xml.substr(0, 200)), {"a.vtu:3"}));
}

TEST(VtkMesh, OurOwnCompressedOutputIsRead) {
  for (const int dim : {2, 3}) {
    const RunResult first = patch("box.inp", shuffled_box(dim, 1), dim);
    expect_patch(patch("a.vtu", first.file("solution/solution-00000.0.vtu"), dim, {"Mesh/Merge nodes=true"}), 1);
  }
}

} // namespace
} // namespace alveole::testing
