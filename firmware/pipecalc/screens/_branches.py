"""Copying, moving and deleting a branch of a job, and bringing it back."""

import os

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.storage import sealed
from pipecalc.storage.job import MAX_SECTIONS, Job, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values

_MOST_DELETIONS = 20
_LONGEST_NAME = 40


def _following(name: str, taken: set[str]) -> str:
    """After "flat 1" comes "flat 2", after "1.09" "1.10", and after "bath" "bath 2"."""
    stem = name.rstrip("0123456789")
    digits = name[len(stem) :]
    if not digits or len(digits) > 8 or len(name) >= _LONGEST_NAME:
        stem, digits = name[: _LONGEST_NAME - 4].strip() + " ", "1"
    number = int(digits)
    while name in taken:
        number += 1
        name = stem + "0" * (len(digits) - len(str(number))) + str(number)
    return name


def _give_free_names(job: Job, names: list[str]) -> None:
    """Those that the job has already are replaced. A bare number goes on from its highest."""
    used = set(job.names)
    taken, number = used | set(names), job.unused_names(1)[0]
    for at, name in enumerate(names):
        if name in used:
            if name.isdigit():
                name = number = _following(number, taken)
            else:
                name = _following(name, taken)
            names[at] = name
            taken.add(name)


def _attach(job: Job, branch: Values, parent: int, row: int = 0) -> int:
    """At this row, or else after all that the parent feeds. Gives the row."""
    row, depths = row or job.branch_end(parent), branch["depth"]
    deeper = job.columns["depth"][parent] + 1 - depths[0]
    for at in range(len(depths)):
        depths[at] += deeper
    for key in branch:
        job.columns[key] = job.column(key)
    job.insert(row, branch)
    return row


def copy(job: Job, row: int, parent: int) -> int:
    """To its own parent, the copy comes right after it. Gives the copy's row."""
    branch = job.branch(row)
    _give_free_names(job, branch["name"])
    return _attach(job, branch, parent, job.branch_end(row) * (job.parents()[row] == parent))


def move(job: Job, row: int, parent: int) -> int:
    """`parent` is outside the branch. Gives the new row."""
    branch, moved = job.branch(row), Job("", {})
    moved.reshape(job.columns)  # aside, so that running out of memory halfway loses nothing
    moved.remove(row)
    row = _attach(moved, branch, parent - len(branch["name"]) * (parent > row))
    job.reshape(moved.columns)
    return row


def deleted_from(path: str) -> Job:
    """The deleted branches, the last one last, as a job in which all hang on the supply.

    Its setting "places" has for each the node that it hung on, and how many came before it there.
    """
    try:
        return load(path + ".undo")
    except sealed.Unreadable:
        return Job("", {"pressure": 0, "places": []})


def _children(job: Job, parent: int) -> list[int]:
    return [row for row, its in enumerate(job.parents()) if row and its == parent]


def _store(job: Job, path: str) -> None:
    try:
        job.save(path)
    except OSError:
        raise Refusal(_("Saving failed: the memory may be full."))


def delete(job: Job, row: int, path: str) -> None:
    """The branch is on flash before it goes. The oldest there make room for it."""
    deleted, branch, parent = deleted_from(path), job.branch(row), job.parents()[row]
    places = deleted.settings["places"]
    while places and (
        len(places) >= _MOST_DELETIONS or len(deleted) - 1 + len(branch["name"]) > MAX_SECTIONS
    ):
        deleted.remove(1)
        places.pop(0)
    _attach(deleted, branch, 0)
    places.append([job.names[parent], _children(job, parent).index(row)])
    _store(deleted, path + ".undo")
    job.remove(row)


def last_deleted(deleted: Job) -> str:
    return deleted.names[_children(deleted, 0)[-1]] if len(deleted) > 1 else ""


def former_parent(job: Job, deleted: Job) -> int | None:
    """None if the node that the last deleted branch hung on has got another name."""
    name = deleted.settings["places"][-1][0]
    return job.names.index(name) if name in job.names else None


def bring_back(job: Job, deleted: Job, parent: int) -> int:
    """The last of the `deleted` branches goes from there to the job. Gives its row."""
    last, places = _children(deleted, 0)[-1], deleted.settings["places"]
    branch, following = deleted.branch(last), _children(job, parent)[places.pop()[1] :]
    before = branch["name"][:]
    _give_free_names(job, branch["name"])
    for place in places:
        if place[0] in before:
            place[0] = branch["name"][before.index(place[0])]
    deleted.remove(last)
    return _attach(job, branch, parent, following[0] if following else 0)


def store_both(job: Job, deleted: Job, path: str) -> None:
    """After `bring_back`. The job comes first, so that a power cut between them loses nothing."""
    _store(job, path)
    _store(deleted, path + ".undo") if len(deleted) > 1 else os.remove(path + ".undo")
