import pytest
from hypothesis import HealthCheck, settings
from litestar.testing import TestClient

from anchorcheck.api.app import create_app
from anchorcheck.settings import read_settings
from tests.service import running_service

# Seeded, so that a failure in CI is the same failure at home.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def client():
    """The service in this process."""
    with TestClient(create_app(read_settings({})), raise_server_exceptions=False) as client:
        yield client


@pytest.fixture(scope="session")
def service_url(tmp_path_factory):
    """The service as `anchorcheck serve` runs it."""
    with running_service(tmp_path_factory.mktemp("service") / "log") as service:
        yield service.url
