"""The wording of the lifting notes."""

from anchorcheck.engine.core.checks import NoteKind
from anchorcheck.words.language import Text

DRAFT_DESIGN = NoteKind(
    "draft_design",
    "The source is a draft design that no type approval has released.",
    "Grundlage ist der Entwurf einer Typenberechnung, der noch nicht typengeprüft ist.",
)
NOT_CHECKED = NoteKind(
    "element_and_gear_not_checked",
    "Only the anchorage is checked, not the element's own design or the lifting gear. Use the "
    "ring clutch of the anchor's load group and all the listed reinforcement.",
    "Nachgewiesen ist nur die Verankerung, nicht das Bauteil selbst und nicht die Anschlagmittel. "
    "Die Ringkupplung der Lastgruppe verwenden und die gesamte aufgeführte Bewehrung einbauen.",
)
BELOW_PUBLISHED = NoteKind(
    "below_published",
    "The permissible load in {direction} is {permissible:.2f} kN, not the published "
    "{published:g} kN. {reason}",
    "Die zulässige Last ({direction}) beträgt {permissible:.2f} kN statt {published:g} kN laut "
    "Lasttabelle. {reason}",
)
LARGEST_SHORTFALL = Text(
    " Other stages or anchors fall short too, by no larger a part.",
    " Weitere Lastfälle oder Anker liegen ebenfalls darunter, anteilig aber nicht stärker.",
)
SMALLER_SPREAD = NoteKind(
    "smaller_spread_in_annex",
    "The calculation has a spread of {z:g} mm, its annex {annex_z:g} mm: measure the delivered "
    "part (erratum S7).{effect}",
    "Die Typenberechnung nennt eine Spreizung von {z:g} mm, ihre Anlage {annex_z:g} mm: Den "
    "gelieferten Anker nachmessen (Erratum S7).{effect}",
)
SMALLER_SPREAD_DECIDES = SMALLER_SPREAD.as_warning()
SMALLER_SPREAD_EFFECT = Text(
    " With {annex_z:g} mm, {load:.2f} kN would remain in {direction} at cube {cube:.3g}.",
    " Mit {annex_z:g} mm blieben {load:.2f} kN ({direction}, Würfeldruckfestigkeit {cube:.3g} "
    "N/mm²).",
)
CONE_CUT_SHORT = NoteKind(
    "cone_cut_short",
    "The source credits the full breakout cone, which the end distance or the spacing cuts short "
    "here. Reduced by its area, it would permit {load:.2f} kN in {direction}. More room "
    "along the member avoids this (erratum S22).",
    "Die Quelle rechnet den vollen Ausbruchkegel an, den hier der Längsrand- oder Zwischenabstand "
    "beschneidet. Im Verhältnis der Flächen abgemindert wären {load:.2f} kN zulässig "
    "({direction}). Größere Abstände in Längsrichtung vermeiden das (Erratum S22).",
)
CUT_CONE_OVERLOADED = CONE_CUT_SHORT.as_warning()
BARS_DO_NOT_FIT = NoteKind(
    "bars_do_not_fit",
    "The presumed bars do not fit with {cover:g} mm of cover: {what} {needed:.0f} mm, and there "
    "are {available:.0f} mm. Detail them so that they act in full, or choose another anchor.",
    "Die vorausgesetzte Bewehrung passt nicht mit {cover:g} mm Betondeckung: {what} {needed:.0f} "
    "mm, vorhanden sind {available:.0f} mm. Sie ist so zu führen, dass sie voll wirkt; sonst einen "
    "anderen Anker wählen.",
    "warning",
)
SLAB_CRACKING = NoteKind(
    "slab_cracking",
    "Reinforce the slab so that cracks stay below 0.3 mm during handling. In the source's tests, "
    "flexural cracks cut the breakout load by up to half (erratum S16).",
    "Die Platte so bewehren, dass Risse beim Transport unter 0,3 mm bleiben. In den Versuchen der "
    "Quelle minderten Biegerisse die Ausbruchlast um bis zur Hälfte (Erratum S16).",
)
TENSILE_PRESUMED = NoteKind(
    "tensile_strength_presumed",
    "No tensile strength is given. The method presumes 1.6, 2.2 and 2.8 N/mm² at cube strengths "
    "of 15, 25 and 35 N/mm².",
    "Keine Zugfestigkeit angegeben. Das Verfahren setzt 1,6, 2,2 und 2,8 N/mm² bei "
    "Würfeldruckfestigkeiten von 15, 25 und 35 N/mm² voraus.",
)
TENSILE_NOT_REPEATED = NoteKind(
    "tensile_strength_presumed",
    "The concrete is weak in tension where that strength is given, but a stage with a higher cube "
    "strength gives none and is credited in full. Give the tensile strength there too.",
    "Die angegebene Zugfestigkeit ist gering. Für einen Lastfall mit höherer Druckfestigkeit "
    "fehlt sie; dort ist die Druckfestigkeit voll angerechnet. Die Zugfestigkeit auch dort "
    "angeben.",
    "warning",
)
STRENGTH_CAPPED = NoteKind(
    "strength_capped",
    "A cube strength above 35 N/mm² is not credited.",
    "Eine Würfeldruckfestigkeit über 35 N/mm² wird nicht angerechnet.",
)
TENSILE_GOVERNS = NoteKind(
    "tensile_strength_governs",
    "The tensile strength limits the cube strength that is credited.",
    "Die Zugfestigkeit begrenzt die angerechnete Würfeldruckfestigkeit.",
)
LIGHT_CONCRETE = NoteKind(
    "low_unit_weight",
    "The unit weight is below 22 kN/m³. The resistances hold for normal-weight concrete only.",
    "Die Wichte liegt unter 22 kN/m³. Die Widerstände gelten nur für Normalbeton.",
    "warning",
)
WEIGHT_LOW = NoteKind(
    "weight_low",
    "The weight is less than half that of the concrete which the member's dimensions and distances "
    "imply. Check it and its unit.",
    "Die Eigenlast ist weniger als halb so groß, wie es Abmessungen und Abstände des Bauteils "
    "erwarten lassen. Wert und Einheit prüfen.",
    "warning",
)
ADHESION_NOT_GIVEN = NoteKind(
    "adhesion_not_given",
    "The wall is tilted with no adhesion. If it comes out of its mould this way, give the "
    "adhesion: the load may be higher.",
    "Die Wand wird ohne Schalungshaftung aufgerichtet. Kommt sie dabei aus der Schalung, ist die "
    "Haftung anzugeben: Die Last kann höher sein.",
    "warning",
)
ADHESION_AREA_SMALL = NoteKind(
    "adhesion_area_small",
    "The adhering area is well below the face that the element's dimensions imply. Check it and "
    "its unit.",
    "Die haftende Schalfläche liegt deutlich unter der Fläche, die sich aus den Abmessungen des "
    "Bauteils ergibt. Wert und Einheit prüfen.",
    "warning",
)
HOIST_NOT_GIVEN = NoteKind(
    "hoist_not_given",
    "Demoulding holds only if the crane's jerk and the adhesion do not act together. Ease the "
    "element out of its mould, or give the hoist.",
    "Das Abheben ist nur nachgewiesen, wenn Hubstoß und Schalungshaftung nicht zugleich wirken. "
    "Das Bauteil langsam aus der Schalung lösen oder das Hebezeug angeben.",
    "warning",
)
LOW_DYNAMIC_FACTOR = NoteKind(
    "low_dynamic_factor",
    "The dynamic factor is below 1.3, the lowest value of VDI/BV-BS 6205. Justify it.",
    "Der Dynamikfaktor liegt unter 1,3, dem kleinsten Wert der VDI/BV-BS 6205. Er ist zu "
    "begründen.",
    "warning",
)
LOAD_SHARE_REPLACED = NoteKind(
    "load_share_replaced",
    "A load share says that the element is off-centre, but a stage with another rigging is checked "
    "as less so. The centre of gravity does not move: give that stage's share.",
    "Nach dem angegebenen Lastanteil hängt das Bauteil außermittig; ein Lastfall mit anderem "
    "Gehänge ist aber günstiger angesetzt. Da sich der Schwerpunkt nicht ändert, ist der "
    "Lastanteil auch dort anzugeben.",
    "warning",
)
LAYOUT_DIFFERS = NoteKind(
    "layout_differs",
    "The riggings disagree on whether the same number of anchors stand in a line, or are pulled "
    "towards the edge. Each stage is checked as it is given.",
    "Die Gehänge widersprechen sich darin, ob gleich viele Anker in einer Linie stehen oder zum "
    "Rand gezogen werden. Jeder Lastfall ist nachgewiesen, wie er angegeben ist.",
    "warning",
)
EQUALISER_MISSING = NoteKind(
    "equaliser_missing",
    "More than two anchors in a line, or more than three in all, need an equaliser. Without one, "
    "only two are counted as load-bearing.",
    "Mehr als zwei Anker in einer Linie oder mehr als drei insgesamt erfordern ein "
    "Ausgleichsgehänge. Ohne dieses zählen nur zwei als tragend.",
    "warning",
)
EQUALISER_BEYOND_FOUR = NoteKind(
    "equaliser_beyond_four",
    "The source credits at most four anchors. Show that the equaliser shares the load equally "
    "over all of them.",
    "Die Quelle rechnet höchstens vier Anker an. Es ist nachzuweisen, dass das Ausgleichsgehänge "
    "die Last gleichmäßig auf alle verteilt.",
    "warning",
)
CENTRE_OF_GRAVITY_PRESUMED = NoteKind(
    "centre_of_gravity_presumed",
    "For tilting, the centre of gravity is taken at half the wall's height. Door openings raise "
    "it, and with it the load.",
    "Für das Aufrichten ist der Schwerpunkt in halber Wandhöhe angesetzt. Türöffnungen heben ihn "
    "an und erhöhen die Last.",
)
CENTRE_OF_GRAVITY_MATTERS = CENTRE_OF_GRAVITY_PRESUMED.as_warning()
SINGLE_ANCHOR_PRESUMED = NoteKind(
    "single_anchor_presumed",
    "No spacing is given, so the anchor is taken to have no neighbour.",
    "Kein Zwischenabstand angegeben: Der Anker gilt als Einzelanker.",
    "warning",
)
LOOP_FOR_EDGE_PULL = NoteKind(
    "loop_for_edge_pull",
    "The pull may point towards the edge, which needs the loop at any angle above 0°.",
    "Der Zug kann zum Rand weisen; dann ist die Schrägzugbewehrung bei jedem Winkel über 0° nötig.",
)
LOOP_BEYOND_END = NoteKind(
    "loop_beyond_end",
    "The loop's legs need {needed:.0f} mm from the anchor with their cover, and the concrete may "
    "end after {available:.0f} mm. Detail them so that their whole length is anchored (erratum "
    "S23).",
    "Die Schenkel der Schrägzugbewehrung benötigen mit Betondeckung {needed:.0f} mm ab dem Anker; "
    "der Beton kann nach {available:.0f} mm enden. Sie sind so zu führen, dass ihre ganze Länge "
    "verankert ist (Erratum S23).",
    "warning",
)
PLANE_ACROSS_PULL = NoteKind(
    "plane_across_pull",
    "Set each spread anchor with its plane across the sling's pull. More than 10° within that "
    "plane is lateral pull, which a slab does not take.",
    "Jeden Spreizanker mit seiner Ebene quer zum Seilzug einbauen. Mehr als 10° in dieser Ebene "
    "sind Querzug, der in Platten nicht zulässig ist.",
    "warning",
)

