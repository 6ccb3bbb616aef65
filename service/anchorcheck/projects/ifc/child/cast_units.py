"""Which elements of a model make up one piece, and what each of them is made of."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from anchorcheck.projects import names
from anchorcheck.projects.ifc.child.model import (
    DATA_ERRORS,
    Entity,
    Model,
    attribute,
    entities,
    text_of,
)
from anchorcheck.projects.ifc.child.quantities import Quantities
from anchorcheck.projects.names import NO_MATERIAL
from anchorcheck.projects.pieces import Material, MaterialUse

_NOT_PHYSICAL = ("IfcFeatureElementSubtraction", "IfcVirtualElement")
_FITTINGS = ("IfcDiscreteAccessory", "IfcFastener", "IfcMechanicalFastener", "IfcTendon")
_NEVER_GUESSED = (
    *_FITTINGS,
    *("IfcReinforcingElement", "IfcDoor", "IfcWindow", "IfcFurnishingElement", "IfcCovering"),
    *("IfcDistributionElement", "IfcTransportElement", "IfcGeographicElement"),
)
# What exporters make of a steel plate, a socket or a conduit that belongs to no assembly.
# A plain IfcFastener is a weld, whose drawn place differs between equal pieces.
_MAY_BE_CAST_IN = (
    *("IfcDiscreteAccessory", "IfcMechanicalFastener", "IfcTendon", "IfcTendonAnchor"),
    *("IfcPlate", "IfcMember", "IfcBuildingElementProxy", "IfcDistributionElement"),
)
_STRUCTURES = {
    "ABUTMENT",
    "BEAM_GRID",
    "BRACED_FRAME",
    "DECK",
    "PIER",
    "PYLON",
    "RIGID_FRAME",
    "SLAB_FIELD",
}
_HOLDS = (
    "ForLayerSet",
    "MaterialLayers",
    "ForProfileSet",
    "MaterialProfiles",
    "Materials",
    "MaterialConstituents",
    "Material",
)
_SAMPLE = 20
_SPECK_KG, _SPECK_M3 = 0.01, 1e-6
_known_kinds: dict[tuple[str, tuple[str, ...]], bool] = {}
_known_bodies: dict[int, list[Entity]] = {}


def _is_a(entity: Entity, kinds: tuple[str, ...]) -> bool:
    key = entity.is_a(True), kinds
    if key not in _known_kinds:
        _known_kinds[key] = any(map(entity.is_a, kinds))
    return _known_kinds[key]


@dataclass(slots=True, kw_only=True, eq=False)
class Node:
    """An element, with those that it is made of."""

    entity: Entity
    name: str
    # Its name, type and description.
    label: str = ""
    # One for each layer or constituent.
    materials: list[str] = field(default_factory=list)
    is_layered: bool = False
    # An assembly is no part, unless it has a shape of its own.
    is_part: bool = True
    is_damaged: bool = False
    children: list["Node"] = field(default_factory=list)
    parent: "Node | None" = None

    def is_a(self, *kinds: str) -> bool:
        return _is_a(self.entity, kinds)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def upwards(self) -> Iterator["Node"]:
        node: Node | None = self
        while node:
            yield node
            node = node.parent

    def parts(self) -> list["Node"]:
        return [node for node in self.walk() if node.is_part]


def bodies_of(element: Entity) -> list[Entity]:
    """Its solid representations: the best kind that it has."""
    if (key := element.identity()) not in _known_bodies:
        _known_bodies[key] = _best_shapes(element)
    return _known_bodies[key]


def cutters_of(opening: Entity) -> list[Entity]:
    """The kernel cuts with an opening's solid whatever it is called, such as `Reference`."""
    return bodies_of(opening) or _solid_shapes(opening)


def _solid_shapes(element: Entity) -> list[Entity]:
    shapes = entities(element.Representation.Representations) if element.Representation else []
    return [s for s in shapes if not names.FLAT_SHAPE.search(s.RepresentationType or "")]


