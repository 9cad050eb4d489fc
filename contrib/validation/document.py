"""The layout of docs/validation.md: a summary, then a section for each topic."""
import re

from harness import Page

# Each is a module in this folder with a function validate(page).
TOPICS = ["materials", "micromorphic", "fracture", "foam", "honeycomb", "crushing_examples", "studies"]
INTRODUCTION = """# Validation

`contrib/validate` writes this page in about a quarter of an hour, and `contrib/validate NAME` one section of it.

A check sets Alveole's value against a closed form, another of its own runs, CalculiX, or an *independent program*: a
separate implementation of the same model, which is not part of Alveole. The values of the last two are recorded in
`contrib/validation/`, not computed again. The papers' values stand beside ours, but are not counted as checks.
**Some values of each paper do not reproduce**; the last column leads to them.
"""


def title(topic: str) -> str:
    return topic.replace("_", " ").capitalize()


def link(heading: str) -> str:
    anchor = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
    return f"[{heading}](#{anchor})"


def summary_row(heading: str, section: str) -> str:
    count = re.search(r"(\d+) of (\d+) checks pass", section)
    checks = "not run" if not count else f"{count[1]} of {count[2]}" + ("" if count[1] == count[2] else ", **missed**")
    papers = re.findall(r"^### (The paper's .*)", section, re.MULTILINE)
    return f"| {link(heading)} | {checks} | {', '.join(map(link, papers))} |\n"


def with_section(document: str, topic: str, page: Page) -> str:
    """The document with this topic's section replaced, the others as they were, and a new summary."""
    _, *parts = re.split(r"^## (.*)\n", document, flags=re.MULTILINE)
    sections = dict(zip(parts[::2], parts[1::2]))
    count = f"`contrib/validate {topic}`: {page.passed} of {page.passed + page.failed} checks pass."
    sections[title(topic)] = "\n".join([count, *page.lines])
    ordered = {heading: sections.get(heading, "Not run.").strip() for heading in map(title, TOPICS)}
    return (INTRODUCTION + "\n| Topic | Checks passed | Against the paper |\n|---|---|---|\n"
            + "".join(summary_row(heading, section) for heading, section in ordered.items())
            + "".join(f"\n## {heading}\n\n{section}\n" for heading, section in ordered.items()))
