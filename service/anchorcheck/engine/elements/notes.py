"""The wording of the notes on whole elements."""

from anchorcheck.engine.core.checks import NoteKind
from anchorcheck.words.language import Text

OWN_WEIGHT = NoteKind(
    "own_weight",
    "The model's own weight is used. It is {ratio:.2f} times that of the geometry at 25 kN/m³.",
    "Das Gewicht des Modells ist angesetzt. Es beträgt das {ratio:.2f}-Fache des Gewichts aus dem "
    "Volumen bei 25 kN/m³.",
)
SLINGS_UNEQUAL = NoteKind(
    "slings_unequal",
    "The element hangs level only with slings of unequal length. Shorten them to the lengths "
    "given; equal slings would tilt it and change the forces.",
    "Das Bauteil hängt nur mit ungleich langen Seilen waagerecht. Sie sind auf die angegebenen "
    "Längen zu kürzen; gleich lange Seile würden es neigen und die Kräfte ändern.",
    "warning",
)
SLOPING_EDGE = NoteKind(
    "sloping_edge",
    "An anchor in a sloping edge stands at right angles to it. The slope is part of the angle "
    "between its sling and its axis.",
    "Ein Anker in einer geneigten Kante steht rechtwinklig zu ihr. Die Neigung geht in den Winkel "
    "zwischen Seil und Ankerachse ein.",
)
HANGS_ASKEW = NoteKind(
    "hangs_askew",
    "The centre of gravity is beside the anchors' plane, so the element hangs {angle:.1f}° askew. "
    "Above 10° the pull is checked as lateral.",
    "Der Schwerpunkt liegt neben der Ankerebene; das Bauteil hängt um {angle:.1f}° schief. Über "
    "10° wird Querzug nachgewiesen.",
    "warning",
)
FREE_TO_SWING = NoteKind(
    "free_to_swing",
    "On these anchors the element is free to swing out of level. Guide it while it is lifted.",
    "An diesen Ankern kann das Bauteil aus der Waage pendeln. Es ist beim Heben zu führen.",
    "warning",
)
TOP_HEAVY = NoteKind(
    "top_heavy",
    "The centre of gravity is level with the anchors or above them, by {height:.0f} mm, so the "
    "gear decides whether the element capsizes. A spreader needs its hook well more than that "
    "above its sling points, and an equaliser may join only one pair of slings.",
    "Der Schwerpunkt liegt auf Ankerhöhe oder darüber, um {height:.0f} mm; ob das Bauteil "
    "umschlägt, hängt vom Gehänge ab. Der Haken einer Traverse muss deutlich mehr als dieses Maß "
    "über ihren Anschlagpunkten liegen, und ein Ausgleich darf nur ein Seilpaar verbinden.",
    "warning",
)
SPREADER_LEANS = NoteKind(
    "spreader_leans",
    "While the wall is tilted, the spreader beam leans by up to {angle:.0f}°. The shares presume "
    "that it pivots freely at its hook. One that hangs from chains, or is held level, loads one "
    "anchor more: check that as slings to one hook.",
    "Beim Aufrichten neigt sich die Traverse um bis zu {angle:.0f}°. Die Lastanteile setzen "
    "voraus, dass sie sich am Haken frei dreht. Hängt sie an Ketten oder wird sie waagerecht "
    "gehalten, trägt ein Anker mehr: dann wie Seile an einem Haken nachweisen.",
    "warning",
)
TILT_FROM_ONE_FACE = NoteKind(
    "tilt_from_one_face",
    "The wall must lie on the face that looks in the direction {direction}. If it is tilted from "
    "the other one, the slings meet the concrete beside the anchors.",
    "Die Wand muss auf der Seite liegen, die in Richtung {direction} weist. Wird sie von der "
    "anderen Seite aufgerichtet, liegen die Seile am Beton neben den Ankern an.",
    "warning",
)
LONG_OVERHANG = NoteKind(
    "long_overhang",
    "The element overhangs its outer anchor by {share:.2f} L, far more than the 0.207 L of least "
    "bending. Check its own bending and its balance with care.",
    "Das Bauteil kragt um {share:.2f} L über den äußeren Anker aus, weit mehr als die 0,207 L für "
    "das kleinste Biegemoment. Biegung und Gleichgewicht des Bauteils sind besonders zu prüfen.",
    "warning",
)
HANGS_TILTED = NoteKind(
    "hangs_tilted",
    "On equal slings the element hangs {angle:.1f}° out of level. It is checked in that pose.",
    "An gleich langen Seilen hängt das Bauteil um {angle:.1f}° schief. Es ist in dieser Lage "
    "nachgewiesen.",
    "warning",
)
RIBS_ADHERE_MORE = NoteKind(
    "ribs_adhere_more",
    "The element has ribs or coffers, for which TP07-22-2 (table 9) takes an adhesion of 2 to 4 "
    "times the weight. Here it follows from the area; give the adhesion as a profile instead.",
    "Das Bauteil hat Rippen oder Kassetten; dafür setzt TP07-22-2 (Tabelle 9) eine Haftung vom 2- "
    "bis 4-Fachen der Eigenlast an. Hier folgt sie aus der Fläche; die Haftung ist über das Profil "
    "anzugeben.",
    "warning",
)
# One more cause of the lifting engine's `bars_do_not_fit`.
BARS_IN_KEEP_OUT = Text(
    "At anchor {number}, the presumed reinforcement ({bars}) runs through the keep-out box at "
    "{place}. It must not be cut or left out: lead it past so that it acts in full, or move the "
    "anchor.",
    "An Anker {number} verläuft die vorausgesetzte Bewehrung ({bars}) durch den Sperrbereich bei "
    "{place}. Sie darf nicht gekürzt oder weggelassen werden: so vorbeiführen, dass sie voll "
    "wirkt, oder den Anker versetzen.",
)
MAY_CRACK = NoteKind(
    "may_crack",
    "In stage {number} the concrete at {place} has a tension of {stress:.2f} N/mm², above its "
    "flexural tensile strength of {strength:.2f} N/mm². Design its reinforcement for this, or "
    "brace it.",
    "Im Lastfall {number} hat der Beton bei {place} eine Zugspannung von {stress:.2f} N/mm², mehr "
    "als seine Biegezugfestigkeit von {strength:.2f} N/mm². Die Bewehrung ist dafür zu bemessen, "
    "oder die Stelle ist auszusteifen.",
    "warning",
)
STRESS_SCREENED = NoteKind(
    "stress_screened",
    "The handling stress is a screening over plane cuts of the unreinforced section. It misses "
    "local peaks, as at corners and in the frame around a window, and replaces no design of the "
    "element.",
    "Die Zugspannung beim Transport ist eine Abschätzung an ebenen Schnitten des unbewehrten "
    "Querschnitts. Sie erfasst keine örtlichen Spitzen, etwa an Ecken und im Rahmen um ein "
    "Fenster, und ersetzt nicht die Bemessung des Bauteils.",
)
MEMBER_INFERRED = NoteKind(
    "member_inferred",
    "By its proportions the solid is checked as: {member}. The reinforcement listed is that of "
    "such a member.",
    "Nach seinen Proportionen ist der Körper nachgewiesen als: {member}. Die angegebene Bewehrung "
    "gilt für diese Bauteilart.",
)
GEAR_ADDED = NoteKind(
    "gear_added",
    "The rigging asked for gives no design. This one holds only with: {gear}.",
    "Das angegebene Gehänge genügt nicht. Der Nachweis gilt nur mit: {gear}.",
    "warning",
)
NO_DESIGN = NoteKind(
    "no_design", "No design was found. {reason}", "Keine Lösung gefunden. {reason}", "warning"
)
