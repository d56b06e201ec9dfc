"""A session of libdlc, with its failures as exceptions and with Ctrl-C."""

from __future__ import annotations

import contextlib
import json
import sys
import threading
import warnings
import weakref
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

from dlc import _library
from dlc.errors import BadInput, Bug, Error, Inconsistent, InputWarning, Refused, Unknown

Result = TypeVar("Result")

_ERRORS = {1: Inconsistent, 2: BadInput, 3: Unknown, 4: Refused}
_WAKING_SECONDS = 0.1  # in case a signal is delivered to another thread


def c_string(text: str | bytes) -> bytes:
    encoded = text.encode() if isinstance(text, str) else text
    if b"\0" in encoded:
        raise BadInput("the text has a NUL character")
    return encoded


def c_json(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False).encode()


def decoded(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


def _warn(message: str) -> None:
    """Blames the first frame outside the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)


class Session:
    """Hold `lock` from a call until its reply has been read."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.timeout: float | None = None
        files: dict[bytes, bytes] = {}
        self.files = files  # given in place of files of those names
        self._library = _library.library()

        def resolve(_user: int, name: bytes, found: Any) -> bool:
            if name in files:
                found[0] = _library.Document(None, files[name], len(files[name]))
            return name in files

        self._options = _library.Options(resolve=_library.Resolve(resolve))
        self._handle = self._library.dlc_new(self._options)
        if not self._handle:
            raise MemoryError
        self._freeing = threading.RLock()  # keeps `cancel` from a session that is being freed
        self._free = weakref.finalize(self, self._library.dlc_free, self._handle)
        self._free.atexit = False  # a daemon thread may still be at work

    def close(self) -> None:
        with self.lock, self._freeing:
            self._free()

    def cancel(self) -> None:
        with self._freeing:
            if self._free.alive:
                self._library.dlc_cancel(self._handle)

    def quick(self, function: str, *arguments: object) -> Any:
        """Calls a function that takes no time to speak of."""
        if not self._free.alive:
            raise BadInput("the knowledge base is closed")
        return getattr(self._library, function)(self._handle, *arguments)

    def attempt(self, function: str, *arguments: object) -> Any:
        """Calls a function under the time limit, and so that Ctrl-C stops it."""
        self.quick("dlc_resume")
        self.quick("dlc_set_deadline", self.timeout or 0)
        try:
            return self._interruptibly(lambda: self.quick(function, *arguments))
        finally:
            self.quick("dlc_resume")
            self.quick("dlc_set_deadline", 0)

    def call(self, function: str, *arguments: object) -> dict[str, Any]:
        """The same, and gives the reply, or raises its error."""
        self.attempt(function, *arguments)
        self.raise_error()
        reply: dict[str, Any] = json.loads(self.text("dlc_reply", "json"))
        for warning in reply.get("warnings", ()):
            place = (warning.get("file", ""), warning.get("line", 0), warning.get("column", 0))
            _warn(str(Error(warning["message"], *place)))
        return reply

    def text(self, function: str, form: str) -> str:
        written = self.quick(function, c_string(form))
        if written is None:
            self.raise_error()
        return decoded(written)

    def raise_error(self) -> None:
        error = self.quick("dlc_error").contents
        if error.status:
            kind = _ERRORS.get(error.status, Bug)
            raise kind(
                decoded(error.text), decoded(error.file), error.line, error.column, decoded(error.quote)
            )

    def _interruptibly(self, work: Callable[[], Result]) -> Result:
        """Python handles signals on its main thread, and not while that is in C, so another works."""
        if threading.current_thread() is not threading.main_thread():
            return work()
        outcome: Future[Result] = Future()

        def run() -> None:
            if outcome.set_running_or_notify_cancel():
                try:
                    outcome.set_result(work())
                except Exception as error:
                    outcome.set_exception(error)

        try:
            threading.Thread(target=run, name="dlc", daemon=True).start()
            while not outcome.done():
                wait([outcome], _WAKING_SECONDS)
        except BaseException:
            while not outcome.cancel() and not outcome.done():
                with contextlib.suppress(
                    BaseException
                ):  # the session must not be used until the call is over
                    self.cancel()
                    wait([outcome])
            raise
        return outcome.result()
