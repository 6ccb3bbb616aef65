"""nginx in front of replicas, on loopback."""

import json
import os
import re
import signal
import socket
import sys
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection, HTTPResponse

import httpx
import pytest

from anchorcheck.api.http.problems import problem
from anchorcheck.api.routes import all_operations
from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from tests.deploy.nginx import running_nginx
from tests.support.examples import example, first_error
from tests.support.service import eventually, free_port, log_lines, running_service
from tests.support.tools import require

WALL = example("verify.wall")
JSON = {"content-type": "application/json"}
CALLERS = 8
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and sockets")


def port_of(url):
    return int(url.rpartition(":")[2])


class Load:
    """Callers who never retry, each from its own address and within the rate limit."""

    def __init__(self, url):
        self.port, self.answers, self.done = port_of(url), [], threading.Event()

    def call(self, number):
        body, source = json.dumps(WALL).encode(), (f"127.0.0.{10 + number}", 0)
        deadline = time.monotonic() + 300
        with closing(HTTPConnection("127.0.0.1", self.port, 60, source)) as connection:
            while not self.done.wait(0.005) and time.monotonic() < deadline:
                connection.request("POST", "/verify", body, JSON)
                response = connection.getresponse()
                self.answers.append((response.status, hash(response.read())))

    def go_on_for(self, requests):
        target = len(self.answers) + requests
        eventually(lambda: len(self.answers) >= target)


def test_no_request_is_lost_to_a_kill_or_a_rolling_restart(tmp_path):
    require("nginx")
    ports, logs = [free_port(), free_port()], []
    with ExitStack() as stack:

        def start(port):
            logs.append(tmp_path / f"replica-{len(logs)}.log")
            return stack.enter_context(running_service(logs[-1], port=port))

        replicas = [start(port) for port in ports]
        expected = httpx.post(f"{replicas[0].url}/verify", json=WALL, trust_env=False).content
        nginx = stack.enter_context(running_nginx(tmp_path, ports))
        load = Load(nginx.url)
        pool = stack.enter_context(ThreadPoolExecutor(CALLERS))
        stack.callback(load.done.set)
        callers = [pool.submit(load.call, number) for number in range(CALLERS)]

        load.go_on_for(1000)
        os.killpg(replicas[0].process.pid, signal.SIGKILL)
        load.go_on_for(1000)
        replicas[0] = start(ports[0])
        # No pause between the steps: nginx may still hold the other replica for failed.
        for index in (1, 0):
            replicas[index].process.terminate()
            assert replicas[index].process.wait(60) == 0
            load.go_on_for(1000)
            replicas[index] = start(ports[index])
        load.go_on_for(1000)
        eventually(lambda: '"/verify"' in logs[-1].read_text())
        load.done.set()
        for caller in callers:
            caller.result()

    assert len(load.answers) >= 5000
    assert Counter(load.answers) == {(200, hash(expected)): len(load.answers)}
    assert all('"/verify"' in log.read_text() for log in logs)
    assert any("," in line["replicas"] for line in log_lines(nginx.log)), "nothing was retried"


@pytest.fixture(scope="module")
def nginx(tmp_path_factory, service_url):
    with running_nginx(tmp_path_factory.mktemp("nginx"), [port_of(service_url)]) as running:
        yield running


@pytest.fixture
def through(nginx):
    with httpx.Client(base_url=nginx.url, trust_env=False, timeout=60) as client:
        yield client


def code_of(response, status):
    """Of one of nginx's own problems, which must be worded as the service's are."""
    _, code = first_error(response, status)
    ours, sent = problem(status, []), response.json()
    assert (sent["type"], sent["title"]) == (ours.type, ours.title)
    assert "x-request-id" in response.headers
    return code


@pytest.mark.parametrize(
    "path", ["/metrics", "/metrics/", "//metrics", "/%6detrics", "/%20metrics"]
)
def test_metrics_are_not_exposed(nginx, through, path):
    assert code_of(through.get(nginx.url + path), 404) == "unknown_route"


def test_request_id_is_the_same_everywhere(nginx, through):
    response = through.get("/health/live", headers={"x-request-id": "order-17"})
    assert response.headers.get_list("x-request-id") == ["order-17"]
    made = through.get("/health/live", headers={"x-request-id": 'a "b'}).headers["x-request-id"]
    assert re.fullmatch("[0-9a-f]{32}", made)
    eventually(lambda: {"order-17", made} <= {line["request_id"] for line in log_lines(nginx.log)})


def test_large_batch_and_large_refusal_pass_through(through):
    response = through.post("/verify/batch?detail=full", json={"cases": [WALL] * 2500})
    assert (len(response.json()["results"]), response.headers["content-encoding"]) == (2500, "gzip")
    refused = through.post("/verify/batch", content=b" " * (20 << 20))
    assert first_error(refused, 415) == ("", "unsupported_media_type")


