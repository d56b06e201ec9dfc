"""A question that has no answer raises an exception. It never gives False."""

from __future__ import annotations


class Error(Exception):
    """Lines and columns count from 1, and are 0 where they are not known. `quote` is the line's text."""

    def __init__(self, message: str, file: str = "", line: int = 0, column: int = 0, quote: str = "") -> None:
        super().__init__(message, file, line, column, quote)
        self.message = message
        self.file = file
        self.line = line
        self.column = column
        self.quote = quote

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}:{self.column}" if self.line else self.file
        return f"{place}: {self.message}" if place else self.message


class Inconsistent(Error):
    """The task needs a consistent knowledge base."""


class BadInput(Error, ValueError):
    """A document, an axiom or a question is malformed."""


class Unknown(Error):
    """A limit on time or memory was reached, or the call was cancelled."""


class Refused(Error):
    """The question is outside the supported logic."""


class Bug(Error):
    """dlc found a fault in itself."""


class InputWarning(UserWarning):
    """A likely slip, such as a name that no axiom mentions, or an axiom that was left out."""
