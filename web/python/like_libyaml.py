"""PyYAML's pure loaders, made to take and refuse what its C ones do: chiefly tabs."""

from collections.abc import Callable
from typing import Any, NoReturn

import yaml
from yaml.reader import ReaderError
from yaml.scanner import ScannerError

_Scanner: Any = yaml.scanner.Scanner
_TAB_INDENTS = "found a tab character where an indentation space is expected"


class _LikeLibyaml:
    def _scan(self: Any, method: Any, seen_as: Callable[[str], str], *arguments: Any) -> Any:
        """Runs a method that peeks at stand-in characters, but takes the true text."""
        outer = self.peek
        self.peek = lambda index=0: seen_as(outer(index))
        try:
            return method(self, *arguments)
        finally:
            self.peek = outer

    def _refuse(self: Any, problem: str) -> NoReturn:
        raise ScannerError("while scanning a scalar", self.get_mark(), problem, self.get_mark())

    def scan_to_next_token(self: Any) -> None:
        _Scanner.scan_to_next_token(self)
        while True:
            if self.peek() == "\ufeff" and self.column == 0:
                self.column += 1
            elif self.peek() != "\t" or (self.allow_simple_key and not self.flow_level):
                return
            self.forward()
            _Scanner.scan_to_next_token(self)

    def scan_plain(self: Any) -> Any:
        if not self.flow_level:
            return _Scanner.scan_plain(self)
        token = self._scan(_Scanner.scan_plain, lambda char: "x" if char == "?" else char)
        if ":?" in token.value or (self.peek() == ":" and self.peek(1) in ",[]{}"):
            self._refuse("found unexpected ':'")
        return token

    def scan_plain_spaces(self: Any, indent: int, start_mark: Any) -> Any:
        line = self.line

        def seen_as(char: str) -> str:
            if char == "\t" and self.line > line and self.column < indent:
                self._refuse("found a tab character that violates indentation")
            return " " if char == "\t" else char

        return self._scan(_Scanner.scan_plain_spaces, seen_as, indent, start_mark)

    def scan_block_scalar_indentation(self: Any) -> Any:
        found = _Scanner.scan_block_scalar_indentation(self)
        if self.peek() == "\t":
            self._refuse(_TAB_INDENTS)
        return found

    def scan_block_scalar_breaks(self: Any, indent: int) -> Any:
        found = _Scanner.scan_block_scalar_breaks(self, indent)
        if self.peek() == "\t" and self.column < indent:
            self._refuse(_TAB_INDENTS)
        return found

    def scan_block_scalar_indicators(self: Any, mark: Any) -> Any:
        return self._scan(_Scanner.scan_block_scalar_indicators, _as_space("\t#"), mark)

    def scan_block_scalar_ignored_line(self: Any, mark: Any) -> Any:
        return self._scan(_Scanner.scan_block_scalar_ignored_line, _as_space("\t"), mark)

    def scan_directive(self: Any) -> Any:
        return self._scan(_Scanner.scan_directive, _as_space("\t"))

    def scan_tag(self: Any) -> Any:
        return self._scan(_Scanner.scan_tag, _as_space("\t," if self.flow_level else "\t"))

    def check_printable(self: Any, data: str) -> None:
        if match := self.NON_PRINTABLE.search(data):
            in_bytes = len(data[: match.start()].encode())
            reason = "special characters are not allowed"
            raise ReaderError(self.name, in_bytes, ord(match.group()), "unicode", reason)


def _as_space(blanks: str) -> Callable[[str], str]:
    return lambda char: " " if char in blanks else char


SafeLoader = type("SafeLoader", (_LikeLibyaml, yaml.SafeLoader), {})
BaseLoader = type("BaseLoader", (_LikeLibyaml, yaml.BaseLoader), {})