def test_each_route_has_the_services_limit_on_its_body(nginx):
    def first_status(path, length):
        head = f"POST {path} HTTP/1.1\r\nHost: x\r\nExpect: 100-continue\r\n"
        with socket.create_connection(("127.0.0.1", port_of(nginx.url)), 60) as connection:
            connection.sendall(f"{head}Content-Length: {length}\r\n\r\n".encode())
            return int(connection.recv(12)[9:])

    posts = [each for each in all_operations(built_in_catalogue()) if each.method == "POST"]
    found = {
        each.path: [first_status(each.path, each.limits.size + more) for more in (0, 1)]
        for each in posts
    }
    assert found == {each.path: [100, 413] for each in posts}


@pytest.mark.parametrize(
    ("line", "header", "status", "code"),
    [
        ("GET /anchors HTTP/1.1", "Content-Length: x", 400, "malformed_request"),
        ("GET /%zz HTTP/1.1", "A: b", 400, "malformed_request"),
        ("GET /../anchors HTTP/1.1", "A: b", 400, "malformed_request"),
        ("GET /anchors HTTP/1.1", "A: " + "b" * 9000, 400, "malformed_request"),
        ("POST /verify HTTP/1.1", "Transfer-Encoding: gzip", 400, "malformed_request"),
        (f"GET /{'a' * 9000} HTTP/1.1", "A: b", 400, "malformed_request"),
        ("TRACE /verify HTTP/1.1", "A: b", 405, "method_not_allowed"),
        ("POST /verify HTTP/1.1", "Content-Length: 2000000", 413, "too_large"),
        ("GET /projects HTTP/1.1", "A: b", 404, "unknown_route"),
    ],
    ids=range(9),
)
def test_own_refusals_are_problems(nginx, line, header, status, code):
    with socket.create_connection(("127.0.0.1", port_of(nginx.url)), 60) as connection:
        connection.sendall(f"{line}\r\nHost: x\r\n{header}\r\n\r\n".encode())
        with HTTPResponse(connection) as raw:
            raw.begin()
            response = httpx.Response(raw.status, headers=raw.getheaders(), content=raw.read())
    assert code_of(response, status) == code
    assert ("allow" in response.headers) == (status == 405)


def test_work_that_timed_out_is_not_sent_again(tmp_path):
    with ExitStack() as stack:
        silent = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(2)]
        ports = [each.getsockname()[1] for each in silent]
        nginx = stack.enter_context(running_nginx(tmp_path, ports, proxy_read_timeout="200ms"))
        response = httpx.post(f"{nginx.url}/elements/design", json={}, trust_env=False)
    assert code_of(response, 504) == "replica_timeout"
    (line,) = log_lines(nginx.log)
    assert line["replicas"].count("127.0.0.1") == 1


def test_replica_that_cannot_be_reached_in_time_is_passed_over(tmp_path, service_url):
    with ExitStack() as stack:
        # With its backlog full, a listener lets further attempts to connect time out.
        full = stack.enter_context(socket.create_server(("127.0.0.1", 0), backlog=0))
        stack.enter_context(socket.create_connection(full.getsockname()))
        ports = [full.getsockname()[1], port_of(service_url)]
        nginx = stack.enter_context(running_nginx(tmp_path, ports, proxy_connect_timeout="200ms"))
        for _ in range(4):
            response = httpx.post(f"{nginx.url}/verify", json=WALL, trust_env=False)
            assert response.json()["verdict"] == "pass"
    assert any(line["replicas"].count("127.0.0.1") == 2 for line in log_lines(nginx.log))


def test_flood_gets_429_and_other_callers_do_not(nginx, through):
    ask = b"GET /health/live HTTP/1.1\r\nHost: x\r\n%b\r\n"
    with ExitStack() as stack:
        address = ("127.0.0.1", port_of(nginx.url))
        connections = [
            stack.enter_context(socket.create_connection(address, 60, ("127.0.0.2", 0)))
            for _ in range(40)
        ]
        for connection in connections:
            connection.sendall(ask % b"" * 49 + ask % b"Connection: close\r\n")
        answers = b"".join(stack.enter_context(each.makefile("rb")).read() for each in connections)
    assert answers.count(b"HTTP/1.1 200") >= 400
    assert answers.count(b"HTTP/1.1 429") == answers.count(b'"code":"rate_limited"') > 0
    assert b"Retry-After: 1" in answers
    assert through.get("/health/live").status_code == 200


def test_no_replica_is_a_503(tmp_path):
    with running_nginx(tmp_path, [free_port()]) as nginx:
        response = httpx.post(f"{nginx.url}/verify", json=WALL, trust_env=False)
    assert (code_of(response, 503), response.headers["retry-after"]) == ("no_replica", "2")
