"""Gzip, ETags and HEAD, on the real server."""

import httpx
import pytest

from tests.support.examples import example, first_error

WALL = example("verify.wall")
CAPACITY = "/anchors/RKS-S-5.0-40/capacity?member=wall&cube_strength_mpa=15"


@pytest.fixture(scope="module")
def live(service_url):
    with httpx.Client(base_url=service_url, trust_env=False, timeout=60) as client:
        yield client


@pytest.mark.parametrize("detail", ["summary", "full"])
def test_large_answer_is_gzipped_and_the_same(live, detail):
    def post(coding):
        headers = {"accept-encoding": coding}
        return live.post(
            f"/verify/batch?detail={detail}", json={"cases": [WALL] * 350}, headers=headers
        )

    packed, plain = post("gzip"), post("identity")
    assert packed.content == plain.content
    assert packed.num_bytes_downloaded < plain.num_bytes_downloaded / 5
    assert packed.headers["vary"] == plain.headers["vary"] == "accept-encoding"


def test_single_answer_is_not_gzipped(live):
    assert "content-encoding" not in live.post("/verify", json=WALL).headers


@pytest.mark.parametrize(
    ("accepted", "coding"),
    [
        ("br, GZIP;q=0.5", "gzip"),
        ("*", "gzip"),
        ("gzip;q=0", None),
        ("*, gzip; q=0.0", None),
        ("gzip;q=x", None),
        ("nogzip", None),
        ("", None),
    ],
)
def test_gzip_only_where_accepted(live, accepted, coding):
    response = live.get("/openapi.json", headers={"accept-encoding": accepted})
    assert response.headers.get("content-encoding") == coding


@pytest.mark.parametrize("path", ["/anchors", "/anchors/RKS-S-5.0-40", CAPACITY, "/openapi.json"])
def test_etag_spares_the_second_transfer(live, path):
    first = live.get(path)
    tag = first.headers["etag"]
    for known in (tag, f'"other", {tag}', tag.removeprefix("W/")):
        again = live.get(path, headers={"if-none-match": known})
        assert (again.status_code, again.content, again.headers["etag"]) == (304, b"", tag)
        assert "content-encoding" not in again.headers
        assert again.headers["vary"] == first.headers["vary"] == "accept-encoding"
    assert live.get(path, headers={"if-none-match": '"other"'}).status_code == 200


def test_etag_follows_the_answer(live):
    paths = [CAPACITY, f"{CAPACITY}&lang=de", CAPACITY.replace("=15", "=16")]
    assert len({live.get(path).headers["etag"] for path in paths}) == 3
    assert "etag" not in live.get(CAPACITY.replace("=15", "=x")).headers


@pytest.mark.parametrize("coding", ["gzip", "identity"])
@pytest.mark.parametrize("path", ["/anchors", CAPACITY, "/health/live", "/openapi.json", "/none"])
def test_head_is_get_without_the_body(live, path, coding):
    head, get = (
        live.request(m, path, headers={"accept-encoding": coding}) for m in ("HEAD", "GET")
    )
    assert (head.status_code, head.content) == (get.status_code, b"")
    for name in ("content-type", "etag", "content-encoding", "vary"):
        assert head.headers.get(name) == get.headers.get(name)
    # The length of a gzipped answer is not known without making it.
    length = None if "content-encoding" in get.headers else get.headers["content-length"]
    assert head.headers.get("content-length") == length


def test_bad_host_header_is_a_problem(live):
    response = live.get("/anchors", headers={"host": "a b"})
    assert first_error(response, 400) == ("", "malformed_request")


def test_redirect_is_no_304(live):
    assert live.get("/docs/", headers={"if-none-match": "*"}).status_code == 308