def _best_shapes(element: Entity) -> list[Entity]:
    shapes = _solid_shapes(element)
    for wanted in ("body", "body-fallback", "facetation", "mesh", ""):
        if found := [s for s in shapes if (s.RepresentationIdentifier or "").lower() == wanted]:
            return found
    return []


def _material_names(material: Entity) -> list[str]:
    if material.is_a("IfcMaterial"):
        return [text_of(material.Name) or NO_MATERIAL]
    if not material.is_a().startswith("IfcMaterial"):
        raise TypeError
    if attribute(material, "LayerThickness") == 0:
        return []
    held = next((found for name in _HOLDS if (found := attribute(material, name))), None)
    return [name for each in entities(held) for name in _material_names(each)] or [NO_MATERIAL]


class Structure:
    def __init__(self, model: Model, uses: Mapping[str, MaterialUse]) -> None:
        self._model, self.uses, self._quantities = model, uses, Quantities(model)
        self._seen: set[int] = set(model.our_anchors)
        elements = sorted(model.file.by_type("IfcElement"), key=lambda each: each.id())
        elements = [each for each in elements if not _is_a(each, _NOT_PHYSICAL)]
        self._roots: list[Node] = []
        # What the first round leaves over is part of itself.
        for is_circular in (False, True):
            for each in elements:
                if each.id() not in self._seen and (is_circular or each.id() not in model.parents):
                    self._roots.append(self._node(each, None))
        self._parts_with: defaultdict[str, list[Node]] = defaultdict(list)
        for part in (part for root in self._roots for part in root.parts()):
            for name in dict.fromkeys(part.materials):
                self._parts_with[name].append(part)
        self._guesses = {name: self._guess(name) for name in self._parts_with}

    def _node(self, entity: Entity, parent: Node | None) -> Node:
        self._seen.add(entity.id())
        node = Node(entity=entity, name=text_of(entity.Name) or entity.is_a(), parent=parent)
        try:
            self._describe(node)
            for child in self._model.parts_of(entity):
                if child.id() in self._seen or not child.is_a("IfcElement"):
                    node.is_damaged = True
                elif not _is_a(child, _NOT_PHYSICAL):
                    node.children.append(self._node(child, node))
            is_whole = bool(node.children) or node.is_a("IfcElementAssembly")
            node.is_part = not is_whole or bool(bodies_of(entity))
            if not node.is_part and all(c.materials == [NO_MATERIAL] for c in node.children):
                # Then its concrete can only be in its proxies.
                for proxy in (c for c in node.children if c.is_a("IfcBuildingElementProxy")):
                    proxy.materials, proxy.is_layered = node.materials, node.is_layered
        except DATA_ERRORS:
            node.is_damaged = True
        return node

    def _describe(self, node: Node) -> None:
        entity, kind = node.entity, self._model.type_of(node.entity)
        texts = [entity.ObjectType, entity.Description, attribute(kind, "Name")]
        node.label = " ".join([node.name, *map(text_of, texts)])
        if node.is_a(*_FITTINGS):
            node.label += " " + self._model.stated_text(entity, ("mountingparttype",))
        for material in self._model.materials_of(entity):
            held = _material_names(material)
            node.materials += held
            node.is_layered |= len(held) > 1 and "Layer" in material.is_a()
        node.is_layered |= len(set(node.materials)) > 1
        # A cast-in part is seldom of its assembly's concrete.
        inherits = not node.is_a(*_NEVER_GUESSED, "IfcBuildingElementProxy", "IfcElementAssembly")
        if not node.materials and node.parent and inherits:
            node.materials, node.is_layered = node.parent.materials, node.parent.is_layered
        node.materials = node.materials or [NO_MATERIAL]

    def _guess(self, name: str) -> MaterialUse | None:
        """None where nothing speaks for or against concrete."""
        parts = self._parts_with[name]
        sample = parts[:: len(parts) // _SAMPLE + 1]
        if name == NO_MATERIAL:
            return None
        if all(self._is_dummy(part) for part in sample) or names.REINFORCING_STEEL.search(name):
            return "ignore"
        if names.CONCRETE.search(name):
            return "unsupported" if names.is_special_concrete(name) else "concrete"
        if names.NOT_CONCRETE.search(name):
            return "ignore"
        return "concrete" if all(names.CONCRETE.search(part.label) for part in sample) else None

    def _is_dummy(self, part: Node) -> bool:
        """A weight of 0 may also mean that nobody filled it in, so a volume must be there."""
        stated = self._quantities
        return stated.mass_kg(part.entity) == 0 and stated.volume_m3(part.entity) is not None

    def materials(self) -> list[Material]:
        return [
            Material(
                name=name,
                parts=len(parts),
                proposal=self._guesses[name] or "ignore",
                use=self.uses.get(name),
            )
            for name, parts in sorted(self._parts_with.items())
        ]

    def having(self, part: Node, use: MaterialUse) -> list[str]:
        return [name for name in part.materials if self.uses.get(name) == use]

    def undecided(self, part: Node) -> list[str]:
        """Its materials that may be concrete, and of which the settings say nothing."""
        unlikely = ("ignore", None) if part.is_a(*_NEVER_GUESSED) else ("ignore",)
        return [
            name
            for name in part.materials
            if name not in self.uses and self._guesses.get(name) not in unlikely
        ]

    def _may_be_concrete(self, node: Node) -> bool:
        if not node.is_part or node.is_a("IfcReinforcingElement"):
            return False
        if self.having(node, "concrete") or self.having(node, "unsupported"):
            return True
        if node.materials == [NO_MATERIAL] and node.is_a("IfcBuildingElementProxy"):
            return False
        return bool(self.undecided(node)) and not names.LIFTING_ANCHOR.search(node.label)

    def _units_in(self, node: Node) -> list[Node]:
        """The highest elements that have concrete of their own, or as a direct part."""
        if self._may_be_concrete(node) or node.is_damaged:
            return [node]
        place, kind = (attribute(node.entity, a) for a in ("AssemblyPlace", "PredefinedType"))
        is_structure = place == "SITE" or (kind in _STRUCTURES and place != "FACTORY")
        if not is_structure and any(self._may_be_concrete(each) for each in node.children):
            return [node]
        return [unit for child in node.children for unit in self._units_in(child)]

    def _is_speck(self, part: Node) -> bool:
        """A label that is modelled in concrete. One wrong quantity alone does not make it one."""
        volume = self._quantities.volume_m3(part.entity)
        if not volume or volume > _SPECK_M3:
            return False
        mass = self._quantities.mass_kg(part.entity)
        return mass is not None and mass < _SPECK_KG

    def units(self) -> list[Node]:
        return [
            unit
            for root in self._roots
            for unit in self._units_in(root)
            if unit.is_damaged or not all(map(self._is_speck, unit.parts()))
        ]

    def loose_parts(self, units: list[Node]) -> tuple[list[Node], list[Node]]:
        """Those in no cast unit that may yet be cast into one: the likely ones, and strays."""
        taken = {part for unit in units for part in unit.walk()}
        near = {above for unit in units for above in unit.upwards()}
        likely, strays = [], []
        for root in self._roots:
            for part in (p for p in root.parts() if p not in taken and not is_bar(p)):
                is_accessory = part is root and part.is_a("IfcDiscreteAccessory")
                if root in near or is_accessory or is_lifting_anchor(part, None):
                    likely.append(part)
                elif part.is_a(*_MAY_BE_CAST_IN):
                    strays.append(part)
        return likely, strays


def is_lifting_anchor(part: Node, unit: Node | None) -> bool:
    """By its own name, or by that of a sub-assembly that it is in."""
    for node in part.upwards():
        if node is unit:
            break
        if names.LIFTING_ANCHOR.search(node.label):
            return True
    return False


def is_bar(part: Node) -> bool:
    """Ordinary reinforcement gives way to an anchor. A tendon and a lifting loop do not."""
    is_ordinary = part.is_a("IfcReinforcingBar", "IfcReinforcingMesh")
    return is_ordinary and not names.LIFTING_ANCHOR.search(part.label)
