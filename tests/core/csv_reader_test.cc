#include <alveole/core/csv_reader.h>
#include <support/scratch.h>

#include <gtest/gtest.h>

namespace alveole {
namespace {

CsvTable table_of(const std::string &content) {
  const testing::Scratch scratch;
  return {scratch.write("data.csv", content), {"case.prm", 7}};
}

TEST(CsvTable, ReadsTheSameNumbersFromEveryDialect) {
  for (const std::string content : {
           "strain,stress\n0,1.5\n0.25,1234.5",
           "\uFEFFStrain;STRESS;;\r\n\r\n0;1,5;;\r\n;;;\r\n0,25;1.234,5;;\r\n",
           "strain\tstress\n0\t1,5\n2,5E-01\t1 234,5\n",
           "strain,\tstress\n0,\t1.5\n0.25,\t1234.5\n",
           "  strain   stress\n  0   1.5\n  0.25   1234.5\n",
           "\"strain\",\"stress\",\"note\"\n\"0\",\"1.5\",\"a \"\"b\"\";\nc\"\n\"0.25\",\"1,234.5\"\n",
           "Tensile test, specimen 3\n\nstrain,stress\n-,MPa\n0,1.5\n0.25,1234.5\n",
           "Operator;Ann\nThickness;1,6\n2024\nstrain;stress\n(%);(N/mm²)\n0;1,5\n25;1234,5\n",
           "strain [%],stress / MPa\n0,1.5\n25,1234.5\n",
           "sep=|\nstrain|stress (MPa)\n0 %|+1.5\n25%|1234.5\n",
           "# made by a script\n# strain,stress\n0,1.5\n# a remark\n0.25,1234.5\n",
           "#,name,strain,stress\n1,a,0,1.5\n2,b,0.25,1234.5\n",
           ",strain,stress,45\n0,0,1.5,1\n1,0.25,1234.5,1\n",
       }) {
    SCOPED_TRACE(content);
    const CsvTable table = table_of(content);
    EXPECT_EQ(table.numbers(table.column("strain")), (std::vector{0.0, 0.25}));
    EXPECT_EQ(table.numbers(table.column("stress")), (std::vector{1.5, 1234.5}));
  }
}

TEST(CsvTable, KeepsTextUnitsAndLines) {
  const CsvTable table = table_of("Struts\nFirst joint,Second,Size (mm)\n\n\"A,\n1\",B\nB,C,\n");
  EXPECT_EQ(table.headings(), (std::vector<std::string>{"First joint", "Second", "Size"}));
  EXPECT_EQ(table.unit(2), "mm");
  EXPECT_EQ(table.text(0, table.column("first_joint")), "A,\n1");
  EXPECT_EQ(table.text(1, 2), "");
  EXPECT_EQ(table.where(1).line, 6);
  EXPECT_FALSE(table.find_column("third"));
}

TEST(CsvTable, NeedsNoHeader) {
  const CsvTable table = table_of("A title\n1;2,5\n3;4\n");
  EXPECT_FALSE(table.has_header());
  EXPECT_EQ(table.numbers(1), (std::vector{2.5, 4.0}));
}

TEST(CsvTable, NamesTheLineAndTheCauseOfWhatItCannotRead) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"", "case.prm:7", "no rows"},
      {"x,y\n", "case.prm:7", "no rows"},
      {"x,z (mm)\n1,2\n", "data.csv:1", "The known columns are: x, z."},
      {"1,2\n3,4\n", "data.csv:1", "no header"},
      {"x,y,Y\n1,2,3\n", "data.csv:1", "columns 2 and 3"},
      {"x,y\n1,2\n3,\n", "data.csv:3", "is empty"},
      {"x,y\n1,n/a\n3,4\n", "data.csv:2", "'n/a' in column 'y' is not a number"},
      {"x,y\n1,2\nx,y\n3,4\n", "data.csv:3", "not a number"},
      {"x,y\n1,2\n#N/A,#N/A\n", "data.csv:3", "not a number"},
      {"x,y\n1,2\n3,4\n5,6,7\n", "data.csv:4", "has 3 cells"},
      {"x,y\n1,5,2,5\n3,5,4,5\n", "data.csv:2", "decimal commas"},
      {"x,y\n1,\"2\n3,4\n", "data.csv:2", "never closes"},
      {"x\ty\n1\t1,234\n", "data.csv:2", "ambiguous"},
      {"x;y\n0,5;1\n2;1.234\n", "data.csv:3", "line 2 has a decimal comma"},
      {"x;y\n0.5;1\n2;1,234\n", "data.csv:3", "line 2 has a decimal point"},
  };
  for (const auto &[content, where, cause] : cases)
    try {
      const CsvTable table = table_of(content);
      table.numbers(table.column("y"));
      ADD_FAILURE() << "accepted: " << content;
    } catch (const InputError &error) {
      const std::string message = error.what();
      EXPECT_TRUE(message.find(where) != std::string::npos && message.find(cause) != std::string::npos) << message;
    }
}

} // namespace
} // namespace alveole
