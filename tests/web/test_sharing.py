"""Links, curl commands and reports."""

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.web.visit import run_curl

# Links of format 1, as users have stored them. Never edit one: they must keep opening.
STAKES = (
    "#stakes?soil=stiff_cohesive&diameter=35&embedment=1200&count=4&spacing=250&load=8.4&angle=45"
    "&lang=de&v=1"
)
STORED = {
    # 4 × 10 N/cm² × 3.5 cm × 120 cm
    STAKES: "16,80 kN",
    "#ballast?pull=load&load=9.81&angle=90&ground=wood&underside=steel&mass=2500&tipping=1"
    "&width=1000&tie_height=500&tie_offset=0&lang=en&v=1": "2500 kg needed",
    "#bolts?size=M24&grade=5.6&count=6&gamma=1.25&thread=1&cut=1&normal=moment&shear=90"
    "&compression=10&bolt_tension=20&project=Hall%20%26%20yard&id=C-1&lang=en&v=1": "6 × M24 5.6",
    # (2 × 0.8 + 0.8 × 0.8) m² × 0.2 m × 24 kN/m³
    "#slab?shape=l&thickness=200&length=2000&width=1600&notch_length=1200&notch_width=800"
    "&openings=0&concrete=C20%2F25&tensile=2.2&weight_by=volume&unit_weight=24&slings=length"
    "&sling_length=2000&equalised=0&stages=1&s1.type=demoulding&s1.hoist=none&s1.mould=own"
    "&s1.adhesion=1.5&s1.own_concrete=0&s1.own_slings=0&count=auto&lang=en&v=1": "10.76 kN",
}
AWKWARD = 'O\'Neil "$(touch made)" `x` \\ & <b>ü</b> #1?=%'


def test_stored_links_open(visit):
    for link, shown in STORED.items():
        visit.page.goto(f"{visit.url}/{link}")
        expect(visit.page.locator("#output")).to_contain_text(shown)
        visit.shows("pass")


def test_damaged_link_is_refused(visit):
    for link, cause in [
        (STAKES[: STAKES.index(".4")], "Its end is missing"),
        (STAKES.replace("v=1", "v=2"), "a format that this release does not know"),
        (STAKES.replace("stiff_", "stif"), "invalid: soil."),
        (STAKES.replace("load", "laod"), "invalid: laod."),
        (STAKES.replace("soil=stiff_cohesive&", ""), "invalid: soil."),
        (STAKES.replace("count=4", "count=4&count=5"), "invalid: count."),
        (STAKES.replace("lang=de", "lang=fr"), "invalid: lang."),
        (STAKES.replace("8.4", "8%E0"), "cannot be read"),
        (STAKES.replace("stakes", "constructor"), "no known check"),
        ("#wall?stages=99999999&v=1", "invalid: shape"),
    ]:
        visit.page.goto(f"{visit.url}/{link}")
        visit.shows("failed", "This link cannot be opened", cause)
        expect(visit.page.locator("#fields")).to_be_hidden()
        assert visit.page.url.endswith(link)
    assert visit.sent == []
    visit.page.get_by_role("link", name="Go to the configurator").click()
    visit.shows("pass")


def test_link_never_falls_back_on_the_example(visit):
    visit.open(STAKES.replace("diameter=35&", "").replace("8.4", "8.400"), "flawed")
    expect(visit.error("diameter")).to_have_text("Eine Zahl eingeben.")
    expect(visit.error("load")).to_contain_text("Ist 8400 oder 8,4 gemeint?")


def test_copied_link_gives_the_same_request(visit):
    visit.open().page.get_by_text("For the report").click()
    visit.choose("shape", "step").field("s2.own_concrete").check()
    visit.type(**{"s2.cube": "32,5"}, id=AWKWARD, author="Signatory").settled()
    link, request = visit.copied("Copy link"), visit.sent[-1]
    assert (link, "Signatory" in link) == (visit.page.url, False)
    visit.page.goto("about:blank")
    visit.sent.clear()
    visit.page.goto(link)
    visit.settled()
    assert visit.sent == [request]
    assert request["stages"][1]["concrete"] == {"cube_strength_mpa": 32.5}
    expect(visit.field("id")).to_have_value(AWKWARD)


def test_curl_command_runs(visit, tmp_path):
    visit.open("#stakes").page.get_by_text("For the report").click()
    visit.type(id=AWKWARD).shows("pass")
    answer = run_curl(visit.copied("Copy as curl"), tmp_path)
    assert (answer["id"], answer["resistance_kn"]) == (AWKWARD, 5.1)
    assert list(tmp_path.iterdir()) == []


def test_text_is_offered_where_there_is_no_clipboard(visit):
    visit.page.add_init_script("delete Navigator.prototype.clipboard")
    visit.open("#stakes").button("Copy link").click()
    expect(visit.page.locator("#copied")).to_be_focused()
    expect(visit.page.locator("#copied")).to_have_value(visit.page.url)


def downloaded(visit, button="Download report (PDF)"):
    with visit.page.expect_download() as download:
        visit.button(button).click()
    pages = PdfReader(download.value.path()).pages
    return download.value.suggested_filename, " ".join(pages[0].extract_text().split())


def test_report_is_of_the_chosen_anchor(visit):
    visit.open().page.get_by_text("For the report").click()
    visit.type(project="Halle Süd", id="W/101", author="Prüfstelle", date="1.3.2027")
    visit.choose("anchor", "RKS-S-5.0-40").button("DE: Deutsch").click()
    visit.shows("pass", "Nachweis erfüllt", "RKS-S-5.0-40")
    name, text = downloaded(visit, "Bericht herunterladen (PDF)")
    assert name == "anchorcheck-W_101-de.pdf"
    for shown in ("Halle Süd", "W/101", "Prüfstelle", "1.3.2027", "RKS-S-5.0-40", "Ausnutzung"):
        assert shown in text


@pytest.mark.parametrize(
    ("name", "shown"),
    # 4 kN / 5.1 kN, the mass against sliding, and 80 kN / 155.4 kN.
    [("stakes", "0.785"), ("ballast", "1103"), ("bolts", "0.515")],
)
def test_each_check_has_its_report(visit, name, shown):
    assert (
        shown in downloaded(visit.open(f"#{name}", "unchecked" if name == "ballast" else "pass"))[1]
    )


def test_refused_report_is_told(visit):
    visit.expects_refusals = True
    visit.page.route("**/reports/**", lambda route: route.fulfill(status=429))
    visit.open("#stakes").button("Download report (PDF)").click()
    expect(visit.page.locator("#action-status")).to_contain_text("Too many requests")
