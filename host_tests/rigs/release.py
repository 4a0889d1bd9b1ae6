"""Earlier releases, from the project's own history."""

import io
import os
import subprocess
import sys
import zipfile

import pytest

from rigs.files import PROJECT

COMMITS = {"1.0.0": "ef9424d", "1.2.0": "91cd21e"}
_ENVIRONMENT = {"PYTHONUTF8": "1", "PYTHONDONTWRITEBYTECODE": ""}


def released_file(commit, path):
    done = subprocess.run(["git", "-C", PROJECT, "show", f"{commit}:{path}"], capture_output=True)
    if done.returncode:
        pytest.skip(f"needs a clone with commit {commit}")
    return done.stdout


class Release:
    def __init__(self, folder, version="1.0.0"):
        commit = COMMITS[version]
        try:
            command = ["git", "-C", PROJECT, "archive", "--format=zip", commit]
            archive = subprocess.run(command, capture_output=True, check=True).stdout
        except (OSError, subprocess.CalledProcessError):
            pytest.skip(f"needs git and a clone with commit {commit}, which is release {version}")
        zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
        self.folder = folder

    def pipecalc(self, *arguments):
        """Runs that release's command, and gives its output."""
        done = subprocess.run(
            [sys.executable, "-m", "pipecalc_tools", *map(str, arguments)],
            env=os.environ | _ENVIRONMENT | {"PYTHONPATH": str(self.folder / "tools")},
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout
