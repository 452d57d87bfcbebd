import pytest

from tests.harness.browser import Tab
from tests.harness.server import smolviz_server


@pytest.fixture(scope="session")
def server(browser):
    with smolviz_server("--preheat", "2") as running:
        yield running
        assert "Traceback" not in running.output


@pytest.fixture
def phone(browser):
    opened = Tab(browser, 360, 640, has_touch=True, is_mobile=True, reduced_motion="reduce")
    yield opened
    opened.close()
    assert opened.errors == []
