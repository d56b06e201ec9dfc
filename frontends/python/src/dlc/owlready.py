"""dlc as the reasoner of Owlready2."""

from __future__ import annotations

import io
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from dlc._editing import Option
from dlc.answers import Hierarchy
from dlc.errors import Inconsistent
from dlc.knowledge import KnowledgeBase, loads

_OWL = "http://www.w3.org/2002/07/owl#"


def _snapshot(
    world: Any, parts: list[Any], timeout: float | None, options: dict[str, Option]
) -> KnowledgeBase:
    """The world already holds what its ontologies import."""
    import owlready2

    def is_kept(_graph: object, _subject: int, predicate: int, _value: object, _datatype: object) -> bool:
        return bool(predicate != owlready2.owl_imports)

    triples = io.BytesIO()
    triples.write(f"@prefix owl: <{_OWL}> .\n".encode())
    for part in parts or [world]:
        part.save(triples, format="ntriples", filter=is_kept)
    return loads(triples.getvalue(), name="<world>", tables=None, document=0, timeout=timeout, **options)


class _Inferences:
    """What was found, by Owlready2's numbers for IRIs, in the form in which it takes a reasoner's results."""

    def __init__(self, ontology: Any) -> None:
        self.number = ontology._abbreviate
        self.parents: dict[int, list[int]] = defaultdict(list)
        self.equivalents: dict[int, list[int]] = defaultdict(list)
        self.kinds: dict[int, str] = {}

    def note(self, into: dict[int, list[int]], kind: str, entity: str, others: list[Any]) -> None:
        if others and not entity.startswith(_OWL):
            into[self.number(entity)].extend(map(self.number, others))
            self.kinds[self.number(entity)] = kind

    def note_hierarchy(self, kind: str, hierarchy: Hierarchy) -> None:
        for entity, equivalents in hierarchy.equivalents.items():
            if _OWL + "Nothing" in equivalents:
                self.note(self.equivalents, kind, entity, [_OWL + "Nothing"])
            elif not any(other.startswith(_OWL + "bottom") for other in equivalents):
                named = [other for other in equivalents if not other.startswith(_OWL + "top")]
                self.note(self.equivalents, kind, entity, named)
                self.note(
                    self.parents,
                    kind,
                    entity,
                    [it for it in hierarchy.parents[entity] if not it.startswith(_OWL)],
                )


def _new_pairs(kb: KnowledgeBase, world: Any) -> Iterator[tuple[int, Any, int]]:
    roles = {role.iri: role for role in world.object_properties()}
    for line in kb.infer("values", new_only=True, syntax="ntriples").splitlines():
        subject, predicate, value = (term.strip("<>") for term in line.split(" ")[:3])
        if predicate not in roles:
            continue
        role, first, second = roles[predicate], world._abbreviate(subject), world._abbreviate(value)
        told_back = role._inverse_property and world._has_obj_triple_spo(second, role._inverse_storid, first)
        if not told_back and not world._has_obj_triple_spo(first, role.storid, second):
            yield first, role, second


def sync_reasoner(
    x: Any = None,
    infer_property_values: bool = False,
    debug: int = 0,
    *,
    timeout: float | None = None,
    **options: Option,
) -> None:
    """Does what `owlready2.sync_reasoner` does, without Java: classes, properties and individuals get their
    inferred parents and equivalents. `x` is a world, an ontology or a list of ontologies."""
    import owlready2
    from owlready2 import reasoning

    parts = x if isinstance(x, list) else []
    world = (
        x
        if isinstance(x, owlready2.World)
        else owlready2.default_world
        if x is None
        else (parts or [x])[0].world
    )
    opened = owlready2.CURRENT_NAMESPACES.get()
    if isinstance(x, owlready2.Ontology):
        ontology = x
    else:
        ontology = opened[-1].ontology if opened else world.get_ontology(reasoning._INFERRENCES_ONTOLOGY)
    found = _Inferences(ontology)
    try:
        with _snapshot(world, parts, timeout, options) as kb:
            found.note_hierarchy("class", kb.classify())
            found.note_hierarchy("property", kb.classify(properties=True))
            for individual, classes in kb.realize().items():
                found.note(found.parents, "individual", individual, classes)
            pairs = list(_new_pairs(kb, world)) if infer_property_values else []
    except Inconsistent as error:
        raise owlready2.OwlReadyInconsistentOntologyError(str(error)) from error
    reasoning._apply_reasoning_results(world, ontology, debug, found.parents, found.equivalents, found.kinds)
    reasoning._apply_inferred_obj_relations(world, ontology, debug, pairs)
