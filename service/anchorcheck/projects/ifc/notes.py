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
    "In den Einstellungen angeben, ob es sich um Normalbeton handelt: {names}.",
)
HAS_ANCHORS = ReasonKind(
    "has_anchors",
    "has_anchors",
    "It has lifting anchors already, which are not checked: {count} × {names}.",
    "Transportanker bereits vorhanden, hier nicht nachgewiesen: {count} × {names}.",
)
UNSUPPORTED_MATERIAL = ReasonKind(
    "unsupported",
    "unsupported_material",
    "The settings rule out its material {names}.",
    "Das Material {names} ist in den Einstellungen ausgeschlossen.",
)
LAYERED = ReasonKind(
    "unsupported",
    "layered",
    "One body has several layers or materials, so the concrete's shape is not known: {names}.",
    "Ein Körper besteht aus mehreren Schichten oder Materialien; die Betongeometrie ist daher "
    "unbekannt: {names}.",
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
    "Laut Bezeichnung {name} eine Hohlplatte, auch wenn sie massiv modelliert ist.",
)
HOLLOW = ReasonKind(
    "unsupported",
    "hollow_core",
    "It has {count} hollow cores, and the method needs solid concrete.",
    "Der Querschnitt hat {count} Hohlräume; das Nachweisverfahren gilt nur für Vollquerschnitte.",
)
NAMED_HALF_SLAB = ReasonKind(
    "unsupported",
    "half_slab",
    "By the name {name} it is a half slab or a double wall, which is lifted in another way.",
    "Laut Bezeichnung {name} eine Elementdecke oder Doppelwand; diese werden anders angeschlagen.",
)
THIN_SLAB = ReasonKind(
    "unsupported",
    "half_slab",
    "At {thickness:.0f} mm it is a half slab, too thin for an anchor.",
    "Mit {thickness:.0f} mm Dicke gilt die Platte als Elementdecke; sie ist für Transportanker zu "
    "dünn.",
)
ROUND = ReasonKind(
    "unsupported",
    "round",
    "It is round, {diameter:.0f} mm across, and the method needs a flat face at each anchor. Model "
    "such faces, or plan another way to lift it.",
    "Der Querschnitt ist rund, mit {diameter:.0f} mm Durchmesser; das Nachweisverfahren setzt an "
    "jedem Anker eine ebene Fläche voraus. Solche Flächen modellieren oder anders anschlagen.",
)
TOO_LARGE = ReasonKind(
    "unsupported",
    "too_large",
    "At {length:.1f} × {width:.1f} m it is a whole floor or structure. Divide it into pieces.",
    "Mit {length:.1f} × {width:.1f} m ist das Bauteil eine ganze Decke oder ein Tragwerk. Zuerst "
    "in Fertigteile elementieren.",
)
TOO_SMALL = ReasonKind(
    "unsupported",
    "too_small",
    "It measures only {sizes} mm: a marker or trim, or the model's length unit is wrong.",
    "Das Bauteil misst nur {sizes} mm: ein Hilfskörper oder eine Leiste, oder die Längeneinheit "
    "des Modells ist falsch.",
)
CAST_IN_PLACE = ReasonKind(
    "unsupported",
    "cast_in_place",
    "The model says that it is cast in place.",
    "Laut Modell ein Ortbetonbauteil.",
)
OPEN_MESH = ReasonKind(
    "unsupported",
    "open_mesh",
    "The mesh of {name} is open or crosses itself, so its volume and weight are not known.",
    "Die Oberfläche von {name} ist nicht geschlossen oder durchdringt sich selbst; Volumen und "
    "Gewicht sind daher unbekannt.",
)
NOT_ONE_PIECE = ReasonKind(
    "unsupported",
    "not_one_piece",
    "Its concrete is in {count} bodies that do not touch, as in a sandwich or double wall.",
    "Der Beton besteht aus {count} getrennten Körpern, wie bei einer Sandwich- oder Doppelwand.",
)
TOO_DETAILED = ReasonKind(
    "unsupported",
    "too_detailed",
    "It has {triangles} triangles and {parts} cast-in parts; the limits are {limits}.",
    "Das Fertigteil hat {triangles} Dreiecksflächen und {parts} Einbauteile; zulässig sind "
    "höchstens {limits}.",
)
NO_BODY = ReasonKind(
    "unreadable",
    "no_body",
    "{name} has no solid shape in the model.",
    "{name} hat im Modell keinen Volumenkörper.",
)
NO_OPENING = ReasonKind(
    "unreadable",
    "no_body",
    "Its opening {name} has no solid shape in the model, so it is not known what is cut out.",
    "Die Öffnung {name} hat im Modell keinen Volumenkörper; Lage und Größe sind daher unbekannt.",
)
BAD_SHAPE = ReasonKind(
    "unreadable",
    "bad_shape",
    "The shape or placement of {name} is damaged, or too complex to be meshed.",
    "Geometrie oder Lage von {name} ist fehlerhaft oder zu komplex, um eingelesen zu werden.",
)
BAD_DATA = ReasonKind(
    "unreadable",
    "bad_data",
    "Its parts, materials or properties refer to the wrong kind of entity, or to themselves.",
    "Bestandteile, Materialien oder Eigenschaften des Fertigteils verweisen auf falsche Objekte "
    "oder auf sich selbst.",
)
CRASHED = ReasonKind(
    "unreadable",
    "reader_stopped",
    "The reader crashed on it, or ran out of time or memory.",
    "Das Einlesen dieses Fertigteils wurde abgebrochen: Absturz, Zeit- oder Speichergrenze.",
)

