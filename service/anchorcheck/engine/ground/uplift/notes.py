"""The wording of the notes on a tension foundation."""

from anchorcheck.engine.core.checks import NoteKind

ONLY_UPLIFT = NoteKind(
    "only_uplift_checked",
    "Only a vertical, centric pull on a single foundation is checked. Sliding, overturning, "
    "neighbours that share its soil and its own strength are not.",
    "Nachgewiesen ist nur lotrechter, mittiger Zug an einem Einzelfundament. Gleiten, Kippen, "
    "benachbarte Fundamente im selben Bodenkörper und die innere Tragfähigkeit sind nicht "
    "nachgewiesen.",
)
UPL_FACTORS = NoteKind(
    "upl_factors",
    "The factors 0.9 on what holds and 1.0 on the buoyancy are those that Eurocode 7 recommends "
    "for uplift (UPL), known second-hand. A national annex may differ.",
    "Die Beiwerte 0,9 für haltende Kräfte und 1,0 für den Auftrieb sind die in Eurocode 7 für "
    "Aufschwimmen (UPL) empfohlenen, nicht am Normtext geprüft. Der Nationale Anhang kann "
    "abweichen.",
)
CALLERS_FACTOR = NoteKind(
    "breakout_factor_given",
    "N_A is the caller's value for Q_z = G_1 + N_A γ d A (erratum G1). A factor defined on γ t A "
    "must first be multiplied by t / d.",
    "N_A ist vorgegeben und gilt für Q_z = G_1 + N_A γ d A (Erratum G1). Ein auf γ t A bezogener "
    "Beiwert ist zuvor mit t / d zu multiplizieren.",
)
HIGH_FACTOR = NoteKind(
    "breakout_factor_high",
    "N_A does not count in full: the soil's share is limited to the weight of a 45° cone, which "
    "widens up to four times the plate's width, or to what a load test has shown.",
    "N_A zählt nicht voll: Der Anteil des Bodens ist auf das Gewicht eines Erdkegels unter 45° "
    "begrenzt, der sich bis zur vierfachen Plattenbreite aufweitet, oder auf das Ergebnis einer "
    "Probebelastung.",
    "warning",
)
SOIL_CONE = NoteKind(
    "soil_cone_method",
    "The soil's share is the weight of a cone at the caller's angle. It is not the source's "
    "method with N_A.",
    "Der Anteil des Bodens ist das Gewicht eines Erdkegels mit vorgegebenem Winkel. Das ist nicht "
    "das Verfahren der Quelle mit N_A.",
)
DEEP_CONE = NoteKind(
    "soil_cone_deep",
    "The plate lies deeper than four times its width, where the soil fails round it. The cone "
    "counts only up to that height, or as far as a load test has shown.",
    "Die Platte liegt tiefer als ihre vierfache Breite; dort versagt der Boden örtlich. Der Kegel "
    "zählt nur bis zu dieser Höhe oder so weit, wie eine Probebelastung belegt.",
    "warning",
)
LOAD_TEST_ADVISED = NoteKind(
    "load_test_advised",
    "The source advises confirming a plate's resistance by a load test.",
    "Die Quelle empfiehlt, die Tragfähigkeit der Platte durch eine Probebelastung zu prüfen.",
)
LOAD_TEST_CREDITED = NoteKind(
    "load_test_credited",
    "The soil's share exceeds the method's limit and rests on the load test. That must have been "
    "made on this plate, at this depth and in this backfill.",
    "Der Anteil des Bodens übersteigt die Grenze des Verfahrens und beruht auf der "
    "Probebelastung. Sie muss an dieser Platte, in dieser Tiefe und Verfüllung erfolgt sein.",
)
MAST_NOT_TESTED = NoteKind(
    "proof_load_not_checked",
    "No test load is given for the mast. A sample of the foundations must still hold the proof "
    "load.",
    "Für den Mast ist keine Prüflast angegeben. Die erforderliche Prüflast ist noch an einer "
    "Stichprobe der Fundamente nachzuweisen.",
    "warning",
)
