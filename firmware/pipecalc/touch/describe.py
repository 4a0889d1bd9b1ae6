"""The phone's renderer: what a screen says, as plain data from which the page makes its elements.

A view has a `kind`, a `title` and its `context`, the labels of its `buttons`, and any of: `rows`
with a `cursor`, `tabs`, `parts` to read, an `answer`, `warnings`, `remarks`, a `message`, a `menu`,
something to `undo`, a `prompt` to pick a row, and the number `pad`. taps.py takes the taps on them.
"""

from pipecalc.touch import answers, pad
from pipecalc.touch.answers import split_unit
from pipecalc.touch.lists import has_steps
from pipecalc.ui import rows
from pipecalc.ui.screen import List, Page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.touch.sheet import Sheet

_STATES = {
    rows.PLAIN: "plain",
    rows.GIVEN: "given",
    rows.TYPING: "typing",
    rows.DERIVED: "derived",
    rows.CHOICE: "choice",
    rows.LONG_CHOICE: "choice",
    rows.OPENS: "opens",
    rows.COUNTED: "counted",
    rows.NAMED: "named",
}


def describe(screen: Any, sheet: Sheet) -> Values:
    title, *context = screen.heading(sheet.columns)
    view = {"title": _whole_title(title, screen, sheet), "context": context}
    buttons = screen.buttons()
    view["buttons"] = [sheet.label(label) for label, _action in buttons if label]
    view["menu"] = bool(screen.corner_menu()) or len(buttons) > len(view["buttons"])
    view.update(_DESCRIBERS[screen.view](screen, sheet))
    view["pad"], view["undo"] = pad.describe(screen, sheet), (screen.undoable() or ("",))[0]
    if isinstance(screen, List) and screen.prompt():
        view.update(_picking(screen, view["rows"]))
    return view


def _picking(screen: List, described: list[Values]) -> Values:
    """Nothing is offered meanwhile but the rows that can be picked."""
    targets = [
        dict(row, menu=False, tap=bool(screen.row_action(index)))
        for index, row in enumerate(described)
    ]
    nothing_else = {"buttons": (), "menu": False, "undo": "", "answer": None, "warnings": ()}
    return dict(nothing_else, prompt=screen.prompt(), rows=targets)


def _whole_title(title: str, screen: Any, sheet: Sheet) -> str:
    """A calculator's, also on the pages and menus that open from it. Others may be users' names."""
    for each in screen.app.screens:
        if each.view == "form" and each.calculator.title == title:
            return sheet.label(title, 0, "title")
    return title


def _row(screen: Any, index: int, sheet: Sheet) -> Values:
    label, text, state = screen.row(index, sheet.columns)
    value, unit = split_unit(text)
    row = {"label": label if state == rows.NAMED else sheet.label(label)}
    row.update(tap=bool(screen.row_action(index)), menu=bool(screen.row_menu(index)))
    row.update(value=value, unit=unit, state=_STATES[state])
    row.update(remark=screen.row_remark(index), warnings=screen.row_warnings(index))
    return row


def _rows(screen: Any, sheet: Sheet) -> Values:
    described = [_row(screen, index, sheet) for index in range(screen.count())]
    return {"rows": described, "cursor": screen.cursor, "empty": screen.empty}


def _list(screen: Any, sheet: Sheet) -> Values:
    if type(screen).row is List.row:  # a list of release 1.1, which draws its own rows
        return _drawn(screen, sheet)
    view, foot = _rows(screen, sheet), screen.foot(sheet.columns)
    view["kind"] = "list"
    if foot:
        view["answer"] = answers.of_foot(foot, screen.foot_labels())
        for row in view["rows"]:  # the foot is about the row that was tapped last
            row["tap"] = True
    return view


def _menu(menu: Any, sheet: Sheet) -> Values:
    view = _rows(menu, sheet)
    view.update(kind="menu", context=(), over=menu.is_passing())
    for index, row in enumerate(view["rows"]):
        row["number"] = menu.number(index)
        if view["over"]:
            row["label"] = sheet.reworded(row["label"])
        if rows.DESTRUCTIVE in menu.entries[index][2:]:
            row["state"] = "destructive"
    return view


