"""The pages for the deep slip plane, load tests and uplift."""

import pytest
from playwright.sync_api import expect

from tests.reports.cases import pages
from tests.web.accessibility import violations

pytestmark = pytest.mark.slow

PANELS = {
    "deep-slip": ["Section", "Force polygon: Row 1"],
    "load-test": ["Creep curve"],
    "uplift": ["Section", "Forces"],
}
TWO = [[1, 60.1], [7.5, 60.25]]
HOLDS = {
    "1\t60,1|7,5\t60,25|": TWO,
    "Zeit [min];s_1 [mm]|1;60,10;|| 7,5 ; 60,250": TWO,
    '"1";"60.1"|"7.5";"60.25"': TWO,
    "1 60.1|7.5   60.25": TWO,
    "Anker B|t\ts|min\tmm|1\t60.1|7.5\t60.25": TWO,
    "Zeit in min Weg in mm|1 60.1|7.5 60.25": TWO,
    **{
        f"{titles}|1;60|2;61": "Line 1: the columns must be in min, mm, in this order, but one is "
        f"titled “{wrong}”."
        for titles, wrong in [
            ("Zeit [s];Weg [mm]", "Zeit [s]"),
            ("t / h;s / mm", "t / h"),
            ("time_sec;s", "time_sec"),
            ("Zeit;Weg in cm", "Weg in cm"),
            ("min;Weg [1/100 mm]", "Weg [1/100 mm]"),
            ("mm;min", "mm"),
        ]
    },
    "1;1,234|2;−0,5": [[1, 1.234], [2, -0.5]],
    "1;60|1.440;61": "Line 2: write 1440 or 1.44 for 1.440.",
    "1,60.1|2,60.2": "Line 1: 2 columns are needed, not 1.",
    "1;60;61|2;60;61": "Line 1: 2 columns are needed, not 3.",
    "1;x|2;60|3;61": "Line 1: “x” is not a number.",
    "1;60|t;s|3;61": "Line 2: “t” is not a number.",
    "0:30;60|1:00;61": "Line 1: “0:30” is not a number.",
    "1;60|;61": "Line 2: a cell is empty.",
    "2;60||2;61": "Line 3: the time must rise.",
    "1;60|2;6000": "Line 2: 6000 is outside -1000 to 5000.",
    "": "Line 1: each load needs two readings or more.",
    "|".join(f"{n};1" for n in range(501)): "Line 501: at most 500 readings to a load.",
}
# Stored links, with what they must go on asking and answering.
LINKS = {
    "#deep-slip?standard=ec7_persistent&service=permanent&rows=1&a1.head=1.5&a1.dip=15"
    "&a1.length=8.69&a1.force=150&foot=8&delta=0&layers=1&l1.thickness=12&l1.phi=32.5&l1.weight=19"
    "&lang=en&v=1": ("fail", "119.5 %", "At least 9.33 m"),
    "#load-test?standard=source&service=permanent&working=400&deformation=0&record=hold&load=600"
    "&hold=1%0940%7C5%3B40%2C35%7C10%3B40%2C5&tendon=0&lang=en&v=1": ("pass", "0.500 mm"),
    "#uplift?type=block&plan=rectangle&length=2&width=2&height=1&base=1&by=unit&material=25"
    "&water=0&load=40&mast=0&lang=en&v=1": ("pass", "50.00 kN", "80.0 %"),
}


def panels(visit):
    return visit.result.get_by_role("img").evaluate_all("all => all.map((it) => it.ariaLabel)")


@pytest.mark.parametrize("name", PANELS)
def test_opens_with_a_pass_and_a_drawing_that_its_report_and_a_phone_have_too(visit, name):
    visit.open(f"#{name}")
    assert visit.sent[0].get("standard") == (None if name == "uplift" else "ec7_persistent")
    assert panels(visit) == PANELS[name]
    expect(visit.page.locator(".caution")).to_have_count(0)
    with visit.page.expect_download() as download:
        visit.button("Download report (PDF)").click()
    assert PANELS[name][-1] in " ".join(pages(download.value.path().read_bytes()))

    visit.page.set_viewport_size({"width": 360, "height": 740})
    visit.button("DE: Deutsch").click()
    visit.shows("pass", "Nachweis erfüllt")
    assert visit.page.evaluate("document.documentElement.scrollWidth") == 360
    expect(visit.page.locator("#family-deep-slip")).to_be_in_viewport(ratio=1)
    assert violations(visit.page) == []


