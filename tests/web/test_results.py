"""What the configurator shows, against figures worked out here or printed in the sources."""

import pytest
from playwright.sync_api import expect

# 4.0 × 2.4 × 0.2 m at 25 kN/m³ is 48 kN, on two vertical slings.
PLAIN_WALL = (
    "#wall?shape=rectangle&thickness=200&length=4000&height=2400&openings=0&concrete=cube&cube=15"
    "&weight_by=volume&unit_weight=25&slings=vertical&equalised=0&stages=1&s1.type=transport"
    "&s1.hoist=crane&s1.own_concrete=0&s1.own_slings=0&count=2&lang=en&v=1"
)


def test_first_screen_has_a_whole_design(visit):
    visit.open().shows("pass", "Pass", "2 × RKS-S-")
    # (4.2 × 2.6 − 1.2 × 1.1) × 0.2 × 25, and the first moments of wall and window.
    expect(visit.result).to_contain_text("48.00 kN")
    expect(visit.result).to_contain_text("2018 / 1307 mm")
    expect(visit.result.locator("svg .anchor")).to_have_count(2)
    expect(visit.result.locator("svg .centre-of-gravity")).to_be_visible()
    expect(visit.page.locator("#verdict .proviso")).to_contain_text("draft design")
    expect(visit.page.locator("#verdict .proviso")).to_be_in_viewport()
    stages = ["1 · Tilting up", "1 · Free hang", "2 · Transport"]
    expect(visit.result.locator(".stage h3")).to_contain_text(stages)
    expect(visit.result.get_by_text("governing stage")).to_have_count(1)
    expect(visit.result).to_contain_text("Ring clutch")
    expect(visit.result).to_contain_text("Only the anchorage is checked")


def test_wall_and_its_stages(visit):
    visit.open(PLAIN_WALL).choose("anchor", "RKS-S-5.0-40")
    # 1.3 × 48 / 2 = 31.2 kN against the nominal 50 kN.
    visit.shows("pass", "2 × RKS-S-5.0-40", "62.4 %")
    expect(visit.row("Nominal load")).to_contain_text("limits the load 50.00 kN62.4 %")
    # TP07-22-2, eq. 59: 134.4 kN / 2.5.
    expect(visit.row("Local bearing")).to_contain_text("weakest mode 53.76 kN")
    bar = visit.row("Nominal load").locator(".bar")
    widths = [each.bounding_box()["width"] for each in (bar.locator("span"), bar)]
    assert widths[0] / widths[1] == pytest.approx(0.624, abs=0.005)

    visit.button("Add a stage").click()
    visit.choose("s2.type", "tilt_up").field("s2.own_slings").check()
    visit.choose("s2.slings", "vertical").shows("pass", "Governing mode: Edge breakout · Stage 2")
    # Half of the wall stays on the ground.
    expect(visit.result.locator(".stage").nth(1)).to_contain_text("15.60 kN on anchor")
    visit.field("s2.own_concrete").check()
    visit.type(**{"s2.cube": "12"}).shows("fail", "Fail", "No design with RKS-S-5.0-40")
    expect(visit.result.locator(".broken")).to_contain_text("12 N/mm²15 N/mm²")
    expect(visit.result.locator("svg .anchor")).to_have_count(0)

    visit.button("Remove stage 1").click()
    expect(visit.field("s1.cube")).to_have_value("12")
    expect(visit.field("s2.type")).to_have_count(0)


def test_flanges_and_doors_are_where_they_are_said_to_be(visit):
    centre = visit.open("#beam").result.locator(".beside")
    # A web of 0.28 m² at 350 mm, and 0.06 m² of flange at 600 or 100 mm.
    for shape, place in [("t", "350 / 394"), ("inverted_t", "350 / 306"), ("l", "262 / 306")]:
        visit.choose("shape", shape)
        expect(centre).to_contain_text(f"4000 / {place} mm")
    visit.page.get_by_role("link", name="Wall").click()
    visit.choose("o1.kind", "door")
    # (10.92 × 1300 − 1.32 × 550) / 9.6
    expect(centre).to_contain_text("2018 / 1403 mm")


