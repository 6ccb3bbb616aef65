"""The wording of why a piece gets no design, and of the warnings from reading a model."""

from msgspec.structs import replace

from anchorcheck.projects.pieces import Piece, PieceStatus, PieceWarning
from anchorcheck.words.language import Text, speaking


class WarningKind:
    def __init__(self, code: str, en: str, de: str) -> None:
        self._code, self._text = code, Text(en, de)

    def __call__(self, **values: object) -> PieceWarning:
        """A stored project is printed later, in a language that is not known yet."""
        with speaking("en"):
            english = self._text(**values)
        with speaking("de"):
            return PieceWarning(code=self._code, text=english, text_de=self._text(**values))


class NotReadyError(Exception):
    """Ends the reading of one piece."""

    def __init__(self, status: PieceStatus, wording: PieceWarning) -> None:
        super().__init__(wording.text)
        self.status, self.wording = status, wording

    def applied_to(self, piece: Piece) -> Piece:
        return replace(
            piece,
            status=self.status,
            reason=self.wording.text,
            reason_de=self.wording.text_de,
            reason_code=self.wording.code,
        )


class ReasonKind:
    def __init__(self, status: PieceStatus, code: str, en: str, de: str) -> None:
        self._status, self._wording = status, WarningKind(code, en, de)

    def __call__(self, **values: object) -> NotReadyError:
        return NotReadyError(self._status, self._wording(**values))


NEEDS_MATERIAL = ReasonKind(
    "needs_material",
    "needs_material",
    "Say in the settings whether this is normal concrete: {names}.",
    "In den Einstellungen ist anzugeben, ob dies Normalbeton ist: {names}.",
)
HAS_ANCHORS = ReasonKind(
    "has_anchors",
    "has_anchors",
    "It has lifting anchors already, which are not checked: {count} × {names}.",
    "Es hat bereits Transportanker, die nicht nachgewiesen sind: {count} × {names}.",
)
UNSUPPORTED_MATERIAL = ReasonKind(
    "unsupported",
    "unsupported_material",
    "The settings rule out its material {names}.",
    "Die Einstellungen schließen sein Material {names} aus.",
)
LAYERED = ReasonKind(
    "unsupported",
    "layered",
    "One body has several layers or materials, so the concrete's shape is not known: {names}.",
    "Ein Körper hat mehrere Schichten oder Materialien, die Form des Betons ist daher unbekannt: "
    "{names}.",
)
BULKY_PARTS = ReasonKind(
    "unsupported",
    "layered",
    "Layers or void formers of {names} take up {share:.0%} of the concrete's volume.",
    "Schichten oder Verdrängungskörper aus {names} machen {share:.0%} des Betonvolumens aus.",
)
NAMED_HOLLOW = ReasonKind(
    "unsupported",
    "hollow_core",
    "By its name {name} it is a hollow core slab, even if it is drawn solid.",
    "Dem Namen {name} nach ist es eine Hohlplatte, auch wenn sie massiv gezeichnet ist.",
)
HOLLOW = ReasonKind(
    "unsupported",
    "hollow_core",
    "It has {count} hollow cores, and the method needs solid concrete.",
    "Es hat {count} Hohlkammern; das Verfahren setzt massiven Beton voraus.",
)
NAMED_HALF_SLAB = ReasonKind(
    "unsupported",
    "half_slab",
    "By the name {name} it is a half slab or a double wall, which is lifted in another way.",
    "Dem Namen {name} nach ist es eine Elementdecke oder Doppelwand, die anders gehoben wird.",
)
THIN_SLAB = ReasonKind(
    "unsupported",
    "half_slab",
    "At {thickness:.0f} mm it is a half slab, too thin for an anchor.",
    "Mit {thickness:.0f} mm ist es eine Elementdecke und zu dünn für einen Anker.",
)
TOO_LARGE = ReasonKind(
    "unsupported",
    "too_large",
    "At {length:.1f} × {width:.1f} m it is a whole floor or structure. Divide it into pieces.",
    "Mit {length:.1f} × {width:.1f} m ist es eine ganze Decke oder ein Tragwerk und muss in "
    "Fertigteile geteilt werden.",
)
TOO_SMALL = ReasonKind(
    "unsupported",
    "too_small",
    "It measures only {sizes} mm: a marker or trim, or the model's length unit is wrong.",
    "Es misst nur {sizes} mm: ein Hilfskörper oder eine Leiste, oder die Längeneinheit des "
    "Modells ist falsch.",
)
CAST_IN_PLACE = ReasonKind(
    "unsupported",
    "cast_in_place",
    "The model says that it is cast in place.",
    "Laut Modell ist es Ortbeton.",
)
OPEN_MESH = ReasonKind(
    "unsupported",
    "open_mesh",
    "The mesh of {name} is open or crosses itself, so its volume and weight are not known.",
    "Das Netz von {name} ist offen oder durchdringt sich; Volumen und Gewicht sind unbekannt.",
)
NOT_ONE_PIECE = ReasonKind(
    "unsupported",
    "not_one_piece",
    "Its concrete is in {count} bodies that do not touch, as in a sandwich or double wall.",
    "Sein Beton besteht aus {count} Körpern, die sich nicht berühren, wie bei einer Sandwich- oder "
    "Doppelwand.",
)
TOO_DETAILED = ReasonKind(
    "unsupported",
    "too_detailed",
    "It has {triangles} triangles and {parts} cast-in parts; the limits are {limits}.",
    "Es hat {triangles} Dreiecke und {parts} Einbauteile; die Grenzen sind {limits}.",
)
NO_BODY = ReasonKind(
    "unreadable",
    "no_body",
    "{name} has no solid shape in the model.",
    "{name} hat im Modell keinen Volumenkörper.",
)
BAD_SHAPE = ReasonKind(
    "unreadable",
    "bad_shape",
    "The shape or placement of {name} is damaged, or too complex to be meshed.",
    "Form oder Lage von {name} ist beschädigt oder zu komplex, um vernetzt zu werden.",
)
BAD_DATA = ReasonKind(
    "unreadable",
    "bad_data",
    "Its parts, materials or properties refer to the wrong kind of entity, or to themselves.",
    "Seine Teile, Materialien oder Eigenschaften verweisen auf falsche Objekte oder auf sich "
    "selbst.",
)
CRASHED = ReasonKind(
    "unreadable",
    "reader_stopped",
    "The reader crashed on it, or ran out of time or memory.",
    "Das Einlesen ist abgestürzt oder hat die Zeit- oder Speichergrenze erreicht.",
)

