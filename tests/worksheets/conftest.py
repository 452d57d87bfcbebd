import pytest


@pytest.fixture(autouse=True)
def no_fault_is_logged(caplog):
    """The presenter survives a fault, and only logs it."""
    yield
    assert not caplog.get_records("call")