def test_stored_links_open(visit):
    for link, (state, *texts) in LINKS.items():
        visit.open(link, state).shows(state, *texts)


def test_shortest_length_is_applied_with_a_click(visit):
    visit.open(next(iter(LINKS)), "fail").button("Use 9.33 m").click()
    visit.shows("pass")
    visit.type(**{"a1.length": "9,32"}).shows("fail")


def test_source_shows_current_practice_beside_it(visit):
    visit.open(next(iter(LINKS)), "fail").choose("standard", "source").shows("pass")
    expect(visit.page.locator(".caution").first).to_contain_text("Eurocode 7")
    expect(visit.result).to_contain_text("By current practice")
    expect(visit.button("Use 9.33 m")).to_be_visible()


def test_rows_layers_and_their_errors(visit):
    visit.open("#deep-slip").button("Add a row").click()
    expect(visit.result.get_by_role("heading", name="Row 2")).to_be_visible()
    visit.type(**{"a2.length": "3"}).shows("fail")
    expect(visit.result.locator(".broken")).to_contain_text("Row 2")
    assert panels(visit) == ["Section"]
    visit.expects_refusals = True
    visit.type(**{"l2.thickness": "4"}).shows("flawed")
    expect(visit.error("layers")).to_contain_text("must reach down")
    visit.type(**{"l2.thickness": "20", "l2.saturated": ""})
    expect(visit.error("l2.saturated")).to_contain_text("below the groundwater")


def test_rows_are_read_without_guessing(visit):
    read = visit.open("#load-test").page.evaluate(
        """async (texts) => {
          const { readHold } = await import("./assets/ground/readings.js");
          return texts.map((text) => {
            try { return readHold(text).map(Object.values); } catch (flaw) { return flaw.message; }
          });
        }""",
        list(HOLDS),
    )
    assert dict(zip(HOLDS, read, strict=True)) == HOLDS


def test_load_steps_are_pasted_and_survive_the_link(visit):
    rows = ["kN\tmin\tmm", "400\t6\t20,0", "\t30\t20,35", "\t60\t20,5"]
    rows += [
        "550\t6\t29,0",
        "\t30\t29,98",
        "\t60\t30,4",
        "700\t6\t41,0",
        "\t30\t43,03",
        "\t60\t43,9",
    ]
    visit.open("#load-test").choose("record", "steps").shows("pass", "Proven load")
    visit.page.evaluate("(text) => navigator.clipboard.writeText(text)", "\r\n".join(rows) + "\r\n")
    visit.field("steps").press("Control+a")
    visit.field("steps").press("Control+v")
    # k_s passes 2 mm at 550 + 150 × 0.6 / 1.5 kN, just short of 1.1 × (1.35 × 300 + 1.5 × 100).
    visit.shows("fail", "Proven load 610.00 kN", "610.50 kN")
    assert panels(visit) == ["Creep curve", "Creep rate against the load"]
    sent, link = visit.sent[-1], visit.copied("Copy link")
    visit.page.goto("about:blank")
    visit.page.goto(link)
    visit.shows("fail", "610.00 kN")
    assert visit.sent[-1] == sent
    expect(visit.field("steps")).to_have_value("\n".join(rows) + "\n")


def test_bad_readings_stand_beside_their_field(visit):
    visit.open("#load-test").type(hold="1;60\n2;<b>x</b>").shows("flawed")
    expect(visit.error("hold")).to_have_text("Line 2: “<b>x</b>” is not a number.")
    expect(visit.field("hold")).to_have_attribute("aria-invalid", "true")
    assert violations(visit.page) == []
    visit.expects_refusals = True
    visit.type(hold="1;60\n2;59\n5;61")
    expect(visit.error("hold")).to_contain_text("moves back")


@pytest.mark.parametrize(
    ("key", "value"),
    [("type", "block"), ("plan", "round"), ("by", "whole"), ("method", "breakout_factor")],
)
def test_every_kind_of_foundation_opens_with_a_pass(visit, key, value):
    visit.open("#uplift").choose(key, value).shows("pass")
    assert visit.sent[-1] != visit.sent[0]
