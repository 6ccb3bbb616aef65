"""The plant's options on the form, anchors that are moved, and suggestions that are applied."""

import pytest
from playwright.sync_api import expect
from shapely import Polygon

from tests.web.accessibility import violations
from tests.web.test_results import PLAIN_WALL
from tests.web.visit import Visit

pytestmark = pytest.mark.slow

# The request of every shape, as it opens when it is chosen after the one before.
EXAMPLES = """async () => {
  const { CHECKS } = await import("./assets/checks/all.js");
  const { Form } = await import("./assets/form/form.js");
  return ["wall", "slab", "beam"].flatMap((name) => {
    const first = new Form(new Map());
    CHECKS[name].ask(first);
    return first.fields.get("shape").choices.map(([shape]) => {
      const form = new Form(first.values.set("shape", shape));
      return [`${name} ${shape}`, JSON.parse(JSON.stringify(CHECKS[name].ask(form).request.body))];
    });
  });
}"""
WEIGHTS = {
    # 5 kN/m², less a window of 1.32 m².
    **{"wall gable": 54.3, "wall sloping": 43.8, "wall step": 45.2, "wall polygon": 46.65},
    # 4.5 kN/m², less an opening of 0.36 m².
    **{"slab l": 49.14, "slab polygon": 48.06},
    # 200 kN for each m² of the cross-section.
    **{"beam t": 68, "beam i": 80, "beam l": 68, "beam polygon": 49},
}


def drag(visit, number, right, down=0):
    ring = visit.page.locator(f"#grip-{number} .ring")
    ring.scroll_into_view_if_needed()
    box, mouse = ring.bounding_box(), visit.page.mouse
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + right, y + down, steps=2)
    mouse.up()
    return visit.settled()


def test_every_shape_opens_with_values_that_pass(visit, client):
    examples = dict(visit.open("#stakes").page.evaluate(EXAMPLES))
    assert len(examples["wall triangle"]["element"]["outline_mm"]) == 3
    answers = {
        name: client.post("/elements/design", json=body).json() for name, body in examples.items()
    }
    assert [name for name, answer in answers.items() if answer.get("verdict") != "pass"] == []
    assert {name: answers[name]["element"]["weight_kn"] for name in WEIGHTS} == WEIGHTS


def test_a_stored_link_gets_no_gear_and_the_new_fields_reach_the_request(visit):
    visit.open(PLAIN_WALL).page.get_by_text("For the report").click()
    assert visit.sent[-1]["options"] == {"draw_room": True}
    for flag in ("has_spreader", "crack_free", "own_centre"):
        visit.field(flag).check()
    visit.choose("s1.type", "tilting_table").field("equal_slings").check()
    visit.type(reserve="12,5", centre_x="2050", centre_y="1100", project="Hall", author="Office")
    visit.shows("pass")
    expect(visit.result.locator(".beside")).to_contain_text("2050 / 1100 mm")
    expect(visit.result).to_contain_text("Flexural tensile strength")
    assert visit.sent[-1]["stages"][0]["table_angle_deg"] == 80
    assert visit.sent[-1]["options"] == {
        "gear": ["spreader"],
        "max_utilisation": 0.875,
        **dict.fromkeys(["equal_slings", "crack_free", "draw_room"], True),
    }

    visit.page.get_by_role("link", name="Slab").click()
    expect(visit.field("project")).to_have_value("Hall")
    expect(visit.field("author")).to_have_value("Office")
    for _ in range(2):
        visit.button("Add an opening").click()
    element = visit.settled().sent[-1]["element"]
    openings = [Polygon(ring) for ring in element["openings_mm"]]
    remaining = Polygon(element["outline_mm"], [each.exterior for each in openings])
    assert (len(openings), remaining.is_valid, remaining.minimum_clearance >= 300) == (
        3,
        True,
        True,
    )


