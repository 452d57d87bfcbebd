import pytest

from tests.harness.page import Page


@pytest.fixture
def open_page(caplog):
    yield Page
    assert not caplog.get_records("call")
