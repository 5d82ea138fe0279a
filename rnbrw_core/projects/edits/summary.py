"""What to say of a level that the user has edited."""

from rnbrw_core.communities.partition import Partition, count_line, set_aside
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.recommendation.result import Level, has_weak_evidence
from rnbrw_core.recommendation.summary import WEAK
from rnbrw_core.wording import counted

LITTLE_BITS = 0.05
SCORE = (
    "The score is the bits saved for each edge: how much shorter a description of the network "
    "becomes once the communities are known. It ignores the edges' weights."
)


def edited_summary(
    context: EditContext, level: Level, edited: Partition, placed: int
) -> tuple[str, str]:
    """The summary and the details."""
    before, after = level.bits_saved, context.bits_saved(edited.labels)
    digits = next((k for k in (2, 3, 4) if round(before, k) != round(after, k)), None)
    yours = f", with {counted(placed, 'node')} placed by you" if placed else ""
    sentences = [f"You have edited this partition. It has {count_line(edited)}{yours}."]
    asked, count = context.found.settings.communities, int((~set_aside(edited)).sum())
    if asked and level is context.found.level and count != asked:
        sentences.append(f"You asked for {asked:,}, and your edits have made that {count:,}.")
    if digits is None:
        sentences.append(f"Its score is still {after:z.2f} bits saved for each edge.")
    else:
        verb, fit = ("rose", "better") if after > before else ("fell", "less well")
        much = "a little " if abs(after - before) < LITTLE_BITS else ""
        sentences.append(
            f"Its score {verb} from {before:z.{digits}f} to {after:z.{digits}f} bits saved for "
            f"each edge, so it fits the edges {much}{fit} than before."
        )
    if context.found.has_structure is False:
        sentences.append("The network is no more clustered than chance would make it.")
    elif has_weak_evidence(context.found):
        sentences.append(WEAK)
    return " ".join(sentences), f"{SCORE} Before your edits: {level.summary} {level.details}"
