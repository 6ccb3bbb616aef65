"""An open model: its units, and what is related to each element."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TypeAlias

import ifcopenshell
import numpy as np
from ifcopenshell.util.unit import get_prefix_multiplier

from anchorcheck.engine.core.formula import GRAVITY
from anchorcheck.engine.core.inputs import quoted
from anchorcheck.projects.ifc.files import StepFile, file_refusal, unpacked
from anchorcheck.words.language import Text

Entity: TypeAlias = ifcopenshell.entity_instance
Related: TypeAlias = defaultdict[int, list[Entity]]

OUR_PROPERTIES = "anchorcheck_LiftingAnchor"
# What IfcOpenShell raises where an attribute holds the wrong kind of value.
DATA_ERRORS = (AttributeError, TypeError, ValueError, LookupError, RuntimeError, ArithmeticError)

_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'")
# IFC4.3 was published under several names.
_SCHEMAS = {"IFC2X3": "IFC2X3", "IFC4X3": "IFC4X3_ADD2", "IFC4X2": "IFC4X3_ADD2", "IFC4": "IFC4"}
_OWN_ATTRIBUTE = 1
_LONGEST_TEXT, _MOST_NAMES = 180, 5
_TO_SI = {"METRE": 1.0, "CUBIC_METRE": 1.0, "GRAM": 0.001, "NEWTON": 1 / GRAVITY}
_indices: dict[tuple[str, str], int | None] = {}


def attribute(entity: object, name: str) -> object:
    """None if it has no such attribute. `getattr` would load the schema's rules to find that."""
    if not isinstance(entity, ifcopenshell.entity_instance):
        return None
    if (key := (entity.is_a(True), name)) not in _indices:
        is_there = entity.get_attribute_category(name) == _OWN_ATTRIBUTE
        _indices[key] = entity.get_argument_index(name) if is_there else None
    index = _indices[key]
    return None if index is None else entity.get_argument(index)


def text_of(value: object) -> str:
    """Short enough for a label. Long texts that differ stay different."""
    text = value.encode(errors="replace").decode().strip() if isinstance(value, str) else ""
    if len(text) <= _LONGEST_TEXT:
        return text
    return f"{text[:_LONGEST_TEXT]}…{hashlib.sha256(text.encode()).hexdigest()[:8]}"


def step_line(entity: Entity) -> str:
    """Without its semicolon."""
    return str(entity.to_string())


def listed(names: Iterable[str]) -> str:
    distinct = sorted(set(names))
    shown = ", ".join(repr(name[:200])[:250] for name in distinct[:_MOST_NAMES])
    return shown + ", …" * (len(distinct) > _MOST_NAMES)


def entities(value: object) -> list[Entity]:
    """Of an attribute that may hold one, several or none."""
    if isinstance(value, ifcopenshell.entity_instance):
        return [value] if value.id() else entities(value.wrappedValue)
    return [each for item in value for each in entities(item)] if isinstance(value, tuple) else []


def in_si(unit: Entity) -> float:
    """Metres, cubic metres or kilograms in one of this unit. A force is taken as a weight."""
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.wrappedValue) * in_si(factor.UnitComponent)
    power = 3 if unit.Name == "CUBIC_METRE" else 1
    return float(_TO_SI[unit.Name] * get_prefix_multiplier(unit.Prefix) ** power)


def _parsed(step: StepFile) -> ifcopenshell.file:
    text = step.as_ascii()
    found = _SCHEMA.search(text)
    named = found[1].upper() if found else ""
    schema = next((known for start, known in _SCHEMAS.items() if named.startswith(start)), None)
    if not found or not schema:
        detail = Text(
            "Its schema is {named}. Export it as IFC2x3, IFC4 or IFC4x3.",
            "Die Datei hat das Schema {named}. Als IFC2x3, IFC4 oder IFC4x3 exportieren.",
        )(named=quoted(named))
        raise file_refusal("unsupported_schema", detail)
    if schema != found[1]:
        text = text[: found.start(1)] + schema + text[found.end(1) :]
    file = ifcopenshell.file.from_string(text)
    if not file.good():
        raise file_refusal(
            "damaged_file",
            Text(
                "The file is not valid STEP. Export it again.",
                "Die Datei ist kein gültiges STEP. Erneut exportieren.",
            )(),
        )
    if len(lost := np.setdiff1d(step.numbers, np.array(file.entity_names(), np.int64))):
        detail = Text(
            "#{lost} is damaged, or is no entity of {schema}. Export the file again.",
            "#{lost} ist beschädigt oder kein Objekt von {schema}. Die Datei erneut exportieren.",
        )(lost=lost[0], schema=schema)
        raise file_refusal("damaged_file", detail)
    return file


