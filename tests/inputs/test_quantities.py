"""The one reader for a number with its unit."""

import math

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from smolviz._figures import text
from smolviz._inputs import PARAMETERS, ParameterError, units
from smolviz._inputs.parameters import Parameter
from smolviz._inputs.quantities import parse_quantity, written_quantity
from smolviz._inputs.ranges import Number

MOLAR = 0.602214076  # in nm⁻³
KINDS = {name: PARAMETERS[name] for name in ("a", "t", "D", "ka", "kd", "c")} | {
    "viscosity": Parameter(Number("viscosity", 1e-3, 1e9), "", 0.89, unit=units.VISCOSITY),
    "temperature": Parameter(Number("temperature", 150, 1e4), "", 298.15, unit=units.TEMPERATURE),
}
NAMES, DIMS = st.sampled_from(sorted(KINDS)), st.sampled_from((1, 2, 3))


def read(name, typed, dim=3, shown=None):
    kind = (PARAMETERS | KINDS)[name]
    return parse_quantity(kind.values, kind.unit, typed, dim, shown or kind.unit.unit(dim, False))


def spellings(name, value, *texts):
    return [(name, each, value) for each in texts]


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        *spellings("ka", 1 / MOLAR, "10⁶ M⁻¹s⁻¹", "10^6/M/s", "1e6 L mol-1 s-1", "10**6 M**-1*s**-1", "1e6 1/(M s)"),
        *spellings("ka", 1 / MOLAR, "1e6 L/mol·s", "1e6 (M·s)⁻¹", "1e6 dm³ mol⁻¹ s⁻¹", "1 × 10⁶ M −1 s −1", "1e6 1/Ms"),
        *spellings("ka", 40 / MOLAR, "40 uM-1.s-1", "40 µM⁻¹·sec⁻¹", "40 μM^{-1} s^{-1}", "40 per uM per second"),
        *spellings("ka", 1e3, "1e-12 cm³/s"),
        *spellings("ka", math.inf, "∞ M⁻¹s⁻¹", "inf /M/s", "Infinity 1/(nM s)"),
        *spellings("c", 1e-9 * MOLAR, "10⁻⁹ M", "10−9 M", "1nM", "1e-6 mol/m³", "1 pmol/mL"),
        *spellings("c", 5e-6 * MOLAR, "5 µmol/L", "5 umol/l", "5 μmol L⁻¹", "5×10⁻⁶ mol dm-3"),
        *spellings("c", 1e-9, "1e12 /mL", "1 µm⁻³"),
        *spellings("kd", 2e-9, "2 × 10−3 s−1", "2·10⁻³ 1/s", "0.002 /sec", "0.12 min⁻¹", "7.2/hr", "2e-3·s⁻1"),
        *spellings("kd", 51e-6, "51/s", "51 1/s"),
        *spellings("t", 1e7, "10 sec", "10 seconds", "10 000 msec", "10 sec.", "1E1s"),
        *spellings("t", 4.32e10, "12 hr", "12 hours", "720 minutes", "0,5 day"),
        *spellings("a", 2.5, "25 \u00c5", "25 \u212b", "25 A\u030a", "0.0025 microns"),
        *spellings("D", 100, "1e-6 cm^2/s", "10⁻¹⁰ m² s⁻¹", "100 um2.s-1"),
        *spellings("viscosity", 0.89, "8.9×10⁻⁴ Pa·s", "8.9e-4 Pa s", "0.89 mPas", "0.89 mpa.s", "0.89 cP", "0.0089 P"),
        *spellings("viscosity", 0.89, "890 μPa·s", "8.9e-4 kg m-1 s-1", "8.9e-4 N s/m^2"),
        *spellings("temperature", 310.15, "310.15 K", "310.15 \u212a", "37 °C", "37℃", "37 c", "37 degC", "37° C"),
        *spellings("temperature", 273.15, "0 °C", "0 ºC"),
        *spellings("temperature", 253.15, "−20 °C"),
    ],
)
def test_quantities_as_people_type_them(name, typed, value):
    assert read(name, typed) == (pytest.approx(value, rel=1e-13, abs=0), True)


def test_moles_count_on_a_membrane_too():
    assert read("c", "1 µmol/m²", dim=2)[0] == pytest.approx(MOLAR)


def test_a_bare_number_is_in_the_unit_shown_and_an_abstract_unit_is_the_apis():
    milliseconds = units.TIME.typed("ms", 3)
    assert read("t", "10^2", shown=milliseconds) == (1e5, False)
    assert read("t", "5 T", shown=milliseconds) == (5, False)
    assert read("D", "5 L^2/T") == read("a", "5 L") == read("c", "5 /L", dim=1) == (5, False)
    assert read("temperature", "300") == (300, False)
    assert read("temperature", "25", shown=units.TEMPERATURE.typed("°C", 3)) == (298.15, False)
    assert read("seed", "999999999999999999") == (999999999999999999, False)


