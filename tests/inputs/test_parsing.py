import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smolviz._inputs import PARAMETERS, ParameterError
from smolviz._inputs.parameters import unit_of
from smolviz._inputs.parsing import parse, to_text


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        *[("dt", text, 0.001) for text in ("1e-3", "1E-3", "0,001", " 0.001\t", "1e−3", "\u00a0.001")],
        *[("D", text, 0.5) for text in (".5", "0,5", "+0.5", "5e-1")],
        *[("ka", text, math.inf) for text in ("inf", "∞", " Infinity ")],
        *[("dim", text, 2) for text in ("2", "2D", " 2d", "2 D")],
        *[("n", text, 1_000_000) for text in ("1e6", "1,000,000", "1 000 000", "1_000_000")],
        ("method", "Bisection", "bisection"),
        ("method", "Local time", "local_time"),
        ("r0", "Bound", "bound"),
        ("seed", "999999999999999999", 999999999999999999),
    ],
)
def test_values_as_people_type_them(name, text, value):
    assert parse(name, text) == value


@pytest.mark.parametrize("text", ["1,000", "12,345", "100,000"])
def test_one_comma_before_three_digits_is_ambiguous(text):
    with pytest.raises(ParameterError, match=f"t: {text} is ambiguous"):
        parse("t", text)
    assert parse("n", text) == int(text.replace(",", ""))  # a count has no decimals


@pytest.mark.parametrize("text", ["", "nan", "1 2", "1,2,3", "0x10", "1e999", "1e-999", "-inf", "9" * 5000, "<b>"])
def test_nonsense_names_the_parameter_and_its_range(text):
    with pytest.raises(ParameterError, match=r"^ka must be a number from 0 to 1e100, or inf; got .{1,40}$"):
        parse("ka", text)


@given(st.floats(1e-30, 1e30))
def test_a_written_number_reads_back_exactly(value):
    assert parse("D", to_text(value)) == value


@given(st.sampled_from(sorted(PARAMETERS)), st.text("0123456789eE+-.,_ ∞infDd²٣", max_size=8))
def test_any_text_is_valid_or_refused(name, text):
    with contextlib.suppress(ParameterError):
        value = parse(name, text)
        assert PARAMETERS[name].values.check(value) == value


def test_real_units_against_worked_examples():
    # Smoluchowski's rate for D = 1e-5 cm²/s and a = 0.5 nm: 4π · 5e-8 cm · 1e-5 cm²/s · 6.022e23 / 1000 cm³.
    assert 4 * math.pi * 0.5 * 1000 * unit_of("ka", 3, True).factor == pytest.approx(3.784e9, rel=1e-3)
    # One molecule in a cubic nanometre is 1.66 M, so a rate of 1 nm³/µs there gives a million reactions a second.
    assert unit_of("ka", 3, True).factor * 1.660539 == pytest.approx(1e6, rel=1e-6)
    assert unit_of("D", 3, True) == ("µm²/s", pytest.approx((1e-3) ** 2 / 1e-6))
    assert unit_of("ka", 2, True) == ("µm²/s", pytest.approx((1e-3) ** 2 / 1e-6))
    assert unit_of("ka", 1, True) == ("µm/s", pytest.approx(1e-3 / 1e-6))
    assert 0.001 * unit_of("kd", 2, True).factor == pytest.approx(1 / 1e-3)  # a lifetime of 1000 µs is 1 ms
