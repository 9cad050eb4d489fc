#include "bench.h"

#include <support/locations.h>
#include <support/process.h>
#include <support/scratch.h>

#include <alveole/core/text.h>
#include <alveole/output/encoding.h>
#include <alveole/output/grid_shapes.h>
#include <alveole/output/report/reduction.h>
#include <alveole/output/report/report.h>

#include <gtest/gtest.h>
#include <zlib.h>

#include <algorithm>
#include <numeric>

namespace alveole::testing {
namespace {

namespace fs = std::filesystem;

bool holds(const std::string &text, const std::string &part) { return text.find(part) != std::string::npos; }

std::vector<std::string> all_between(const std::string &text, const std::string &before, const std::string &after) {
  std::vector<std::string> found;
  for (std::size_t at = text.find(before); at != std::string::npos; at = text.find(before, at)) {
    at += before.size();
    found.push_back(text.substr(at, text.find(after, at) - at));
  }
  return found;
}

std::vector<unsigned char> from_base64(const std::string &text) {
  const std::string digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::vector<unsigned char> bytes;
  unsigned bits = 0;
  for (std::size_t i = 0; i < text.size() && text[i] != '='; ++i) {
    bits = bits << 6U | digits.find(text[i]);
    if (i % 4 != 0)
      bytes.push_back(bits >> (6 - 2 * (i % 4)));
  }
  return bytes;
}

template <class T> std::vector<T> vtu_array(const std::string &vtu, const std::string &name) {
  const std::string element = all_between(vtu, "Name=\"" + name + "\"", "</DataArray>").at(0);
  const std::string data = element.substr(element.find('>') + 1);
  std::array<unsigned long, 4> header{};
  std::memcpy(header.data(), from_base64(data.substr(0, 44)).data(), sizeof header);
  const auto packed = from_base64(data.substr(44));
  EXPECT_EQ(header[3], packed.size());
  std::vector<T> values(header[1] / sizeof(T));
  EXPECT_EQ(uncompress(reinterpret_cast<unsigned char *>(values.data()), &header[1], packed.data(), packed.size()), 0);
  return values;
}

TEST(Vtu, ReadsBackInVtksOrder) {
  // The parametric coordinates of vtkBiQuadraticQuad and vtkTriQuadraticHexahedron, doubled.
  const std::map<int, std::string> orders = {
      {2, "000 200 220 020 100 210 120 010 110"},
      {3, "000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021 "
          "011 211 101 121 110 112 111"}};
  for (const auto &[dimension, order] : orders) {
    const Scratch scratch;
    Bench(scratch / "o").output.add_frame({}, 0.5, "", block(dimension, 1));
    const std::string vtu = content_of(scratch / "o/solution/solution-00000.0.vtu");
    const auto points = vtu_array<std::array<double, 3>>(vtu, "points");
    std::vector<std::string> found;
    for (const int point : vtu_array<int>(vtu, "connectivity")) {
      const auto [x, y, z] = points.at(point);
      found.push_back({char('0' + 2 * x), char('0' + 2 * y), char('0' + 2 * z)});
      EXPECT_FLOAT_EQ(vtu_array<float>(vtu, "height").at(point), x + 2 * y + 3 * z);
      EXPECT_FLOAT_EQ(vtu_array<float>(vtu, "displacement").at(3 * point), 0.1 * y * y);
    }
    EXPECT_EQ(text::join(found, " "), order);
    EXPECT_EQ(vtu_array<char>(vtu, "types"), std::vector<char>{dimension == 2 ? char{28} : char{29}});
    EXPECT_TRUE(holds(content_of(scratch / "o/solution.pvd"), R"("0.5" part="0" file="solution/solution-00000.pvtu")"));
  }
}

TEST(Output, NumbersReadBackExactly) {
  const Scratch scratch;
  Bench bench(scratch / "o");
  std::mt19937_64 engine(1);
  std::vector<double> values;
  for (int row = 0; row < 200; ++row) {
    values.push_back(std::ldexp(static_cast<double>(engine()), 5 * row - 560));
    bench.output.results().table("history", {{"value"}, {"none"}}).add_row({values.back(), NAN});
  }
  bench.output.results().set({"third"}, 1.0 / 3);
  bench.output.results().set({"undefined"}, 1);
  bench.output.results().set({"undefined"}, INFINITY);
  bench.output.finish("completed", "");
  const auto lines = all_between(content_of(scratch / "o/history.csv"), "\n", ",\n");
  for (std::size_t row = 0; row < values.size(); ++row)
    EXPECT_EQ(text::to_number(lines.at(row)), values[row]);
  const std::string summary = content_of(scratch / "o/summary.json");
  EXPECT_TRUE(holds(summary, "\"third\": 0.3333333333333333\n")) << summary;
  EXPECT_FALSE(holds(summary, "undefined"));
}

TEST(Output, LabelsStayTextAndInsideTheFolder) {
  const Scratch scratch;
  Bench bench(scratch / "o");
  bench.output.results().table("../up", {{"=1+1"}, {"a,\"b\""}}).add_cells({"@x", -1.0});
  bench.output.results().table(std::string(400, 'n'), {{"x"}});
  bench.output.results().set({"</script>\xFF"}, 1);
  Grid grid = block(2, 1);
  grid.point_fields[0].quantity.name = "<a&\">";
  bench.output.add_frame({".."}, 0, "</script>", grid);
  bench.output.finish("completed", "");
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch / ""), {}), 1);
  EXPECT_EQ(content_of(scratch / "o/%2E.%2Fup.csv"), "'=1+1,\"a,\"\"b\"\"\"\n'@x,-1\n");
  EXPECT_TRUE(holds(content_of(scratch / "o/%2E./%2E.-00000.pvtu"), "Name=\"&#60;a&#38;&#34;&#62;\""));
  EXPECT_EQ(all_between(content_of(scratch / "o/report.html"), "</script", ">").size(), 3U);
}

