"""How to get an optional library into the environment in which eifler runs."""

import os
import sys


def how_to_install(library: str, extra: str) -> str:
    """The advice for this library. pipx and uv keep a tool where plain pip does not reach it."""
    if os.path.exists(os.path.join(sys.prefix, "pipx_metadata.json")):
        return f"pipx inject {os.path.basename(sys.prefix)} {library}"
    if os.path.exists(os.path.join(sys.prefix, "uv-receipt.toml")):
        return f'uv pip install --python "{sys.executable}" {library}'
    return f'pip install ".[{extra}]" in the checkout, or pip install {library}'
