"""Runs viper source over columns on intervals, as intervals.py does for the kernel.

Each column is declared with its length and the interval of its words. The proof shows that a
function reads and writes only inside its columns, stores only words inside their interval (so that
the next call may rely on it), and keeps every value in 32 bits.
"""

import ast
from dataclasses import dataclass

from rigs.intervals import Prover, State, hull, join


@dataclass
class Words:
    length: int
    within: tuple


class ColumnProver(Prover):
    def __init__(self, source):
        super().__init__(source, None, None)

    def functions(self):
        return {n.name: n for n in self._module.body if getattr(n, "decorator_list", None)}

    def prove(self, name, **arguments):
        """An argument is Words, a number or an interval."""
        function = self.functions()[name]
        wanted = {argument.arg for argument in function.args.args}
        given = {key: arguments[key] for key in wanted}
        self._columns = {k: v for k, v in given.items() if isinstance(v, Words)}
        names = {
            key: value if isinstance(value, tuple) else (value, value)
            for key, value in given.items()
            if key not in self._columns
        }
        ends = [end for interval in names.values() for end in interval]
        ends += [end for v in given.values() if isinstance(v, Words) for end in v.within]
        near = {end + off for end in [0, *ends, *self.constants.values()] for off in range(-2, 3)}
        self._thresholds = sorted(near | {-(2**31), 2**31 - 1})
        self._block(body_of(function), State(names, {}), [])

    def _statement(self, node, state, returned):
        match node:
            case ast.Assign([ast.Subscript(ast.Name(name), index)], value):
                place, (low, high) = self._value(index, state), self._value(value, state)
                least, most = self._column(node, name, place).within
                self._require(max(least, 0) <= low <= high <= most, node, f"stores {low, high}")
                return state
            case ast.While(test, body):
                while True:
                    after = self._block(body, self._assume(test, state, True), returned)
                    wider = self._widened(state, join(state, after))
                    if wider == state:
                        return self._assume(test, state, False)
                    state = wider
        return super()._statement(node, state, returned)

    def _widened(self, before, after):
        for name, (low, high) in before.names.items():
            new_low, new_high = after.names[name]
            if new_low < low:
                new_low = max(each for each in self._thresholds if each <= new_low)
            if new_high > high:
                new_high = min(each for each in self._thresholds if each >= new_high)
            after.names[name] = new_low, new_high
        return after

    def _assume(self, test, state, outcome):
        match test:
            case ast.BoolOp(op, parts):
                decides, decided = isinstance(op, ast.Or), []
                for part in parts:
                    decided.append(state and self._assume(part, state, decides))
                    state = state and self._assume(part, state, not decides)
                return join(*decided) if outcome == decides else state
            case ast.IfExp(condition, body, otherwise):
                branches = (
                    (self._assume(condition, state, when), part)
                    for when, part in ((True, body), (False, otherwise))
                )
                return join(*(s and self._assume(part, s, outcome) for s, part in branches))
            case ast.Compare(left, [ast.Eq() | ast.NotEq()], [right]):
                self._value(left, state), self._value(right, state)
                return state.copy()
        return super()._assume(test, state, outcome)

    def _unchecked(self, node, state):
        match node:
            case ast.IfExp(test, body, otherwise):
                cases = ((self._assume(test, state, w), n) for w, n in ((1, body), (0, otherwise)))
                return hull(*(self._value(part, case) for case, part in cases if case))
            case ast.Subscript(ast.Name(name), index):
                return self._column(node, name, self._value(index, state)).within
            case ast.BinOp(left, ast.BitAnd(), right):
                (low, high), (mask_low, mask) = self._value(left, state), self._value(right, state)
                self._require(mask_low >= 0, node, "a negative mask")
                return 0, min(high, mask) if low >= 0 else mask
        return super()._unchecked(node, state)

    def _column(self, node, name, index):
        column = self._columns[name]
        inside = 0 <= index[0] <= index[1] < column.length
        self._require(inside, node, f"index {index} leaves {name}")
        return column


def body_of(function):
    return function.body[bool(ast.get_docstring(function)) :]