TEST(Output, ANewRunWithdrawsTheOldStatusAndKeepsOtherFiles) {
  const Scratch scratch;
  Bench(scratch / "o").output.finish("completed", "");
  fs::create_directory(scratch / "o/solution");
  const std::string foreign = scratch.write("o/solution/mine.vtu", "mine");
  Bench again(scratch / "o");
  EXPECT_TRUE(holds(content_of(scratch / "o/summary.json"), R"("status": "interrupted")"));
  EXPECT_TRUE(holds(content_of(scratch / "o/report.html"), R"("status":"interrupted")"));
  again.output.add_frame({}, 0, "", block(2, 1));
  again.output.finish("completed", "");
  EXPECT_EQ(content_of(foreign), "mine");
}

TEST(Output, AnUnusableFolderIsBadInputOnlyAtTheStart) {
  const Scratch scratch;
  EXPECT_THROW(Bench(scratch.write("file", "") + "/o"), InputError);
  Bench bench(scratch / "o");
  scratch.write("o/solution", "a file in the place of the folder");
  try {
    bench.output.add_frame({}, 0, "", block(2, 1));
    FAIL();
  } catch (const Error &error) {
    EXPECT_EQ(error.code(), ExitCode::other);
    EXPECT_TRUE(holds(error.what(), "cannot write")) << error.what();
  }
}

TEST(Output, AResumedRunWithdrawsTheOldStatusBeforeItsFirstStep) {
  const Scratch scratch;
  const Checkpoints::Save nothing = [](CheckpointParts &) {};
  Bench first(scratch / "o");
  first.checkpoints.write(nothing);
  first.output.finish("completed", "");
  Bench resumed(scratch / "o", true);
  EXPECT_TRUE(holds(content_of(scratch / "o/summary.json"), R"("status": "completed")"));
  resumed.checkpoints.offer(nothing);
  EXPECT_TRUE(holds(content_of(scratch / "o/summary.json"), R"("status": "interrupted")"));
}

TEST(Output, ARunThatWasKilledEarlyDoesNotResumeFromAnEarlierRun) {
  const Scratch scratch;
  const auto write = [](Bench &&bench, const std::string &state) {
    bench.checkpoints.write([&](CheckpointParts &parts) { parts["state"] = state; });
  };
  write(Bench(scratch / "o"), "earlier");
  ASSERT_TRUE(Bench(scratch / "o", true).checkpoints.resuming());
  const Bench killed(scratch / "o");
  EXPECT_FALSE(Bench(scratch / "o", true).checkpoints.resuming());
  write(Bench(scratch / "o", true), "later");
  EXPECT_EQ(Bench(scratch / "o", true).checkpoints.read("state"), "later");
}

TEST(Output, AResumedRunEqualsAnUnbrokenOne) {
  const Scratch scratch;
  const auto record = [](Bench &bench, int first, int end) {
    for (int step = first; step < end; ++step) {
      bench.output.results().table("history", {{"step"}, {"word"}}).add_cells({1.0 * step, "w"});
      bench.output.results().set_key({"first_" + std::to_string(step), "stress"}, step);
      bench.output.results().set_chart({"chart " + std::to_string(step), {"x"}, {"y"}, {{"c", {1, 2}, {3, 4}}}});
      bench.output.add_frame({}, step, "step", block(2, 1 + step / 2));
    }
  };
  Bench unbroken(scratch / "a");
  record(unbroken, 0, 6);
  unbroken.output.finish("completed", "");
  {
    Bench killed(scratch / "b");
    record(killed, 0, 3);
    killed.checkpoints.write([](CheckpointParts &) {});
    EXPECT_EQ(content_of(scratch / "b/history.csv"), "step,word\n0,w\n1,w\n2,w\n");
    record(killed, 3, 5);
  }
  Bench resumed(scratch / "b", true);
  record(resumed, 3, 6);
  resumed.output.finish("completed", "");
  for (const std::string file : {"history.csv", "solution.pvd", "solution/solution-00004.0.vtu"})
    EXPECT_EQ(content_of(scratch / ("a/" + file)), content_of(scratch / ("b/" + file)));
  EXPECT_EQ(all_between(content_of(scratch / "a/report.html"), "\"figures\":", "</script>").at(0),
            all_between(content_of(scratch / "b/report.html"), "\"figures\":", "</script>").at(0));
}

