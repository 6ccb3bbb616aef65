import io
import os
import re
import sys
import zipfile

import pytest

from anchorcheck.engine.core.inputs import InputError
from anchorcheck.projects.ifc import CancelledError, Limits, is_model, read_model
from anchorcheck.projects.ifc.files import StepFile, unpacked
from tests.projects.ifc.calls import SETTINGS, by_mark
from tests.projects.ifc.models import Model, Raw, wall
from tests.support.service import descendants

pytestmark = pytest.mark.slow


def one_wall(mark="W1"):
    model = Model()
    wall(model, mark)
    return model.content()


WHOLE = one_wall()


def packed(method=zipfile.ZIP_DEFLATED, **files):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", method) as zipped:
        for name, content in files.items():
            zipped.writestr(name.replace("_", "."), content)
    return archive.getvalue()


def refused(work, *arguments, **options):
    with pytest.raises(InputError) as caught:
        work(*arguments, **options)
    (error,) = caught.value.errors
    assert error.pointer == "/file"
    return error.code


def test_no_part_of_a_file_opens():
    codes = {refused(StepFile, WHOLE[:length]) for length in range(20, len(WHOLE) - 1)}
    assert codes == {"truncated_file"}


def test_every_lost_entity_that_is_needed_is_noticed():
    needed = [line for line in WHOLE.splitlines(True) if re.match(rb"#\d+=IFC(?!REL)", line)]
    codes = {refused(StepFile, WHOLE.replace(line, b"")) for line in needed}
    assert codes == {"dangling_reference"}


def test_texts_and_comments_hold_no_references():
    content = one_wall("it's #999; /* ENDSEC; Größe").replace(b"DATA;", b"DATA; /* #998= it's */")
    for encoded in (b"\xef\xbb\xbf" + content, packed(a_IFC=content.decode().encode("cp1252"))):
        assert is_model(encoded)
        assert list(by_mark(encoded)) == ["it's #999; /* ENDSEC; Größe"]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"mark;count\n", "not_a_model"),
        (WHOLE[:-200], "truncated_file"),
        (WHOLE.replace(b"#3=", b"#2="), "damaged_file"),
        (WHOLE.replace(b"IFCWALL", b"IFCWA11"), "damaged_file"),
        (re.sub(rb"(IFCRELAGGREGATES[^#]*)#\d+", rb"\1#1", WHOLE), "damaged_file"),
        (WHOLE.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "unsupported_schema"),
        (WHOLE.replace(b"ASSIGNMENT((#1,", b"ASSIGNMENT(("), "no_length_unit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusal(content, code):
    assert refused(read_model, content, SETTINGS) == code


def test_archives():
    bomb = packed(a_ifc=WHOLE + b" " * 3_000_000)
    size = (len(WHOLE) + 3_000_000).to_bytes(4, "little")
    understated = bomb.replace(size, (1000).to_bytes(4, "little"))
    for content, code in [
        (bomb, "file_too_large"),
        (understated, "damaged_file"),
        (packed(a_ifc=WHOLE)[:-30], "damaged_file"),
        (packed(a_ifc=WHOLE, b_ifc=WHOLE), "not_a_model"),
        (packed(zipfile.ZIP_BZIP2, a_ifc=WHOLE), "not_a_model"),
    ]:
        assert is_model(content)
        assert refused(unpacked, content, 1 << 20) == code
    assert not is_model(packed(sheet_xml=b""))


def test_bad_pieces_spoil_no_other():
    model = Model()
    wall(model, "first")
    wall(model, "own placement")
    model.lines = re.sub(
        r"(?s)(.*)(#\d+)=IFCLOCALPLACEMENT\(\$",
        r"\1\2=IFCLOCALPLACEMENT(\2",
        "\n".join(model.lines),
    ).splitlines()
    profile = model.add(
        "IfcArbitraryClosedProfileDef", Raw(".AREA."), None, model.add("IfcPolyline", [])
    )
    model.element("IfcWall", "Wall", model.extruded(profile, 2400), mark="empty polyline")
    model.element("IfcWall", "Wall", model.extruded(model.point((0, 0)), 2400), mark="wrong kind")
    broken = model.extruded(model.point((0, 0)), 2400)
    model.element("IfcWall", "Wall", model.box(4000, 200, 2400), broken, mark="one bad item")
    model.opening(wall(model, "bad opening"), broken)
    model.opening(wall(model, "opening of the wrong kind"), model.axes())
    corners = [model.point(each) for each in ((0, 0), (4000, 0), (0, 200))]
    outline = model.add("IfcPolyline", [*corners[:2], None, corners[2], corners[0]])
    profile = model.add("IfcArbitraryClosedProfileDef", Raw(".AREA."), None, outline)
    model.element("IfcWall", "Wall", model.extruded(profile, 2400), mark="lost corner")
    cutter = model.box(10, 10, 10)
    circular = model.less(Raw(f"#{len(model.lines) + 1}"), cutter)
    model.element("IfcWall", "Wall", circular, mark="own operand")
    unit = model.assembly("Unit", mark="own part")
    model.rooted("IfcRelAggregates", None, None, wall(model, None, within=unit), [unit])
    odd = wall(model, "wrong material", material=None)
    model.rooted("IfcRelAssociatesMaterial", None, None, [odd], cutter)
    wall(model, "last")
    statuses = {mark: piece.status for mark, piece in by_mark(model).items()}
    assert (statuses.pop("first"), statuses.pop("last")) == ("ready", "ready")
    assert list(statuses.values()) == ["unreadable"] * 10


def test_a_slow_shape_is_stopped_and_the_rest_is_read():
    model = Model()
    slow = wall(model, "slow")
    for number in range(900):
        at = (60 + number % 30 * 70, 300, 60 + number // 30 * 70)
        model.opening(slow, model.cylinder(90, 400, at=at, z=(0.1, -1, 0.07)))
    wall(model, "quick")
    pieces = by_mark(model, limits=Limits(piece_seconds=4))
    assert (pieces["slow"].status, pieces["quick"].status) == ("unreadable", "ready")


def test_limits_and_cancelling_leave_no_process():
    before = set(descendants(os.getpid()))
    assert refused(read_model, WHOLE, limits=Limits(file_bytes=100)) == "file_too_large"
    assert refused(read_model, WHOLE, limits=Limits(seconds=0.01)) == "model_too_slow"
    with pytest.raises(CancelledError):
        read_model(WHOLE, cancelled=lambda: True)
    assert set(descendants(os.getpid())) <= before


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces it")
def test_memory_is_limited():
    limits, padded = Limits(memory_bytes=400 << 20), WHOLE + b" " * (200 << 20)
    assert list(by_mark(WHOLE, limits=limits)) == ["W1"]
    assert refused(read_model, packed(a_ifc=padded), limits=limits) == "damaged_file"


def test_without_the_extra_it_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    with pytest.raises(InputError, match=r"\[ifc\]"):
        read_model(WHOLE)


def test_without_the_extra_the_refusal_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    with pytest.raises(InputError, match=r'pip install "\.\[ifc\]"') as caught:
        read_model(Model().content())
    assert caught.value.errors[0].code == "ifc_not_installed"
