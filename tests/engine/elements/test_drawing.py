"""A drawing goes to the shop floor, where slings are rigged as they are drawn."""

import math
import re

import pytest

from tests.engine.elements.cases import box, verify


@pytest.mark.parametrize(("angle", "lines"), [(15, 4), (30, 4), (45, 4), (60, 2)])
def test_slings_keep_their_angle_where_they_are_broken_off(angle, lines):
    body = {
        "element": {"type": "wall", "thickness_mm": 200, "outline_mm": box(0, 0, 8000, 2400)},
        "concrete": {"cube_strength_mpa": 25},
        "rigging": {"sling_angle_deg": angle},
        "stages": [{"type": "transport", "hoist": "crane"}],
        "anchors": [{"anchor": "RKS-S-5.0-40", "position_mm": [x, 2400]} for x in (2000, 6000)],
    }
    ropes = re.search(r'class="slings"><path d="M([^"]+)"', verify(body).drawing_svg)[1]
    ends = [map(float, re.split("[ L]", rope)) for rope in ropes.split("M")]
    drawn = [math.degrees(math.atan(abs((x - u) / (y - v)))) for x, y, u, v in ends]
    assert drawn == pytest.approx([angle] * lines, abs=0.2)
