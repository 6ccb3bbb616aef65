"""Workers that are replaced, stopped, or short of files or of a reader."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from http.client import HTTPConnection
from pathlib import Path

import httpx
import pytest

from anchorcheck.cli.server.supervisor import connections_that_fit
from anchorcheck.engine.lifting.catalogue.anchors import BUILT_IN_FOLDER
from tests.support.apps import metric
from tests.support.examples import example
from tests.support.service import (
    COMMAND,
    asked,
    begun,
    descendants,
    environment,
    eventually,
    free_port,
    is_running,
    running_service,
    wait_until_up,
    worker_pids,
)

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and /proc"),
]
WALL, BEAM = example("verify.wall"), example("design_element.beam")
FULL_BATCH = "/verify/batch?detail=full", {"cases": [WALL] * 3000}


def post(url, case):
    return httpx.post(url, json=case, trust_env=False, timeout=60)


def started(stack, port, output):
    """Without waiting for it."""
    command = [*COMMAND, "serve", "--port", str(port)]
    process = subprocess.Popen(command, env=environment(), stdout=output, stderr=output)
    stack.enter_context(process)
    stack.callback(process.kill)
    return process


def test_replaced_worker_has_the_catalogue_of_the_start(tmp_path):
    folder = shutil.copytree(BUILT_IN_FOLDER, tmp_path / "catalogue")
    (folder / "catalogue.csv").write_text("format_version,name\n1,Ours\n")
    with running_service(tmp_path / "log", ANCHORCHECK_CATALOGUE=str(folder)) as service:
        first = post(f"{service.url}/verify", WALL).json()
        (folder / "spread_anchors.csv").write_text("half edited")
        (worker,) = eventually(lambda: worker_pids(service.log))
        post(f"{service.url}/elements/design", BEAM)
        below = descendants(worker)
        os.kill(worker, signal.SIGKILL)
        eventually(lambda: not is_running(worker))
        # No retry: the call waits in the main process's socket for the new worker.
        assert post(f"{service.url}/verify", WALL).json() == first
        eventually(lambda: not any(map(is_running, below)))
        assert post(f"{service.url}/elements/design", BEAM).json()["basis"] == first["basis"]


@pytest.mark.parametrize("with_ctrl_c", [False, True])
def test_sigterm_reaches_a_worker_that_is_starting(tmp_path, with_ctrl_c):
    log = tmp_path / "log"
    with ExitStack() as stack:
        main = started(stack, free_port(), stack.enter_context(log.open("wb")))
        while main.poll() is None and not (workers := descendants(main.pid)):
            pass
        os.kill(workers[0], signal.SIGSTOP)
        main.terminate()
        status = Path(f"/proc/{workers[0]}/status")
        eventually(lambda: "ShdPnd:\t0000000000004000" in status.read_text())
        if with_ctrl_c:
            os.kill(workers[0], signal.SIGINT)
        os.kill(workers[0], signal.SIGCONT)
        assert main.wait(50) == 0
    assert "Killing" not in log.read_text()


def test_sighup_loses_no_caller(tmp_path):
    done = threading.Event()

    def call(url):
        statuses = []
        while not statuses or (not done.wait(0.002) and len(statuses) < 10_000):
            with asked(url, "/verify", WALL) as caller:
                statuses.append(caller.getresponse().status)
        return set(statuses)

    with running_service(tmp_path / "log") as service, ThreadPoolExecutor(2) as pool:
        callers = [pool.submit(call, service.url) for _ in range(2)]
        try:
            service.process.send_signal(signal.SIGHUP)
            eventually(lambda: "SIGHUP has no effect" in service.log.read_text())
            assert post(f"{service.url}/verify", WALL).status_code == 200
        finally:
            done.set()
        assert [each.result() for each in callers] == [{200}, {200}]
    assert len(worker_pids(service.log)) == 1


def test_signal_to_every_process_lets_a_job_finish(tmp_path):
    """As systemd sends it."""
    with running_service(tmp_path / "log") as service:
        with asked(service.url, *FULL_BATCH) as caller:
            response = caller.getresponse()
            below = descendants(service.process.pid)
            for pid in (service.process.pid, *below):
                os.kill(pid, signal.SIGTERM)
            assert len(json.load(response)["results"]) == 3000
        assert service.process.wait(60) == 0
        assert not any(map(is_running, below))


def test_further_signals_do_not_stop_what_is_in_flight(tmp_path):
    body = json.dumps(WALL).encode()
    with (
        running_service(tmp_path / "log") as service,
        begun(service.url, "/verify", len(body)) as caller,
    ):
        assert post(f"{service.url}/verify", WALL).status_code == 200
        for number in (signal.SIGINT, signal.SIGTERM) * 2:
            os.killpg(service.process.pid, number)
            # Or the system would deliver them as one.
            time.sleep(0.1)
        caller.send(body)
        assert caller.getresponse().status == 200
        assert service.process.wait(50) == 0


def test_caller_who_never_reads_loses_its_connection(tmp_path):
    def is_established(connection):
        return connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, 1) == b"\x01"

    with (
        running_service(tmp_path / "log", ANCHORCHECK_BODY_TIMEOUT_S="1") as service,
        asked(service.url, *FULL_BATCH) as caller,
    ):
        eventually(lambda: not is_established(caller.sock), 25)


def test_caller_who_never_reads_does_not_hold_up_the_end(tmp_path):
    with (
        running_service(tmp_path / "log", ANCHORCHECK_BODY_TIMEOUT_S="600") as service,
        asked(service.url, *FULL_BATCH) as caller,
    ):
        assert caller.sock.recv(1)
        service.process.terminate()
        assert service.process.wait(50) == 0
    assert '"status":499' in service.log.read_text()


def test_a_low_limit_on_open_files_is_raised(monkeypatch):
    raised = []
    monkeypatch.setattr("resource.getrlimit", lambda _: raised[-1] if raised else (1024, 524_288))
    monkeypatch.setattr("resource.setrlimit", lambda _, limits: raised.append(limits))
    assert connections_that_fit(2, log=None) == 1024
    assert raised[-1][0] > 1024


def test_slow_uploads_need_no_more_files_than_their_connections(tmp_path):
    launcher = "sh", "-c", 'ulimit -n 128 && exec "$@"', "sh"
    start = b'--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n' + 99 * b"a"
    end = b"\r\n--b--\r\n"
    headers = {
        "content-type": "multipart/form-data; boundary=b",
        "content-length": str(len(start + end)),
    }
    with (
        running_service(
            tmp_path / "log", launcher=launcher, ANCHORCHECK_JOB_PROCESSES="2"
        ) as service,
        ExitStack() as stack,
    ):
        callers = [
            HTTPConnection(service.url.removeprefix("http://"), timeout=60) for _ in range(55)
        ]
        for caller in callers:
            stack.callback(caller.close)
            caller.request("POST", "/projects/read", start, headers)
        for caller in (callers[-1], callers[0]):
            caller.send(end)
            assert caller.getresponse().status == 422


def test_with_few_open_files_further_callers_wait(tmp_path):
    launcher = "sh", "-c", 'ulimit -n 128 && exec "$@"', "sh"
    with (
        running_service(
            tmp_path / "log", launcher=launcher, ANCHORCHECK_JOB_PROCESSES="2"
        ) as service,
        ExitStack() as stack,
    ):
        address = service.url.removeprefix("http://")
        callers = [HTTPConnection(address, timeout=60) for _ in range(200)]
        for caller in callers:
            stack.callback(caller.close)
            caller.connect()
        # Each opens files on first use.
        first = [("GET", "/docs", None), ("GET", "/metrics", None), ("GET", "/openapi.json", None)]
        first += [("POST", "/reports/stakes/verify", json.dumps(example("verify_stakes.single")))]
        for call in first:
            callers[0].request(*call, {"content-type": "application/json"})
            with callers[0].getresponse() as response:
                assert (response.status, bool(response.read())) == (200, True)
        for caller in callers:
            caller.request("GET", "/health/live", headers={"connection": "close"})
        assert {caller.getresponse().status for caller in callers} == {200}
    assert "With 128 open files, a worker takes 56 connections" in service.log.read_text()


def test_stalled_log_reader_stops_neither_answers_nor_the_end(tmp_path):
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    with ExitStack() as stack:
        main = started(stack, port, subprocess.PIPE)
        wait_until_up(f"{url}/health/ready", main, Path(os.devnull))
        # Their lines are more than a pipe holds.
        with httpx.Client(trust_env=False, headers={"x-request-id": "x" * 128}) as client:
            assert {client.get(f"{url}/health/live").status_code for _ in range(600)} == {200}
        assert metric(url, "requests_total") > 600
        main.terminate()
        assert main.wait(50) == 0
