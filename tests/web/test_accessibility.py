"""axe-core on the views that no other test brings up, and what /docs opens with."""

import re

import pytest
from playwright.sync_api import expect

from tests.web.accessibility import violations

pytestmark = pytest.mark.slow


def test_the_checks_are_clean_and_fit_a_phone_in_german(visit):
    page, desk = visit.page, visit.page.viewport_size
    visit.open("#bolts").button("DE: Deutsch").click()
    for name in ("wall", "slab", "beam", "stakes", "ballast", "bolts"):
        page.goto(f"{visit.url}/#{name}")
        page.wait_for_url(f"**/#{name}?*")
        visit.shows("unchecked" if name == "ballast" else "pass")
        # The wall's page has its turn where an anchor is moved, and the slab's on the phone.
        assert name in ("wall", "slab") or violations(page) == [], name
        page.set_viewport_size({"width": 320, "height": 640})
        assert name != "slab" or violations(page) == []
        expect(page.locator("#summary[role=status]")).to_contain_text("achweis")
        assert page.evaluate("document.documentElement.scrollWidth") == 320
        page.set_viewport_size(desk)
    visit.type(shear="x").shows("flawed")
    assert violations(visit.page) == []
    assert violations(visit.open("#nothing", "failed").page) == []


def test_the_reference_names_each_route_for_a_job_and_is_clean(visit, client):
    page = visit.page
    page.goto(f"{visit.url}/docs")
    page.locator('[data-path="/stakes/verify"]').click()
    page.get_by_role("button", name="Execute").click()
    page.wait_for_selector(".live-responses-table")
    assert violations(page) == []
    named = set(re.findall(r"/[\w/{}-]+", page.locator(".info table").inner_text()))
    contract = client.get("/openapi.json").json()["paths"]
    calculations = {
        path
        for path, methods in contract.items()
        if "post" in methods and not re.search("^/reports|/batch$", path)
    }
    assert calculations <= named <= {*contract, "/reports", "/batch"}
