"""make classroom: build the static folder build/classroom. With --serve, open it on localhost."""

import argparse
import json
import re
import shutil
import webbrowser
import zipfile
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from importlib.metadata import distribution
from pathlib import Path

import f90nml

from eifler.classroom.controls import SLIDERS
from eifler.classroom.steps import described_steps
from tools.fortran import ROOT

FOLDER, PAGE = ROOT / "build" / "classroom", ROOT / "eifler" / "classroom" / "page"
MODULES = PAGE / "node_modules"
PRESETS = {
    "Standard beam of the lesson": "lesson/lesson",
    "Exercise 1: eight thin bars": "lesson/exercise-1",
    "Exercise 2: stronger concrete": "lesson/exercise-2",
    "Exercise 3: little hardening": "lesson/exercise-3",
    "Exercise 4: higher tensile strength": "lesson/exercise-4",
    "Today: C30/37 with B500A": "own/own-beam-class-a",
    "Today: C30/37 with B500B": "own-beam",
    "Today: C30/37 with B500C": "own/own-beam-class-c",
    "Tafel 6: bars of 8 to 28 mm": "standard",
}
# Many web servers do not know .mjs as a script, so every script is given the ending .js.
LIBRARIES = {
    "d3.js": "d3/dist/d3.min.js",
    "plot.js": "@observablehq/plot/dist/plot.umd.min.js",
    "pyodide.js": "pyodide/pyodide.mjs",
    "pyodide.asm.js": "pyodide/pyodide.asm.mjs",
    "pyodide.asm.wasm": "pyodide/pyodide.asm.wasm",
    "pyodide-lock.json": "pyodide/pyodide-lock.json",
    "python_stdlib.zip": "pyodide/python_stdlib.zip",
}


def content() -> dict[str, object]:
    """What the page can show before Python has started."""
    decks = {title: _read(ROOT / "inputs" / f"{name}.nml") for title, name in PRESETS.items()}
    sliders = [slider._asdict() for slider in SLIDERS]
    return {"presets": decks, "sliders": sliders, "labels": labels(), "steps": described_steps()}


def labels() -> dict[str, str]:
    """The printout's labels in English, from the tables of the manual."""
    rows = re.findall(r"(?m)^\| (`.*`) \| (.*) \|$", _read(ROOT / "docs" / "printout.md"))
    return {
        label: re.sub(r"\[(.*?)\]\(.*?\)", r"\1", meaning)
        for names, meaning in rows
        for label in re.findall(r"`(.*?)`", names)
    }


def licences() -> str:
    """Every library in the folder, with its version and the text of its licence."""

    def standard(name: str) -> str:
        return str(
            json.loads(_read(MODULES / "spdx-license-list" / "licenses" / f"{name}.json"))[
                "licenseText"
            ]
        )

    reader = distribution("f90nml")
    texts = {
        f"f90nml {reader.version}": reader.read_text("licenses/LICENSE") or standard("Apache-2.0"),
        "Python, within Pyodide (copyright Python Software Foundation)": standard("Python-2.0"),
    }
    for path, package in json.loads(_read(PAGE / "package-lock.json"))["packages"].items():
        if path and not package.get("dev"):
            own = [file for file in (PAGE / path).iterdir() if "licen" in file.name.lower()]
            name = f"{path.rpartition('node_modules/')[2]} {package['version']}"
            texts[name] = _read(own[0]) if own else standard(package["license"])
    head = "Pyodide is unchanged. Its source is at https://github.com/pyodide/pyodide.\n"
    return head + "".join(f"\n\n===== {name} =====\n\n{text}" for name, text in texts.items())


def build() -> None:
    shutil.rmtree(FOLDER, ignore_errors=True)
    shutil.copytree(
        PAGE, FOLDER, ignore=shutil.ignore_patterns("*.ts", "*.json", "eslint.*", "node_modules")
    )
    (FOLDER / "vendor").mkdir()
    for name, source in LIBRARIES.items():
        shutil.copyfile(MODULES / source, FOLDER / "vendor" / name)
    with zipfile.ZipFile(FOLDER / "python.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for package in (ROOT / "eifler", Path(f90nml.__file__).parent):
            for file in sorted([*package.rglob("*.py"), *package.rglob("*.nml")]):
                archive.write(file, file.relative_to(package.parent))
    (FOLDER / "content.json").write_text(json.dumps(content()), encoding="utf-8")
    (FOLDER / "licences.txt").write_text(licences(), encoding="utf-8")


def serve(port: int) -> None:
    handler = partial(SimpleHTTPRequestHandler, directory=str(FOLDER))
    try:
        server = ThreadingHTTPServer(("127.0.0.1", port), handler)
    except OSError as error:
        raise SystemExit(f"port {port}: {error.strerror}; try make serve PORT={port + 1}") from None
    with server, suppress(KeyboardInterrupt):
        address = f"http://127.0.0.1:{server.server_port}/"
        print(f"The page is at {address}; Ctrl-C stops it.", flush=True)
        webbrowser.open(address)
        server.serve_forever()


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--serve", type=int, metavar="PORT")
    port = parser.parse_args().serve
    build()
    if port is not None:
        serve(port)