TEST(Report, StaysSmallAndKeepsEvenlySpacedFramesAndTheLast) {
  const Scratch scratch;
  Bench bench(scratch / "o");
  for (int step = 0; step < 38; ++step)
    bench.output.add_frame({}, step, "", noise(20000, step));
  bench.output.add_frame({"huge"}, 1000, "", noise(450000, 1));
  Curve curve{"long", std::vector<double>(500000), std::vector<double>(500000)};
  std::iota(curve.x.begin(), curve.x.end(), 0);
  curve.y[123457] = 987.654;
  bench.output.results().set_chart({"chart", {"x"}, {"y"}, {curve}});
  bench.output.finish("completed", "");

  const std::string page = content_of(scratch / "o/report.html");
  EXPECT_LT(page.size(), 10'000'000U);
  EXPECT_TRUE(holds(page, "987.654"));
  EXPECT_TRUE(holds(page, "\"simplified\":true"));
  const auto times = all_between(page, "{\"time\":", ",");
  ASSERT_GE(times.size(), 6U);
  EXPECT_EQ(times.back(), "1000");
  EXPECT_EQ(times[times.size() - 2], "37");
  for (std::size_t i = 0; i + 2 < times.size(); ++i)
    EXPECT_EQ(std::stoul(times[i]), i * std::stoul(times[1]));
}

TEST(Report, FramesShareAnUnchangedMesh) {
  const Scratch scratch;
  Bench bench(scratch / "o");
  for (const int cells : {2, 2, 3, 3, 3})
    bench.output.add_frame({}, cells, "", block(2, cells));
  bench.output.finish("completed", "");
  EXPECT_EQ(all_between(content_of(scratch / "o/report.html"), "\"cellSize\":", ",").size(), 2U);
}

// These hold on any number of ranks. Of several, the root has no share.
Grid share_of_block(int dimension, int n) {
  const Communicator world = Communicator::world();
  return world.size() == 1 ? block(dimension, n)
         : world.is_root() ? report::layout_of(block(dimension, 1))
                           : block(dimension, n, world.rank() - 1, world.size() - 1);
}

TEST(Collective, TheSkinOfACubeIsItsSixSides) {
  const Communicator world = Communicator::world();
  const Grid skin = report::skin(share_of_block(3, 5), world);
  EXPECT_EQ(world.sum(static_cast<double>(cell_count(skin))), 6 * 25);
  for (const auto &point : skin.points)
    EXPECT_TRUE(std::any_of(point.begin(), point.end(), [](double along) { return along == 0 || along == 1; }));
}

TEST(Collective, ClustersCoverTheBodyAndKeepALinearField) {
  const Communicator world = Communicator::world();
  const Grid grid = report::clustered(report::corners(share_of_block(2, 100)), 2000, world);
  EXPECT_LE(grid.points.size(), 2000U);
  EXPECT_GT(grid.points.size(), 800U);
  for (std::size_t i = 0; i < grid.points.size(); ++i)
    ASSERT_NEAR(grid.point_fields[0].values[i], grid.points[i][0] + 2 * grid.points[i][1], 1e-12);
  double area = 0;
  for (std::size_t i = 0; i < grid.connectivity.size(); i += 3) {
    const auto side = [&](int to, int axis) {
      return grid.points[grid.connectivity[i + to]][axis] - grid.points[grid.connectivity[i]][axis];
    };
    area += (side(1, 0) * side(2, 1) - side(1, 1) * side(2, 0)) / 2;
  }
  EXPECT_NEAR(world.sum(area), 0.96, 0.04); // half a cluster is lost along each edge
}

TEST(Collective, EachRankWritesItsPiece) {
  const Communicator world = Communicator::world();
  const Scratch scratch;
  const std::string folder = world.broadcast(scratch / "o");
  Bench bench(folder, false, world);
  bench.output.add_frame({}, 0, "", world.size() > 1 && world.is_root() ? Grid() : share_of_block(2, 4));
  bench.output.finish("completed", "");
  std::size_t cells = 0;
  for (const std::string &piece : all_between(content_of(folder + "/solution/solution-00000.pvtu"), "Source=\"", "\""))
    cells += vtu_array<float>(content_of(folder + "/solution/" + piece), "number").size();
  EXPECT_EQ(cells, 16U);
  EXPECT_TRUE(holds(content_of(folder + "/report.html"), R"("cellSize":9,"cells":16,"points":144)"));
  world.any(false); // the root's folder stays until all have read it
}

TEST(Ranks, ThreePassTheCollectiveTests) {
  const Scratch scratch;
  std::vector<std::string> command = program_command(3, {"--gtest_filter=Collective.*", "--gtest_color=no"});
  std::replace(command.begin(), command.end(), std::string(program_file), fs::read_symlink("/proc/self/exe").string());
  EXPECT_EQ(Process(command, scratch / "out", scratch / "err").wait(), 0) << content_of(scratch / "out");
  EXPECT_EQ(all_between(content_of(scratch / "out"), "[  PASSED  ] 3", "\n").size(), 3U);
}

} // namespace
} // namespace alveole::testing
