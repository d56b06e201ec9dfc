"""random_ontology.py FOLDER SEED...: writes FOLDER/SEED.ofn, with awkward names and literals."""

import sys
from collections.abc import Callable
from pathlib import Path
from random import Random

SPACES = ["http://example.org/a#", "http://example.org/b/", "urn:example:c:"]
STEMS = ["n", "a", "true", "é", "名", "x.y", "x-y", "_u", "PREFIX", "e1"]
ODD_STEMS = ["1", "a%20b", "x,y", "x~y", "x'y", "x&y"]
PIECES = ['"', '""', '"""', "'", "'''", "\\", "\\n", "\\u0041", "\n", "\t", " ", "#", "."]
PIECES += ["<b>", "&amp;", "]]>", "@en", "^^", "é", "\U0001f350", "word", "1.", ";"]
CHARACTERISTICS = ["Functional", "InverseFunctional", "Transitive", "Symmetric", "Asymmetric"]
CHARACTERISTICS += ["Reflexive", "Irreflexive"]


class Generator:
    """Every choice comes from one seed. Literals are spelled as the OWL API spells them."""

    def __init__(self, seed: int) -> None:
        self.dice = Random(seed)
        self.has_doubles = seed % 2 == 0
        self.classes = self.names("C", STEMS + ODD_STEMS)
        self.individuals = self.names("i", STEMS + ODD_STEMS)
        self.roles = self.names("r", STEMS)
        self.data_roles = self.names("p", STEMS)

    def names(self, mark: str, stems: list[str]) -> list[str]:
        pick = self.dice.choice
        return [f"<{pick(SPACES)}{pick(stems)}{mark}{i}>" for i in range(5)]

    def several(self, make: Callable[[], str], most: int = 3) -> str:
        """Two or more, and no two alike: the OWL API keeps operands in sets."""
        count = self.dice.randint(2, most)
        made: dict[tuple[str, ...], str] = {}
        while len(made) < count:
            text = make()
            made[tuple(sorted(text))] = text
        return " ".join(made.values())

    def string(self) -> str:
        text = "".join(self.dice.choices(PIECES, k=self.dice.randint(0, 6)))
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

    def literal(self) -> str:
        pick, number = self.dice.choice, self.dice.randint(-20, 20)
        forms = [
            self.string(),
            self.string() + pick(["@en", "@de-ch"]),
            self.string() + "^^<http://example.org/a#type>",
            f'"{number}"^^xsd:integer',
            f'"{number * 10**30}"^^xsd:integer',
            f'"{number}.5"^^xsd:decimal',
            f'"{number}"^^xsd:int',
            f'"{pick(["true", "false"])}"^^xsd:boolean',
            '"2020-02-29T12:00:00+01:00"^^xsd:dateTime',
        ]
        doubles = [f'"{pick(["1.5E10", "-2.5E-10", "1.0E20"])}"^^xsd:double']
        return pick(forms + doubles * self.has_doubles)

    def role(self) -> str:
        name = self.dice.choice(self.roles)
        return name if self.dice.random() < 0.8 else f"ObjectInverseOf({name})"

    def data_range(self, depth: int) -> str:
        bound = f'xsd:minInclusive "{self.dice.randint(0, 9)}"^^xsd:integer'
        forms: list[Callable[[], str]] = [
            lambda: self.dice.choice(["xsd:integer", "xsd:string", "xsd:boolean"]),
            lambda: f"DatatypeRestriction(xsd:integer {bound})",
            lambda: f"DataOneOf({self.several(self.literal)})",
            lambda: f"DataComplementOf({self.data_range(depth - 1)})",
            lambda: f"DataUnionOf({self.several(lambda: self.data_range(depth - 1))})",
        ]
        return self.dice.choice(forms if depth else forms[:3])()

    def concept(self, depth: int = 2) -> str:
        pick = self.dice.choice
        if not depth or self.dice.random() < 0.3:
            return pick(self.classes)

        def inner() -> str:
            return self.concept(depth - 1)

        count = f"{pick(['Min', 'Max', 'Exact'])}Cardinality({self.dice.randint(0, 12)}"
        quantifier = pick(["SomeValuesFrom", "AllValuesFrom"])
        forms: list[Callable[[], str]] = [
            lambda: f"Object{pick(['IntersectionOf', 'UnionOf'])}({self.several(inner)})",
            lambda: f"ObjectComplementOf({inner()})",
            lambda: f"ObjectOneOf({self.several(lambda: pick(self.individuals))})",
            lambda: f"Object{quantifier}({self.role()} {inner()})",
            lambda: f"Object{count} {self.role()} {pick(['', inner()])})",
            lambda: f"ObjectHasValue({self.role()} {pick(self.individuals)})",
            lambda: f"ObjectHasSelf({self.role()})",
            lambda: f"Data{quantifier}({pick(self.data_roles)} {self.data_range(1)})",
            lambda: f"Data{count} {pick(self.data_roles)} {pick(['', self.data_range(1)])})",
            lambda: f"DataHasValue({pick(self.data_roles)} {self.literal()})",
        ]
        return pick(forms)()

    def axiom(self) -> str:
        pick = self.dice.choice
        one, other = self.dice.sample(self.individuals, 2)
        role, second, third = self.dice.sample(self.roles, 3)
        data_role, name = pick(self.data_roles), pick(self.classes)
        note = pick(["", "", f"Annotation(rdfs:comment {self.string()}) "])
        forms: list[Callable[[], str]] = [
            lambda: f"SubClassOf({note}{name} {self.concept()})",
            lambda: f"SubClassOf({self.concept()} {self.concept()})",
            lambda: f"EquivalentClasses({note}{name} ObjectComplementOf({self.concept()}))",
            lambda: f"DisjointClasses({self.several(lambda: pick(self.classes), 4)})",
            lambda: f"HasKey({name} ({role}) ({data_role}))",
            lambda: f"SubObjectPropertyOf({note}{role} {second})",
            lambda: f"SubObjectPropertyOf(ObjectPropertyChain({role} {second}) {third})",
            lambda: f"{pick(CHARACTERISTICS)}ObjectProperty({role})",
            lambda: f"ObjectProperty{pick(['Domain', 'Range'])}({role} {self.concept()})",
            lambda: f"DataPropertyRange({data_role} {self.data_range(2)})",
            lambda: f"ClassAssertion({self.concept()} {one})",
            lambda: f"{pick(['', 'Negative'])}ObjectPropertyAssertion({role} {one} {other})",
            lambda: f"{pick(['SameIndividual', 'DifferentIndividuals'])}({one} {other})",
            lambda: f"NegativeDataPropertyAssertion({data_role} {one} {self.literal()})",
        ]
        if self.dice.random() < 0.4:
            return f"DataPropertyAssertion({note}{data_role} {one} {self.literal()})"
        return pick(forms)()

    def ontology(self) -> str:
        kinds = {"Class": self.classes, "ObjectProperty": self.roles, "DataProperty": self.data_roles}
        lines = [f"Declaration({kind}({name}))" for kind, all_ in kinds.items() for name in all_]
        lines += [self.axiom() for _ in range(30)]
        return "Ontology(<http://example.org/a>\n" + "\n".join(lines) + "\n)\n"


if __name__ == "__main__":
    for argument in sys.argv[2:]:
        Path(sys.argv[1], f"{argument}.ofn").write_text(Generator(int(argument)).ontology(), "utf-8")
