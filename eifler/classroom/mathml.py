"""Equations as MathML, in nested lists [tag, children...] from which the page makes elements."""

import re
from typing import Any

Node = list[Any]

_TOKEN = re.compile(
    r"(?P<base>[\d.]+|Δ?[A-Za-zθ]|\S)(?:_(?P<sub>[\w.,−=]*\w))?(?:\^(?P<power>[\w.]+))?"
)


def row(*parts: str | Node) -> Node:
    """A row of symbols, parted by blanks. _ opens a subscript, and ^ an exponent."""
    nodes = []
    for part in parts:
        nodes += list(map(_symbol, _TOKEN.finditer(part))) if isinstance(part, str) else [part]
    return ["mrow", *nodes]


def fraction(upper: str, lower: str) -> Node:
    return ["mfrac", row(upper), row(lower)]


def bracketed(*parts: str | Node, power: str = "") -> Node:
    """A row in brackets that grow with what they hold."""
    whole = ["mrow", ["mo", "("], row(*parts), ["mo", ")"]]
    return ["msup", whole, row(power)] if power else whole


def _symbol(token: re.Match[str]) -> Node:
    text = token["base"]
    node: Node = ["mn" if text[0].isdigit() else "mi" if text.isalpha() else "mo", text]
    if text in "()":
        node = ["mtext", text]  # as an operator it would grow with any fraction beside it
    if token["sub"] and token["power"]:
        return ["msubsup", node, ["mtext", token["sub"]], ["mtext", token["power"]]]
    if token["sub"]:
        node = ["msub", node, ["mtext", token["sub"]]]
    return ["msup", node, row(token["power"])] if token["power"] else node
