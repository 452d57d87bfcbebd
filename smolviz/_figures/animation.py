"""The bisection player as one self-contained HTML page."""

import html
import os
import webbrowser
from itertools import pairwise
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from .._analysis.replay import Replay
from .._files import write_whole
from .scripts import SAVED_PLAYER_FILES, script_json, web_text
from .story import Story

SAVED_CHAPTERS = 40


class Animation:
    """What `Trajectory.plot()` returns. It shows itself in a notebook, and needs neither Python nor a network."""

    def __init__(self, story: Story, passages: dict[str, Any] | None, start: dict[str, Any]) -> None:
        numbers = saved_chapters(story.replay, start["chapter"])
        chapters = [story.chapter(number, number - before - 1) for before, number in pairwise([-1, *numbers])]
        self._saved: dict[str, Any] = {
            "outline": story.outline(),
            "chapters": chapters,
            "passages": passages,
            "start": start,
        }

    def to_html(self) -> str:
        title = html.escape(self._saved["outline"]["title"])
        *styles, script, page = SAVED_PLAYER_FILES
        parts = {
            "title": title,
            "heading": title.replace(" = ", "&nbsp;=&nbsp;"),
            "style": web_text(*styles),
            "saved": script_json(self._saved),
            "script": web_text(script),
        }
        return web_text(page).format(**parts)

    def write_html(self, path: str | os.PathLike[str]) -> None:
        write_whole(path, self.to_html().encode())

    def show(self) -> None:
        """Display it in a notebook, or else open it in the browser."""
        from IPython.core.getipython import get_ipython
        from IPython.display import display

        if hasattr(get_ipython(), "kernel"):
            display(self)
            return
        with NamedTemporaryFile("w", suffix=".html", encoding="utf-8", delete=False) as file:
            file.write(self.to_html())
        webbrowser.open(Path(file.name).as_uri())

    def _repr_html_(self) -> str:
        size = "width:100%;height:560px;border:0"
        return f'<iframe title="Bisection animation" style="{size}" srcdoc="{html.escape(self.to_html())}"></iframe>'


def saved_chapters(replay: Replay, around: int) -> list[int]:
    """The chapters that go into a file: some around this one, and the end."""
    last = len(replay.episodes)
    first = max(0, min(around - SAVED_CHAPTERS // 4, last + 1 - SAVED_CHAPTERS))
    return [*range(first, min(first + SAVED_CHAPTERS, last)), last]
