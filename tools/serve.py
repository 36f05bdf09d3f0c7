"""make serve: open build/classroom on localhost."""

import sys
import webbrowser
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from tools.fortran import ROOT


def serve(port: int) -> None:
    handler = partial(SimpleHTTPRequestHandler, directory=str(ROOT / "build" / "classroom"))
    try:
        server = ThreadingHTTPServer(("127.0.0.1", port), handler)
    except OSError as error:
        raise SystemExit(f"port {port}: {error.strerror}; try make serve PORT={port + 1}") from None
    with server, suppress(KeyboardInterrupt):
        address = f"http://127.0.0.1:{server.server_port}/"
        print(f"The page is at {address}; Ctrl-C stops it.", flush=True)
        webbrowser.open(address)
        server.serve_forever()


if __name__ == "__main__":
    serve(int(sys.argv[1]))