def test_handling_reaches_the_load(visit):
    stage = visit.open(PLAIN_WALL).result.locator(".stage")
    visit.choose("s1.hoist", "factor").type(**{"s1.factor": "1,5"})
    expect(stage).to_contain_text("Hook 72.00 kN")
    visit.choose("weight_by", "weight").type(weight="50")
    expect(stage).to_contain_text("Hook 75.00 kN")
    # Both faces and the foot adhere: 50 + 2 × (2 × 9.6 + 0.8).
    visit.choose("s1.type", "demoulding").choose("s1.hoist", "none")
    visit.choose("s1.mould", "smooth_timber")
    expect(stage).to_contain_text("Hook 90.00 kN")
    visit.choose("slings", "angle").choose("concrete", "C20/25")
    # 45 kN / cos 30°
    expect(stage).to_contain_text("51.97 kN on anchor")
    visit.choose("slings", "length")
    expect(stage).to_contain_text("3000 mm")
    visit.field("equalised").check()
    visit.choose("count", "4").shows("pass", "4 × ")
    assert visit.sent[-1]["concrete"] == {"class_at_lifting": "C20/25"}


def test_alternative_is_verified_in_the_same_places(visit):
    places = visit.open("#beam").result.locator("table").filter(has_text="To edge")
    before = places.text_content()
    option = visit.result.locator(".option").last
    name, utilisation = (option.locator(part).text_content() for part in ("strong", ".figure"))
    option.press("Enter")
    visit.shows("pass", name, utilisation)
    expect(option).to_have_attribute("aria-pressed", "true")
    expect(option).to_be_focused()
    assert places.text_content() == before
    assert "/elements/verify" in visit.copied("Copy as curl")
    visit.page.reload()
    visit.shows("pass", name)


def test_stakes(visit):
    # 17 N/cm² × 3 cm × 100 cm
    visit.open("#stakes").shows("pass", "Resistance 5.10 kN")
    visit.type(load="12").shows("fail", "Fail", "235.3 %")
    expect(visit.row("Pull-out")).to_contain_text("exceeded")
    expect(visit.result).to_contain_text("Stakes needed3")
    # 3 × 6.5 N/cm² × 3 cm × 100 cm
    visit.type(count="3", spacing="180", angle="0", load="")
    visit.shows("unchecked", "No verdict", "5.85 kN")
    visit.type(embedment="700").shows("fail", "Outside the method")
    expect(visit.result.locator(".broken")).to_contain_text("700 mm800 mm")


def test_ballast_on_a_phone_warns_of_the_table(visit):
    visit.page.set_viewport_size({"width": 360, "height": 640})
    # 5.1 kN × (cos 45° + sin 45° / 0.5) / g, and the guidance table's 520 kg.
    summary = visit.open("#ballast", "unchecked").page.locator("#summary")
    expect(summary).to_contain_text("1103 kg needed The table's 520 kg is not enough")
    expect(summary).to_be_in_viewport(ratio=1)
    visit.type(mass="520").shows("fail", "Fail", "Sliding")
    visit.button("Go to the result").click()
    expect(visit.page.locator(".trap")).to_be_in_viewport(ratio=1)
    # 10 kN straight up, at the block's edge, needs twice its weight.
    visit.choose("pull", "load").type(load="9,81", angle="0", tie_offset="-500", mass="")
    visit.shows("unchecked", "2000 kg needed", "Tipping")
    expect(visit.page.locator(".trap")).to_have_count(0)
    visit.field("tipping").uncheck()
    expect(visit.page.locator(".caution")).to_contain_text("Tipping is not checked")
    visit.choose("ground", "own").type(friction="0,25", angle="90").shows("unchecked", "4000 kg")


def test_anchor_bolts(visit):
    # 0.248 × 800 × 244.8 / 1.25 for one bolt, and 80 kN on four.
    visit.open("#bolts").shows("pass", "Pass (steel only)", "4 × M20 8.8", "51.5 %")
    expect(visit.row("Shear as an anchor bolt")).to_contain_text("governs 38.85 kN")
    expect(visit.page.locator(".caution")).to_contain_text("concrete")
    visit.type(compression="100")
    expect(visit.result).to_contain_text("of which friction20.00 kN")
    # 80 / 155.4 + 100 / (1.4 × 141.0), with the compression left out.
    visit.choose("normal", "tension").type(tension="400")
    visit.shows("fail", "Shear and tension", "102.2 %")
    visit.choose("normal", "moment").type(bolt_tension="141,1").shows("fail")
    expect(visit.row("Tension")).to_contain_text("exceeded")
