"""All that passes between a presenter and its page. The page's own types are generated from this file."""

from typing import Any, Literal, NotRequired, TypedDict

# Tools: what a toolbar or a menu holds. Using one sends its action and value back in an `Act`.


class Button(TypedDict):
    type: Literal["button"]
    label: str
    action: str
    value: Any
    pressed: NotRequired[bool]
    disabled: NotRequired[bool]
    primary: NotRequired[bool]
    quiet: NotRequired[bool]
    wide: NotRequired[bool]
    hint: NotRequired[str]


class Group(TypedDict):
    type: Literal["group", "menu"]
    label: str
    items: list["Tool"]


class Select(TypedDict):
    type: Literal["select"]
    label: str
    action: str
    options: list[tuple[str, str]]
    value: str


class Field(TypedDict):
    type: Literal["field"]
    label: str
    action: str
    value: str


class Heading(TypedDict):
    type: Literal["heading"]
    label: str


Tool = Button | Group | Select | Field | Heading

# The parts of a frame.


class Tile(TypedDict):
    label: str
    value: str
    detail: str


class Remark(TypedDict):
    lead: str
    text: str
    tone: Literal["plain", "good", "bad"]


class Panel(TypedDict):
    name: str
    label: str  # for screen readers
    keyed: bool  # its figure is sent only when it changes, so a frame that has one must not be skipped
    figure: NotRequired[dict[str, Any]]  # plotly's data and layout; for the player, its story
    heading: NotRequired[str]
    caption: NotRequired[str]
    clicks: NotRequired[str]  # the action to which a clicked point's customdata goes
    passages: NotRequired[dict[str, Any]]  # the player's small histogram


class SceneCard(TypedDict):
    title: str
    lead: str
    text: str
    choices: list[Tool]
    moves: list[Tool]


# The sidebar's controls. Each answers with an `Input` of its own name.


class Slider(TypedDict):
    """A field, and a slider that moves through an index of stops, so that 0 and ∞ can be among them."""

    type: Literal["slider"]
    name: str
    symbol: str  # HTML
    meaning: str
    unit: str
    text: str
    stop: int
    stops: int
    idle: bool
    message: str
    refused: bool
    tick: NotRequired[tuple[str, bool]]  # a tick box for a special value: its label, and whether it is ticked


class Picker(TypedDict):
    type: Literal["buttons", "list"]
    name: str
    label: str
    options: list[tuple[str, str]]
    value: str
    summary: str


Control = Slider | Picker

# To the page.


class Frame(TypedDict):
    kind: Literal["frame"]
    id: int
    view: str
    busy: bool
    shows: dict[str, Any]  # the parameters that it was computed from
    tiles: list[Tile]
    panels: list[Panel]
    remarks: list[Remark]
    keep: bool  # a player that is on screen may stay, since its next story is on its way


class Chrome(TypedDict):
    """All that surrounds the plots. It is sent when it changes, and before the first frame."""

    kind: Literal["chrome"]
    query: str
    projector: bool
    tabs: list[Tool]
    menus: list[Tool]
    tools: list[Tool]
    notices: list[str]
    scene: SceneCard | None
    equations: str  # HTML, from no text of the user's


class Sidebar(TypedDict):
    kind: Literal["sidebar"]
    controls: list[Control]


class Chapter(TypedDict):
    kind: Literal["chapter"]
    edition: int
    chapter: dict[str, Any]


class File(TypedDict):
    kind: Literal["file"]
    name: str
    content: bytes


class Text(TypedDict):
    kind: Literal["text"]
    title: str
    text: str


class Pong(TypedDict):
    kind: Literal["pong"]


class PlotlySource(TypedDict):
    """From the widget host, where the page cannot fetch plotly.js."""

    kind: Literal["plotly"]
    source: bytes


ToPage = Frame | Chrome | Sidebar | Chapter | File | Text | Pong | PlotlySource

# From the page.


class Hello(TypedDict):
    kind: Literal["hello"]
    query: str


class Painted(TypedDict):
    kind: Literal["painted"]
    id: int


class Visible(TypedDict):
    kind: Literal["visible"]
    value: bool


class Act(TypedDict):
    kind: Literal["act"]
    action: str
    value: NotRequired[Any]


class Input(TypedDict):
    """A slider's stop, a field's or a picker's text, or a tick."""

    kind: Literal["input"]
    name: str
    value: int | str | bool


class Request(TypedDict):
    kind: Literal["ping", "need-plotly"]


FromPage = Hello | Painted | Visible | Act | Input | Request
