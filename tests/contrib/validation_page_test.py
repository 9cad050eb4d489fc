"""contrib/validate rewrites one section of docs/validation.md, and keeps the others."""
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "contrib" / "validation"))
from document import with_section  # noqa: E402
from harness import Page  # noqa: E402

DOCUMENT = (ROOT / "docs" / "validation.md").read_text("utf-8")


def foam_with_a_miss():
    page = Page()
    page.comparisons("The paper's table", "Two values.")
    page.compare("near", 1.005, 1, 0.01)
    page.compare("far", 0.98, 1, 0.01)
    return page


class ValidationPage(unittest.TestCase):
    def test_only_the_section_and_its_summary_row_change(self):
        before, after = (text.split("\n## ") for text in (DOCUMENT, with_section(DOCUMENT, "foam", foam_with_a_miss())))
        self.assertEqual(len(before), len(after))
        self.assertEqual([new.split("\n")[0] for old, new in zip(before, after) if old != new],
                         ["# Validation", "Foam"])
        self.assertEqual([new for old, new in zip(before[0].split("\n"), after[0].split("\n")) if old != new],
                         ["| [Foam](#foam) | 1 of 2, **missed** | [The paper's table](#the-papers-table) |"])

    def test_a_topic_that_has_not_run_says_so(self):
        self.assertIn("| [Studies](#studies) | not run |", with_section("", "foam", foam_with_a_miss()))
        self.assertNotIn("not run", DOCUMENT)


if __name__ == "__main__":
    unittest.main(argv=["validation_page"])