ANCHORS_KEPT = WarningKind(
    "existing_anchors",
    "The model has lifting anchors in this piece. They stay there, and new ones keep clear.",
    "Das Fertigteil enthält im Modell bereits Transportanker. Sie bleiben erhalten; neue Anker "
    "halten Abstand dazu.",
)
PERHAPS_ANCHORS = WarningKind(
    "perhaps_anchors",
    "Check that {names} is not for lifting. It is kept clear like any cast-in part.",
    "Prüfen, ob {names} ein Transportanker ist. Angesetzt ist ein gewöhnliches Einbauteil, zu dem "
    "die Anker Abstand halten.",
)
DOUBTFUL_MATERIAL = WarningKind(
    "doubtful_material",
    "{names} counts as solid normal concrete, as the settings say, though the name suggests "
    "otherwise.",
    "{names} ist laut Einstellungen als massiver Normalbeton angesetzt, obwohl die Bezeichnung "
    "dagegen spricht.",
)
WEIGHT_DIFFERS = WarningKind(
    "weight_differs",
    "The model states {stated:.0f} kg, and its shape gives {own:.0f} kg. The larger is used.",
    "Das Modell gibt {stated:.0f} kg an, aus der Geometrie ergeben sich {own:.0f} kg. Der größere "
    "Wert ist angesetzt.",
)
WEIGHT_IMPLAUSIBLE = WarningKind(
    "weight_differs",
    "The model states {stated:.0f} kg, which is not plausible and not used. Its shape gives "
    "{own:.0f} kg.",
    "Das Modell gibt {stated:.0f} kg an; das ist nicht plausibel und nicht angesetzt. Aus der "
    "Geometrie ergeben sich {own:.0f} kg.",
)
VOLUME_DIFFERS = WarningKind(
    "volume_differs",
    "The model states {stated:.4g} m³, and its shape has {own:.4g} m³.",
    "Das Modell gibt {stated:.4g} m³ an, aus der Geometrie ergeben sich {own:.4g} m³.",
)
PARTS_NOT_WEIGHED = WarningKind(
    "parts_not_weighed",
    "Parts of {names} take up {share:.0%} of the concrete's volume. Check that the weight covers "
    "them.",
    "Einbauteile aus {names} machen {share:.0%} des Betonvolumens aus. Prüfen, ob sie im Gewicht "
    "enthalten sind.",
)
LOOSE_CONCRETE = WarningKind(
    "loose_concrete",
    "Small concrete parts do not touch the piece. They count for its weight alone.",
    "Kleine Betonkörper sind nicht mit dem Fertigteil verbunden. Sie sind nur im Gewicht "
    "berücksichtigt.",
)
NESTED_CONCRETE = WarningKind(
    "nested_concrete",
    "The concrete of its sub-assembly {names} is taken as cast in one with it.",
    "Die Unterbaugruppe {names} ist als monolithisch mit dem Fertigteil betoniert angesetzt.",
)
TURNED = WarningKind(
    "turned",
    "It is carried at {angle:.0f}° to how it is built in. Raising or turning it for that is "
    "not checked.",
    "Die Transportlage ist um {angle:.0f}° gegen die Einbaulage gedreht. Das Aufrichten oder "
    "Drehen in die Einbaulage ist nicht nachgewiesen.",
)
TONGUE = WarningKind(
    "tongue",
    "The {height:.0f} mm tongue on its top counts only for the weight, and is not drawn. Interrupt "
    "it at each anchor, whose recess is flush with the face beside it.",
    "Die {height:.0f} mm hohe Feder auf der Oberseite zählt nur zum Gewicht und ist nicht "
    "dargestellt. Feder an jedem Anker unterbrechen; der Aussparungskörper sitzt bündig mit "
    "der Fläche daneben.",
)
OVERSIZE = WarningKind(
    "oversize",
    "At {length:.1f} × {width:.1f} m it is too wide for a road. Check that it is one piece.",
    "Mit {length:.1f} × {width:.1f} m ist das Bauteil zu groß für den Straßentransport. Prüfen, "
    "ob es ein einziges Fertigteil ist.",
)
PERHAPS_IN_PLACE = WarningKind(
    "perhaps_cast_in_place",
    "The name {name} suggests that it is cast in place.",
    "Die Bezeichnung {name} deutet auf Ortbeton hin.",
)
MARK_NOT_UNIQUE = WarningKind(
    "mark_not_unique",
    "{variants} pieces with this mark differ in shape, weight or cast-in parts. Tell them apart "
    "by their ids.",
    "{variants} Fertigteile dieser Position unterscheiden sich in Geometrie, Gewicht oder "
    "Einbauteilen. Zur Zuordnung dient die Kennung.",
)
UNKNOWN_MATERIALS = WarningKind(
    "unknown_materials",
    "The settings name materials that the model does not have: {names}.",
    "Diese Materialien aus den Einstellungen kommen im Modell nicht vor: {names}.",
)
REPEATED_IDS = WarningKind(
    "repeated_ids",
    "Several cast units share a GlobalId: {names}.",
    "Mehrere Fertigteile haben dieselbe GlobalId: {names}.",
)
LOOSE_PARTS_UNREAD = WarningKind(
    "loose_parts_unread",
    "These parts belong to no piece and cannot be meshed, so anchors may clash with them: {names}.",
    "Diese Einbauteile sind keinem Fertigteil zugeordnet und ihre Geometrie ist nicht lesbar; "
    "Kollisionen mit Ankern sind möglich: {names}.",
)
TOO_MANY_LOOSE_PARTS = WarningKind(
    "loose_parts_unread",
    "{count} plates, pipes and the like belong to no piece. That is too many to look at, so "
    "anchors may clash with them. Export the precast parts alone.",
    "{count} Platten, Leitungen und ähnliche Teile sind keinem Fertigteil zugeordnet. Das sind zu "
    "viele für eine Prüfung; Kollisionen mit Ankern sind möglich. Nur die Fertigteile exportieren.",
)
NO_PIECES = WarningKind(
    "no_pieces",
    "No element of the model has a material that is, or may be, concrete.",
    "Das Modell enthält kein Bauteil, das aus Beton besteht oder bestehen könnte.",
)
