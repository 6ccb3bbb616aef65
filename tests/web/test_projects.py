"""A project from its file to its exports."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.service import ROOT
from tests.web.accessibility import violations
from tests.web.visit import Visit

pytestmark = pytest.mark.slow

STORED = ROOT / "tests" / "stored" / "browser_project_v1.json"
DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""
# Answers a project's design with its first piece only, and then stays open.
STALLING = """const original = fetch;
window.fetch = async (url, options) => {
  if (!window.stalls || !options.headers.Accept) return original(url, options);
  const [line] = (await (await original(url, options)).text()).split("\\n");
  const start = (stream) => {
    stream.enqueue(new TextEncoder().encode(`${line}\\n`));
    options.signal.addEventListener("abort", () => stream.error(new Error()));
    if (window.stalls === "breaks") stream.close();
  };
  return new Response(new ReadableStream({ start }));
};"""


def drop(visit, name, text):
    visit.page.evaluate(DROP, [name, text])
    return visit


def row(visit, mark):
    return visit.result.locator("tbody tr").filter(has=visit.page.get_by_text(mark, exact=True))


def finished(visit, text=""):
    progress = visit.result.locator(".progress:not([data-outcome=open])")
    expect(progress).to_contain_text(text)
    return visit


def opened(visit, button, state="pass"):
    button.click()
    expect(visit.field("mark")).to_be_visible()
    return visit.shows(state)


def back(visit):
    visit.page.locator("#to-project").click()
    return finished(visit)


def downloaded(visit, name):
    with visit.page.expect_download() as download:
        visit.button(name).click()
    return download.value.path().read_bytes()


def test_a_stored_project_opens_whole_and_its_table_follows_a_piece(visit):
    stored = json.loads(STORED.read_text("utf-8"))
    visit.open("#project", "project")
    assert violations(visit.page) == []
    finished(drop(visit, "hall.json", STORED.read_text("utf-8")), "6 of 7 pieces")
    expect(visit.page.locator("#field-section-beam")).to_contain_text("the form cannot show")
    expect(row(visit, "<b>T-1</b>")).to_contain_text("Not supportedA hollow core.")
    assert violations(visit.page) == []
    back(opened(visit, visit.button("B-3")))
    assert json.loads(downloaded(visit, "Save")) == stored

    # (4.0 × 2.4 − 1.0) × 0.25 m at 25 kN/m³
    opened(visit, visit.button("W-1")).type(thickness="250").shows("pass")
    expect(row(back(visit), "W-1")).to_contain_text("53.75 kN")
    expect(visit.button("W-1")).to_be_focused()
    opened(visit, visit.button("Copy B-3")).type(**{"a1.x": "20"}).shows("fail").page.reload()
    expect(visit.field("a1.x")).to_have_value("20")
    expect(row(finished(back(visit.shows("fail")), "6 of 8"), "B-3.2")).to_contain_text("Fail")
    opened(visit, visit.button("+ Slab"))
    lines = downloaded(finished(back(visit), "7 of 9"), "CSV").decode("utf-8-sig").splitlines()
    assert ["Fail" in line for line in lines if "B-3" in line] == [False, True]

    visit.button("Remove Slab 1").click()
    finished(visit, "6 of 8").button("Undo").click()
    finished(visit, "7 of 9").type(cube="10")
    # The beams have concrete of their own.
    finished(visit, "2 of 9")


def test_a_file_that_cannot_be_opened_leaves_the_project(visit):
    visit.expects_refusals = True
    finished(drop(visit.open("#project", "project"), "a.json", STORED.read_text("utf-8")), "6 of 7")
    for text, cause in [
        ('{"pieces": [', "damaged or cut short"),
        ('{"format_version": 2, "pieces": []}', "Format 2 is newer"),
        ("", "b.json cannot be opened"),
    ]:
        expect(drop(visit, "b.json", text).result.locator(".notice")).to_contain_text(cause)
    finished(visit, "6 of 7")


def test_nothing_older_than_the_last_edit_passes_for_it(visit):
    visit.open("#project", "project").button("+ Beam").click()
    visit.shows("pass").type(width="5", length="90000").shows("flawed")
    notice = back(visit).result.locator(".notice")
    expect(notice).to_contain_text("changes to Beam 1 were not taken over, since “Width”")
    expect(back(opened(visit, visit.button("Beam 1"))).result.locator(".caution")).to_have_count(0)

    held, downloads = [], []
    visit.page.route("**/projects/export*", lambda route: held.append(route))
    visit.page.on("download", lambda download: downloads.append(download))
    visit.button("CSV").click()
    expect(visit.type(cube="10").result.locator("[data-status=fail]")).to_be_visible()
    held[0].continue_()
    expect(notice).to_contain_text("changed in the meantime")
    assert downloads == []


def test_a_project_is_not_given_the_model_of_another_tab(visit):
    stored = json.loads(STORED.read_text("utf-8")) | {"pieces": []}
    expect(
        drop(visit.open("#project", "project"), "a.json", json.dumps(stored)).field("project")
    ).to_have_value(stored["project"])
    other = Visit(visit.page.context.new_page(), visit.url).open("#project", "project")
    drop(other, "hall.ifc", (ROOT / "examples" / "hall.ifc").read_text("utf-8"))
    expect(other.button("Confirm and read the pieces")).to_be_visible()
    visit.type(cube="20").settled().page.reload()
    expect(visit.field("cube")).to_have_value("20")
    model = "async () => (await import('./assets/project/store.js')).project.model?.name"
    assert visit.page.evaluate(model) is None


def test_an_upload_shows_how_far_it_is_and_can_be_cancelled(visit):
    network = visit.open("#project", "project").page.context.new_cdp_session(visit.page)
    slow = {"offline": False, "latency": 0, "downloadThroughput": -1, "uploadThroughput": 50_000}
    network.send("Network.enable")
    network.send("Network.emulateNetworkConditions", slow)
    progress = drop(visit, "big.ifc", " " * 2_000_000).result.locator(".progress")
    expect(progress).to_contain_text("% sent")
    visit.button("Cancel").click()
    expect(progress).to_be_hidden()


def test_a_thousand_rows_come_in_are_cancelled_sorted_and_filtered(visit):
    rows = [f"P-{number},1,beam,{3000 + number % 2 * 1000},400,300" for number in range(1, 1001)]
    rows[500] = "P-501,7,beam,none,400,300"
    listed = "\n".join(["mark,count,type,length_mm,height_mm,width_mm", *rows])
    visit.page.add_init_script(STALLING)
    visit.open("#project", "project").page.evaluate("window.stalls = true")
    progress = drop(visit, "beams.csv", listed).result.locator(".progress")
    expect(progress).to_contain_text("1 of 1000 rows calculated")
    visit.button("Cancel").click()
    visit.page.evaluate("window.stalls = 'breaks'")
    visit.button("Calculate the rest").click()
    expect(visit.result.locator(".notice")).to_contain_text("No answer from the service")
    expect(progress).to_contain_text("2 of 1000 rows calculated")
    visit.page.evaluate("window.stalls = false")
    visit.button("Calculate the rest").click()
    marks = finished(visit, "999 of 1006").result.locator("tbody th")
    expect(marks).to_have_count(100)
    for _ in range(2):
        visit.page.locator("#sort-0").click()
    expect(marks.first).to_contain_text("P-1000")
    visit.button("Next").click()
    expect(marks.first).to_contain_text("P-900")
    visit.page.locator("#filter-status").select_option("unreadable")
    expect(marks).to_have_text(["P-501"])


def test_a_model_from_its_materials_to_its_anchors(visit):
    visit.page.set_viewport_size({"width": 360, "height": 740})
    with visit.open("#project", "project").page.expect_file_chooser() as chooser:
        visit.button("Choose a file").click()
    chooser.value.set_files(ROOT / "examples" / "hall.ifc")
    confirm = visit.button("Confirm and read the pieces")
    expect(confirm).to_be_visible()
    assert violations(visit.page) == []
    held = []
    visit.page.route("**/projects/read*", lambda route: held.append(route), times=1)
    confirm.click()
    expect(visit.result.get_by_text("Running for 1 s")).to_be_in_viewport()
    held[0].continue_()
    passing = finished(visit).result.locator("[data-status=pass]")

    # A verdict never stands beside materials that it was not calculated with.
    visit.result.locator(".materials summary").click()
    visit.result.locator("#material-0").select_option("unsupported")
    expect(passing).to_have_count(0)
    expect(visit.result.locator(".progress")).to_be_hidden()
    visit.button("Discard the changes").click()
    finished(visit)
    assert visit.page.evaluate("document.documentElement.scrollWidth") == 360

    opened(visit, passing.first.locator("th button")).page.locator("#grip-1").press("Shift+ArrowUp")
    expect(visit.field("a1.x")).to_be_visible()
    assert visit.shows("pass").sent[-1]["element"]["type"] == "solid"
    assert violations(visit.page) == []
    expect(back(visit).result).to_contain_text("set by hand")
    visit.page.reload()
    model = downloaded(finished(visit), "Model (IFC)")
    assert model.count(b"RKS-") > (ROOT / "examples" / "hall.ifc").read_bytes().count(b"RKS-")
