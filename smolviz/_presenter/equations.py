"""Equations as plain HTML, which needs neither a network nor a maths font."""

import re


def section(title: str, equation: str, meaning: str = "") -> str:
    """In the equation a single Latin letter is set in italics. Anywhere, what follows a _ is a subscript."""
    italic = re.sub(r"<[^>]*>|&\w+;|_\w+|[A-Za-z]+", lambda m: f"<i>{m[0]}</i>" if len(m[0]) == 1 else m[0], equation)
    markup = f'<h3>{title}</h3><p class="sv-equation">{italic}</p>' + (f"<p>{meaning}</p>" if meaning else "")
    return re.sub(r"_([A-Za-z0-9]+)", r"<sub>\1</sub>", f"<div>{markup}</div>")


def over(top: str, bottom: str) -> str:
    return (
        f'<span class="sv-fraction"><span>{top}</span><span class="sv-hidden"> over </span><span>{bottom}</span></span>'
    )


def bracketed(inside: str) -> str:
    return f"<big>(</big>{inside}<big>)</big>"
