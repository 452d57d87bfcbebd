"""The widget that everything but the sidebar is drawn on (`app/web/stage`), and the messages that it takes."""

import anywidget

from ..._figures.scripts import STAGE_STYLES, web_text
from ..._presenter.messages import ToPage
from ..._presenter.packing import pack


class Stage(anywidget.AnyWidget):
    """plotly's own widget sends its 5 MB library with every figure, and never says when a frame has been painted."""

    _esm = web_text("generated/widget.js")
    _css = web_text(*STAGE_STYLES, "widget/ipywidgets.css")

    def post(self, message: ToPage) -> None:
        self.send(*pack(message))
