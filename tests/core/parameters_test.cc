#include <support/scratch.h>

#include <alveole/core/entries.h>
#include <alveole/core/expression.h>
#include <alveole/core/parameter_writer.h>
#include <alveole/core/progress.h>
#include <alveole/core/registry.h>
#include <alveole/core/text.h>

#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <sstream>

namespace alveole {
namespace {

using testing::Scratch;

struct Part {
  Section section;
  Parameter<double> size = section.number("Size", 1.0, Range::positive(), "length", "");
  Parameter<std::vector<double>> rates = section.numbers("Rates", std::vector<double>{1, 2}, 0, Range::any(), "", "");
  Parameter<int> count = section.integer("Count", 2, Range::closed(1, 9), "");
  Parameter<std::string> shape = section.choice("Shape", "flat plate", {"flat plate", "shell"}, "");
  Parameter<std::string> load = section.text("Load", "", "");
  Parameter<std::filesystem::path> file = section.file("File", "");
};

struct Reading {
  explicit Reading(ParameterFile file) : parameters(std::move(file)) {
    for (const Section &region : part.section.overrides("Region"))
      regions.push_back({region});
    parameters.reject_unknown_names();
  }
  explicit Reading(const std::string &content) : Reading(ParameterFile::parse(content, "case.prm")) {}

  Parameters parameters;
  Part part{parameters.root().subsection("Part")};
  std::vector<Part> regions;
};

std::string in_part(const std::string &lines) { return "subsection Part\n" + lines + "\nend\n"; }

template <class Action> std::string message_of(Action action) {
  try {
    action();
  } catch (const InputError &error) {
    return error.what();
  }
  return "no error";
}

TEST(Parameters, LaterValuesWinAndArithmeticComesLast) {
  const Scratch folder;
  folder.write("lib/base.prm",
               "set Constants = a=1, b=2*a\n" + in_part("set Size = ${a+b}\nset Count = 3\nset File = data.csv"));
  auto file = ParameterFile::read(
      folder.write("case.prm", "include lib/base.prm\nset Constants = c=4\n" + in_part("set Count = ${c}")));
  file.define("a=10", {"--define"});
  file.set("part / RATES[2] = ${b}", {"--set"});
  const Reading read(file);
  EXPECT_EQ(*read.part.size, 30);
  EXPECT_EQ(*read.part.count, 4);
  EXPECT_EQ(*read.part.rates, (std::vector<double>{1, 20}));
  EXPECT_EQ(*read.part.file, folder / "lib/data.csv");
  EXPECT_EQ(read.part.size.where().text(), folder / "lib/base.prm" + ":3");
}

TEST(Parameters, NegativeConstantsKeepTheirMeaning) {
  const Reading read("set Constants = a=-2\n" +
                     in_part("set Size = -${a}\nset Load = ${a}^2 - ${a}*t\nset Rates = ${a}, -${a}"));
  EXPECT_EQ(*read.part.size, 2);
  EXPECT_EQ(*read.part.rates, (std::vector<double>{-2, 2}));
  EXPECT_EQ(Expression(*read.part.load, {"t"}, {})({3}), 10);
}

TEST(Parameters, ARegionInheritsWhatItLeavesOut) {
  const Reading read(in_part("subsection region \"Top #1\"\nset Count = 7\nend\nset Size = 5"));
  ASSERT_EQ(read.regions.size(), 1U);
  EXPECT_EQ(read.regions[0].section.label(), "Top #1");
  EXPECT_EQ(*read.regions[0].size, 5);
  EXPECT_EQ(*read.regions[0].count, 7);
  EXPECT_EQ(*read.part.count, 2);
}

TEST(Parameters, TheResolvedInputReadsBackExactly) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 50; ++trial) {
    const double size = std::exp(std::uniform_real_distribution(-200.0, 200.0)(random));
    const Reading first(
        "set Constants = a=" + text::from_number(size) + "\n" +
        in_part("set Size = ${a/3}\nset File = \"a #b.csv\"\nsubsection Region \"x y\"\nset Rates =\nend"));
    for (const Arithmetic arithmetic : {Arithmetic::worked_out, Arithmetic::kept}) {
      const Reading second(resolved_input(first.parameters, arithmetic));
      EXPECT_EQ(*second.part.size, size / 3);
      EXPECT_EQ(*second.part.file, *first.part.file);
      EXPECT_TRUE(second.regions.at(0).rates->empty());
    }
  }
}

TEST(Parameters, FilesAsPeopleSaveThemReadAlike) {
  std::string utf16 = "\xFF\xFE";
  for (const char c : in_part("set Rates = -0.001, 2"))
    utf16 += {c, '\0'};
  for (const std::string &content :
       {utf16, std::string("\xEF\xBB\xBFSUBSECTION part\r\n\tSet  rates\t=\u00A0\u22121.0D-3, +2 # caf\u00E9\r\nEND"),
        in_part("set Rates = -1e-3, \\\n  2.  # 20 \xB5m")}) {
    const Scratch folder;
    EXPECT_EQ(*Reading(ParameterFile::read(folder.write("é d/case.prm", content))).part.rates,
              (std::vector<double>{-0.001, 2}));
  }
}

