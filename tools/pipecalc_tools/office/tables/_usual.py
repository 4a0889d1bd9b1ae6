"""The folder of tables that every command takes, once `pipecalc tables use` has named it."""

import json
from pathlib import Path

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.tables.words import own_folder


def _file() -> Path:
    return own_folder() / "tables.json"


def usual_folder() -> Path | None:
    """To go on with the shipped tables where his own are out of reach would give other sizes."""
    try:
        folder = Path(json.loads(_file().read_bytes())["folder"])
    except FileNotFoundError:
        return None
    except (ValueError, KeyError, TypeError):
        problem = say("{path} is damaged", path=_file())
    else:
        if folder.is_dir():
            return folder
        problem = say("your tables folder {path} is not there", path=folder)
    raise UserError(problem + say("; run 'pipecalc tables use' with a folder, or with --shipped"))


def is_usual(folder: Path) -> bool:
    try:
        return folder == usual_folder()
    except UserError:
        return False


def set_usual_folder(folder: Path | None) -> None:
    if folder is None:
        _file().unlink(missing_ok=True)
        return
    _file().parent.mkdir(parents=True, exist_ok=True)
    aside = _file().with_suffix(".new")
    aside.write_text(json.dumps({"format": 1, "folder": str(folder.absolute())}), encoding="utf-8")
    aside.replace(_file())
