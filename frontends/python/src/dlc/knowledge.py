"""A knowledge base and its questions. Concepts and axioms are strings in dlc's language."""

from __future__ import annotations

import ctypes
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, Literal

from dlc import _library, answers
from dlc._editing import Axioms, Option, Source, Table
from dlc._session import c_json, c_string, decoded
from dlc.answers import Bounds, Explanation, Hierarchy, Model, Outcome, Ranked, Standings, Verdict
from dlc.errors import Unknown
from dlc.names import Name, Names, Term

Relation = Literal["sub", "super", "equivalent", "disjoint"]


def _written(value: object) -> object:
    """A name from an answer, and an rdflib URIRef, mean that very entity."""
    if isinstance(value, Name) or (isinstance(value, str) and type(value).__name__ == "URIRef"):
        return Name(value).quoted
    return [_written(item) for item in value] if isinstance(value, list | tuple) else value


def _query(keys: Mapping[str, object]) -> bytes:
    return c_json(
        {key: _written(value) for key, value in keys.items() if value is not None and value is not False}
    )


class KnowledgeBase(Axioms):
    """Threads may share one, and take turns. Different ones reason in parallel."""

    def ask(self, **query: object) -> dict[str, Any]:
        """Any JSON query of the C library, and its reply: `kb.ask(entails="a Type B", timeout=2)`."""
        return self._call("dlc_ask_json", _query(query))

    def _names(self, **query: object) -> list[Name]:
        reply = self.ask(**query)
        return Names(reply).many(reply["answer"])

    def _terms(self, **query: object) -> list[Term]:
        reply = self.ask(**query)
        return list(map(Names(reply).term, reply["answer"]))

    # Yes or no

    def consistent(self) -> bool:
        return self.ask(consistent=True)["answer"] is True

    def satisfiable(self, concept: str) -> bool:
        return self.ask(satisfiable=concept)["answer"] is True

    def entails(self, axiom: str) -> bool:
        return self.ask(entails=axiom)["answer"] is True

    def coherent(self) -> bool:
        """Whether it is consistent, and no class is unsatisfiable."""
        return self.ask(coherent=True)["answer"] is True

    def check(self) -> list[Outcome]:
        """Asks the document's own queries. A limit or an unexpected refusal is raised."""
        outcomes = []
        with self._session.lock:
            for index in range(self._session.quick("dlc_check_count")):
                got = _library.Outcome()
                self._session.attempt("dlc_check", index, ctypes.byref(got))
                if not got.passed:
                    self._session.raise_error()
                expected = decoded(got.expected) or None
                outcomes.append(
                    Outcome(
                        decoded(got.title),
                        got.passed,
                        decoded(got.answer),
                        expected,
                        decoded(got.file),
                        got.line,
                    )
                )
        return outcomes

    # Individuals

    def instances(self, concept: str, *, direct: bool = False) -> list[Name]:
        """The individuals that are in the concept in every model."""
        return self._names(instances=concept, direct=direct)

    def standings(self, concept: str, *, each: str = "Thing") -> Standings:
        """Sorts the instances of `each` by whether they are in the concept."""
        reply = self.ask(instances=concept, each=each)
        names, found = Names(reply), Standings([], [], [])
        for member in reply["answer"]:
            getattr(found, member["standing"]).append(names.one(member["individual"]))
        return found

    def realize(self) -> dict[Name, list[Name]]:
        """Each individual's most specific classes."""
        reply = self.ask(realize=True)
        names = Names(reply)
        return {names.one(item["individual"]): names.many(item["classes"]) for item in reply["answer"]}

    def types(self, individual: str, *, direct: bool = False) -> list[Name]:
        return self._names(types=individual, direct=direct)

    def values(self, individual: str, role: str) -> list[Term]:
        """The entailed fillers of a role, or the values of a data property or a feature."""
        return self._terms(values=role, individual=individual)

    def same(self, individual: str) -> list[Name]:
        return self._names(same=individual)

    def different(self, individual: str) -> list[Name]:
        return self._names(different=individual)

    # Numbers

    def bounds(self, total: str, *, of: str | None = None, individual: str | None = None) -> Bounds | None:
        """The range of a sum over all models; None if no model has such a member."""
        return answers.bounds_of(self.ask(bounds=total, of=of, individual=individual)["answer"])

    def bounds_of_each(self, total: str, each: str) -> dict[Name, Bounds | None]:
        """The range of a sum for every instance of a concept."""
        reply = self.ask(bounds=total, each=each)
        names = Names(reply)
        return {names.one(item["individual"]): answers.bounds_of(item["bounds"]) for item in reply["answer"]}

    def degree(
        self, concept: str, individual: str, *, measure: str | None = None, closed: bool = False
    ) -> Fraction:
        return Fraction(
            self.ask(degree=concept, individual=individual, measure=measure, closed=closed)["answer"]
        )

    def rank(
        self,
        concept: str,
        *,
        measure: str | None = None,
        closed: bool = False,
        above: Fraction | float | None = None,
    ) -> list[Ranked]:
        """The individuals by their degree, the best first."""
        floor = None if above is None else str(Fraction(str(above)))
        reply = self.ask(degree=concept, measure=measure, closed=closed, above=floor)
        names = Names(reply)
        return [
            Ranked(names.one(it["individual"]), Fraction(it["degree"]), it["lacks"]) for it in reply["answer"]
        ]

    def similarity(
        self, first: str, second: str, *, measure: str | None = None, directed: bool = False
    ) -> Fraction:
        return Fraction(self.ask(similarity=[first, second], measure=measure, directed=directed)["answer"])

    # Classes and properties

    def classify(self, *, properties: bool = False) -> Hierarchy:
        """The hierarchy of the classes, or of the object and data properties."""
        with self._session.lock:
            reply = self.ask(classify=True, properties=properties)
            found = Hierarchy(
                self._session.text("dlc_reply", "text"), self._session.text("dlc_reply", "dot"), {}, {}
            )
        names = Names(reply)
        key = "property" if properties else "class"
        groups = {it[key]: names.many([it[key], *it["equivalents"]]) for it in reply["answer"]}
        for item in reply["answer"]:
            for member in groups[item[key]]:
                found.parents[member] = [name for parent in item["parents"] for name in groups[parent]]
                found.equivalents[member] = [other for other in groups[item[key]] if other != member]
        return found

    def classes(self, concept: str, relation: Relation, *, direct: bool = False) -> list[Name]:
        """The named classes that are so related to any concept."""
        return self._names(classes=concept, direct=direct, **{relation: True})

    def properties(
        self, role: str, relation: Relation | Literal["inverse"], *, direct: bool = False
    ) -> list[Term]:
        return self._terms(properties=role, direct=direct, **{relation: True})

    def domains(self, role: str, *, direct: bool = False) -> list[Name]:
        return self._names(domains=role, direct=direct)

    def ranges(self, role: str, *, direct: bool = False) -> list[Name]:
        return self._names(ranges=role, direct=direct)

    def characteristics(self, role: str) -> list[str]:
        """Those of `Functional`, `Transitive` and their kin that are entailed."""
        return list(self.ask(characteristics=role)["answer"])

    def infer(self, *kinds: str, new_only: bool = False, syntax: str = "turtle") -> str:
        """The knowledge base as a document, with inferred axioms of some kinds (`types`...) or all."""
        return str(self.ask(infer=kinds or "all", new_only=new_only, format=syntax)["answer"])

    def sparql(self, query: str) -> list[dict[str, Term]] | bool:
        """The solutions of a SELECT query, without their unbound variables; or the answer to ASK."""
        reply = self.ask(sparql=query)
        if isinstance(reply["answer"], bool):
            return reply["answer"]
        names, solutions = Names(reply), reply["answer"]["results"]["bindings"]
        return [{key: names.bound(term) for key, term in solution.items()} for solution in solutions]

    # Evidence

    def _kept_model(self) -> Model | None:
        if not self._session.quick("dlc_has_model"):
            return None
        return Model(*(self._session.text("dlc_model", form) for form in ("text", "dot", "json")))

    def model(self, concept: str = "Thing") -> Model | None:
        """A model in which the concept has a member, if there is one."""
        with self._session.lock:
            self.ask(satisfiable=concept, model=True)
            return self._kept_model()

    def counterexample(self, axiom: str) -> Model | None:
        with self._session.lock:
            self.ask(entails=axiom, model=True)
            return self._kept_model()

    def explain(self, axiom: str | None = None, *, most: int = 1) -> Explanation:
        """Why the axiom is entailed or not. Without one: whether, and why, there is an inconsistency
        or an unsatisfiable class."""
        with self._session.lock:
            reply = self.ask(entails=axiom, coherent=axiom is None, explain=most)
            holds = reply["answer"] is (axiom is not None)
            return Explanation(
                holds,
                [answers.citations_of(item["axioms"]) for item in reply["explanations"]],
                None if holds else self._kept_model(),
                answers.conditions_of(reply.get("shortfall", {}).get("conditions", [])),
                Names(reply).many(reply.get("would_settle", [])),
                self._session.text("dlc_reply", "text"),
                self._session.text("dlc_reply", "markdown"),
            )

    def prove(self, axiom: str) -> str | None:
        """A proof for `verify`; None if the axiom is not entailed. Without a proof it raises `Unknown`."""
        reply = self.ask(entails=axiom, proof=True)
        if reply["answer"] and reply.get("unproved"):
            raise Unknown(f"the axiom is entailed, but no proof was found: {reply['unproved']}")
        return str(reply["proof"]) if reply["answer"] else None

    def verify(self, evidence: Model | str) -> Verdict:
        """Checks a model, or the text of a model or a proof, against the axioms."""
        content = (evidence.json if isinstance(evidence, Model) else evidence).encode()
        reply = self._call("dlc_verify", b"<evidence>", content, len(content))
        return Verdict(reply["answer"] is True, reply.get("reason", ""))

    # Other forms

    def convert(self, syntax: str) -> str:
        """The axioms as `yaml`, `functional`, `turtle`, `ntriples`, `rdfxml` or `owlxml`."""
        return str(self._call("dlc_convert", c_string(syntax))["answer"])

    def compile(self, *, satisfiable: str | None = None, entails: str | None = None) -> str:
        """An SMT-LIB script on which `sat` means consistent, satisfiable, or not entailed."""
        keys = {
            "satisfiable": satisfiable,
            "entails": entails,
            "consistent": satisfiable is None and entails is None,
        }
        return str(self._call("dlc_compile_json", _query(keys))["answer"])


def load(
    source: Source,
    *,
    tables: Mapping[str, Table] | None = None,
    document: int = 0,
    timeout: float | None = None,
    **options: Option,
) -> KnowledgeBase:
    """Reads a file in any format, or an rdflib graph.

    `tables` gives rows or data frames in place of the files that a YAML document names. `document` picks
    one of several in a YAML file. The options are those of `KnowledgeBase.configure`.
    """
    kb = KnowledgeBase(timeout=timeout, **options)
    kb._load(source, "<graph>", tables, document)
    return kb


def loads(
    text: str | bytes,
    *,
    name: str = "<text>",
    tables: Mapping[str, Table] | None = None,
    document: int = 0,
    timeout: float | None = None,
    **options: Option,
) -> KnowledgeBase:
    """Reads a text as `load` would a file called `name`."""
    kb = KnowledgeBase(timeout=timeout, **options)
    kb._load(text.encode() if isinstance(text, str) else text, name, tables, document)
    return kb
