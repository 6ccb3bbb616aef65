"""What names in a model or a list suggest, in the languages of the usual exporters.

A name may withhold a design, or add a warning or weight. It never makes anything concrete.
"""

import re

NO_MATERIAL = "(no material)"


def _any_of(words: str) -> re.Pattern[str]:
    """In `words`, `~` is an optional separator, and `<` and `>` are a word's ends."""
    pattern = "|".join(words.split()).replace("~", "[ _-]?")
    return re.compile(pattern.replace(">", "(?![a-z])").replace("<", "(?<![a-z])"), re.IGNORECASE)


CONCRETE = _any_of(
    r"concret b[eé]ton betong hormig calcestruzz <precast <prefab> <c~\d\d[/_-]\d\d <stb>"
)
NOT_NORMAL = _any_of(
    r"light~weight leicht licht léger leger <lc~\d aerated autoclav cellular cellen cellulaire "
    r"poren gas~beton <aac> foam schaum schuim <iso insul dämm daemm bims blähton heavy schwer "
    r"baryt masonry block <cmu> betonstein screed estrich sandwich polymer"
)
_STEELS = r"steel stahl staal acier acero metal <iron> <s~[2-4]\d5 <b~500 rebar"
STEEL = _any_of(_STEELS)
NOT_CONCRETE = _any_of(
    rf"{_STEELS} alumin copper kupfer "
    r"timber wood holz hout <bois> glulam glas rubber gummi neopren elastom <pvc> plastic "
    r"kunststof <pur?> <[ex]ps> polyst styro insul dämm daemm isola wool wolle brick ziegel "
    r"baksteen block masonry mauerwerk limestone kalksand kalkzand gyps gips plaster <putz "
    r"mortar mörtel grout bitum ceramic <air> <luft>"
)
REINFORCING_STEEL = _any_of("betonstahl betonstaal")
LIFTING_ANCHOR = _any_of(
    r"hijs lifting <lifters?> <lift~(anchor|loop|hook|eye|insert) transport~(anker|anchor|schl) "
    r"hebe~(anker|öse|schl) abhebe kugelkopf kogelkop seilschlaufe spreizanker levage <izaje "
    r"sollevamento nosto~(lenk|ankk|elin) <l[øo]fte <lyft frimeda <deha> <rks-[sp] <tpa-f "
    r"(spread|erection|spherical~head)~anchor handling~aid"
)
ANY_ANCHOR = _any_of("anchor anker <ancre ancrage anclaje")
HOLLOW_CORE = _any_of(
    r"hollow~core hohl(diele|platte|decke|kammer) kanaalpla <gewelf <welfsel alv[eé]ol "
    r"ontelo hulldekk huldæk håldäck"
)
HALF_SLAB = _any_of(
    r"half~slab breedpla pr[eé]dal filigran element~(decke|wand) gitterträger lattice~girder "
    r"tralieligger (double|twin)~wall doppelwand hohlwand pr[eé]mur plattendek"
)
# Unlike NOT_NORMAL, for free text, which may speak of a block of flats or a Lichtschacht.
NOT_SOLID = _any_of(r"light~weight leicht~beton poren~beton <lc~\d sandwich")
OPENING = _any_of("fenster window <t(ü|ue)r(en)?> <doors?> (ö|oe)ffnung opening aussparung")
IN_PLACE = _any_of("in~situ cast~in~place <cip> ortbeton <ihwg> vloerstort ter~plaatse")
GENERATED_ID = re.compile(r"\d{6,}|(ID)?[0-9a-fA-F-]{32,38}|[\w$]{22}")
FLAT_SHAPE = _any_of("curve 2d annotation boundingbox point geometricset")


def is_special_concrete(material: str) -> bool:
    return any(kind.search(material) for kind in (NOT_NORMAL, HOLLOW_CORE, HALF_SLAB))


def is_doubtful(material: str) -> bool:
    is_other = NOT_CONCRETE.search(material) and not CONCRETE.search(material)
    return bool(is_other) or is_special_concrete(material)
