"""The part of a knowledge base that holds and changes axioms."""

from __future__ import annotations

import contextlib
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from dlc._rows import to_csv
from dlc._session import Session, c_json, c_string

if TYPE_CHECKING:
    from typing_extensions import Self


class Graph(Protocol):
    """An rdflib graph."""

    def serialize(self, *, format: str) -> Any: ...  # noqa: A002
    def namespaces(self) -> Iterable[tuple[str, str]]: ...


Source = str | os.PathLike[str] | Graph
Table = Iterable[Any] | bytes
Option = bool | int | str | os.PathLike[str]


def _turtle(graph: Graph) -> bytes:
    """N-Triples, since rdflib's Turtle rewrites literals, under the graph's prefixes."""
    usable = [(name, iri) for name, iri in graph.namespaces() if re.fullmatch(r"([A-Za-z][\w-]*)?", name)]
    prefixes = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in usable)
    return (
        f"@prefix owl: <http://www.w3.org/2002/07/owl#> .\n{prefixes}{graph.serialize(format='nt')}".encode()
    )


class Axioms:
    def __init__(self, *, timeout: float | None = None, **options: Option) -> None:
        """An empty knowledge base. The options are those of `configure`."""
        self._session = Session()
        self.timeout = timeout
        self.configure(**options)

    @property
    def timeout(self) -> float | None:
        """The seconds after which each call raises `Unknown`."""
        return self._session.timeout

    @timeout.setter
    def timeout(self, seconds: float | None) -> None:
        if seconds is not None and not seconds > 0:
            raise ValueError("a timeout is a positive number of seconds, or None")
        self._session.timeout = seconds

    def configure(self, **options: Option) -> None:
        """Sets options of the C library, such as `memory` (in bytes), `jobs` or `skip_unsupported`."""
        with self._session.lock:
            for name, value in options.items():
                text = str(value).lower() if isinstance(value, int) else os.fsencode(value)
                self._session.quick("dlc_set_option", c_string(name.replace("_", "-")), c_string(text))
                self._session.raise_error()

    def cancel(self) -> None:
        """Makes the call that another thread is waiting for raise `Unknown`."""
        self._session.cancel()

    def close(self) -> None:
        """Frees the memory now, and not when the object is collected."""
        self._session.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def _call(self, function: str, *arguments: object) -> dict[str, Any]:
        with self._session.lock:
            return self._session.call(function, *arguments)

    def _load(
        self, source: Source | bytes, name: str, tables: Mapping[str, Table] | None, document: int
    ) -> None:
        self._session.files.update({c_string(file): to_csv(table) for file, table in (tables or {}).items()})
        if isinstance(source, str | os.PathLike):
            self._call("dlc_load_file", c_string(os.fsencode(source)))
        else:
            content = source if isinstance(source, bytes) else _turtle(source)
            self._call("dlc_load", c_string(name), content, len(content))
        self._session.files.clear()
        if document:
            self._call("dlc_select", document)

    def add(self, *axioms: str) -> None:
        """Adds all of them, or on an error none."""
        self._call("dlc_change_json", c_json({"add": axioms}))

    def remove(self, *axioms: str) -> None:
        """Removes all of them, or on an error none. Each must be stated."""
        self._call("dlc_change_json", c_json({"remove": axioms}))

    def add_table(self, table: Table | str | os.PathLike[str], *axioms: str, **keys: object) -> None:
        """Adds the axioms once for each row, as in `kb.add_table(frame, "$student took $course")`.

        The table is a pandas frame; mappings, named tuples or dataclasses; sequences of which the first is
        the header; or a CSV file, by its path or its bytes. `keys` are those of a table in YAML.
        """
        name = os.fspath(table) if isinstance(table, str | os.PathLike) else "<rows>"
        if isinstance(table, str | os.PathLike):
            table = Path(table).read_bytes()
        content = to_csv(table)
        if not isinstance(table, bytes):
            if not content:
                return
            keys = {"separator": ",", "header": 1, "footer": 0, **keys}
        description = c_json({"axioms": axioms, **keys})
        self._call("dlc_add_table", description, c_string(os.fsencode(name)), content, len(content))

    @contextlib.contextmanager
    def assuming(self, *axioms: str) -> Iterator[Self]:
        """The axioms, and every edit in the block, hold until its end. Other threads wait meanwhile."""
        with self._session.lock:
            self._session.quick("dlc_push")
            self._session.raise_error()
            try:
                self.add(*axioms)
                yield self
            finally:
                self._session.quick("dlc_pop")