@pytest.mark.parametrize(
    ("name", "typed", "allowed"),
    [
        ("c", "-1 nM", "0 or more"),
        ("t", "-1 s", "above 0"),
        ("t", "1e30 s", "at most 3.17e16 years"),
        ("t", "1e31", "at most 1e30 T"),
        ("t", "∞ s", "at most 3.17e16 years"),
        ("a", "1e-40 m", "at least 1e-30 nm"),
        ("c", "1e200 nM", "at most 1.66e100 M"),
        ("t", "soon", "a number that is above 0"),
        ("t", "1,000 ms", "written as 1000 or 1.000, because the comma is ambiguous"),
        ("n", "5 ms", "a whole number from 1 to 5e7"),
        *spellings("temperature", "a number from 150 K to 10000 K", "37", "-273.15 °C"),
        *spellings("t", "one number, not a product. Write a power of ten as in 2e6 or 2×10^6", "5x100 ms", "2 x 1000"),
        *spellings("ka", "a number with a less extreme power of ten", "1e308 m³/s", "5e-324 /M/s"),
        *spellings("t", "a plain number, or one with a unit such as µs", "5 nM", "5 mol s", "1/2 s", "2 min 30 s"),
        *spellings("t", "a plain number, or one with a unit such as µs", "1 " + "fs9" * 5 + "/s9" * 5 + "s"),
        *spellings("c", "a plain number, or one with a unit such as µM", "5 1/L", "5 nm", "5 mol", "5 mg/L"),
        *spellings("viscosity", "a plain number, or one with a unit such as mPa·s", "1 Pa", "1 Pa/s", "1 MPa·s", "1 s"),
        *spellings("temperature", "a plain number, or one with a unit such as K", "300 °F", "300 mK", "300°"),
    ],
)
def test_a_refusal_quotes_the_text_and_gives_a_range_that_a_person_can_use(name, typed, allowed):
    with pytest.raises(ParameterError) as refusal:
        read(name, typed)
    assert (refusal.value.name, str(refusal.value)) == (name, f"{name} must be {allowed}; got {typed!r}")


@settings(max_examples=150)
@given(NAMES, DIMS, st.booleans(), st.integers(3, 10), st.data())
def test_all_that_the_app_prints_reads_back(name, dim, real, digits, data):
    kind = KINDS[name]
    low, high = kind.values.low, kind.values.high
    decades = st.floats(math.log10(low or 1e-100) + 0.01, math.log10(high) - 0.01)
    value = data.draw(decades.map(lambda power: 10.0**power) | st.sampled_from([low, *kind.values.also]))
    unit = kind.unit.unit(dim, real, value)
    near = pytest.approx(value, rel=10.0 ** (1 - digits), abs=0)
    assert read(name, text.quantity(kind, value, dim, real, digits), dim) == (near, real)
    for number in (text.number(value * unit.factor, digits), written_quantity(value * unit.factor, digits)):
        assert read(name, number, dim, unit) == (near, False)
        assert read(name, f"{number} {unit.label}", dim) == (near, real or bool(kind.unit.listed))


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize("dim", [1, 2, 3])
def test_every_label_reads_back(name, dim):
    kind = KINDS[name].unit
    for unit in {kind.unit(dim, real, 10.0**power) for real in (False, True) for power in range(-20, 20)}:
        assert kind.typed(unit.label, dim) == unit


NUMBERS = st.sampled_from(
    ["", "1", "-1", "0", "5e-324", "1e308", "10^", "2×10", "1,000", "∞", "9" * 190, "1e" + "9" * 99]
)
PIECES = [
    "fs",
    "fm",
    "m",
    "s",
    "M",
    "L",
    "T",
    "mol",
    "°C",
    "P",
    "9",
    "-9",
    "⁻⁹",
    "٣",
    "^",
    "/",
    "(",
    ")",
    " ",
    "·",
    "x",
]
ALMOST_QUANTITIES = st.builds(lambda number, rest: number + "".join(rest), NUMBERS, st.lists(st.sampled_from(PIECES)))


@settings(max_examples=150)
@given(NAMES, DIMS, ALMOST_QUANTITIES | st.text())
@example("t", 3, "1 " + "fs9" * 9 + "/fs9" * 9 + "s")
@example("t", 3, "1 " + "L9" * 9 + "/L9" * 9 + "s")
@example("t", 3, "1 " * 100_000)
@example("t", 3, "9" * 5000 + " s")
def test_any_text_gives_a_value_in_range_or_a_refusal(name, dim, typed):
    try:
        value, _ = read(name, typed, dim)
    except ParameterError:
        return
    assert KINDS[name].values.check(value) == value
