"""restyle.py FOLDER SEED...: writes the graph in FOLDER/SEED-owlapi.rdf again, in many styles.

Besides rdflib's writers there is one that takes every liberty of Turtle's grammar at random.
"""

import gzip
import re
import sys
from pathlib import Path
from random import Random

import rdflib
from rdflib import RDF, XSD, BNode, ConjunctiveGraph, Graph, Literal, URIRef
from rdflib.term import Node

BASE = "http://example.org/b/"
PREFIXES = {"": "http://example.org/a#", "a": "urn:example:c:", "true.x": BASE, "x-1": str(XSD)}
BARE_FORMS = {
    XSD.integer: r"[+-]?\d+",
    XSD.decimal: r"[+-]?\d*\.\d+",
    XSD.double: r"[+-]?\d+\.?\d*[eE][+-]?\d+",
    XSD.boolean: "true|false",
}
ESCAPES = {"\n": r"\n", "\t": r"\t", '"': r"\"", "'": r"\'", "\\": r"\\"}


class WaywardTurtle:
    """Turtle with random quotes, escapes, abbreviations and spacing."""

    def __init__(self, graph: Graph, seed: int) -> None:
        self.graph = graph
        self.dice = Random(seed)
        self.labels: dict[Node, str] = {}

    def gap(self) -> str:
        return self.dice.choice([" ", " ", "\n", "\t", " # it's \"a\" <comment>.\n"])

    def mark(self, text: str) -> str:
        return self.dice.choice(["", "", self.gap()]) + text + self.gap()

    def character(self, char: str, must_escape: bool) -> str:
        if not must_escape and self.dice.random() < 0.8:
            return char
        forms = [f"\\U{ord(char):08X}"] + [f"\\u{ord(char):04x}"] * (ord(char) < 0x10000)
        return self.dice.choice(forms + [ESCAPES[char]] * 4 if char in ESCAPES else forms)

    def string(self, text: str) -> str:
        quote = self.dice.choice(['"', "'", '"""', "'''"])
        body = ""
        for index, char in enumerate(text):
            ends = len(quote) == 1 or index == len(text) - 1 or body.endswith(quote[:2])
            breaks = char == "\n" and len(quote) == 1
            body += self.character(char, char == "\\" or breaks or (char == quote[0] and ends))
        return quote + body + quote

    def iri(self, iri: str) -> str:
        for name, start in PREFIXES.items():
            if iri.startswith(start) and self.dice.random() < 0.6:
                return f"{name}:" + re.sub(r"([~'&(),])", r"\\\1", iri[len(start) :])
        if iri.startswith(BASE):
            iri = self.dice.choice([BASE, "", "./", "../b/", "/b/"]) + iri[len(BASE) :]
        return "<" + "".join(c if c == "'" else self.character(c, False) for c in iri) + ">"

    def literal(self, value: Literal) -> str:
        if value.language:
            return f"{self.string(value)}@{value.language}"
        if value.datatype is None:
            return self.string(value)
        if re.fullmatch(BARE_FORMS.get(value.datatype, "(?!)"), value) and self.dice.random() < 0.8:
            return str(value)
        return f"{self.string(value)}^^{self.iri(value.datatype)}"

    def term(self, node: Node) -> str:
        if isinstance(node, Literal):
            return self.literal(node)
        if isinstance(node, BNode):
            label = f"_:{'bB'[len(self.labels) % 2]}{len(self.labels) // 2}"
            return self.labels.setdefault(node, label)
        return "()" if node == RDF.nil else self.iri(str(node))

    def statement(self, subject: Node) -> str:
        parts = []
        for predicate in sorted(set(self.graph.predicates(subject))):
            verb = "a" if predicate == RDF.type else self.term(predicate)
            objects = [self.term(node) for node in self.graph.objects(subject, predicate)]
            parts.append(verb + self.gap() + self.mark(",").join(objects))
        self.dice.shuffle(parts)
        separator = self.mark(self.dice.choice([";", ";", ";;"]))
        return self.term(subject) + self.gap() + separator.join(parts) + self.mark(".")

    def text(self) -> str:
        styles = ["@prefix {}: <{}> .", "PREFIX {}:<{}>", "prefix {}: <{}>"]
        lines = [self.dice.choice(styles).format(*pair) for pair in PREFIXES.items()]
        lines.append(self.dice.choice([f"@base <{BASE}>.", f"BASE <{BASE}x>"]))
        statements = [self.statement(subject) for subject in sorted(set(self.graph.subjects()))]
        self.dice.shuffle(statements)
        return "\n".join(lines) + "\n" + "".join(statements)


def dataset_of(graph: Graph, seed: int) -> ConjunctiveGraph:
    """Triples with blank nodes stay in one graph, as rdflib's TriG writer needs."""
    dice = Random(seed)
    dataset = ConjunctiveGraph()
    for triple in graph:
        has_blank = any(isinstance(node, BNode) for node in triple)
        dataset.get_context(URIRef(f"urn:graph:{0 if has_blank else dice.randrange(3)}")).add(triple)
    return dataset


def restyle(folder: Path, seed: int) -> None:
    graph = Graph().parse(folder / f"{seed}-owlapi.rdf", format="xml")
    dataset = dataset_of(graph, seed)
    texts = {
        "nt": graph.serialize(format="nt"),
        "rdf": graph.serialize(format="xml"),
        "nq": dataset.serialize(format="nquads"),
    }
    # rdflib's Turtle respells a double, and dlc compares the spelling here.
    if not any(isinstance(node, Literal) and node.datatype == XSD.double for node in graph.objects()):
        texts["ttl"] = graph.serialize(format="turtle")
        texts["based.ttl"] = graph.serialize(format="turtle", base=BASE, spacious=True)
        texts["trig"] = dataset.serialize(format="trig")
    for ending, text in texts.items():
        (folder / f"{seed}-rdflib.{ending}").write_text(text, "utf-8")
    (folder / f"{seed}-wayward.ttl").write_text(WaywardTurtle(graph, seed).text(), "utf-8")
    packed = gzip.compress(WaywardTurtle(graph, -seed - 1).text().encode("utf-16"))
    (folder / f"{seed}-wayward.ttl.gz").write_bytes(packed)


if __name__ == "__main__":
    rdflib.NORMALIZE_LITERALS = False
    for argument in sys.argv[2:]:
        restyle(Path(sys.argv[1]), int(argument))
