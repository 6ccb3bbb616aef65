"""The wording of the lifting notes."""

from anchorcheck.engine.checks import NoteKind
from anchorcheck.engine.texts import Text

DRAFT_DESIGN = NoteKind(
    "draft_design",
    "The source is a draft design that no type approval has released.",
    "Die Quelle ist eine Entwurfsbemessung, die noch nicht durch eine Typenprüfung freigegeben "
    "ist.",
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
    "The permissible {direction} load is {permissible:.2f} kN, not the published "
    "{published:g} kN. {reason}",
    "Die zulässige Last ({direction}) beträgt {permissible:.2f} kN statt der veröffentlichten "
    "{published:g} kN. {reason}",
)
SMALLER_SPREAD = NoteKind(
    "smaller_spread_in_annex",
    "The calculation has a spread of {z:g} mm, its annex {annex_z:g} mm: measure the delivered "
    "part (erratum S7).{effect}",
    "Die Berechnung nennt eine Spreizung von {z:g} mm, ihre Anlage {annex_z:g} mm: das gelieferte "
    "Teil nachmessen (Erratum S7).{effect}",
)
SMALLER_SPREAD_EFFECT = Text(
    " With {annex_z:g} mm, at most {load:.2f} kN would remain in axial pull at cube {cube:.3g}.",
    " Mit {annex_z:g} mm blieben bei zentrischem Zug und Würfeldruckfestigkeit {cube:.3g} "
    "höchstens {load:.2f} kN.",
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
)
LOW_DYNAMIC_FACTOR = NoteKind(
    "low_dynamic_factor",
    "The dynamic factor is below 1.3, the lowest value of VDI/BV-BS 6205. Justify it.",
    "Der Dynamikfaktor liegt unter 1,3, dem kleinsten Wert der VDI/BV-BS 6205. Er ist zu "
    "begründen.",
)
LOAD_SHARE_REPLACED = NoteKind(
    "load_share_replaced",
    "The request gives a load share, but a stage's own rigging has none and is checked with equal "
    "shares. If the element is off-centre there too, repeat the share: the load is higher.",
    "Die Anfrage nennt einen Lastanteil, das eigene Gehänge eines Lastfalls aber nicht; es ist mit "
    "gleichen Anteilen nachgewiesen. Hängt das Bauteil auch dort außermittig, ist der Anteil zu "
    "wiederholen: Die Last ist höher.",
)
EQUALISER_MISSING = NoteKind(
    "equaliser_missing",
    "More than two anchors in a line, or more than three in all, need an equaliser. Without one, "
    "only two are counted as load-bearing.",
    "Mehr als zwei Anker in einer Linie oder mehr als drei insgesamt brauchen ein "
    "Ausgleichsgehänge. Ohne dieses zählen nur zwei als tragend.",
)
EQUALISER_BEYOND_FOUR = NoteKind(
    "equaliser_beyond_four",
    "The source credits at most four anchors. Show that the equaliser shares the load equally "
    "over all of them.",
    "Die Quelle rechnet höchstens vier Anker an. Es ist nachzuweisen, dass das Ausgleichsgehänge "
    "die Last gleichmäßig auf alle verteilt.",
)
CENTRE_OF_GRAVITY_PRESUMED = NoteKind(
    "centre_of_gravity_presumed",
    "For tilting, the centre of gravity is taken at half the wall's height. Door openings raise "
    "it, and with it the load.",
    "Für das Aufrichten ist der Schwerpunkt in halber Wandhöhe angesetzt. Türöffnungen heben ihn "
    "an und erhöhen die Last.",
)
FREE_LIFT_NOT_CHECKED = NoteKind(
    "free_lift_not_checked",
    "While tilting, one edge stays on the ground. Add a transport stage for the lift that follows.",
    "Beim Aufrichten bleibt eine Kante am Boden. Für das anschließende Heben einen Lastfall "
    "Transport ergänzen.",
)
SINGLE_ANCHOR_PRESUMED = NoteKind(
    "single_anchor_presumed",
    "No spacing is given, so the anchor is taken to have no neighbour.",
    "Kein Achsabstand angegeben: Der Anker gilt als Einzelanker.",
)
LOOP_FOR_EDGE_PULL = NoteKind(
    "loop_for_edge_pull",
    "The pull may point towards the edge, which needs the loop at any angle above 0°.",
    "Der Zug kann zum Rand weisen; dann ist die Schrägzugbewehrung bei jedem Winkel über 0° nötig.",
)
LOOP_BEYOND_END = NoteKind(
    "loop_beyond_end",
    "The loop's legs are longer than the end distance. Where they point at that edge, detail "
    "them so that their whole length is anchored (erratum S23).",
    "Die Schenkel der Schrägzugbewehrung sind länger als der Längsrandabstand. Weisen sie zu "
    "diesem Rand, sind sie so zu führen, dass ihre ganze Länge verankert ist (Erratum S23).",
)
PLANE_ACROSS_PULL = NoteKind(
    "plane_across_pull",
    "Set each spread anchor with its plane across the sling's pull. More than 10° within that "
    "plane is lateral pull, which a slab does not take.",
    "Jeden Spreizanker mit seiner Ebene quer zum Seilzug einbauen. Mehr als 10° in dieser Ebene "
    "sind Querzug, der in Platten nicht zulässig ist.",
)

DIRECTION_WORDS = (
    Text("axial", "zentrischer Zug"),
    Text("inclined", "Schrägzug"),
    Text("lateral", "Querzug"),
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
    "Die Formel der Quelle ergibt weniger, als ihre Anlage veröffentlicht (Erratum S5).",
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
        "Der Betonkantenbruch ist mit dem wirklichen Abstand zur Wandseite berechnet; die Quelle "
        "weist den veröffentlichten Wert nur für einen größeren Abstand nach, mittig in einer "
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
        "Der Verbund der Steckbügel ist maßgebend; Tabelle 32 lässt in ihrer Sicherheit den "
        "Sicherheitsbeiwert weg (Erratum S4).",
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
