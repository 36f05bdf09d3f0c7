"""Put the page, its libraries and this package into one HTML file."""

import gzip
import html
import io
import json
import re
import zipfile
from base64 import b64encode
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

import f90nml

from eifler import __version__
from eifler.classroom.content import Presets, content
from eifler.classroom.libraries import FILES, PAGE, licences
from eifler.inputs.errors import DeckError

MOST_BYTES = 10_000_000  # what any mail server takes


def page(presets: Presets, libraries: dict[str, bytes]) -> bytes:
    """The whole HTML file."""
    files = {name: libraries[name] for name in FILES}
    files["python.json"] = _python_files(files.pop("python_stdlib.zip"))
    files["worker.js"] = _module("worker.js").encode()
    guard, main = _source("guard.js"), _module("main.js")
    parts = {
        "policy": _policy([guard, main]),
        "style": f"<style>{_source('style.css')}</style>",
        "guard": f"<script>{guard}</script>",
        "version": __version__,
        "licences": html.escape(licences(libraries), quote=False),
        "content": _data_block("content", json.dumps(content(presets)).replace("<", "\\u003c")),
        "files": "\n".join(
            _data_block(name, _base64(gzip.compress(data, mtime=0))) for name, data in files.items()
        ),
        "main": f'<script type="module">{main}</script>',
    }
    # In one pass, so that a deck which holds such a mark stays as it is.
    text = re.sub(r"<!-- (\w+) -->", lambda mark: parts[mark[1]], _source("index.html"))
    if len(data := text.encode()) > MOST_BYTES:
        raise DeckError("with these decks the page would be over 10 MB; name fewer")
    return data


def content_of(data: bytes) -> dict[str, Any]:
    """The content that is built into a page of ours. Of any other file it is empty."""
    with suppress(ValueError):
        if block := re.search(rb'"text/plain" id="content">(\{.*?)</script>', data, re.DOTALL):
            return dict(json.loads(block[1]))
    return {}


def _policy(scripts: list[str]) -> str:
    """The policy that forbids loading anything. packed.js says why scripts need data: at first."""
    hashes = " ".join(f"'sha256-{_base64(sha256(each.encode()).digest())}'" for each in scripts)
    rules = (
        "default-src 'none'",
        f"script-src {hashes} data: 'wasm-unsafe-eval'",
        "worker-src data:",
        "style-src 'unsafe-inline'",  # each chart brings a style of its own
        "img-src data:",
        "base-uri 'none'",
        "form-action 'none'",
    )
    return f'<meta http-equiv="Content-Security-Policy" content="{"; ".join(rules)}" />'


def _module(name: str) -> str:
    """The script with those that it imports inside it, each as a data: address."""

    def address(found: re.Match[str]) -> str:
        return f'from "data:text/javascript;base64,{_base64(_module(found[1]).encode())}"'

    return re.sub(r'from "\./(\w+\.js)"', address, _source(name))


def _python_files(standard_library: bytes) -> bytes:
    """Python's library and our package as JSON. From a zip, each would be compiled twice."""
    with zipfile.ZipFile(io.BytesIO(standard_library)) as archive:
        names = [name for name in archive.namelist() if not name.endswith("/")]
        texts = {name: archive.read(name).decode() for name in names}
    for package in (Path(__file__).parent.parent, Path(f90nml.__file__).parent):
        for pattern in ("*.py", "*/*.py", "*/*.nml", "*/presets.toml"):
            for path in sorted(package.glob(pattern)):
                texts[path.relative_to(package.parent).as_posix()] = path.read_text("utf-8")
    return json.dumps(texts).encode()


def _data_block(name: str, text: str) -> str:
    return f'<script type="text/plain" id="{name}">{text}</script>'


def _source(name: str) -> str:
    return (PAGE / name).read_text(encoding="utf-8")


def _base64(data: bytes) -> str:
    return b64encode(data).decode()
