"""Writes `generated/messages.ts` from the presenter's `messages.py`. With --check it only fails if that is stale.

The source is parsed, not imported, so that aliases keep their names and any Python can run this.
"""

import ast
import json
import sys
from pathlib import Path

SOURCE = Path(__file__).parents[2] / "smolviz" / "_presenter" / "messages.py"
TARGET = Path(__file__).parent / "generated" / "messages.ts"

_BANNER = "// Generated from smolviz/_presenter/messages.py by `npm run build`. Do not edit.\n"
_PLAIN = {
    "str": "string",
    "int": "number",
    "float": "number",
    "bool": "boolean",
    "bytes": "ArrayBuffer",
    "Any": "unknown",
}


def typescript(source: str) -> str:
    declarations: dict[str, ast.ClassDef | ast.expr] = {}
    for node in ast.parse(source).body:
        match node:
            case ast.ClassDef(name=name):
                declarations[name] = node
            case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), value=ast.expr() as value):
                declarations[name] = value
    names = _PLAIN | {name: name for name in declarations}
    parts = [
        _interface(node, names) if isinstance(node, ast.ClassDef) else f"export type {name} = {_type(node, names)};\n"
        for name, node in declarations.items()
    ]
    return "\n".join([_BANNER, *parts])


def _interface(node: ast.ClassDef, names: dict[str, str]) -> str:
    bases = [_type(base, names) for base in node.bases if ast.unparse(base) != "TypedDict"]
    all_optional = "total=False" in map(ast.unparse, node.keywords)
    lines = [
        f"export interface {node.name} extends {', '.join(bases)} {{" if bases else f"export interface {node.name} {{"
    ]
    for field in node.body:
        match field:
            case ast.AnnAssign(ast.Name(name), ast.Subscript(ast.Name("NotRequired"), annotation)):
                lines.append(f"  {name}?: {_type(annotation, names)};")
            case ast.AnnAssign(ast.Name(name), annotation):
                lines.append(f"  {name}{'?' if all_optional else ''}: {_type(annotation, names)};")
    return "\n".join([*lines, "}\n"])


def _type(node: ast.expr, names: dict[str, str]) -> str:
    match node:
        case ast.Constant(None):
            return "null"
        case ast.Constant(str(forward_reference)):
            return _type(ast.parse(forward_reference, mode="eval").body, names)
        case ast.Name(name) if name in names:
            return names[name]
        case ast.BinOp(left, ast.BitOr(), right):
            return f"{_type(left, names)} | {_type(right, names)}"
        case ast.Subscript(ast.Name("Literal"), values):
            return " | ".join(json.dumps(ast.literal_eval(value)) for value in _items(values))
        case ast.Subscript(ast.Name("tuple"), ast.Tuple([item, ast.Constant(value=dots)])) if dots is ...:
            return f"Array<{_type(item, names)}>"
        case ast.Subscript(ast.Name("tuple"), items):
            return f"[{', '.join(_type(item, names) for item in _items(items))}]"
        case ast.Subscript(ast.Name("list"), item):
            return f"Array<{_type(item, names)}>"
        case ast.Subscript(ast.Name("dict"), ast.Tuple([key, value])):
            return f"Record<{_type(key, names)}, {_type(value, names)}>"
    raise ValueError(f"{ast.unparse(node)} has no TypeScript spelling")


def _items(node: ast.expr) -> list[ast.expr]:
    return node.elts if isinstance(node, ast.Tuple) else [node]


if __name__ == "__main__":
    fresh = typescript(SOURCE.read_text(encoding="utf-8"))
    if "--check" not in sys.argv:
        TARGET.write_text(fresh, encoding="utf-8", newline="\n")
    elif not TARGET.exists() or TARGET.read_text(encoding="utf-8") != fresh:
        sys.exit(f"{TARGET} is stale: run `npm run build`.")
