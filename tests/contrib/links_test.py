"""Every relative link and picture in README.md and docs/ resolves, with its anchor."""
import re
import tempfile
import unittest
from collections import Counter
from pathlib import Path
from urllib.parse import unquote, urlsplit

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    """As GitHub forms them: a heading that repeats gets -1, -2 and so on."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    counts = Counter(re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {f"{name}-{i}" if i else name for name, count in counts.items() for i in range(count)}


def links(page):
    """Each relative link as it is written, its file and its anchor."""
    for link in re.findall(r"\]\(([^)\s]+)[^)]*\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        parts = urlsplit(link)
        if not parts.scheme:
            yield link, (page.parent / unquote(parts.path)).resolve() if parts.path else page, unquote(parts.fragment)


def broken(page):
    return [link for link, file, anchor in links(page)
            if not file.exists() or (anchor and (file.suffix != ".md" or anchor not in anchors(file)))]


class Links(unittest.TestCase):
    def test_all_resolve(self):
        self.assertEqual([f"{page.relative_to(ROOT)}: {link}" for page in PAGES for link in broken(page)], [])

    def test_every_page_and_picture_is_linked(self):
        linked = {file for page in PAGES for _, file, _ in links(page) if file != page}
        files = [file for file in (ROOT / "docs").rglob("*") if file.is_file()]
        self.assertEqual([file for file in files if file not in linked and file.parent not in linked], [])

    def test_broken_links_are_found(self):
        with tempfile.TemporaryDirectory() as folder:
            page = Path(folder) / "a.md"
            page.write_text("# It's here\n[a](#its-here) [b](a.md#gone) ![c](no.png) `[d](code)` [e](mailto:x)\n")
            self.assertEqual(broken(page), ["a.md#gone", "no.png"])


if __name__ == "__main__":
    unittest.main(argv=["links"])
