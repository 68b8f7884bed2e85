"""PyYAML's pure loaders, made to take the tabs and question marks that its C ones take."""

from collections.abc import Callable
from typing import Any

import yaml
from yaml.reader import ReaderError
from yaml.scanner import ScannerError

_Scanner: Any = yaml.scanner.Scanner


class _LikeLibyaml:
    def _scan(self: Any, method: Any, seen_as: Callable[[str], str], *arguments: Any) -> Any:
        """Runs a method that peeks at stand-in characters, but takes the true text."""
        outer = self.peek
        self.peek = lambda index=0: seen_as(outer(index))
        try:
            return method(self, *arguments)
        finally:
            self.peek = outer

    def scan_to_next_token(self: Any) -> None:
        _Scanner.scan_to_next_token(self)
        while self.peek() == "\t" and (self.flow_level or not self.allow_simple_key):
            self.forward()
            _Scanner.scan_to_next_token(self)

    def scan_plain(self: Any) -> Any:
        return self._scan(_Scanner.scan_plain, lambda char: "x" if char == "?" else char)

    def scan_plain_spaces(self: Any, indent: int, start_mark: Any) -> Any:
        line = self.line

        def seen_as(char: str) -> str:
            if char == "\t" and self.line > line and self.column < indent:
                problem = "found a tab character that violates indentation"
                context = "while scanning a plain scalar"
                raise ScannerError(context, start_mark, problem, self.get_mark())
            return _tab_as_space(char)

        return self._scan(_Scanner.scan_plain_spaces, seen_as, indent, start_mark)

    def scan_block_scalar_indicators(self: Any, mark: Any) -> Any:
        return self._scan(_Scanner.scan_block_scalar_indicators, _tab_as_space, mark)

    def scan_block_scalar_ignored_line(self: Any, mark: Any) -> Any:
        return self._scan(_Scanner.scan_block_scalar_ignored_line, _tab_as_space, mark)

    def scan_directive(self: Any) -> Any:
        return self._scan(_Scanner.scan_directive, _tab_as_space)

    def scan_tag(self: Any) -> Any:
        return self._scan(_Scanner.scan_tag, _tab_as_space)

    def check_printable(self: Any, data: str) -> None:
        if match := self.NON_PRINTABLE.search(data):
            in_bytes = len(data[: match.start()].encode())
            reason = "special characters are not allowed"
            raise ReaderError(self.name, in_bytes, ord(match.group()), "unicode", reason)


def _tab_as_space(char: str) -> str:
    return " " if char == "\t" else char


SafeLoader = type("SafeLoader", (_LikeLibyaml, yaml.SafeLoader), {})
BaseLoader = type("BaseLoader", (_LikeLibyaml, yaml.BaseLoader), {})
