"""`dlc.sync_reasoner` on Owlready2's own objects."""

import io
from typing import Any

import owlready2
import pytest

import dlc

KITCHEN = """
prefixes: {"": "http://example.org/kitchen#"}
ontology: http://example.org/kitchen
roles: [topping SubPropertyOf part, within InverseOf part, crown EquivalentTo topping]
tbox:
  - Cheesy EquivalentTo Pizza and part some Cheese
  - Margherita SubClassOf Pizza and topping some Cheese
  - Pie EquivalentTo Pizza and (Pizza or Cheese)
  - Odd SubClassOf Margherita and not Cheesy
abox: [lunch Type Pizza, lunch topping brie, brie Type Cheese]
"""


def kitchen() -> Any:
    document = io.BytesIO(dlc.loads(KITCHEN).convert("rdfxml").encode())
    return owlready2.World().get_ontology("http://example.org/kitchen#").load(fileobj=document)


def test_reparents() -> None:
    onto = kitchen()
    lunch, margherita, odd = onto.lunch, onto.Margherita, onto.Odd
    dlc.sync_reasoner(onto.world, infer_property_values=True)
    assert onto.Cheesy in margherita.is_a
    assert lunch.is_a == [onto.Cheesy]
    assert onto.Pizza in onto.Pie.equivalent_to
    assert odd in list(onto.world.inconsistent_classes())
    assert onto.part in onto.crown.is_a
    assert lunch.part == [onto.brie]
    assert onto.brie.within == [lunch]


def test_puts_inferences_where_it_is_told() -> None:
    onto = kitchen()
    inferred = onto.world.get_ontology("http://example.org/inferred#")
    before = len(onto.graph)
    with inferred:
        dlc.sync_reasoner([onto])
    assert len(onto.graph) == before
    assert inferred._has_obj_triple_spo(onto.lunch.storid, owlready2.rdf_type, onto.Cheesy.storid)


def test_inconsistent() -> None:
    onto = kitchen()
    onto.Odd("supper")
    with pytest.raises(owlready2.OwlReadyInconsistentOntologyError):
        dlc.sync_reasoner(onto)
