"""Runs viper source on intervals instead of numbers, which covers every input at once.

It knows only the statements that the kernel uses, and fails on any other. It proves that
every intermediate value fits a signed 32-bit word, that every shift count is 0 to 31, that
every index stays inside one table, and that no negative word is stored.
"""

import ast
import operator
from dataclasses import dataclass

_ARITHMETIC = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.LShift: operator.lshift,
    ast.RShift: operator.rshift,
}
_MOST_ITERATIONS = 64


class Unproven(AssertionError):
    pass


@dataclass
class State:
    names: dict  # variable: (low, high)
    words: dict  # index of the work array: (low, high)

    def copy(self):
        return State(dict(self.names), dict(self.words))


def hull(*intervals):
    return min(low for low, _high in intervals), max(high for _low, high in intervals)


def join(*states):
    states = [state for state in states if state]

    def merge(maps):
        return {key: hull(*(m[key] for m in maps if key in m)) for each in maps for key in each}

    return (
        State(merge([s.names for s in states]), merge([s.words for s in states]))
        if states
        else None
    )


def constants(module):
    found = {}
    for node in module.body:
        if isinstance(node, ast.Assign) and ast.unparse(node.value).startswith("const("):
            found[node.targets[0].id] = eval(ast.unparse(node.value.args[0]), {}, found)
    return found


class Prover:
    def __init__(self, source, work, tables):
        """`work` is the real array; `tables` are the ranges of it that hold tables."""
        self._module = ast.parse(source)
        self.constants = constants(self._module)
        self._work, self._tables = work, tables
        self._bores = None
        self.statements_reached = set()

    def call(self, name, words, bores=None, **arguments):
        """The words of the work array afterwards. `bores` is a count and an interval."""
        self._bores = bores or self._bores
        function = next(n for n in self._module.body if getattr(n, "name", "") == name)
        return self._block(
            function.body[1:], State(arguments, dict(words)), returned := []
        ) or join(*returned)

    def _block(self, statements, state, returned):
        for node in statements:
            if state:
                self.statements_reached.add(node.lineno)
                state = self._statement(node, state, returned)
        return state

    def _statement(self, node, state, returned):
        match node:
            case ast.Assign([ast.Name(name)], value):
                state.names[name] = self._value(value, state)
            case ast.AugAssign(ast.Name(name) as target, op, value):
                state.names[name] = self._value(
                    ast.copy_location(ast.BinOp(target, op, value), node), state
                )
            case ast.Assign([ast.Subscript(ast.Name("work"), index)], value):
                (low, high), stored = self._value(index, state), self._value(value, state)
                self._require(
                    low == high and 0 <= low < self._tables[0].start,
                    node,
                    "store outside the slots",
                )
                self._require(stored[0] >= 0, node, f"stores {stored}")
                state.words[low] = stored
            case ast.If(test, body, otherwise):
                taken = self._block(body, self._assume(test, state, True), returned)
                return join(
                    taken, self._block(otherwise, self._assume(test, state, False), returned)
                )
            case ast.While(test, body):
                exits = []
                for _ in range(max(_MOST_ITERATIONS, self._bores[0] + 1 if self._bores else 0)):
                    exits.append(self._assume(test, state, False))
                    state = self._block(body, self._assume(test, state, True), returned)
                    if not state:
                        return join(*exits)
                self._require(False, node, "may not end")
            case ast.Expr(ast.Call(ast.Name("solve"), [ast.Name("WORK"), everything])):
                state.words = self.call(
                    "solve", state.words, everything=self._value(everything, state)
                ).words
            case ast.Return(value):
                self._value(value, state)
                returned.append(state)
                return None
            case _:
                self._require(False, node, "unknown statement")
        return state

    def _assume(self, test, state, outcome):
        """The state in which the test has this outcome, or None if it cannot have it."""
        state = state.copy()
        if isinstance(test, ast.BoolOp):  # narrows nothing, which is safe
            for part in test.values:
                self._assume(part, state, outcome)
            return state
        if not isinstance(test, ast.Compare):
            low, high = self._value(test, state)
            return state if ((low, high) != (0, 0) if outcome else low <= 0 <= high) else None
        (low, high), (other_low, other_high) = (
            self._value(n, state) for n in (test.left, *test.comparators)
        )
        less, strict = {
            ast.Lt: (True, True), ast.LtE: (True, False),
            ast.Gt: (False, True), ast.GtE: (False, False),
        }[type(test.ops[0])]  # fmt: skip
        if not outcome:
            less, strict = not less, not strict
        low, high = (
            (low, min(high, other_high - strict)) if less else (max(low, other_low + strict), high)
        )
        if isinstance(test.left, ast.Name):
            state.names[test.left.id] = (low, high)
        return state if low <= high else None

    def _value(self, node, state):
        low, high = self._unchecked(node, state)
        self._require(-(2**31) <= low <= high < 2**31, node, f"reaches {low} to {high}")
        return low, high

    def _unchecked(self, node, state):
        match node:
            case ast.Constant(int(number)):
                return number, number
            case ast.UnaryOp(ast.USub(), ast.Constant(int(number))):
                return -number, -number
            case ast.Name(name):
                return state.names.get(name) or (self.constants[name],) * 2
            case ast.IfExp(test, body, otherwise):
                options = ((body, True), (otherwise, False))
                return hull(
                    *(
                        self._value(n, state)
                        for n, when in options
                        if self._assume(test, state, when)
                    )
                )
            case ast.Subscript(ast.Name("bores"), index):
                low, high = self._value(index, state)
                self._require(0 <= low <= high < self._bores[0], node, "index outside the bores")
                return self._bores[1]
            case ast.Subscript(ast.Name("work"), index):
                low, high = self._value(index, state)
                if low == high and low in state.words:
                    return state.words[low]
                entries = self._entries(node, low, high)
                return min(entries), max(entries)
            case ast.BinOp() if ast.unparse(node) == "work[at + 1] - work[at]":
                low, high = state.names["at"]
                entries = self._entries(node, low, high + 1)
                steps = [
                    after - before for before, after in zip(entries, entries[1:], strict=False)
                ]
                return min(steps), max(steps)
            case ast.BinOp(left, ast.BitAnd(), right):
                self._value(left, state)
                mask, same = self._value(right, state)
                self._require(0 <= mask == same, node, "the mask must be a positive constant")
                return 0, mask
            case ast.BinOp(left, op, right):
                lefts, rights = self._value(left, state), self._value(right, state)
                if isinstance(op, ast.LShift | ast.RShift):
                    self._require(0 <= rights[0] <= rights[1] < 32, node, f"shifts by {rights}")
                corners = [_ARITHMETIC[type(op)](a, b) for a in lefts for b in rights]
                return min(corners), max(corners)
        return self._require(False, node, "unknown expression")

    def _entries(self, node, low, high):
        inside = any(low in table and high in table for table in self._tables)
        self._require(inside, node, f"index {low} to {high} leaves its table")
        return self._work[low : high + 1]

    def _require(self, holds, node, problem):
        if not holds:
            raise Unproven(f"line {node.lineno}: {ast.unparse(node).splitlines()[0]}: {problem}")
