"""Numbers, errors, languages and the keyboard."""

import json

from playwright.sync_api import expect

from tests.support.service import ROOT

READINGS = {
    **{"1200": 1200, "1,2": 1.2, "1.2": 1.2, " 12,50 ": 12.5, ",5": 0.5, "5,": 5, "−3": -3},
    **{"0,125": 0.125, "1234.567": 1234.567, "1,2345": 1.2345},
    **{"1.200": ["1200", "1.2"], "1,200": ["1200", "1.2"], "10.000": ["10000", "10"]},
    **{"1,234": ["1234", "1.2340"], "-2,050": ["-2050", "-2.05"]},
    **dict.fromkeys(["1.200,5", "1,200.5", "1 200", "1'200", "1.200.000"], "grouped"),
    **dict.fromkeys(["1e3", "0x10", "Infinity", "12 mm", "1,2,3", "-", "."], "not_a_number"),
}

# Every number field that some choice brings up, with the pointer that it names.
NUMBER_FIELDS = """async () => {
  const { CHECKS } = await import("./assets/checks/all.js");
  const { Form } = await import("./assets/form/form.js");
  const asked = (check, values) => {
    const form = new Form(new Map(values));
    check.ask(form);
    return [...form.fields.values()];
  };
  const options = ({ kind, choices }) => (kind === "flag" ? [["0"], ["1"]] : (choices ?? []));
  return Object.values(CHECKS)
    .flatMap((check) => asked(check, []).flatMap((field) =>
      options(field).flatMap(([value]) => asked(check, [[field.key, value]]))))
    .filter(({ kind, pointer }) => kind === "number" && pointer)
    .map(({ pointer, min, max }) => [pointer.split("/").pop(), min, max]);
}"""


def test_numbers_are_read_without_guessing(visit):
    read = visit.open("#stakes").page.evaluate(
        """async (texts) => {
          const { readNumber } = await import("./assets/page/numbers.js");
          return texts.map(readNumber).map((read) => read.value ?? read.readings ?? read.flaw);
        }""",
        list(READINGS),
    )
    assert dict(zip(READINGS, read, strict=True)) == READINGS


def test_ranges_and_names_are_the_contracts(visit):
    text = (ROOT / "openapi" / "openapi.json").read_text("utf-8")
    ranges = set()

    def collect(schema):
        for name, field in schema.get("properties", {}).items():
            for each in field.get("anyOf") or field.get("oneOf") or [field]:
                ranges.add((name, each.get("minimum"), each.get("maximum")))
        return schema

    schemas = json.loads(text, object_hook=collect)["components"]["schemas"]
    fields = set(map(tuple, visit.open("#stakes").page.evaluate(NUMBER_FIELDS)))
    assert len(fields) > 25
    assert fields - ranges == set()

    families = {"ModeUtilisation": "elements", "BallastMode": "ballast", "AnchorBoltMode": "bolts"}
    unnamed = """async ([family, codes]) => {
      const { wordsOf } = await import("./assets/page/vocabulary.js");
      return codes.filter((code) => wordsOf(family).name(code) === code);
    }"""
    for schema, family in families.items():
        modes = schemas[schema]["properties"]["mode"]["x-extensible-enum"]
        assert visit.page.evaluate(unnamed, [family, [*modes, "a_later_mode"]]) == ["a_later_mode"]


def test_ambiguous_number_is_asked_about(visit):
    visit.open("#stakes").type(load="1.200").shows("flawed", "No result", "Design load")
    expect(visit.error("load")).to_contain_text("Do you mean 1200 or 1.2?")
    assert len(visit.sent) == 1
    visit.button("1200").click()
    expect(visit.field("load")).to_have_value("1200")
    expect(visit.field("load")).to_be_focused()
    visit.shows("fail")
    visit.type(load="2,55").shows("pass", "50.0 %")


def test_errors_stand_beside_their_fields(visit):
    visit.open("#stakes").type(diameter="4,9", embedment="", count="1,5", angle="90.01")
    visit.shows("flawed")
    for key, message in {
        "diameter": "Enter 5 mm to 200 mm.",
        "embedment": "Enter a number.",
        "count": "Enter a whole number.",
        "angle": "Enter 0° to 90°.",
    }.items():
        expect(visit.field(key)).to_have_attribute("aria-invalid", "true")
        expect(visit.error(key)).to_have_text(message)
    expect(visit.field("count")).to_have_accessible_description("Enter a whole number.")
    expect(visit.button("Download report (PDF)")).to_be_disabled()
    visit.page.locator(".flaws").get_by_text("Diameter").click()
    expect(visit.field("diameter")).to_be_focused()
    visit.type(diameter="5", embedment="5000", count="1", angle="90").shows("fail")
    expect(visit.page.locator("[aria-invalid=true]")).to_have_count(0)


def test_german_with_the_services_errors(visit):
    visit.expects_refusals = True
    visit.open("#stakes").type(load="2.55").button("DE: Deutsch").click()
    visit.shows("pass", "Nachweis erfüllt", "Tragfähigkeit 5,10 kN", "50,0 %", "Herausziehen")
    expect(visit.field("load")).to_have_value("2,55")
    expect(visit.result).to_contain_text("Die Formeln gelten")
    expect(visit.page.locator("html")).to_have_attribute("lang", "de")
    visit.type(count="2")
    expect(visit.error("spacing")).to_have_text("Eine Gruppe braucht den Achsabstand.")

    visit.page.get_by_role("link", name="Transportanker").click()
    visit.type(**{"o1.x": "3500"}).shows("flawed", "Öffnung 1")
    expect(visit.error("o1")).to_contain_text("außerhalb des Bauteils")
    visit.button("Öffnung 1 entfernen").click()
    visit.choose("weight_by", "mass").type(mass="5,4")
    expect(visit.error("mass")).to_contain_text("Die Einheit prüfen")
    visit.choose("shape", "polygon").type(**{"p2.y": "5000"})
    expect(visit.error("section-shape")).to_contain_text("kreuzt")

    visit.page.get_by_role("link", name="Erdnägel").click()
    expect(visit.field("count")).to_have_value("2")


def test_keyboard_keeps_its_place(visit):
    keyboard = visit.open().page.keyboard
    visit.field("shape").focus()
    keyboard.press("ArrowDown")
    expect(visit.field("ridge_height")).to_be_visible()
    expect(visit.field("shape")).to_be_focused()
    expect(visit.field("shape")).to_have_css("outline-style", "solid")
    keyboard.press("Tab")
    keyboard.type("20")
    visit.settled()
    keyboard.press("ArrowLeft")
    keyboard.type("4")
    expect(visit.field("thickness")).to_have_value("240")
    visit.button("Add an opening").press("Enter")
    expect(visit.field("o2.kind")).to_be_focused()
    visit.button("Remove opening 2").press("Enter")
    expect(visit.button("Add an opening")).to_be_focused()
    visit.button("Skip to the result").press("Enter")
    visit.settled()
    keyboard.press("Tab")
    expect(visit.button("Download report (PDF)")).to_be_focused()