ANCHORS_KEPT = WarningKind(
    "existing_anchors",
    "The model has lifting anchors in this piece. They stay there, and new ones keep clear.",
    "Das Modell hat in diesem Teil Transportanker. Sie bleiben, und neue halten Abstand.",
)
PERHAPS_ANCHORS = WarningKind(
    "perhaps_anchors",
    "Check that {names} is not for lifting. It is kept clear like any cast-in part.",
    "Es ist zu prüfen, dass {names} nicht dem Heben dient. Es wird wie jedes Einbauteil "
    "freigehalten.",
)
DOUBTFUL_MATERIAL = WarningKind(
    "doubtful_material",
    "{names} counts as solid normal concrete, as the settings say, though the name suggests "
    "otherwise.",
    "{names} gilt laut Einstellungen als massiver Normalbeton, obwohl der Name anderes nahelegt.",
)
WEIGHT_DIFFERS = WarningKind(
    "weight_differs",
    "The model states {stated:.0f} kg, and its shape gives {own:.0f} kg. The larger is used.",
    "Das Modell nennt {stated:.0f} kg, seine Form ergibt {own:.0f} kg. Der größere Wert gilt.",
)
WEIGHT_IMPLAUSIBLE = WarningKind(
    "weight_differs",
    "The model states {stated:.0f} kg, which is not plausible and not used. Its shape gives "
    "{own:.0f} kg.",
    "Das Modell nennt {stated:.0f} kg; das ist nicht plausibel und wird nicht angesetzt. Seine "
    "Form ergibt {own:.0f} kg.",
)
VOLUME_DIFFERS = WarningKind(
    "volume_differs",
    "The model states {stated:.4g} m³, and its shape has {own:.4g} m³.",
    "Das Modell nennt {stated:.4g} m³, seine Form hat {own:.4g} m³.",
)
PARTS_NOT_WEIGHED = WarningKind(
    "parts_not_weighed",
    "Parts of {names} take up {share:.0%} of the concrete's volume. Check that the weight covers "
    "them.",
    "Teile aus {names} machen {share:.0%} des Betonvolumens aus. Es ist zu prüfen, ob das Gewicht "
    "sie abdeckt.",
)
LOOSE_CONCRETE = WarningKind(
    "loose_concrete",
    "Small concrete parts do not touch the piece. They count for its weight alone.",
    "Kleine Betonteile berühren das Fertigteil nicht. Sie zählen nur zum Gewicht.",
)
NESTED_CONCRETE = WarningKind(
    "nested_concrete",
    "The concrete of its sub-assembly {names} is taken as cast in one with it.",
    "Der Beton seiner Unterbaugruppe {names} gilt als mit ihm in einem Stück gegossen.",
)
TURNED = WarningKind(
    "turned",
    "It is carried at {angle:.0f}° to how it is built in. Turning it into that pose is not "
    "checked.",
    "Es wird um {angle:.0f}° gegen die Einbaulage gedreht getragen. Das Aufrichten in diese Lage "
    "ist nicht nachgewiesen.",
)
TONGUE = WarningKind(
    "tongue",
    "The {height:.0f} mm tongue on its top counts only for the weight, and is not drawn. Interrupt "
    "it at each anchor, whose recess is flush with the face beside it.",
    "Die {height:.0f} mm hohe Feder auf der Oberseite zählt nur zum Gewicht und ist nicht "
    "dargestellt. Feder an jedem Anker aussparen; der Aussparungskörper sitzt bündig mit der "
    "Fläche daneben.",
)
OVERSIZE = WarningKind(
    "oversize",
    "At {length:.1f} × {width:.1f} m it is too wide for a road. Check that it is one piece.",
    "Mit {length:.1f} × {width:.1f} m ist es zu breit für die Straße. Es ist zu prüfen, ob es ein "
    "einziges Fertigteil ist.",
)
PERHAPS_IN_PLACE = WarningKind(
    "perhaps_cast_in_place",
    "The name {name} suggests that it is cast in place.",
    "Der Name {name} deutet auf Ortbeton.",
)
MARK_NOT_UNIQUE = WarningKind(
    "mark_not_unique",
    "{variants} pieces with this mark differ in shape, weight or cast-in parts. Tell them apart "
    "by their ids.",
    "{variants} Teile mit dieser Position weichen in Form, Gewicht oder Einbauteilen ab. Sie sind "
    "an ihrer Kennung zu unterscheiden.",
)
UNKNOWN_MATERIALS = WarningKind(
    "unknown_materials",
    "The settings name materials that the model does not have: {names}.",
    "Die Einstellungen nennen Materialien, die das Modell nicht hat: {names}.",
)
REPEATED_IDS = WarningKind(
    "repeated_ids",
    "Several cast units share a GlobalId: {names}.",
    "Mehrere Fertigteile haben dieselbe GlobalId: {names}.",
)
LOOSE_PARTS_UNREAD = WarningKind(
    "loose_parts_unread",
    "These parts belong to no piece and cannot be meshed, so anchors may clash with them: {names}.",
    "Diese Teile gehören zu keinem Fertigteil und lassen sich nicht vernetzen; Anker können mit "
    "ihnen kollidieren: {names}.",
)
NO_PIECES = WarningKind(
    "no_pieces",
    "No element of the model has a material that is, or may be, concrete.",
    "Kein Bauteil des Modells hat ein Material, das Beton ist oder sein kann.",
)
