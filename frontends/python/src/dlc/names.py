"""Entities and data values, as answers have them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

_XSD = "http://www.w3.org/2001/XMLSchema#"
_RATIONALS = (_XSD + "decimal", "http://www.w3.org/2002/07/owl#rational")
_INTEGERS = re.compile(re.escape(_XSD) + r"(\w*[Ii]nteger|(unsigned)?([Ll]ong|[Ii]nt|[Ss]hort|[Bb]yte))")


class Name(str):
    """An entity's IRI, or its bare name. As an argument it means exactly that entity."""

    label: str | None = None

    @property
    def short(self) -> str:
        """The end of an IRI, after the last `#` or `/`."""
        return (self.rpartition("#" if "#" in self else "/")[2] or self) if ":" in self else str(self)

    @property
    def quoted(self) -> str:
        """The name as dlc's language writes it, for use inside a concept or an axiom."""
        special = (
            r"[\x00- <>\\]"
            if re.match(r"[A-Za-z][A-Za-z0-9+.-]*:", self)
            else r"[^A-Za-z0-9_\U00010000-\U0010ffff]"
        )
        return "<" + re.sub(special, lambda found: f"\\u{ord(found[0]):04X}", self) + ">"


def quote(name: str) -> str:
    """Any text as one name of dlc's language: `kb.entails(f"{quote(student)} Type Graduate")`."""
    if isinstance(name, Name):
        return name.quoted
    return "'" + re.sub(r"['\\]", r"\\\g<0>", name) + "'"


@dataclass(frozen=True)
class Literal:
    """A data value that no type of Python holds exactly. It has a datatype or a language."""

    text: str
    datatype: str | None = None
    language: str | None = None


@dataclass(frozen=True)
class Inverse:
    """The inverse of a property, where that has no name."""

    property: Name


Term = Name | Inverse | Literal | bool | int | Fraction | float | str


def literal_value(text: str, datatype: str | None, language: str | None = None) -> Term:
    if language or not datatype or datatype == _XSD + "string":
        return Literal(text, language=language) if language else text
    try:
        if _INTEGERS.fullmatch(datatype):
            return int(text)
        if datatype in _RATIONALS:
            return Fraction(text)
        if datatype == _XSD + "double":
            return float(text)
    except ValueError:
        return Literal(text, datatype)
    return text in ("true", "1") if datatype == _XSD + "boolean" else Literal(text, datatype)


class Names:
    """Makes the terms of one reply."""

    def __init__(self, reply: dict[str, Any]) -> None:
        self._labels: dict[str, str] = reply.get("labels", {})

    def one(self, iri: str) -> Name:
        name = Name(iri)
        if iri in self._labels:
            name.label = self._labels[iri]
        return name

    def many(self, iris: list[str]) -> list[Name]:
        return [self.one(iri) for iri in iris]

    def bound(self, term: dict[str, str]) -> Term:
        """A term of SPARQL's JSON results."""
        if term["type"] == "literal":
            return literal_value(term["value"], term.get("datatype"), term.get("xml:lang"))
        return self.one(("_:" if term["type"] == "bnode" else "") + term["value"])

    def term(self, item: Any) -> Term:
        if isinstance(item, str):
            return self.one(item)
        if "inverse" in item:
            return Inverse(self.one(item["inverse"]))
        return literal_value(item["value"], item.get("datatype"), item.get("language"))
