"""The answers that are more than a truth value, a number or a list."""

from __future__ import annotations

import html
import json
import shutil
import subprocess
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from dlc.names import Name

_DRAWING_SECONDS = 20
_LONGEST_DRAWN = 100_000  # characters of DOT: a larger graph is of no use as a picture


@dataclass(frozen=True)
class Drawing:
    """A notebook shows it as a graph if Graphviz is installed, and otherwise as its text."""

    text: str = field(repr=False)
    dot: str = field(repr=False)

    def __str__(self) -> str:
        return self.text

    def _repr_svg_(self) -> str | None:
        program = shutil.which("dot")
        if not program or len(self.dot) > _LONGEST_DRAWN:
            return None
        try:
            drawn = subprocess.run(
                [program, "-Tsvg"],
                input=self.dot.encode(),
                capture_output=True,
                timeout=_DRAWING_SECONDS,
                check=True,
            )
        except subprocess.SubprocessError:
            return None
        return drawn.stdout.decode()

    def _repr_html_(self) -> str:
        svg = self._repr_svg_()
        return svg[svg.index("<svg") :] if svg else f"<pre>{html.escape(self.text)}</pre>"


@dataclass(frozen=True)
class Model(Drawing):
    """`json` is the file that `dlc verify` reads, and `data` its content."""

    json: str = field(repr=False)

    @property
    def data(self) -> dict[str, Any]:
        content: dict[str, Any] = json.loads(self.json)
        return content


@dataclass(frozen=True)
class Hierarchy(Drawing):
    """For each class or property, those right above it and those equivalent to it."""

    parents: dict[Name, list[Name]]
    equivalents: dict[Name, list[Name]]

    def children(self, name: str) -> list[Name]:
        return [child for child, parents in self.parents.items() if name in parents]


@dataclass(frozen=True)
class Bounds:
    """The infimum and the supremum. One that is infinite is a float."""

    min: Fraction | float
    max: Fraction | float
    min_attained: bool = True
    max_attained: bool = True


@dataclass(frozen=True)
class Standings:
    """Who is in a concept in every model, in some, and in none."""

    certain: list[Name]
    possible: list[Name]
    impossible: list[Name]


@dataclass(frozen=True)
class Ranked:
    individual: Name
    degree: Fraction
    lacks: list[str]


@dataclass(frozen=True)
class Citation:
    """An axiom with its place. One from a table also has its row and its columns."""

    axiom: str
    file: str = ""
    line: int = 0
    row: int = 0
    columns: tuple[str, ...] = ()


@dataclass(frozen=True)
class Condition:
    """A part of a concept that an individual is not certain to meet. `gap` is what its sum lacks."""

    text: str
    possible: bool
    bounds: Bounds | None
    gap: Fraction | None


@dataclass(frozen=True)
class Explanation:
    """If `holds`, the minimal sets of axioms behind that. Else a counterexample, and what is missing."""

    holds: bool
    justifications: list[list[Citation]]
    counterexample: Model | None
    shortfall: list[Condition]
    would_settle: list[Name]
    text: str = field(repr=False)
    markdown: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.markdown


@dataclass(frozen=True)
class Verdict:
    """Whether a model or a proof is valid, and if not, why."""

    valid: bool
    reason: str = ""

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True)
class Outcome:
    """One of a document's own queries, compared with what it expects."""

    title: str
    passed: bool
    answer: str
    expected: str | None
    file: str
    line: int

    def __bool__(self) -> bool:
        return self.passed


def bounds_of(answer: dict[str, Any] | None) -> Bounds | None:
    if answer is None:
        return None
    low, high = (
        float(end) if end.endswith("inf") else Fraction(end) for end in (answer["min"], answer["max"])
    )
    return Bounds(low, high, answer["min_attained"], answer["max_attained"])


def citations_of(axioms: list[dict[str, Any]]) -> list[Citation]:
    return [
        Citation(
            it["axiom"], it.get("file", ""), it.get("line", 0), it.get("row", 0), tuple(it.get("columns", ()))
        )
        for it in axioms
    ]


def conditions_of(conditions: list[dict[str, Any]]) -> list[Condition]:
    return [
        Condition(
            it["condition"],
            it["possible"],
            bounds_of(it.get("bounds")),
            Fraction(it["gap"]) if "gap" in it else None,
        )
        for it in conditions
    ]
