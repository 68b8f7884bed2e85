"""Formula text to a syntax tree."""

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from compliance_engine.frozen import frozen
from compliance_engine.units.registry import UNCOMMON_PATTERN, UNIT_PATTERN, UNIT_SIGNS, is_unit

MAX_LENGTH = 2000
MAX_NESTING = 32
COMPARISONS = ("<=", ">=", "==", "!=", "<", ">")
# Each comparison with its sides swapped.
TURNED = {"<=": ">=", "<": ">", ">=": "<=", ">": "<", "==": "==", "!=": "!="}
KEYWORDS = ("and", "or", "not")
# How tightly each operator binds. "not" stands between "and" and the comparisons.
_COMPARING = 3
_BINDING = {"or": 0, "and": 1, "+": 4, "-": 4, "*": 5, "/": 5} | dict.fromkeys(
    COMPARISONS, _COMPARING
)

_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:\d{1,30}(?:\.\d{1,30})?|\.\d{1,30})(?:[eE][-+]?\d{1,2})?)(?![\d.])"
    rf"(?: ?(?P<unit>{UNIT_PATTERN}))?"
    r"|(?P<name>[A-Za-z_][\w.]*)|(?P<sign><=|>=|==|!=|[-+*/^(),<>]))",
    re.ASCII,
)
_UNCOMMON_UNIT = re.compile(rf" ?(?!(?:{'|'.join(KEYWORDS)})\b)({UNCOMMON_PATTERN})", re.ASCII)
_TYPESET = str.maketrans(
    {"≤": "<=", "≥": ">=", "−": "-", "×": "*", "·": "*", "\xa0": " "} | UNIT_SIGNS
)


class FormulaError(ValueError):
    def __init__(self, code: str, cause: str, fix: str) -> None:
        super().__init__(cause)
        self.code, self.cause, self.fix = code, cause, fix


@frozen(slots=True)
class Literal:
    digits: str
    unit: str

    @property
    def number(self) -> Fraction:
        return Fraction(Decimal(self.digits))


@frozen(slots=True)
class Name:
    name: str


@frozen(slots=True)
class Call:
    """A function or an operator, with its operands."""

    function: str
    arguments: tuple["Syntax", ...]


Syntax: TypeAlias = Literal | Name | Call


@lru_cache(maxsize=1024)
def parse_formula(text: str) -> Syntax:
    if len(text) > MAX_LENGTH:
        cause = f"it is longer than {MAX_LENGTH} characters"
        raise FormulaError("too-large", cause, "split it into named values")
    parser = _Parser(_tokens((text if text.isascii() else text.translate(_TYPESET)).strip()))
    tree = parser.formula()
    if parser.tokens:
        raise parser.unexpected()
    return tree


def _tokens(text: str) -> list[Literal | Name | str]:
    tokens: list[Literal | Name | str] = []
    position = 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if not match:
            cause = f'"{text[position:].strip()[:20]}" cannot be read'
            fix = "use numbers, names, + - * / ^ ( ) and the comparisons <= < >= > == !="
            raise FormulaError("bad-formula", cause, fix)
        number, symbol, name, sign = match.groups()
        after = number and not symbol and _UNCOMMON_UNIT.match(text, match.end())
        if after and is_unit(after[1]):
            tokens.append(Literal(number, after[1]))
            match = after
        elif number:
            tokens.append(Literal(number, symbol or ""))
        else:
            tokens.append(Name(name) if name and name not in KEYWORDS else name or sign)
        position = match.end()
    return tokens[::-1]


class _Parser:
    """Recursive descent. `tokens` is a stack with the next token last."""

    def __init__(self, tokens: list[Literal | Name | str]) -> None:
        self.tokens = tokens
        self.nesting = 0

    def unexpected(self) -> FormulaError:
        if not self.tokens:
            return FormulaError(
                "bad-formula", "it ends too early", "finish it and close each bracket"
            )
        token = self.tokens[-1]
        if isinstance(token, str):
            fix = "check the brackets and operators; a power is written with ^"
            return FormulaError("bad-formula", f'"{token}" is out of place', fix)
        shown = token.name if isinstance(token, Name) else token.digits
        fix = "write * to multiply; if it is meant as a unit, check its spelling and letter case"
        return FormulaError("bad-formula", f'"{shown}" has no operator before it', fix)

    def _take(self, sign: str) -> bool:
        if self.tokens and isinstance(token := self.tokens[-1], str) and token == sign:
            self.tokens.pop()
            return True
        return False

    def _deeper(self) -> None:
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            raise FormulaError("too-large", "it is nested too deeply", "split it into named values")

    def formula(self, loosest: int = 0) -> Syntax:
        """Operators are taken from the left. `a <= b <= c` means `a <= b and b <= c`."""
        is_negated = loosest < _COMPARING and self._take("not")
        tree = Call("not", (self.formula(_COMPARING),)) if is_negated else self._signed()
        compared: Syntax | None = None
        while self.tokens and isinstance(sign := self.tokens[-1], str):
            if (binding := _BINDING.get(sign, -1)) < loosest:
                break
            self.tokens.pop()
            right = self.formula(binding + 1)
            if compared and binding == _COMPARING:
                tree = Call("and", (tree, Call(sign, (compared, right))))
            else:
                tree = Call(sign, (tree, right))
            compared = right if binding == _COMPARING else None
        return tree

    def _signed(self) -> Syntax:
        self._deeper()
        tree: Syntax
        if self._take("-"):
            operand = self._signed()
            # The sign belongs to the number: -10 dBm is a small power, not a negative one.
            if isinstance(operand, Literal) and not operand.digits.startswith("-"):
                tree = Literal("-" + operand.digits, operand.unit)
            else:
                tree = Call("negate", (operand,))
        else:
            tree = self._atom()
            if self._take("^"):
                tree = Call("^", (tree, self._signed()))
        self.nesting -= 1
        return tree

    def _atom(self) -> Syntax:
        if self._take("("):
            return self._bracketed(several=False)[0]
        if not self.tokens or isinstance(token := self.tokens[-1], str):
            raise self.unexpected()
        self.tokens.pop()
        if isinstance(token, Name) and self._take("("):
            return Call(token.name, self._bracketed(several=True))
        return token

    def _bracketed(self, several: bool) -> tuple[Syntax, ...]:
        parts = [self.formula()]
        while several and self._take(","):
            parts.append(self.formula())
        if not self._take(")"):
            raise self.unexpected()
        return tuple(parts)
