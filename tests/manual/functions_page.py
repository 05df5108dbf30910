"""Writes docs/functions.md from the declarations: python -m tests.manual.functions_page"""

from pathlib import Path

from strengthlang.language.types import Kind, Type
from strengthlang.results import GROUPS

PAGE = Path(__file__).parents[2] / "docs" / "functions.md"
HEAD = """# Functions

This page is generated from the functions' declarations. A parameter in *italics* may be left out, and a
`place` that is left out is the whole structure. One written `name =` must be given by its name, and any
other may be. [The language](language.md#places) says how a place of several cuts gives one result.

`extreme` takes `max` or `min`, and `side` takes `above` or `below`. `neglect` takes a list of `shear`,
`axial`, `torque` and `bending`, and adds to the file's `neglect`.
"""
PLACES = {
    Kind.NODE: "node",
    Kind.MEMBER: "member",
    Kind.CUT: "`AB at x`",
    Kind.POINT: "point",
    Kind.LOADED_SECTION: "`cut`",
    Kind.STATE: "stated stress",
}


def row(signature):
    names = (f"{one.name}{' =' * one.by_name}{' …' * one.repeats}" for one in signature.parameters)
    shown = (
        name if one.required else f"*{name}*" for name, one in zip(names, signature.parameters, strict=True)
    )
    places = [PLACES[kind] for one in signature.parameters for kind in one.places]
    gives = str(signature.result) if isinstance(signature.result, Type) else "a number"
    formula = f" ${signature.formula}$" if "=" in (signature.formula or "") else ""
    where = f" Of: {', '.join(places)}." if len(places) > 1 else ""
    return f"| `{signature.name}` | {', '.join(shown)} | {gives} | {signature.doc}{formula}{where} |"


def page():
    tables = (
        "\n".join([f"## {title}\n", "| Function | Parameters | Gives | Meaning |", "|---|---|---|---|"])
        + "".join(f"\n{row(one)}" for one in group)
        for title, group in GROUPS.items()
    )
    return "\n".join([HEAD, "\n\n".join(tables), ""])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