# These say that a pass could be a fail, so a case that fails anyway does not get them.
ONLY_AGAINST_A_PASS = (SMALLER_SPREAD_DECIDES, CENTRE_OF_GRAVITY_MATTERS, HOIST_NOT_GIVEN)
# The notes of a load case, as an answer lists them.
IN_ORDER = (
    WEIGHT_LOW,
    LIGHT_CONCRETE,
    ADHESION_AREA_SMALL,
    ADHESION_NOT_GIVEN,
    LOAD_SHARE_REPLACED,
    LAYOUT_DIFFERS,
    TENSILE_NOT_REPEATED,
    EQUALISER_MISSING,
    EQUALISER_BEYOND_FOUR,
    LOW_DYNAMIC_FACTOR,
    SINGLE_ANCHOR_PRESUMED,
    PLANE_ACROSS_PULL,
    HOIST_NOT_GIVEN,
    CENTRE_OF_GRAVITY_MATTERS,
    CENTRE_OF_GRAVITY_PRESUMED,
    CUT_CONE_OVERLOADED,
    SMALLER_SPREAD_DECIDES,
    LOOP_FOR_EDGE_PULL,
    BARS_DO_NOT_FIT,
    LOOP_BEYOND_END,
    BELOW_PUBLISHED,
    SMALLER_SPREAD,
    SLAB_CRACKING,
    TENSILE_PRESUMED,
    TENSILE_GOVERNS,
    STRENGTH_CAPPED,
    DRAFT_DESIGN,
    NOT_CHECKED,
)

