#include <alveole/core/parameters.h>
#include <alveole/lattice/network_file.h>
#include <alveole/mesh_files/abaqus_file.h>
#include <alveole/mesh_files/sandbox.h>
#include <support/scratch.h>

#include <gtest/gtest.h>

#include <cstdlib>
#include <sstream>

namespace alveole {
namespace {

class NetworkFile : public ::testing::Test {
protected:
  Network read(const std::string &name, const std::string &content, const std::string &more = "") {
    scratch.write(name, content);
    Parameters parameters(ParameterFile::parse("set File = " + name + "\n" + more, scratch / "case.prm"));
    return read_network(NetworkFileInput{parameters.root()}, log);
  }

  void expect_refusal(const std::string &name, const std::string &content, const std::string &fragment,
                      const std::string &more = "") {
    try {
      read(name, content, more);
      ADD_FAILURE() << "accepted; expected: " << fragment;
    } catch (const InputError &error) {
      EXPECT_NE(std::string(error.what()).find(fragment), std::string::npos) << error.what();
    }
  }

  testing::Scratch scratch;
  Log log;
};

const std::string two_nodes = "*Node\n1, 0, 0\n2, 1, 0\n";

const std::string gmsh_lines = R"($MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
1
1 7 "thick"
$EndPhysicalNames
$Nodes
4
1 0 0 0
2 2 0 0
3 1 0 0
9 2 3 0
$EndNodes
$Elements
3
1 15 2 0 1 1
2 8 2 7 1 1 2 3
3 1 2 8 2 2 9
$EndElements
)";

TEST_F(NetworkFile, ReadsTablesByPositionAndByName) {
  const Network plane = read("a.csv", "X1;Y1;X2;Y2;Size (mm)\r\n0;0;1,5;0;0,2\r\n1,5;0;1,5;2;\r\n1,5;2;1,5;0;");
  ASSERT_EQ(plane.struts.size(), 2U);
  EXPECT_EQ(plane.joints.size(), 3U);
  EXPECT_EQ(plane.length(plane.struts[0]), 1.5);
  EXPECT_EQ(plane.struts[0].size, 0.2);
  EXPECT_FALSE(plane.struts[1].size);

  scratch.write("joints.csv", "joint,x,y,z\nA,0,0,0\n7,0,3,4\nunused,1e9,0,0\n");
  const Network named = read("b.csv", "strut,joint_1,joint_2\nfirst,A,7.0\n", "set Joints file = joints.csv");
  EXPECT_EQ(named.describe(named.struts.at(0)), "strut first from (0, 0, 0) to (0, 3, 4)");
}

TEST_F(NetworkFile, ATableOfNamesNeedsNoNumbersAndLosesNoRow) {
  scratch.write("joints.csv", "joint,x,y\nA,0,0\nM,2,0\nN,2,3\n7,0,3\n");
  for (const char *table : {"joint1,joint2,size\nA,M,\nM,N,0.5\n", "joint1,joint2\nA,M\nN,7\n",
                            "joint1,joint2,size\nM,N,\nA,M,0.5\n", // M and N are not metres and newtons
                            "A frame\nNode 1;Node 2;Size\n-;-;mm\nM;N\nA;M\n"})
    EXPECT_EQ(read("a.csv", table, "set Joints file = joints.csv").struts.size(), 2U) << table;
}

TEST_F(NetworkFile, RefusesBadTables) {
  expect_refusal("a.csv", "0,0,1,1\n", "no header");
  expect_refusal("a.csv", "x1,y1,z1,x2,y2\n0,0,0,1,1\n", "no column 'z2'");
  read("a.csv", "x1,y1,x2,y2,sise\n0,0,1,1,2\n");
  EXPECT_NE(log.remarks().at(0).text.find("'sise' is not read"), std::string::npos);
  expect_refusal("a.csv", "x1,y1,x2,y2,size\n0,0,1,1,-2\n", "not positive");
  expect_refusal("a.csv", "x1,y1,x2,y2\n0,0,1e300,1\n", "too long");
  expect_refusal("a.csv", "joint1,joint2\n1,2\n", "Joints file");
  scratch.write("joints.csv", "id,x,y\n1,0,0\n");
  expect_refusal("a.csv", "joint1,joint2\n1,2\n", "no joint '2'", "set Joints file = joints.csv");
}

TEST_F(NetworkFile, ReadsAbaqusBeamsOfAnyOrderWhateverTheFileIsCalled) {
  const Network network =
      read("frame.txt", "** beams\r\n*NODE,\r\n1,0,0\r\n2,1,0\r\n3,2,0\r\n4,3,1\r\n5,4,0\r\n6,4,1d0\r\n"
                        "*element,\r\n type=b32h\r\n1,1,2,\r\n3\r\n2,3,4,5,\r\n*Element,TYPE=B31\r\n3,5,6,1");
  ASSERT_EQ(network.struts.size(), 4U); // the straight B32 is one strut, and the bent one is two
  EXPECT_EQ(network.length(network.struts[0]), 2);
  EXPECT_EQ(network.describe(network.struts[3]), "strut 3 from (4, 0, 0) to (4, 1, 0)");
}

TEST_F(NetworkFile, ReadsBeamsInSpaceAndSaysWhatItFound) {
  std::ostringstream screen;
  log = Log(&screen);
  read("a.inp", two_nodes + "3, 1, 2, 3\n*Element, type=B33H\n1, 1, 2\n2, 2, 3\n*Nset, nset=Foot\n1\n");
  EXPECT_EQ(screen.str(), "a.inp: 2 struts and 3 joints, from (0, 0, 0) to (1, 2, 3)\n");
}

TEST_F(NetworkFile, PlacesInstancesAndFollowsIncludesAndSets) {
  scratch.write("nodes.inp", "1, 0, 0\n2, 1, 0\n3, 2, 0\n4, 3, 0\n");
  const std::string deck = R"(*Heading
 a title, with commas
*Part, name="Thin bar"
*Elset, elset=Odd, generate
1, 3, 2
*Node
*Include, input=nodes.inp
*Element, type=B31
1, 1, 2
2, 2, 3
3, 3, 4
*End Part
*Assembly, name=Assembly
*Instance, name=A, part="THIN BAR"
*End Instance
*Instance, name=B, part="Thin bar"
3, 0, 0
3, 0, 0, 3, 0, 1, 90
*End Instance
*Elset, elset=Middle, instance=B
2,
*Nset, nset=Ends, instance=a, generate
1, 2
*Nset, nset=More
Ends, B.4
*End Assembly
)";
  const Network network = read("parts.inp", deck, "set Set sizes = odd: 0.1; middle: 0.3");
  ASSERT_EQ(network.struts.size(), 6U);
  EXPECT_EQ(network.joints.size(), 7U);
  EXPECT_LT((network.joints.back() - Eigen::Vector3d(3, 3, 0)).norm(), 1e-12);
  std::vector<double> sizes;
  for (const Network::Strut &strut : network.struts)
    sizes.push_back(strut.size.value_or(0));
  EXPECT_EQ(sizes, std::vector<double>({0.1, 0, 0.1, 0.1, 0.3, 0.1}));
  const MeshFile mesh = read_abaqus_file(scratch / "parts.inp", {}, [](const std::string &) { return 2; });
  EXPECT_EQ(mesh.node_sets.at("More"), std::vector<std::size_t>({0, 1, 7}));
  expect_refusal("parts.inp", deck, "Did you mean 'Middle'", "set Set sizes = midle: 1");
}

