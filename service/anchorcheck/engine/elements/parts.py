"""The parts list of an element."""

from collections import Counter
from collections.abc import Sequence

from anchorcheck.engine.elements.answers import AnchorResult, Part
from anchorcheck.engine.lifting.catalogue import Anchor
from anchorcheck.engine.texts import Text

_RECESS_FORMER = Text(
    "Recess former, load group {load:g} t", "Aussparungskörper, Lastgruppe {load:g} t"
)
_CLUTCH = Text("Ring clutch, load group {load:g} t", "Ringkupplung, Lastgruppe {load:g} t")
_AT_EACH = Text("{what} (per anchor)", "{what} (je Anker)")


def parts_list(anchors: Sequence[Anchor], results: Sequence[AnchorResult]) -> list[Part]:
    parts = [
        Part("anchor", anchor.id, count, anchor.row.article_number, anchor.row.price)
        for anchor, count in Counter(anchors).items()
    ]
    groups = {anchor.group.load_group_t: anchor.group for anchor in anchors}
    for load, count in Counter(anchor.group.load_group_t for anchor in anchors).items():
        group = groups[load]
        former = group.recess_article_number, group.recess_price
        parts.append(Part("recess_former", _RECESS_FORMER(load=load), count, *former))
        clutch = group.clutch_article_number, group.clutch_price
        parts.append(Part("clutch", _CLUTCH(load=load), count, *clutch))
    bars = Counter(each for result in results for each in result.reinforcement)
    for each, places in bars.items():
        pieces = None if each.count is None else each.count * places
        text = each.description if pieces is None else _AT_EACH(what=each.description)
        parts.append(Part(each.item, text, pieces, None, None, each.diameter_mm, each.length_mm))
    return parts
