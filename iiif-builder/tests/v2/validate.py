"""Reads each Manifest in a folder as the official validator does, and prints why any is refused."""

import pathlib
import socket
import sys
from typing import NoReturn

from iiif_prezi.loader import ManifestReader


def refuse_network(*_: object) -> NoReturn:
    raise OSError("the reader must not use the network")


socket.socket.connect = socket.getaddrinfo = refuse_network  # type: ignore[method-assign]

for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    try:
        ManifestReader(path.read_text(encoding="utf-8"), version="2.1").read().toJSON()
    except Exception as error:
        print(f"{path.name}: {error!r:.300}")
