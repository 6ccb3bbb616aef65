"""Large, chunked and slow requests, on the real server."""

import json
import socket
from contextlib import ExitStack

import httpx
import pytest

from tests.support.examples import example, first_error
from tests.support.service import begun, eventually, log_lines, refusal, running_service

MIB = 1 << 20
JSON = {"content-type": "application/json"}
WALL = example("verify.wall")
LARGE = b'{"cases": [%b]}' % (b" " * 40 * MIB)


@pytest.fixture(scope="module")
def small_budget(tmp_path_factory):
    log = tmp_path_factory.mktemp("budget") / "log"
    with running_service(log, ANCHORCHECK_BODY_BUDGET_MIB="128") as service:
        yield service


@pytest.fixture(scope="module")
def impatient(tmp_path_factory):
    log = tmp_path_factory.mktemp("timeout") / "log"
    with running_service(log, ANCHORCHECK_BODY_TIMEOUT_S="1") as service:
        yield service


def post(url, content):
    return httpx.post(url, content=content, headers=JSON, trust_env=False, timeout=60)


@pytest.mark.parametrize(("path", "limit"), [("/verify", MIB), ("/verify/batch", 128 * MIB)])
def test_announced_excess_is_refused_before_it_is_sent(service_url, path, limit):
    with begun(service_url, path, limit + 1) as connection:
        assert refusal(connection) == (413, "too_large")


def test_client_that_sends_everything_first_still_gets_the_refusal(service_url):
    with begun(service_url, "/verify", 20 * MIB, b" " * 20 * MIB) as connection:
        assert refusal(connection) == (413, "too_large")