def _home(home: Any, sheet: Sheet) -> Values:
    view = _menu(home, sheet)
    view["kind"] = "home"
    for row, group, name in zip(view["rows"], home.groups, home.names):
        row.update(group=group, icon=name)
    return view


def _jobs(jobs: Any, sheet: Sheet) -> Values:
    view = _menu(jobs, sheet)
    view["firstJob"] = not jobs.job_count()
    for row, (name, _action) in zip(view["rows"][1:], jobs.entries[1:]):
        row["label"] = name  # as the user wrote it
    return view


def _choices(choices: Any, sheet: Sheet) -> Values:
    options, first = choices.all_pages()
    described = [
        {
            "label": sheet.label(label),
            "state": "chosen" if value == choices.chosen else "option",
            "number": choices.number(index - first) if 0 <= index - first < choices.count() else "",
            "tap": True,
        }
        for index, (value, label) in enumerate(options)
    ]
    view = {"kind": "choices", "title": sheet.label(choices.title, 0, choices.field_name)}
    return dict(view, context=(), rows=described, cursor=first + choices.cursor, over=True)


def _form(form: Any, sheet: Sheet) -> Values:
    readout, described = form.shown(), []
    for index in range(form.count()):
        field = form.field_at(index)
        label, text, state = form.row(index, sheet.columns)
        unit = readout.unit(field).after
        if state in (rows.CHOICE, rows.LONG_CHOICE):
            text = sheet.label(text)
        elif unit and text.endswith(unit):
            text = text[: -len(unit)]
        elif text != "-":
            unit = ""
        row = {"label": sheet.label(label, 0, field.name), "value": text, "unit": unit}
        row.update(state=_STATES[state], tap=bool(field.editor), steps=has_steps(field))
        row["units"] = len(field.units) > 1 or len(form.alternatives(index)) > 1
        described.append(row)
    view = {"kind": "form", "rows": described, "cursor": form.cursor}
    view["everyday"] = form.calculator.everyday
    view["introduction"] = form.introduction()
    view["hasAnswer"] = bool(form.calculator.answer)
    view.update(answers.of_form(form, sheet))
    return view


def _tally(tally: Any, sheet: Sheet) -> Values:
    (form, field), (pages, page) = tally.belongs_to(), tally.tabs()
    known = sheet.kept_for(tally)
    items = [tally.item_at(index) for index in range(tally.count())]
    described = [known.get(item) or _row(tally, at, sheet) for at, item in enumerate(items)]
    known.clear()
    known.update(zip(items, described))
    view = {"rows": described, "cursor": tally.cursor}
    view.update(kind="list", title=sheet.label(field.label, 0, field.name), context=())
    if len(pages) > 1:
        view.update(tabs=[sheet.label(each) for each in pages], tab=page)
    left, right = form.calculator.running_total
    view.update(answers.of_readout(form.readout, sheet, (left, right)))
    return view


def _tree(tree: Any, sheet: Sheet) -> Values:
    from pipecalc.touch.tree import describe

    return describe(tree, sheet)


def _page(page: Page, sheet: Any) -> Values:
    parts: list[Values] = []
    for line in page.in_view(sheet)[0]:
        if not isinstance(line, str):
            value, unit = split_unit(line[1])
            parts.append({"label": sheet.label(line[0]), "value": value, "unit": unit})
        elif line.startswith("· ") and parts:
            parts[-1].setdefault("folded", []).append(sheet.reworded(line[2:]))
        elif line.startswith("!"):
            parts.append({"warning": sheet.reworded(line[1:])})
        else:
            parts.append({"text": sheet.reworded(line)})
    return {"kind": "page", "parts": parts}


def _name(entry: Any, sheet: Sheet) -> Values:
    return {"kind": "name", "context": (), "typed": entry.typed()}


def _drawn(screen: Any, sheet: Sheet) -> Values:
    from pipecalc.touch.drawn import lines_of

    return {"kind": "drawn", "lines": lines_of(screen, sheet.folder)}


# By a screen's `view`.
_DESCRIBERS: dict[str, Any] = {
    "list": _list,
    "menu": _menu,
    "home": _home,
    "jobs": _jobs,
    "choices": _choices,
    "form": _form,
    "tally": _tally,
    "tree": _tree,
    "page": _page,
    "name": _name,
    "drawn": _drawn,
}