def test_an_anchor_is_moved_and_keeps_the_gear_of_its_design(visit):
    visit.open().choose("shape", "gable").settled()
    expect(visit.result.locator(".beside")).to_contain_text("Spreader beam")
    designed = visit.verdict.text_content()
    visit.button("Enter the places").click()
    expect(visit.field("a1.x")).to_be_focused()
    assert (visit.settled().verdict.text_content(), "anchors" in visit.sent[-1]) == (designed, True)

    # The wall is 4200 mm long, and its roof rises by 600 mm to the middle.
    start = float(visit.field("a1.x").input_value())
    drag(visit, 1, visit.result.locator("[fill-rule]").first.bounding_box()["width"] / 21)
    x, y = visit.sent[-1]["anchors"][0]["position_mm"]
    assert (x, y) == (pytest.approx(start + 200, abs=15), pytest.approx(2600 + x * 600 / 2100))
    for key in ("ArrowLeft", "ArrowLeft", "Shift+ArrowRight"):
        visit.page.keyboard.press(key)
    expect(visit.field("a1.x")).to_have_value(f"{x - 95:g}")
    expect(visit.settled().page.locator("#grip-1")).to_be_focused()

    visit.type(**{"a1.x": "60"}).shows("fail").page.reload()
    expect(visit.result.locator(".broken")).to_contain_text("End distance")
    expect(visit.result.locator(".no-room")).to_be_visible()
    assert violations(visit.page) == []
    visit.button("Design again").click()
    visit.shows("pass")


def test_a_finger_drags_an_anchor_and_does_not_scroll(browser, service_url):
    phone = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
    with browser.new_context(locale="en-GB", **phone) as context:
        visit = Visit(context.new_page(), service_url).open("#slab")
        ring, screen = visit.page.locator("#grip-1 .ring"), context.new_cdp_session(visit.page)
        ring.evaluate("ring => ring.scrollIntoView({block: 'center'})")
        box, scrolled = ring.bounding_box(), visit.page.evaluate("scrollY")
        # Beside the ring, as a finger lands.
        x, y = box["x"] + box["width"] / 2 - 16, box["y"] + box["height"] / 2

        def touch(kind, *points):
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": list(points)})

        touch("touchStart", {"x": x, "y": y})
        for down in (10, 20, 30):
            touch("touchMove", {"x": x, "y": y + down})
        expect(visit.page.locator("#verdict")).to_have_css("opacity", "0.25")
        assert visit.page.evaluate("scrollY") == scrolled
        touch("touchEnd")
        visit.shows("fail")
        # The plan is 5000 mm long.
        plan = visit.result.locator(".plan [fill-rule]").bounding_box()
        moved = 800 - visit.sent[-1]["anchors"][0]["position_mm"][1]
        assert moved == pytest.approx(30 * 5000 / plan["width"], abs=15)
        assert ring.bounding_box()["y"] == pytest.approx(box["y"] + 30, abs=3)


def test_an_anchor_in_a_slab_stops_at_its_edge(visit):
    drag(visit.open("#slab"), 1, 0, 20)
    before = visit.sent[-1]["anchors"][0]["position_mm"]
    for _ in range(int(before[1] // 50) + 3):
        visit.page.keyboard.press("ArrowDown")
    visit.shows("fail")
    assert visit.sent[-1]["anchors"][0]["position_mm"] == [before[0], before[1] % 50]


def test_a_suggestion_is_applied_with_one_click(visit):
    visit.open(PLAIN_WALL.replace("cube=15", "cube=12"), "fail").shows("fail", "No design found")
    expect(visit.page.locator("#verdict .proviso")).to_contain_text("draft design")
    expect(visit.result).to_contain_text("Wait for a cube strength")
    expect(visit.result.locator("svg .nearest-miss")).to_have_count(2)
    assert violations(visit.page) == []
    promised = visit.result.locator(".advice li").first.text_content()
    visit.button("Apply").first.click()
    assert visit.shows("pass").verdict.locator(".headline").text_content() in promised
    expect(visit.field("cube")).to_have_value("15")