ABOVE_NOMINAL = Text(
    "The annex's value exceeds the nominal load, which caps it (erratum P1).",
    "Der Wert der Anlage übersteigt die Nennlast, die ihn begrenzt (Erratum P1).",
)
NOMINAL_CAPS = Text("The nominal load caps it.", "Die Nennlast begrenzt sie.")
PLATE_GEOMETRY = Text(
    "Concrete breakout is calculated from the dimension tables and never rounded up. The annex "
    "rounds to the nearest 0.1 kN (erratum P8), and presumes a longer anchor for 1.4 t (P2) and a "
    "wider plate for 10 t (P3).",
    "Der Betonausbruch ist mit den Maßtabellen berechnet und nie aufgerundet. Die Anlage rundet "
    "auf 0,1 kN (Erratum P8) und setzt für 1,4 t einen längeren Anker (P2), für 10 t eine breitere "
    "Platte (P3) voraus.",
)
AS_CALCULATED = Text(
    "The source's own formula gives less than its annex publishes (erratum S5).",
    "Die Gleichung der Quelle ergibt weniger als die Lasttabelle ihrer Anlage (Erratum S5).",
)
FROM_GEOMETRY = Text(
    "A failure mode, calculated from the catalogue's dimensions, gives less.",
    "Eine Versagensart ergibt mit den Maßen des Katalogs weniger.",
)
BLOWOUT_OUTSIDE_WALLS = Text(
    "Side blow-out governs this close to an edge; the source checks it in walls only (erratum "
    "S18).",
    "So nah am Rand ist Seitenabplatzung maßgebend; die Quelle weist sie nur für Scheiben nach "
    "(Erratum S18).",
)
NARROW_EDGE_BODY = Text(
    "Edge breakout is calculated at the real distance to the wall's face (erratum S1), and only "
    "over the width that the end distance and the spacing leave (S24).",
    "Der Betonkantenbruch ist mit dem tatsächlichen Abstand zur Wandseite berechnet (Erratum S1), "
    "und nur auf der Breite, die Längsrand- und Zwischenabstand zulassen (S24).",
)
_SPREAD_OF_TABLE_3 = Text(
    "The legs' bearing is calculated with the spread of the dimension table (erratum S7). Even "
    "with its larger spread, table 14 stays just below the nominal load (S5).",
    "Die Pressung der Schenkel ist mit der Spreizung der Maßtabelle berechnet (Erratum S7). Auch "
    "mit ihrer größeren Spreizung bleibt Tabelle 14 knapp unter der Nennlast (S5).",
)
REASONS_BY_MODE = {
    "edge_breakout": Text(
        "Edge breakout is calculated at the real distance to the wall's face; the source proves "
        "the published load only for an anchor further from it, in the middle of a thick wall "
        "(erratum S1).",
        "Der Betonkantenbruch ist mit dem tatsächlichen Abstand zur Wandseite berechnet; die "
        "Quelle weist den Tabellenwert nur für einen größeren Abstand nach, mittig in einer "
        "dicken Wand (Erratum S1).",
    ),
    "eye_bending": Text(
        "The eye's bending is calculated with the lever of eq. 55, not the shorter one of "
        "table 13 (erratum S3).",
        "Die Biegung der Öse ist mit dem Hebelarm nach Gl. 55 berechnet, nicht mit dem kürzeren "
        "aus Tabelle 13 (Erratum S3).",
    ),
    "stirrup_bond": Text(
        "The stirrups' bond governs; table 32 leaves the safety factor out of its reserve "
        "(erratum S4).",
        "Der Verbund der Steckbügel ist maßgebend; Tabelle 32 weist die Reserve ohne den "
        "Sicherheitsbeiwert aus (Erratum S4).",
    ),
    "side_blowout": Text(
        "Side blow-out is calculated from the dimension table and never rounded up. The source "
        "rounds to 100 % (erratum S5), and presumes a larger spread for 14 t and 22 t (S7).",
        "Die Seitenabplatzung ist mit der Maßtabelle berechnet und nie aufgerundet. Die Quelle "
        "rundet auf 100 % (Erratum S5) und setzt für 14 t und 22 t eine größere Spreizung voraus "
        "(S7).",
    ),
    "local_bearing": _SPREAD_OF_TABLE_3,
}


NO_ANCHOR_PASSES = NoteKind(
    "no_anchor_passes",
    "No anchor of the catalogue passes. Changes that help: {count}.",
    "Kein Anker des Katalogs genügt. Vorschläge zur Abhilfe: {count}.",
    "warning",
)
