#include <alveole/core/memory.h>
#include <mesh/files/patch.h>

#include <filesystem>

namespace alveole::testing {
namespace {

std::string replaced(std::string text, const std::string &from, const std::string &to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

/// Of ASCII, as Windows saves it.
std::string in_utf16(const std::string &text) {
  std::string wide = "\xFF\xFE";
  for (const char c : replaced(text, "\n", "\r\n"))
    wide += {c, '\0'};
  return wide;
}

// One element each: the unit square, in Gmsh's with a lower edge that bulges by 0.3 and so adds 2/3 of that.
const std::string abaqus = "*Node\n1, 0, 0\n2, 1.0, 0\n3, 1, 1\n4, 0, 1\n*Element, type=CPE4\n1, 1, 2, 3, 4\n";
const std::string vtk = "# vtk DataFile Version 3.0\ntitle\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 float\n"
                        "0 0 0 1.0 0 0 1 1 0 0 1 0\nCELLS 1 5\n4 0 1 2 3\nCELL_TYPES 1\n9\n";
const std::string gmsh_names = "$PhysicalNames\n1\n2 7 \"Body\"\n$EndPhysicalNames\n";
const std::string gmsh = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n" + gmsh_names +
                         "$Entities\n0 0 1 0\n1 0 -0.3 0 1.0 1 0 1 7 0\n$EndEntities\n"
                         "$Nodes\n1 9 1 9\n2 1 0 9\n1\n2\n3\n4\n5\n6\n7\n8\n9\n"
                         "0 0 0\n1.0 0 0\n1 1 0\n0 1 0\n0.5 -0.3 0\n1 0.5 0\n0.5 1 0\n0 0.5 0\n0.5 0.35 0\n$EndNodes\n"
                         "$Elements\n1 1 1 1\n2 1 10 1\n1 1 2 3 4 5 6 7 8 9\n$EndElements\n";

template <class Number> std::string bytes(const std::vector<Number> &numbers) {
  return {reinterpret_cast<const char *>(numbers.data()), numbers.size() * sizeof(Number)};
}

TEST(GmshMesh, ANineNodeElementIsReadFromTextAndFromBinary) {
  using Size = std::uint64_t;
  const std::string binary =
      "$MeshFormat\n4.1 1 8\n" + bytes<int>({1}) + "\n$EndMeshFormat\n" + gmsh_names + "$Entities\n" +
      bytes<Size>({0, 0, 1, 0}) + bytes<int>({1}) + bytes<double>({0, -0.3, 0, 1, 1, 0}) + bytes<Size>({1}) +
      bytes<int>({7}) + bytes<Size>({0}) + "\n$EndEntities\n$Nodes\n" + bytes<Size>({1, 9, 1, 9}) +
      bytes<int>({2, 1, 0}) + bytes<Size>({9, 1, 2, 3, 4, 5, 6, 7, 8, 9}) +
      bytes<double>({0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0.5, -0.3, 0, 1, 0.5, 0, 0.5, 1, 0, 0, 0.5, 0, 0.5, 0.35, 0}) +
      "\n$EndNodes\n$Elements\n" + bytes<Size>({1, 1, 1, 1}) + bytes<int>({2, 1, 10}) +
      bytes<Size>({1, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9}) + "\n$EndElements\n";
  for (const std::string &content : {gmsh, binary}) {
    const RunResult result = patch("a.msh", content, 2, {"Mesh/Refinements=1"});
    expect_patch(result, 1.2);
    EXPECT_TRUE(mentions(result, "regions: Body")) << result.out;
  }
}

TEST(SavedFiles, MeshesReadAlikeHoweverTheyAreSaved) {
  for (const auto &[clean, area] : {std::pair(abaqus, 1.0), std::pair(vtk, 1.0), std::pair(gmsh, 1.2)})
    for (const std::string &content :
         {clean.substr(0, clean.size() - 1), replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r\r\n"),
          "\uFEFF" + clean, in_utf16(clean), replaced(clean, " ", "\t"), replaced(clean, " ", "\xA0"),
          replaced(clean, "\n", "\n  "), replaced(clean, "-", "\u2212"), replaced(clean, "1.0", "10.0D-1")}) {
      SCOPED_TRACE(content);
      expect_patch(patch("größe 1.txt", content), area);
    }
}

TEST(SavedFiles, TheContentChoosesTheReader) {
  for (const char *name : {"a.ucd", "a.msh", "a.geo", "a"})
    expect_patch(patch(name, abaqus), 1);
  const std::string ucd = "4 1 0 0 0\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n1 0 quad 1 2 3 4\n";
  EXPECT_TRUE(is_refused(patch("a.inp", ucd), {"a.inp:1", "no mesh of a known format"}));
}

TEST(SavedFiles, ADecimalCommaAmongCoordinatesIsNamed) {
  EXPECT_TRUE(is_refused(patch("a.inp", replaced(abaqus, "1.0", "1,0")), {"a.inp:3", "decimal comma"}));
  EXPECT_TRUE(is_refused(patch("a.msh", replaced(gmsh, "0.35", "0,35")), {"a.msh:32", "decimal point"}));
  expect_patch(patch("a.inp", replaced(abaqus, "3, 1, 1\n", "3,1, 1,\n")), 1);
}

TEST(SavedFiles, ANameKeepsItsPoint) {
  const RunResult result = patch("a.inp", abaqus + "*Nset, nset=x=1.0\n2, 3\n*Elset, elset=Sheet_1.5mm\n1\n");
  EXPECT_TRUE(mentions(result, "regions: Sheet_1.5mm")) << result.out;
  EXPECT_TRUE(mentions(result, "x=1.0"));
}

TEST(SavedFiles, AKeywordNeedsNoBlank) {
  const std::string part = "*Part, name=P\n" + abaqus + "*Elset, elset=E\n1\n*SOLIDSECTION, elset=E, material=Steel\n";
  const RunResult result = patch("a.inp", part + "*ENDPART\n*Instance, name=I, part=P\n*ENDINSTANCE\n*Node\n1, 5, 5");
  expect_patch(result, 1);
  EXPECT_TRUE(mentions(result, "Steel")) << result.out;
}

TEST(Slits, ANodeOnANeighboursEdgeIsNamed) {
  // The first element is as high as the other two together, and a fourth lies on top of both columns.
  const std::string mesh = "*Node\n1,0,0\n2,1,0\n3,2,0\n4,0,1\n5,1,1\n6,2,1\n7,1,.3\n8,2,.3\n9,1,2\n"
                           "*Element, type=CPS4\n1,1,2,5,4\n2,2,3,8,7\n3,7,8,6,5\n"
                           "*Element, type=CPS3\n4,4,5,9\n5,5,6,9\n";
  const RunResult slit = patch("a.inp", mesh);
  EXPECT_TRUE(mentions(slit, "face to face: node 7 at (1, 0.3) lies on a side of element 1.")) << slit.out;
  const RunResult notch = patch("a.inp", replaced(mesh, "7,1,.3", "7,1.01,.3"));
  expect_patch(notch, 2.995);
  EXPECT_FALSE(mentions(notch, "face to face")) << notch.out;
}

TEST(Slits, TrianglesOnAQuadrilateralAreNamed) {
  const std::string mesh = "*Node\n1,0,0,0\n2,1,0,0\n3,1,1,0\n4,0,1,0\n5,0,0,1\n6,1,0,1\n7,1,1,1\n8,0,1,1\n9,.5,.5,2\n"
                           "*Element, type=C3D8\n1,1,2,3,4,5,6,7,8\n*Element, type=C3D4\n2,5,6,7,9\n3,5,7,8,9\n";
  const RunResult slit = patch("a.inp", mesh, 3);
  EXPECT_TRUE(mentions(slit, "a triangle lies on a quadrilateral face of element 1")) << slit.out;
}

TEST(Limits, DeepAndLongInputIsRefused) {
  const Scratch folder;
  for (int depth = 0; depth < 60; ++depth) {
    folder.write(fmt::format("{}.prm", depth), fmt::format("include {}.prm\n", depth + 1));
    folder.write(fmt::format("{}.inp", depth), fmt::format("*Include, input={}.inp\n", depth + 1));
  }
  EXPECT_TRUE(is_refused(run_file(folder / "0.prm"), {"31.prm:1", "32 deep"}));
  EXPECT_TRUE(is_refused(run_text(patch_case(folder / "0.inp", 2, "0, 0")), {"50.inp:1", "too many included files"}));

  const auto nested = [](std::size_t depth) {
    const std::string formula = std::string(depth, '(') + "0" + std::string(depth, ')');
    return patch("a.inp", abaqus, 2, {"Mesh/Refinements=${" + formula + "}"});
  };
  expect_patch(nested(2499), 1);
  EXPECT_TRUE(is_refused(nested(2500), {"5000 at most"}));
}

TEST(Limits, LargeFilesAreRefusedUnread) {
  const Scratch folder;
  const auto sparse = [&](const std::string &name, std::uintmax_t mebibytes) {
    std::filesystem::resize_file(folder.write(name, "*Node\n"), (mebibytes << 20U) + 1);
    return folder / name;
  };
  EXPECT_TRUE(is_refused(run_file(sparse("a.prm", 64)), {"64 MiB"}));
  EXPECT_TRUE(is_refused(run_text(patch_case(sparse("a.inp", 2048), 2, "0, 0")), {"a.inp", "2048 MiB"}));
  const std::string included = sparse("b.inp", static_cast<std::uintmax_t>(machine_memory() / 20) >> 20U);
  EXPECT_TRUE(is_refused(patch("a.inp", "*Include, input=" + included), {"a.inp:1", "GB of memory"}));

  const std::string cells = "# vtk DataFile Version 3.0\n\nBINARY\nDATASET UNSTRUCTURED_GRID\nCELL_TYPES 20000001\n";
  EXPECT_TRUE(is_refused(patch("a.vtk", cells + std::string(4 * 20'000'001UL, '\0')), {"over 20000000"}));
}

TEST(SavedFiles, APathKeepsItsDashesAndSpaces) {
  const Scratch folder;
  std::filesystem::create_directory(folder / "Tests – 2024");
  folder.write("Tests – 2024/a\u00A0−1.inp", abaqus);
  folder.write("Tests – 2024/b – c.inp", "*Include, input=a\u00A0−1.inp");
  folder.write("Tests – 2024/case.prm", patch_case("b – c.inp", 2, "0.3, 0.4"));
  const RunResult first = run_file(folder.write("outer.prm", "include Tests – 2024/case.prm"));
  expect_patch(first, 1);
  expect_patch(run_file(first.folder + "/parameters.prm"), 1);
}

TEST(SavedFiles, ARunKeepsTheInputThatItReplaces) {
  const Scratch folder;
  const std::string input = "# My notes\n" + patch_case(folder.write("a.inp", abaqus), 2, "0.3, 0.4");
  const std::string file = folder.write("parameters.prm", input);
  for (int time = 0; time < 2; ++time)
    expect_patch(run({file, "--output", folder / "."}), 1);
  EXPECT_EQ(content_of(folder / "parameters.original.prm"), input);
  EXPECT_FALSE(std::filesystem::exists(folder / "parameters.original-2.prm"));
}

TEST(SavedFiles, AnInstanceWithADecimalCommaIsNotLeftInPlace) {
  const std::string part = "*Part, name=P\n" + abaqus + "*End part\n*Instance, name=I, part=P\n";
  EXPECT_TRUE(is_refused(patch("a.inp", part + "10,5, 0, 0\n*End instance"), {"a.inp:11", "three numbers"}));
}

} // namespace
} // namespace alveole::testing
