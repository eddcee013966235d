"""The parts of a generated page of the manual."""

import re


def page(*opening, sections):
    """`sections` has the paragraphs under each heading."""
    body = [part for heading, parts in sections.items() for part in (f"## {heading}", *parts)]
    return "\n\n".join(filter(None, [*opening, *body])) + "\n"


def table(titles, rows):
    lines = [" | ".join(cell.replace("|", r"\|") for cell in row) for row in (titles, *rows)]
    first, *others = (f"| {line} |" for line in lines)
    return "\n".join([first, "|---" * len(titles) + "|", *others])


def link(heading):
    anchor = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
    return f"[{heading}](#{anchor})"


def contents(title, headings):
    return f"**{title}:** {', '.join(map(link, headings))}."
