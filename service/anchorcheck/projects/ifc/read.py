"""Hands a model's cast units to child processes, and gathers equal ones into pieces."""

from collections import Counter, deque
from collections.abc import Callable

import msgspec
from msgspec.structs import replace

from anchorcheck.projects.ifc import messages, notes
from anchorcheck.projects.ifc.files import Source, file_refusal
from anchorcheck.projects.ifc.processes import DEFAULT_LIMITS, Cancelled, Child, Children, Limits
from anchorcheck.projects.pieces import MAX_PIECES, Piece, Project, ReadSettings
from anchorcheck.words.language import Text

# The cast units that are done, and how many there are.
Progress = Callable[[int, int], None]

# For fewer, another process takes longer to start than it saves.
_UNITS_PER_PROCESS = 50


class _Reading:
    def __init__(self, children: Children, settings: ReadSettings, limits: Limits) -> None:
        self._children, self._settings, self._limits = children, settings, limits
        self.survey: messages.Surveyed | None = None
        self.done: dict[int, messages.UnitRead] = {}
        self._fatal: list[str] = []
        # A mark stays with one child, which then meshes it once.
        self._marks: deque[deque[int]] = deque()
        self._assigned: dict[Child, deque[int]] = {}

    def _share_out(self, survey: messages.Surveyed, processes: int) -> None:
        self.survey = survey
        by_mark: dict[str, deque[int]] = {}
        for index, unit in enumerate(survey.units):
            by_mark.setdefault(unit.mark or unit.id, deque()).append(index)
        self._marks.extend(by_mark.values())
        if self._settings.materials:
            for _ in range(min(processes, len(survey.units) // _UNITS_PER_PROCESS) - 1):
                self._children.start()

    def _keep_busy(self, child: Child) -> None:
        if not self._assigned.get(child) and self._marks:
            self._assigned[child] = self._marks.popleft()
        if own := self._assigned.get(child):
            child.order(messages.ReadUnit(index=own[0]), self._limits.piece_seconds)

    def _replace(self, child: Child) -> None:
        """Only what it died on is lost: that shape, or else that unit."""
        own = self._assigned.pop(child, None)
        if child.shape is not None:
            self._fatal.append(child.shape)
        elif own and self.survey:
            index = own.popleft()
            unit = self.survey.units[index]
            piece = notes.CRASHED().applied_to(Piece(id=unit.id, mark=unit.mark))
            self.done[index] = messages.UnitRead(piece=piece, likeness=f"crashed {index}")
        elif own is None:
            raise self._children.crash()
        if own:
            self._marks.appendleft(own)
        if self._marks or self.survey is None:
            self._children.start()

    def step(self, processes: int) -> None:
        child, reply = self._children.next_reply()
        if reply is None:
            self._replace(child)
        elif isinstance(reply, messages.Opened):
            child.order(messages.Survey(settings=self._settings, fatal=self._fatal))
        else:
            if isinstance(reply, messages.UnitRead):
                self.done[self._assigned[child].popleft()] = reply
            elif isinstance(reply, messages.Surveyed) and self.survey is None:
                self._share_out(reply, processes)
            self._keep_busy(child)


def _gathered(names: list[messages.UnitName], units: list[messages.UnitRead]) -> list[Piece]:
    alike: dict[bytes, list[int]] = {}
    elements = {unit.likeness: unit.piece.element for unit in reversed(units)}
    for index, unit in enumerate(units):
        piece = unit.piece
        key = [piece.mark, piece.reason, piece.warnings, unit.likeness]
        alike.setdefault(msgspec.json.encode(key), []).append(index)
    if len(alike) > MAX_PIECES:
        detail = Text(
            "The model has {count} different pieces; the limit is {max_pieces}.",
            "Das Modell enthält {count} verschiedene Fertigteile; zulässig sind höchstens "
            "{max_pieces}.",
        )(count=len(alike), max_pieces=MAX_PIECES)
        raise file_refusal("too_many_pieces", detail)
    firsts = [units[indices[0]] for indices in alike.values()]
    shapes = {(unit.piece.mark, unit.likeness) for unit in firsts if unit.piece.element}
    variants = Counter(mark for mark, _ in shapes)
    ids: Counter[str] = Counter()
    pieces = []
    for first, indices in zip(firsts, alike.values(), strict=True):
        piece, warnings = first.piece, list(first.piece.warnings)
        if piece.element and names[indices[0]].is_marked and variants[piece.mark] > 1:
            warnings.append(notes.MARK_NOT_UNIQUE(variants=variants[piece.mark]))
        ids[piece.id] += 1
        pieces.append(
            replace(
                piece,
                id=piece.id if ids[piece.id] == 1 else f"{piece.id}~{ids[piece.id]}",
                count=len(indices),
                element=elements[first.likeness],
                placements=[each for index in indices for each in units[index].piece.placements],
                warnings=warnings,
            )
        )
    return pieces


def read_model(
    source: Source,
    settings: ReadSettings | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
    processes: int = 1,
    progress: Progress | None = None,
    cancelled: Cancelled | None = None,
) -> Project:
    """The materials and pieces of a plain or zipped model.

    Equal instances of one mark are one piece, with a placement for each. Equal pieces of different
    marks have equal `element`s, so a design can be shared by that. Every `element` is a solid with
    its `member`. Without settings nothing is meshed, and the pieces are `needs_material`.
    """
    with Children(source, limits, cancelled) as children:
        reading, shown = _Reading(children, settings or ReadSettings(), limits), -1
        children.start()
        while reading.survey is None or len(reading.done) < len(reading.survey.units):
            reading.step(processes)
            if progress and reading.survey and len(reading.done) > shown:
                shown = len(reading.done)
                progress(shown, len(reading.survey.units))
    survey, units = reading.survey, [reading.done[index] for index in sorted(reading.done)]
    return Project(
        materials=survey.materials, pieces=_gathered(survey.units, units), warnings=survey.warnings
    )
