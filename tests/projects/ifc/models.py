"""Writes small IFC models as text, without the library that reads them. Measures are in mm."""

import uuid

import numpy as np

CONCRETE, STEEL = "Concrete C30/37", "Steel S235"
_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
_MM_IN = {"mm": 1.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}
# After Tag: how many more attributes each class has in IFC2x3, and later.
_TAILS = {"IfcSlab": (1, 1), "IfcBuildingElementProxy": (1, 1), "IfcReinforcingBar": (6, 6)}


class Raw(str):
    """A reference, an enumeration or a typed value."""


def _step(value):
    if value is None:
        return "$"
    if isinstance(value, Raw | int):
        return str(value)
    if isinstance(value, str):
        return "'" + value.replace("'", "''") + "'"
    if isinstance(value, float):
        return np.format_float_positional(round(value, 12) + 0.0)
    return "(" + ",".join(map(_step, value)) + ")"


def turned(degrees):
    """An x axis in plan."""
    return np.cos(np.radians(degrees)), np.sin(np.radians(degrees)), 0


class Model:
    def __init__(self, schema="IFC4", unit="mm"):
        self.schema, self.lines, self.ids, self._unit = schema, [], {}, _MM_IN[unit]
        self._materials, self._elements, self._parts, self._places = {}, [], set(), {}
        self._owner = None
        if schema == "IFC2X3":
            plant = self.add("IfcOrganization", None, "Plant", None, None, None)
            person = self.add("IfcPerson", None, "Modeller", *[None] * 6)
            user = self.add("IfcPersonAndOrganization", person, plant, None)
            program = self.add("IfcApplication", plant, "1", "Script", "Script")
            self._owner = self.add(
                "IfcOwnerHistory", user, program, None, Raw(".NOCHANGE."), None, None, None, 0
            )
        length = self.si_unit("LENGTHUNIT", "METRE", "MILLI" if unit != "m" else None)
        if unit in ("inch", "foot"):
            factor = self.add("IfcMeasureWithUnit", Raw(f"IFCREAL({self._unit})"), length)
            exponents = self.add("IfcDimensionalExponents", 1, *[0] * 6)
            length = self.add(
                "IfcConversionBasedUnit", exponents, Raw(".LENGTHUNIT."), unit, factor
            )
        units = [length, self.si_unit("MASSUNIT", "GRAM", "KILO")]
        units.append(self.si_unit("VOLUMEUNIT", "CUBIC_METRE"))
        self.context = self.add(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes(), None
        )
        assignment = self.add("IfcUnitAssignment", units)
        project = self.rooted("IfcProject", "Example", *[None] * 4, [self.context], assignment)
        place = self.add("IfcLocalPlacement", None, self.axes())
        self._building = self.rooted(
            "IfcBuilding", "Hall", None, None, place, None, None, Raw(".ELEMENT."), *[None] * 3
        )
        self.rooted("IfcRelAggregates", None, None, project, [self._building])

    def add(self, kind, *attributes):
        self.lines.append(f"#{len(self.lines) + 1}={kind.upper()}{_step(attributes)};")
        return Raw(f"#{len(self.lines)}")

    def rooted(self, kind, *attributes):
        number = uuid.uuid5(uuid.NAMESPACE_OID, f"example {len(self.lines)}").int
        global_id = "".join(_DIGITS[number >> 6 * place & 63] for place in range(21, -1, -1))
        entity = self.add(kind, global_id, self._owner, *attributes)
        self.ids[entity] = global_id
        return entity

    def si_unit(self, kind, name, prefix=None):
        prefix = prefix and Raw(f".{prefix}.")
        return self.add("IfcSIUnit", Raw("*"), Raw(f".{kind}."), prefix, Raw(f".{name}."))

    def point(self, coordinates):
        return self.add("IfcCartesianPoint", [each / self._unit for each in coordinates])

    def direction(self, ratios):
        return self.add("IfcDirection", [float(each) for each in ratios])

    def axes(self, at=(0, 0, 0), x=(1, 0, 0), z=(0, 0, 1)):
        return self.add("IfcAxis2Placement3D", self.point(at), self.direction(z), self.direction(x))

    def extruded(self, profile, depth, **axes):
        up = self.direction((0, 0, 1))
        return self.add("IfcExtrudedAreaSolid", profile, self.axes(**axes), up, depth / self._unit)

    def prism(self, outline, depth, **axes):
        points = [self.point(each) for each in outline]
        curve = self.add("IfcPolyline", [*points, points[0]])
        profile = self.add("IfcArbitraryClosedProfileDef", Raw(".AREA."), None, curve)
        return self.extruded(profile, depth, **axes)

    def box(self, length, width, height, **axes):
        return self.prism([(0, 0), (length, 0), (length, width), (0, width)], height, **axes)

    def cylinder(self, diameter, depth, **axes):
        centre = self.add("IfcAxis2Placement2D", self.point((0, 0)), None)
        radius = diameter / 2 / self._unit
        circle = self.add("IfcCircleProfileDef", Raw(".AREA."), None, centre, radius)
        return self.extruded(circle, depth, **axes)

    def less(self, solid, *cutters):
        for cutter in cutters:
            solid = self.add("IfcBooleanResult", Raw(".DIFFERENCE."), solid, cutter)
        return solid

    def faceted(self, points, faces):
        """Each face is a list of loops of indices, its outline first."""
        points, made = [self.point(each) for each in points], []
        for outline, *holes in faces:
            bounds = [
                self.add(kind, self.add("IfcPolyLoop", [points[i] for i in loop]), Raw(".T."))
                for kind, loops in (("IfcFaceOuterBound", [outline]), ("IfcFaceBound", holes))
                for loop in loops
            ]
            made.append(self.add("IfcFace", bounds))
        return self.add("IfcFacetedBrep", self.add("IfcClosedShell", made))

    def _shape(self, items):
        kind = self.lines[int(items[0][1:]) - 1].partition("=")[2].partition("(")[0]
        kind = {"IFCFACETEDBREP": "Brep", "IFCBOOLEANRESULT": "CSG"}.get(kind, "SweptSolid")
        body = self.add("IfcShapeRepresentation", self.context, "Body", kind, items)
        return self.add("IfcProductDefinitionShape", None, None, [body])

    def _product(self, kind, name, mark, items, tail, within, axes):
        place = self.add("IfcLocalPlacement", self._places.get(within), self.axes(**axes))
        shape = self._shape(items) if items else None
        tail = tail or [None] * _TAILS.get(kind, (0, 1))[self.schema != "IFC2X3"]
        entity = self.rooted(kind, name, None, None, place, shape, mark, *tail)
        self._places[entity] = place
        return entity

    def material(self, name):
        return self.add("IfcMaterial", name, *[None] * 2 * (self.schema != "IFC2X3"))

    def element(
        self, kind, name, *items, mark=None, material=CONCRETE, within=None, tail=None, **axes
    ):
        """With `within` it is a part of that assembly. `material` may be several layers."""
        entity = self._product(kind, name, mark, items, tail, within, axes)
        if within:
            self.rooted("IfcRelAggregates", None, None, within, [entity])
        else:
            self._elements.append(entity)
        if material:
            self._materials.setdefault(material, []).append(entity)
        return entity

    def assembly(self, name, place="FACTORY", kind="REINFORCEMENT_UNIT", **others):
        tail = [Raw(f".{place}."), Raw(f".{kind}.")]
        return self.element("IfcElementAssembly", name, material=None, tail=tail, **others)

    def opening(self, element, *items, called="Body"):
        first = len(self.lines)
        hole = self._product("IfcOpeningElement", "Opening", None, items, None, element, {})
        self.lines[first:] = [line.replace("'Body'", f"'{called}'") for line in self.lines[first:]]
        self.rooted("IfcRelVoidsElement", None, None, element, hole)

    def state(self, element, name, value, unit=None):
        """`value` is typed, as in IFCMASSMEASURE(5.)."""
        single = self.add("IfcPropertySingleValue", name, None, Raw(value), unit)
        group = self.rooted("IfcPropertySet", "Plant", None, [single])
        self.rooted("IfcRelDefinesByProperties", None, None, [element], group)

    def _layers(self, names):
        more = [None] * (self.schema != "IFC2X3")
        layers = [
            self.add("IfcMaterialLayer", self.material(n), 80.0, None, *more * 4) for n in names
        ]
        return self.add("IfcMaterialLayerSet", layers, None, *more)

    def content(self):
        count = len(self.lines)
        for name, elements in self._materials.items():
            material = self.material(name) if isinstance(name, str) else self._layers(name)
            self.rooted("IfcRelAssociatesMaterial", None, None, elements, material)
        self.rooted("IfcRelContainedInSpatialStructure", None, None, self._elements, self._building)
        lines, self.lines = self.lines, self.lines[:count]
        header = [
            "ISO-10303-21;",
            "HEADER;",
            "FILE_DESCRIPTION((''),'2;1');",
            "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'anchorcheck','anchorcheck','');",
            f"FILE_SCHEMA(('{self.schema}'));",
            "ENDSEC;",
            "DATA;",
        ]
        return "\n".join([*header, *lines, "ENDSEC;", "END-ISO-10303-21;", ""]).encode()


def wall(model, mark="W1", length=4000, **others):
    """1.92 m³, unless its length is given."""
    return model.element("IfcWall", "Wall", model.box(length, 200, 2400), mark=mark, **others)
