"""What the symbols of the page's equations mean. They are those of docs/method.md."""

from collections.abc import Iterator

from eifler.classroom.mathml import Node, row

MEANINGS = {
    "b": "width",
    "d": "overall depth",
    "h": "effective depth",
    "N": "number of bars",
    "d_s": "bar diameter",
    "A_s": "steel area",
    "μ": "reinforcement ratio",
    "E_s": "modulus of the steel",
    "E_b": "modulus of the concrete",
    "β_w": "cube strength",
    "β_bZ": "tensile strength of the concrete",
    "β_0.2": "proof stress",
    "m": "exponent of the steel law",
    "h_x^I": "depth of the compression zone before cracking",
    "h_x": "depth of the compression zone at failure",
    "d_w": "depth of the effective tension zone",
    "Z_b,u": "force that cracks the concrete",
    "σ_s0": "steel stress just before the first crack",
    "σ_sR": "cracking stress: that force over the steel area",
    "σ_s σ_s,n σ_s,n−1": "steel stress",
    "ε_s ε_s,n ε_s,n−1": "steel strain",
    "ε_s,p": "its plastic part",
    "v v_n v_n−1": "slip",
    "τ τ_n": "bond stress",
    "f": "the table of measured bond stresses",
    "T_n": "bond force in step n",
    "Δs": "length of one step along the bar",
    "a_1": "distance from the first crack to the second",
    "a_R": "crack spacing",
    "Δl_s": "elongation of the bars in the element",
    "Δθ": "rotation of one element",
    "Δθ_b": "rotation at which its concrete crushes",
    "α_w": "mean stress of the compression zone over the cube strength",
    "K": "length of the shallowest zone beside the crack, over the spacing",
    "ε_b,u": "crushing strain",
    "ε_b,n": "strain of the top edge in interval n",
    "x": "distance from midspan",
    "σ": "steel stress in the crack there",
    "σ_max": "that at midspan",
    "M M_max": "moment",
    "θ": "plastic rotation of the hinge",
}


def explained_symbols(formulas: list[Node]) -> list[tuple[Node, str]]:
    """Each symbol of these formulas, with its meaning."""
    used = [symbol for formula in formulas for symbol in symbols_in(formula)]
    return [
        (row(names.split()[0]), meaning)
        for names, meaning in MEANINGS.items()
        if any(symbol in used for symbol in symbols_in(row(names)))
    ]


def symbols_in(formula: Node) -> Iterator[Node]:
    """The letters of a formula, each with its subscript. An exponent counts on its own."""
    tag, *children = formula
    if tag == "msubsup" and children[2][1][0].isdigit():
        yield ["msub", *children[:2]]
    elif tag in ("mi", "msub", "msubsup"):
        yield formula
    elif tag in ("mrow", "mfrac", "msup"):
        for child in children:
            yield from symbols_in(child)