def test_chunked_body_on_the_limit_and_beside_it(service_url):
    chunks = [json.dumps(WALL).encode().ljust(MIB // 2), b" " * (MIB // 2)]
    assert post(f"{service_url}/verify", iter(chunks)).status_code == 200
    assert first_error(post(f"{service_url}/verify", iter([*chunks, b" "])), 413)


def test_slow_sender_gets_a_408(impatient):
    with begun(impatient.url, "/verify", 100, b"{") as connection:
        assert refusal(connection) == (408, "body_timeout")


def test_reader_who_stops_is_given_up(impatient):
    body = json.dumps({"cases": [WALL] * 10_000}).encode()
    with begun(impatient.url, "/verify/batch?detail=full", len(body), body) as connection:
        connection.sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        # The service's own timeout or the kernel's may come first.
        eventually(lambda: "/verify/batch" in impatient.log.read_text())
    (line,) = [line for line in log_lines(impatient.log) if line.get("route") == "/verify/batch"]
    assert (line["status"], line["level"]) == (499, "info")


def test_spent_budget_turns_away_large_requests_only(small_budget):
    url = small_budget.url
    with begun(url, "/verify/batch", 128 * MIB, b" " * 120 * MIB):
        for content in (LARGE, iter([LARGE])):
            response = post(f"{url}/verify/batch", content)
            assert first_error(response, 503) == ("", "busy")
            assert response.headers["retry-after"] == "2"
        # A small body whose answer is large.
        flawed = json.dumps({"cases": [{}] * 20_000}, separators=",:")
        assert first_error(post(f"{url}/verify/batch", flawed), 503) == ("", "busy")
        assert post(f"{url}/verify", json.dumps(WALL)).status_code == 200
    eventually(lambda: post(f"{url}/verify/batch", LARGE).status_code == 200)


def test_announcing_a_body_takes_nothing_from_the_budget(small_budget):
    url = small_budget.url
    with ExitStack() as stack:
        for _ in range(3):
            stack.enter_context(begun(url, "/verify/batch", 128 * MIB, b"{"))
        assert post(f"{url}/verify/batch", LARGE).status_code == 200


def test_largest_batch_fits_the_smallest_budget(small_budget):
    body = json.dumps({"cases": [WALL] * 200}).encode()
    body = b'{"cases": [' + b" " * (128 * MIB - len(body)) + body.removeprefix(b'{"cases": [')
    assert len(post(f"{small_budget.url}/verify/batch", body).json()["results"]) == 200


@pytest.mark.parametrize(("lists", "code"), [(49_998, "missing"), (49_999, "too_complex")])
def test_limit_on_objects_and_lists(client, lists, code):
    response = client.post("/verify", json={"stages": [[]] * lists})
    codes = [error["code"] for error in response.json()["errors"]]
    assert (response.status_code, codes[-1]) == (400, code)


def test_element_routes_take_the_largest_mesh(client):
    vertices = [[-1234.5678901234567e-100] * 3] * 60_000
    mesh = {"vertices_mm": vertices, "triangles": [[59_997, 59_998, 59_999]] * 20_000}
    body = json.dumps(example("verify_element.beam") | {"unknown": mesh}, indent=4)
    assert len(body) > 10 * MIB
    for path in ("/elements/verify", "/reports/elements/verify"):
        response = client.post(path, content=body.replace("\n", "\r\n"), headers=JSON)
        assert first_error(response, 400) == ("/unknown", "unknown_field")


@pytest.mark.parametrize("path", ["/elements/design", "/reports/elements/design"])
def test_limits_of_the_element_routes(client, path):
    body = json.dumps(example("design_element.beam"))
    assert client.post(path, content=body.ljust(12 * MIB), headers=JSON).status_code == 200
    assert first_error(client.post(path, content=body.ljust(12 * MIB + 1), headers=JSON), 413)
    for lists, code in ((99_998, "too_long"), (99_999, "too_complex")):
        assert first_error(client.post(path, json={"stages": [[]] * lists}), 400)[1] == code


def test_batch_of_millions_of_items_is_refused(client):
    response = client.post(
        "/verify/batch", content=b'{"cases":[%b1]}' % (b"1," * 3_000_000), headers=JSON
    )
    assert first_error(response, 413) == ("/cases", "too_many_cases")


def test_body_that_outgrows_the_limit_as_utf8(client):
    body = json.dumps({"id": "€" * (MIB // 2)}, ensure_ascii=False).encode("cp1252")
    headers = {"content-type": "application/json; charset=windows-1252"}
    assert first_error(client.post("/verify", content=body, headers=headers), 413)


def test_nan_is_told_from_text_past_escapes(client):
    marks = ['"NaN', "\\", '\\" Infinity']
    cases = [WALL | {"id": mark} for mark in marks] + [WALL | {"anchor": float("-inf")}]
    response = client.post("/verify/batch", content=json.dumps({"cases": cases}), headers=JSON)
    *sound, flawed = response.json()["results"]
    assert [(result["id"], result["verdict"]) for result in sound] == [(m, "pass") for m in marks]
    assert flawed["error"]["errors"][0]["pointer"] == "/cases/3/anchor"


def test_order_holds_where_large_cases_cut_chunks_short(client):
    cases = [{"id": n} if n % 2 else WALL | {"id": n} for n in range(6)]
    padded = ",".join(json.dumps(case)[:-1] + " " * 400_000 + "}" for case in cases)
    response = client.post("/verify/batch", content=f'{{"cases": [{padded}]}}', headers=JSON)
    results = response.json()["results"]
    assert [(r["id"], "error" in r) for r in results] == [(n, bool(n % 2)) for n in range(6)]
    assert results[5]["error"]["errors"][0]["pointer"].startswith("/cases/5/")


def test_one_case_past_its_size_is_refused_among_small_ones(client):
    small = json.dumps(WALL)
    padded = [small[:-1].ljust(size - 1) + "}" for size in (1000, MIB + 1, 1000, 1000, MIB)]
    body = f'{{"cases": [{",".join(padded)}]}}'
    results = client.post("/verify/batch", content=body, headers=JSON).json()["results"]
    assert [n for n, result in enumerate(results) if "error" in result] == [1]
    assert results[1]["error"]["status"] == 413


@pytest.mark.parametrize(("length", "code"), [(1024, "unknown_field"), (1025, "too_long")])
@pytest.mark.parametrize("path", ["/verify", "/verify/batch", "/anchors/RKS-S-5.0-40/capacity"])
def test_limit_on_the_query(client, path, length, code):
    response = client.post(f"{path}?{'a' * length}", json=WALL)
    assert (response.status_code, response.json()["errors"][0]["code"]) == (400, code)


@pytest.mark.parametrize("path", ["/verify", "/projects/read", "/projects/export?format=csv"])
def test_limit_on_the_content_type(client, path):
    response = client.post(path, headers={"content-type": 'multipart/form-data; a="' + ";" * 1001})
    assert response.status_code == 400
    assert response.json()["errors"][0]["detail"] == "Content-Type is longer than 1024 bytes."
