"""Rows and data frames as CSV, which the C library reads."""

from __future__ import annotations

import csv
import dataclasses
import datetime
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any


def _cell(value: Any) -> str:
    try:
        if value is None or value != value:
            return ""
    except TypeError:  # pandas.NA has no truth value
        return ""
    if (
        isinstance(value, float) and value.is_integer()
    ):  # a frame turns a column of ids with a gap into floats
        return str(int(value))
    return value.isoformat() if isinstance(value, datetime.date) else str(value)


def _record(row: Any) -> Any:
    if dataclasses.is_dataclass(row):
        return {field.name: getattr(row, field.name) for field in dataclasses.fields(row)}
    return row._asdict() if hasattr(row, "_asdict") else row


def _with_header(table: Any) -> Iterator[Sequence[Any]]:
    if hasattr(table, "itertuples"):  # pandas
        frame = table.reset_index() if set(table.index.names) - {None, *table.columns} else table
        yield list(frame.columns)
        yield from frame.itertuples(index=False, name=None)
        return
    rows = [_record(row) for row in table]
    if rows and isinstance(rows[0], Mapping):
        header = list(dict.fromkeys(key for row in rows for key in row))
        yield header
        yield from ([row.get(key) for key in header] for row in rows)
    elif any(isinstance(row, str) for row in rows):
        raise TypeError("a row is a mapping or a sequence of cells, not a string")
    else:
        yield from rows


def to_csv(table: Iterable[Any] | bytes) -> bytes:
    if isinstance(table, bytes):
        return table
    out = io.StringIO()
    csv.writer(out).writerows(map(_cell, row) for row in _with_header(table))
    return out.getvalue().encode()
