import pytest

from tests.harness.server import smolviz_server


@pytest.fixture(scope="session")
def server(browser):
    with smolviz_server("--preheat", "2") as running:
        yield running
        assert "Traceback" not in running.output