class Model:
    def __init__(self, content: bytes, limit: int) -> None:
        self.step = StepFile(unpacked(content, limit))
        self.file = _parsed(self.step)
        metres = self.project_unit("LENGTHUNIT")
        if metres is None:
            detail = Text(
                "The model does not state one length unit, and none is presumed.",
                "Das Modell gibt keine eindeutige Längeneinheit an; es wird keine unterstellt.",
            )()
            raise file_refusal("no_length_unit", detail)
        self.mm_per_unit = 1000 * metres
        self.children = self._related("IfcRelAggregates", "RelatingObject", "RelatedObjects")
        for relation in (
            ("IfcRelNests", "RelatingObject", "RelatedObjects"),
            ("IfcRelProjectsElement", "RelatingElement", "RelatedFeatureElement"),
        ):
            for number, more in self._related(*relation).items():
                self.children[number] += more
        self.openings = self._related(
            "IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement"
        )
        self._types = self._related("IfcRelDefinesByType", "RelatedObjects", "RelatingType")
        self._materials = self._related(
            "IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial"
        )
        self._sets = self._related(
            "IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition"
        )
        self._named: dict[int, dict[str, Entity]] = {}
        self._groups: dict[int, list[dict[str, Entity]]] = {}

    def _is_sound(self, relation: Entity, wholes: list[Entity], parts: list[Entity]) -> bool:
        """Otherwise some piece lacks something, and nobody knows which."""
        if not parts:
            return bool(relation.is_a("IfcRelAggregates") or relation.is_a("IfcRelNests"))
        are_objects = all(each.is_a("IfcObjectDefinition") for each in wholes + parts)
        return bool(wholes) and are_objects and relation.id() not in self.step.with_gaps

    def _related(self, kind: str, key: str, value: str) -> Related:
        found: Related = defaultdict(list)
        for relation in self.file.by_type(kind):
            keys, values = entities(attribute(relation, key)), entities(attribute(relation, value))
            if key.startswith("Relating") and not self._is_sound(relation, keys, values):
                detail = Text(
                    "#{id}, which ties parts or openings to a whole, is damaged.",
                    "Die Beziehung #{id}, die Bestandteile oder Öffnungen einem Bauteil zuordnet, "
                    "ist beschädigt.",
                )(id=relation.id())
                raise file_refusal("damaged_file", detail)
            for each in keys:
                found[each.id()] += values
        return found

    def project_unit(self, kind: str) -> float | None:
        try:
            factors = {
                in_si(unit)
                for project in self.file.by_type("IfcProject")
                for unit in project.UnitsInContext.Units
                if attribute(unit, "UnitType") == kind
            }
        except DATA_ERRORS:
            return None
        return factors.pop() if len(factors) == 1 and 0 < min(factors) < np.inf else None

    @cached_property
    def is_cut_already(self) -> bool:
        """In the Reference View, a body has its openings, and their elements only name them."""
        return "referenceview" in str(self.file.header.file_description.description).lower()

    @cached_property
    def parents(self) -> dict[int, Entity]:
        """Only those that are elements."""
        wholes = (self.file.by_id(number) for number in list(self.children))
        return {
            child.id(): whole
            for whole in wholes
            if whole.is_a("IfcElement")
            for child in self.children[whole.id()]
        }

    @cached_property
    def our_anchors(self) -> dict[int, Entity]:
        """From an earlier run."""
        return {
            each.id(): each
            for each in self.file.by_type("IfcDiscreteAccessory")
            if any(attribute(s, "Name") == OUR_PROPERTIES for s in self._sets[each.id()])
        }

    def upwards(self, element: Entity) -> Iterator[Entity]:
        """It, and each element that it is a part of."""
        passed: set[int] = set()
        above: Entity | None = element
        while above is not None and above.id() not in passed:
            passed.add(above.id())
            yield above
            above = self.parents.get(above.id())

    def parts_of(self, element: Entity) -> list[Entity]:
        found = {each.id(): each for each in self.children[element.id()]}
        return [each for number, each in sorted(found.items()) if number not in self.our_anchors]

    def type_of(self, element: Entity) -> Entity | None:
        return next(iter(self._types[element.id()]), None)

    def materials_of(self, element: Entity) -> list[Entity]:
        kind = self.type_of(element)
        return self._materials[element.id()] or (self._materials[kind.id()] if kind else [])

    def _named_in(self, group: Entity) -> dict[str, Entity]:
        if (number := group.id()) not in self._named:
            held = attribute(group, "HasProperties") or attribute(group, "Quantities")
            self._named[number] = {
                re.sub("[^a-z]", "", text_of(attribute(each, "Name")).lower()): each
                for each in entities(held)
            }
        return self._named[number]

    def properties(self, element: Entity, names: tuple[str, ...]) -> list[Entity]:
        """And quantities, by names in lower case and letters alone. The type's follow its own."""
        if (number := element.id()) not in self._groups:
            inherited = entities(attribute(self.type_of(element), "HasPropertySets"))
            self._groups[number] = [*map(self._named_in, self._sets[number] + inherited)]
        groups = self._groups[number]
        return [group[name] for name in names for group in groups if name in group]

    def stated_text(self, element: Entity, names: tuple[str, ...]) -> str:
        """The first of these properties that has a value."""
        for each in self.properties(element, names):
            values = attribute(each, "EnumerationValues")
            value = (
                values[0]
                if isinstance(values, tuple) and values
                else attribute(each, "NominalValue")
            )
            plain = attribute(value, "wrappedValue")
            if text := text_of(str(plain) if type(plain) is int else plain):
                return text
        return ""
