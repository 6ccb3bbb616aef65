"""The example shop, with the configurator in its frame and the shipped nginx between them."""

import json
import threading
from contextlib import ExitStack, contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import httpx
import pytest
from playwright.sync_api import expect

from tests.deploy.nginx import running_nginx
from tests.support.service import ROOT, free_port, running_service
from tests.web.test_projects import DROP, STORED

SHOP = ROOT / "examples" / "shop"
LISTEN = "window.heard = []; addEventListener('message', ({ data }) => heard.push(data));"


@contextmanager
def shop_site(folder):
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(scope="module")
def sites(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("shop"), free_port()
    with ExitStack() as stack:
        other, named, stranger = (stack.enter_context(shop_site(folder)) for _ in range(3))
        settings = {"ANCHORCHECK_FRAME_ANCESTORS": f"{other},{named}"}
        stack.enter_context(running_service(folder / "log", port=port, **settings))
        url = stack.enter_context(running_nginx(folder, [port])).url
        for file in SHOP.iterdir():
            (folder / file.name).write_text(file.read_text().replace("http://127.0.0.1:8000", url))
        yield SimpleNamespace(service=url, other=other, named=named, stranger=stranger)


@pytest.fixture
def page(browser):
    with browser.new_context(locale="en-GB") as context:
        context.add_init_script(LISTEN)
        yield context.new_page()


def frame_shows(page, state):
    frame = page.frame_locator("iframe")
    expect(frame.locator("#output")).to_have_attribute("data-state", state)
    return frame


def heard(page):
    """All that the frame has sent so far: messages between two windows keep their order."""
    page.frames[1].evaluate("parent.postMessage('end', '*')")
    page.wait_for_function("heard.at(-1) === 'end'")
    return page.evaluate("heard.splice(0).slice(0, -1)")


def test_only_the_configurator_may_be_framed_and_only_by_those_named(sites):
    for path, allowed in [("/", f"{sites.other} {sites.named}"), ("/docs", "'none'")]:
        headers = httpx.get(sites.service + path, trust_env=False).headers
        assert f"frame-ancestors {allowed};" in headers["content-security-policy"]
        assert "x-frame-options" not in headers


def test_shop_gets_the_parts_of_the_answer_and_fills_its_basket(page, sites):
    complaints = []
    page.on("console", lambda message: complaints.append(message.text))
    with page.expect_response(lambda response: "elements/design" in response.url) as call:
        page.goto(sites.named)
    frame, answer = frame_shows(page, "pass"), call.value.json()
    first, offer = heard(page)
    assert first == {"type": "anchorcheck.parts", "version": 1, "parts": [], "design": None}
    assert offer["parts"] == answer["parts"]
    assert offer["design"]["notes"] == answer["notes"]
    assert offer["design"]["link"] == page.frames[1].url
    page.get_by_role("button", name="Add to basket").click()
    anchor = answer["anchors"][0]["anchor"]
    expect(page.locator("#basket li").first).to_have_text(f"2 × {anchor}")
    expect(frame.get_by_role("link", name="API")).to_have_attribute("target", "_blank")
    assert complaints == []


def test_parts_are_withdrawn_whenever_no_pass_is_shown(page, sites):
    page.goto(sites.named)
    frame_shows(page, "pass").get_by_role("link", name="Stakes").click()
    load, offer = page.frame_locator("iframe").locator("#field-load"), page.locator("#offer")
    for text, state in [("90", "fail"), ("many", "flawed"), ("", "unchecked")]:
        load.fill("3")
        frame_shows(page, "pass")
        expect(offer).to_have_text("1 × Ø 30 mm, l′ ≥ 1000 mm")
        heard(page)
        load.fill(text)
        frame_shows(page, state)
        assert [(each["parts"], each["design"]) for each in heard(page)] == [([], None)]
        expect(page.get_by_role("button", name="Add to basket")).to_be_disabled()

    page.frame_locator("iframe").get_by_role("link", name="Anchor bolts").click()
    expect(offer).to_contain_text(" × M")
    page.route("**/anchor-bolts/verify*", lambda route: route.abort())
    page.frame_locator("iframe").locator("#field-count").fill("6")
    frame_shows(page, "failed")
    expect(offer).to_be_empty()


def test_failing_design_with_a_parts_list_is_not_offered(page, sites):
    def as_failing(route):
        route.fulfill(json={**route.fetch().json(), "verdict": "fail"})

    page.route("**/elements/design*", as_failing)
    page.goto(sites.named)
    frame_shows(page, "fail")
    assert [each["parts"] for each in heard(page)] == [[]]


def test_a_project_is_offered_as_the_service_sums_it_and_its_piece_is_not(page, sites):
    page.goto(sites.named)
    frame, offer = frame_shows(page, "pass"), page.locator("#offer")
    frame.locator("#family-project").click()
    frame_shows(page, "project")
    heard(page)
    page.frames[1].evaluate(DROP, ["hall.json", STORED.read_text("utf-8")])
    expect(page.locator("#warnings")).to_contain_text("no parts in this list: <b>T-1</b>.")
    (message,) = heard(page)
    stored = json.loads(STORED.read_text("utf-8"))
    summed = httpx.post(f"{sites.service}/projects/design", json=stored, trust_env=False).json()
    assert {each["description"]: each["count"] for each in message["parts"]} == {
        each["description"]: each["count"] for each in summed["parts"]
    }

    frame.get_by_text("W-1", exact=True).click()
    frame_shows(page, "pass")
    assert [each["parts"] for each in heard(page)] == [[]]
    frame.locator("#to-project").click()
    expect(offer).not_to_be_empty()
    frame.locator("#field-cube").fill("many")
    expect(offer).to_be_empty()


def test_site_that_is_not_named_cannot_frame_it(page, sites):
    with page.expect_console_message(lambda message: "frame-ancestors" in message.text):
        page.goto(sites.stranger)
    assert page.evaluate("heard") == []


@pytest.mark.parametrize(("site", "messages"), [("named", 2), ("stranger", 0)])
def test_only_a_named_site_hears_even_without_the_policy(page, sites, site, messages):
    """As behind a proxy that drops the header, in a browser that does not name the parent."""

    def without_policy(route):
        route.fulfill(body=route.fetch().body(), content_type="text/html")

    def without_parent(route):
        script = route.fetch()
        assert "location.ancestorOrigins" in script.text()
        route.fulfill(response=script, body=script.text().replace("ancestorOrigins", "none"))

    page.route(f"{sites.service}/", without_policy)
    page.route("**/site/host.js", without_parent)
    page.goto(getattr(sites, site))
    frame_shows(page, "pass")
    assert len(heard(page)) == messages
