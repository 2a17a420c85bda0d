"""The rules of identities.csv. They are parsed and walked, never run as Python."""

import ast
import math
import operator
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

MAX_LENGTH = 300

Term = Callable[[Sequence[float]], float]
Name = tuple[str, str]  # another table or "", and a column

_OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
_FUNCTIONS: dict[str, Callable[..., float]] = {"min": min, "max": max, "abs": abs}
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_COLUMN = r"[^\W\d]\w*(?:@\d+(?:\.\d+)?-\d+(?:\.\d+)?)?"
_SIGNS = str.maketrans({"−": "-", "×": "*", "·": "*", "≤": "<=", "≥": ">=", "\xa0": " "})


class RuleError(ValueError):
    """A rule that cannot be read. The message says why."""


@dataclass(frozen=True)
class Rule:
    """`left` and `right` take the values of `names`, in that order."""

    names: tuple[Name, ...]
    left: Term
    sign: str
    right: Term

    def sides(self, values: Sequence[float]) -> tuple[float, float]:
        """Both are NaN where a side cannot be computed."""
        try:
            return self.left(values), self.right(values)
        except ArithmeticError:
            return math.nan, math.nan

    def shortfall(self, values: Sequence[float]) -> float:
        """By how much the rule is missed; negative where an inequality has room."""
        left, right = self.sides(values)
        return abs(left - right) if self.sign == "=" else left - right if "<" in self.sign else right - left

    def solved(self, values: Sequence[float], index: int) -> float | None:
        """The value of one name that makes both sides equal, by secants."""

        def gap(value: float) -> float:
            return operator.sub(*self.sides([*values[:index], value, *values[index + 1 :]]))

        last = values[index]
        guess = last * 1.01 + 0.01
        for _ in range(20):
            if not abs(gap(guess)) > 1e-9 or gap(guess) == gap(last):
                break
            step = gap(guess) * (guess - last) / (gap(guess) - gap(last))
            last = guess
            guess -= step
        return guess if abs(gap(guess)) < 1e-6 and guess > 0 else None


def parse(text: str, tables: Collection[str]) -> Rule:
    """A rule such as `B = T + 2*N`. `tables` may be named before a letter, as in `other.B`."""
    if len(text) > MAX_LENGTH:
        raise RuleError(f"a rule has at most {MAX_LENGTH} characters")
    halves = re.split(r"(<=|>=|==?|<|>)", text.translate(_SIGNS))
    if len(halves) != 3:
        raise RuleError("a rule needs exactly one of =, <, <=, > and >=")
    named = (re.escape(name) for name in sorted(tables, key=len, reverse=True) if name in text)
    others = "|".join([*named, r"[^\W\d]\w*"])
    names: list[Name] = []

    def placeholder(match: re.Match[str]) -> str:
        if match[2] is None or (match[2] in _FUNCTIONS and not match[1]):
            return match[0]
        name = (match[1] or "", match[2])
        if name not in names:
            names.append(name)
        return f" v{names.index(name)} "

    def side(half: str) -> Term:
        plain = re.sub(rf"(?:({others})\.)?({_COLUMN})|{_NUMBER}", placeholder, half)
        try:
            return _term(ast.parse(plain.strip(), mode="eval").body)
        except (SyntaxError, RecursionError, MemoryError, OverflowError):
            raise RuleError(f"'{half.strip()}' is no formula; write each product with *, as in 2*N") from None

    left, right = map(side, halves[::2])
    if not names:
        raise RuleError("the rule names no letter")
    return Rule(tuple(names), left, halves[1].replace("==", "="), right)


def _term(node: ast.expr) -> Term:
    match node:
        case ast.Constant(value=int() | float() as number):
            constant = float(number)
            return lambda values: constant
        case ast.Name(id=name) if name not in _FUNCTIONS:
            return operator.itemgetter(int(name[1:]))
        case ast.UnaryOp(op=ast.USub()):
            return _applied(operator.neg, node.operand)
        case ast.BinOp() if type(node.op) in _OPERATORS:
            return _applied(_OPERATORS[type(node.op)], node.left, node.right)
        case ast.Call(func=ast.Name(id=name), keywords=[]) if name in _FUNCTIONS:
            if not node.args or (name == "abs") != (len(node.args) == 1):
                raise RuleError("abs takes one value; min and max take two or more")
            return _applied(_FUNCTIONS[name], *node.args)
    raise RuleError("a rule may hold only letters, numbers, + - * / ( ), min, max and abs")


def _applied(function: Callable[..., float], *nodes: ast.expr) -> Term:
    terms = [_term(node) for node in nodes]
    return lambda values: function(*[term(values) for term in terms])