TEST_F(NetworkFile, RefusesBadAbaqusFiles) {
  expect_refusal("a.inp", two_nodes + "*Element, type=B31\n1, 1, 5\n", "a.inp:5");
  expect_refusal("a.inp", two_nodes + "*Element, type=B32\n1, 1, 2\n", "type B32 has 3");
  expect_refusal("a.inp", two_nodes + "*Element\n1, 1, 2\n", "has no type");
  expect_refusal("a.inp", two_nodes + "2, 5, 5\n", "defined twice");
  expect_refusal("a.inp", two_nodes + "*Nset, nset=a, generate\n1, 2, 0\n", "at least 1");
  expect_refusal("a.inp", two_nodes + "3, 1,5, 0\n", "decimal comma");
  expect_refusal("a.inp", two_nodes + "*Ngen\n1, 2\n", "*ngen");
  expect_refusal("a.inp", two_nodes + "*Element, type=CPS3\n1, 1, 2, 2\n", "only CPS3");
  expect_refusal("a.inp", "*Include, input=a.inp\n", "includes itself");
  expect_refusal("a.inp", "*Instance, name=a, part=b\n", "no part 'b'");
}

TEST_F(NetworkFile, ReadsGmshLinesWithTheirGroups) {
  const Network network = read("lines.msh", gmsh_lines, "set Set sizes = Thick: 0.2; 8: 0.1");
  ASSERT_EQ(network.struts.size(), 2U);
  EXPECT_EQ(network.length(network.struts[0]), 2);
  EXPECT_EQ(network.struts[0].size, 0.2);
  EXPECT_EQ(network.struts[1].size, 0.1);
  EXPECT_TRUE(log.remarks().empty());
  expect_refusal("cut.msh", gmsh_lines.substr(0, 190), "incomplete");
  expect_refusal("bad.msh", std::string(gmsh_lines).replace(gmsh_lines.find("2 2 9"), 5, "2 2 5"), "Gmsh cannot read");
}

TEST(Sandbox, SurvivesCrashesAndLimitsMemory) {
  const auto run = [](const std::function<std::string()> &work) { return run_in_sandbox([] {}, work, {10, 1 << 26}); };
  EXPECT_EQ(run([]() -> std::string { std::abort(); }).end, SandboxResult::End::crashed);
  EXPECT_EQ(run([] { return std::to_string(std::string(1 << 20, 'x').size()); }).answer, "1048576");
  EXPECT_EQ(run([] { return std::to_string(std::string(1 << 28, 'x').size()); }).end, SandboxResult::End::crashed);
}

TEST_F(NetworkFile, RunsNoScript) {
  const std::string script = "Printf(\"ran\") > \"" + scratch / "trace" + "\";\n";
  expect_refusal("a.geo", script, "is a script");
  expect_refusal("a.msh", script, "no Gmsh mesh");
  scratch.write("lines.geo.opt", script);
  EXPECT_EQ(read("lines.geo", gmsh_lines + script).struts.size(), 2U);
  EXPECT_FALSE(std::filesystem::exists(scratch / "trace"));
}

} // namespace
} // namespace alveole