TEST(Parameters, MessagesNameThePlaceTheCauseAndTheRemedy) {
  const std::vector<std::vector<std::string>> faults = {
      {in_part("set Sise = 1"), "case.prm:2: unknown parameter 'Sise' in Part", "Did you mean 'Size'?"},
      {"\nsubsection Parts\nend", "case.prm:2: unknown subsection", "Did you mean 'Part'?"},
      {"set Size = 1", "case.prm:1", "exists as Part/Size"},
      {in_part("set Size = 0"), "case.prm:2: Part/Size: '0' is out of range", "> 0"},
      {in_part("set Size = 0,5"), "cannot read", "not a comma"},
      {in_part("set Size = nan"), "cannot read"},
      {in_part("set Size = 2*3"), "${...}"},
      {in_part("set Count = 2.5"), "whole number"},
      {in_part("set Count = 1e30"), "out of range"},
      {in_part("set Shape = shel"), "unknown choice", "flat plate, shell"},
      {in_part("set Rates[3] = 1"), "no entry [3]"},
      {"set Constants = R=1\n" + in_part("set Size = ${r}"), "case.prm:3: unknown constant 'r'", "are: R."},
      {in_part("set Size = ${1/0}"), "no finite value"},
      {in_part("set Size = ${1,5}"), "comma"},
      {in_part("set Size = ${1"), "not closed"},
      {"set Constants = t=1", "reserved"},
      {"set Constants = a=0,5", "does not define"},
      {"set Constants = a=b, b=a", "circular"},
      {"\nsubsection Part", "case.prm:2", "never closed"},
      {"end", "closes no subsection"},
      {"Size = 1", "cannot understand"},
      {"\ninclude nowhere.prm", "case.prm:2: cannot read 'nowhere.prm'"}};
  for (const auto &fault : faults) {
    const std::string message = message_of([&] { const Reading read(fault[0]); });
    for (std::size_t i = 1; i < fault.size(); ++i)
      EXPECT_NE(message.find(fault[i]), std::string::npos) << fault[0] << "\ngave: " << message;
  }
}

TEST(Parameters, AListIsRefusedOnlyWhereItsCommasAreAmbiguous) {
  for (const std::string list : {"1,5, 2,5", "0,05", "0,51, 7442"})
    EXPECT_NE(message_of([&] { const Reading read(in_part("set Rates = " + list)); }).find("decimal comma"),
              std::string::npos)
        << list;
  for (const std::string list : {"1,2,3,4", "1,0,0, 5", "0.5,1, 2,3"})
    EXPECT_EQ(Reading(in_part("set Rates = " + list)).part.rates->size(), 4U) << list;
}

TEST(Parameters, ACircularIncludeIsNamed) {
  const Scratch folder;
  folder.write("b.prm", "\ninclude ./a.prm");
  const std::string message = message_of([&] { ParameterFile::read(folder.write("a.prm", "include b.prm")); });
  EXPECT_NE(message.find("b.prm:2: circular include"), std::string::npos) << message;
}

TEST(Parameters, EntriesKeepQuotedLabelsWhole) {
  const Reading read(in_part("set Load = \"far; side: 1\"  y: t > 1 ? max(t, 2) : 0; top x: 0;"));
  const std::vector<Entry> entries = entries_of(read.part.load, 2, "");
  ASSERT_EQ(entries.size(), 2U);
  EXPECT_EQ(entries[0].words, (std::vector<std::string>{"far; side: 1", "y"}));
  EXPECT_EQ(Expression(entries[0].value, {"t"}, {})({1.5}), 2);
  EXPECT_THROW(entries_of(read.part.load, 1, ""), InputError);
}

TEST(Expression, FollowsTheUsualRules) {
  const auto value = [](const std::string &formula) { return Expression(formula, {"t"}, {})({2}); };
  EXPECT_EQ(value("-t^2"), -4);
  EXPECT_EQ(value("t^3^2"), 512);
  EXPECT_DOUBLE_EQ(value("log (exp(t)) + cos(pi) + 1.0D-1"), 1.1);
  EXPECT_EQ(value("if(t <= 2 && t != 1, 3, 4)"), 3);
  for (const char *bad : {"t = 1", "0,3*t", "2 t", "", "sqrt(-t)", "x"})
    EXPECT_THROW(value(bad), InputError) << bad;
}

struct Widget {
  static constexpr const char *family = "widgets";
  struct Input {
    Section parent;
    Parameter<double> size = parent.subsection("Widget").number("Size", no_default, Range::positive(), "", "");
  };
  explicit Widget(const Input &input) : size(*input.size) {}
  double size;
};

TEST(Registry, BuildsTheChosenPluginAndChecksTheOthers) {
  using Widgets = Registry<Widget>;
  Widgets::add<Widget>("plain", "");
  EXPECT_THROW(Widgets::add<Widget>("Plain", ""), std::logic_error);
  const auto choose = [](const std::string &content) {
    Parameters parameters(ParameterFile::parse(content, "case.prm"));
    return Widgets::choose(parameters.root(), "Kind", no_default, "");
  };
  EXPECT_EQ(choose("set Kind = PLAIN\nsubsection Widget\nset Size = 3\nend").create()->size, 3);
  EXPECT_THROW(choose("subsection Widget\nset Size = -3\nend"), InputError);
  EXPECT_NE(message_of([&] { choose("set Kind = plain").create(); }).find("Widget/Size: this parameter is needed"),
            std::string::npos);
}

TEST(Progress, DrawsABarOnATerminalOnly) {
  for (const bool is_terminal : {true, false}) {
    std::ostringstream screen;
    Log log(&screen, is_terminal);
    Progress(log).update(0.5, "state");
    EXPECT_EQ(screen.str().find("[##########..........]  50 %") != std::string::npos, is_terminal);
    EXPECT_EQ(screen.str().find(" left") != std::string::npos, is_terminal);
    EXPECT_EQ(screen.str() == "  50 %  state\n", !is_terminal);
  }
}

} // namespace
} // namespace alveole
