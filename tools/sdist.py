"""The files of the source distribution: those that git tracks, and none that a user has added."""

import subprocess
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class TrackedFiles(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        try:
            listing = subprocess.check_output(["git", "ls-files", "-z"], cwd=self.root, text=True)
        except (OSError, subprocess.CalledProcessError):
            listing = ""
        # Outside a checkout, nothing tells our files from others. The package is enough to install.
        names = listing.split("\0")[:-1] or ["eifler", "tools/sdist.py"]
        build_data["force_include"].update({name: name for name in names})
