"""A model as a whole: its materials, and its cast units by name."""

import re
from collections import Counter

from anchorcheck.projects import names
from anchorcheck.projects.ifc import messages, notes
from anchorcheck.projects.ifc.child import quantities
from anchorcheck.projects.ifc.child.cast_units import (
    Node,
    Structure,
)
from anchorcheck.projects.ifc.child.geometry.cast_in import LooseParts
from anchorcheck.projects.ifc.child.geometry.meshing import Mesher
from anchorcheck.projects.ifc.child.model import DATA_ERRORS, Model, attribute, listed, text_of
from anchorcheck.projects.ifc.child.unit import Shared, UnitReading
from anchorcheck.projects.ifc.files import file_refusal
from anchorcheck.projects.pieces import (
    MAX_COUNT,
    MAX_MATERIALS,
    ReadSettings,
)
from anchorcheck.words.language import Text

_ASSEMBLY_MARKS = (
    "assemblycastunitmark",
    "castunitpos",
    "castunitmark",
    "assemblypos",
    "assemblymark",
)
_MARKS = (*_ASSEMBLY_MARKS, "piecemark", "mark", "merk", "positionsnummer", "kennzeichen")


class Reader:
    def __init__(self, model: Model, settings: ReadSettings, mesher: Mesher) -> None:
        self._model = model
        uses = {name.strip(): use for name, use in (settings.materials or {}).items()}
        self._structure = Structure(model, uses)
        self._units = self._structure.units()
        self._names = [self._name(unit) for unit in self._units]
        is_meshed = "concrete" in uses.values()
        likely, strays = self._structure.loose_parts(self._units) if is_meshed else ([], [])
        self._shared = Shared(
            model=model,
            structure=self._structure,
            mesher=mesher,
            stated=quantities.Quantities(model),
            loose=LooseParts(likely, strays, mesher),
        )

    def _name(self, unit: Node) -> messages.UnitName:
        mark = self._model.stated_text(unit.entity, _MARKS)
        if not mark and unit.children:
            mark = self._model.stated_text(unit.children[0].entity, _ASSEMBLY_MARKS)
        tag = text_of(attribute(unit.entity, "Tag"))
        mark = mark or ("" if names.GENERATED_ID.fullmatch(tag) else tag)
        return messages.UnitName(
            id=text_of(unit.entity.GlobalId) or f"#{unit.entity.id()}",
            # Revit ends a name with the element's number.
            mark=mark or re.sub(r":\d{5,}$", "", unit.name),
            is_marked=bool(mark),
        )

    def survey(self) -> messages.Surveyed:
        materials, warnings = self._structure.materials(), []
        if len(materials) > MAX_MATERIALS or len(self._units) > MAX_COUNT:
            detail = Text(
                "A model may have {max_count} cast units and {max_materials} materials.",
                "Ein Modell darf höchstens {max_count} Fertigteile und {max_materials} "
                "Materialien enthalten.",
            )(max_count=MAX_COUNT, max_materials=MAX_MATERIALS)
            raise file_refusal("too_many_pieces", detail)
        if unknown := self._structure.uses.keys() - {each.name for each in materials}:
            warnings.append(notes.UNKNOWN_MATERIALS(names=listed(unknown)))
        ids = Counter(name.id for name in self._names)
        if repeated := [each for each, count in ids.items() if count > 1]:
            warnings.append(notes.REPEATED_IDS(names=listed(repeated)))
        if self._shared.loose.unread:
            warnings.append(notes.LOOSE_PARTS_UNREAD(names=listed(self._shared.loose.unread)))
        if count := self._shared.loose.passed_over:
            warnings.append(notes.TOO_MANY_LOOSE_PARTS(count=count))
        if not self._units:
            warnings.append(notes.NO_PIECES())
        return messages.Surveyed(materials=materials, units=self._names, warnings=warnings)

    def read(self, index: int) -> messages.UnitRead:
        unit = UnitReading(self._shared, self._units[index], self._names[index])
        try:
            unit.read()
        except notes.NotReadyError as reason:
            unit.piece = reason.applied_to(unit.piece)
        except DATA_ERRORS:
            unit.piece = notes.BAD_DATA().applied_to(unit.piece)
        return messages.UnitRead(piece=unit.piece, likeness=unit.likeness)
