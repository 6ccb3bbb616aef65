"""Whether the bars that a verdict presumes have room in the concrete. In mm."""

from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import (
    Flag,
    Number,
    anywhere,
    given,
    maximum,
    minimum,
    negate,
    where,
)
from anchorcheck.engine.lifting.method.records import BEAM, WALL, Site, Size
from anchorcheck.words.language import Text

BEAM_STIRRUP_MM = 8.0

_ACROSS = Text(
    "across the member, recess and bars need", "Aussparung und Stäbe benötigen in der Breite"
)
_BENEATH = Text("the stirrups need a height of", "Die Steckbügel benötigen eine Höhe von")
_TILTING = Text("each way, the tilting bars need", "Die Aufrichtstäbe benötigen je Seite")
_CROSSING = Text("each way, the cross bars need", "Die Zulagestäbe benötigen je Seite")
_LOOP = Text("the loop needs", "Die Schrägzugbewehrung benötigt")


class Fit(Record, kw_only=True):
    """`needed` includes the cover."""

    what: Text
    applies: Flag
    needed: Number
    available: Number

    @property
    def falls_short(self) -> Flag:
        return self.applies & (self.available < self.needed)


def bars(size: Size, site: Site, with_loop: Flag, tilting: Flag) -> list[Fit]:
    in_wall, is_spread = site.member == WALL, negate(size.is_plate)
    # Inside the stirrups, the edge bars or the loop's legs pass the recess on both sides.
    beside = maximum(where(in_wall, size.edge_bar, 0.0), where(with_loop, size.loop_bar, 0.0))
    stirrup = where(in_wall, size.stirrup_bar, where(site.member == BEAM, BEAM_STIRRUP_MM, 0.0))
    across = size.d_A + 2 * (beside + stirrup + site.cover)
    has_bars = is_spread & (beside + stirrup > 0)
    fits = [Fit(what=_ACROSS, applies=has_bars, needed=across, available=2 * site.edge)]
    if anywhere(in_wall):
        height = size.stirrup_leg + 2 * site.cover
        fits.append(Fit(what=_BENEATH, applies=in_wall, needed=height, available=site.wall_height))
    if anywhere(tilting):
        reach = size.tilting_length / 2 + site.cover
        fits.append(Fit(what=_TILTING, applies=tilting, needed=reach, available=site.end))
    if anywhere(size.is_plate):
        reach, room = size.cross_length / 2 + site.cover, minimum(site.edge, site.end)
        fits.append(Fit(what=_CROSSING, applies=size.is_plate, needed=reach, available=room))
    return fits


def loop(size: Size, site: Site, with_loop: Flag, room: Number) -> Fit:
    """Without a measured `room`, the legs may point at any edge that the pull allows."""
    nearest = where(size.is_plate, minimum(site.edge, site.end), site.end)
    return Fit(
        what=_LOOP,
        applies=with_loop,
        needed=(size.loop_length - size.b_A) / 2 + site.cover,
        available=where(given(room), room, nearest),
    )
