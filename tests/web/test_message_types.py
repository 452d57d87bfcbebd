"""The page's message types are generated from the presenter's."""

import runpy

import pytest


@pytest.fixture(scope="module")
def generator(checkout):
    return runpy.run_path(str(checkout / "app" / "web" / "message_types.py"))


def test_the_generated_types_are_up_to_date(generator):
    fresh = generator["typescript"](generator["SOURCE"].read_text(encoding="utf-8"))
    assert generator["TARGET"].read_text(encoding="utf-8") == fresh, "run `npm run build`"


@pytest.mark.parametrize(
    ("python", "typescript"),
    [
        ("a: NotRequired[bytes]", "a?: ArrayBuffer;"),
        ("a: Literal['x', 1, True] | None", 'a: "x" | 1 | true | null;'),
        ("a: list['Either | None']", "a: Array<Either | null>;"),
        ("a: tuple[str, float]", "a: [string, number];"),
        ("a: tuple[bool, ...]", "a: Array<boolean>;"),
        ("a: dict[str, Any]", "a: Record<string, unknown>;"),
    ],
)
def test_each_kind_of_annotation(generator, python, typescript):
    written = generator["typescript"](f"class One(TypedDict):\n    {python}\nEither = One | int")
    assert f"export interface One {{\n  {typescript}\n}}\n\nexport type Either = One | number;\n" in written


def test_an_unknown_type_is_refused(generator):
    with pytest.raises(ValueError, match="Path has no TypeScript spelling"):
        generator["typescript"]("class One(TypedDict):\n    a: Path")
