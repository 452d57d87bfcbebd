"""One line for each figure, beside its target."""


def report(
    what: str, value: float, unit: str = "", at_most: float | None = None, at_least: float | None = None
) -> None:
    target = f"at most {at_most:g}" if at_most is not None else f"at least {at_least:g}" if at_least is not None else ""
    missed = (at_most is not None and value > at_most) or (at_least is not None and value < at_least)
    shown = f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
    print(f"{what:<68}{shown:>11} {unit:<8}{target}{'  MISSED' if missed else ''}", flush=True)
