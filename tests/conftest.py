from collections import Counter

import pytest
from hypothesis import HealthCheck, settings

from tests.support.apps import client_with
from tests.support.service import API_KEY, ROOT, running_service

# Seeded, so that a failure in CI is the same failure at home.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# Whatever needs a browser, a server or Typst, or runs hundreds of seeded cases. A file can also
# mark itself.
SLOW = (
    "tests/api/contract/",
    "tests/api/forms/",
    "tests/api/http/test_limits.py",
    "tests/api/http/test_telemetry.py",
    "tests/api/projects/",
    "tests/api/work/",
    "tests/brand/",
    "tests/cli/",
    "tests/clients/",
    "tests/compatibility/test_released.py",
    "tests/deploy/",
    "tests/engine/elements/design/test_properties.py",
    "tests/engine/elements/statics/test_energy_model.py",
    "tests/engine/lifting/test_omissions.py",
    "tests/engine/lifting/test_properties.py",
    "tests/projects/",
    "tests/reports/",
    "tests/test_docs.py",
    "tests/web/",
)


def pytest_ignore_collect(collection_path, config):
    """Merely importing the slow files takes a good part of a quick run."""
    is_slow = collection_path.as_posix().startswith(tuple(f"{ROOT.as_posix()}/{p}" for p in SLOW))
    return (config.option.markexpr == "not slow" and is_slow) or None


def pytest_collection_modifyitems(items):
    """Of several tests with one id, pytest-xdist runs the first and says nothing of the others."""
    if repeated := [name for name, n in Counter(item.nodeid for item in items).items() if n > 1]:
        raise pytest.UsageError(f"Tests share an id: {repeated}")


def pytest_itemcollected(item):
    # Schemathesis puts the route into a test's name, and pytest 9.2 leaves it out of the id.
    if (route := getattr(item, "operation_label", None)) and route not in item.nodeid:
        item._id = item.id.with_params(route)
    if item.nodeid.startswith(SLOW):
        item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def client():
    """The service in this process."""
    with client_with(LOG_LEVEL="error") as client:
        yield client


@pytest.fixture(scope="session")
def service_url(tmp_path_factory):
    """The service as `anchorcheck serve` runs it."""
    with running_service(tmp_path_factory.mktemp("service") / "log") as service:
        yield service.url


@pytest.fixture(scope="session")
def keyed_service_url(tmp_path_factory):
    log = tmp_path_factory.mktemp("service") / "log"
    with running_service(log, ANCHORCHECK_API_KEYS=API_KEY) as service:
        yield service.url
