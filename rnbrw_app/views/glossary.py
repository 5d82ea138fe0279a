"""What the words on the screen mean. The tooltips take their text from the manual's glossary."""

from rnbrw_app.locations import HOME

_SECTIONS = (HOME / "docs" / "glossary.md").read_text(encoding="utf-8").split("\n## ")[1:]
GLOSSARY = {term: " ".join(text.split()) for term, text in (x.split("\n", 1) for x in _SECTIONS)}
