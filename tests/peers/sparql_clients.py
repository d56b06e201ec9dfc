"""sparql_clients.py ENDPOINT: asks a service that holds specs/shop.ttl, through SPARQLWrapper and rdflib."""

import sys

from rdflib import RDF, Graph, Literal, Namespace
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import CSV, GET, JSON, POST, POSTDIRECTLY, TURTLE, URLENCODED, XML, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import QueryBadFormed

SHOP = Namespace("http://example.org/shop#")
PREFIX = f"PREFIX : <{SHOP}> "
SELECT = PREFIX + "SELECT ?x ?price { ?x a :Product OPTIONAL { ?x :price ?price } } ORDER BY ?x"
CONSTRUCT = PREFIX + "CONSTRUCT WHERE { ?x a :Product }"
PRODUCTS = {(SHOP.bulb, RDF.type, SHOP.Product), (SHOP.lamp, RDF.type, SHOP.Product)}


def wrapper(endpoint: str, query: str, form: str, method: str = GET, body: str = URLENCODED) -> SPARQLWrapper:
    client = SPARQLWrapper(endpoint, returnFormat=form)
    client.setQuery(query)
    client.setMethod(method)
    client.setRequestMethod(body)
    return client


def try_wrapper(endpoint: str) -> None:
    for method, encoding in (GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY):
        rows = wrapper(endpoint, SELECT, JSON, method, encoding).queryAndConvert()["results"]["bindings"]
        assert [row["x"]["value"] for row in rows] == [f"{SHOP}bulb", f"{SHOP}lamp"]
        assert ["price" in row for row in rows] == [False, True]
    assert len(wrapper(endpoint, SELECT, XML).queryAndConvert().getElementsByTagName("result")) == 2
    assert wrapper(endpoint, SELECT, CSV).queryAndConvert().startswith(b"x,price\r\n")
    assert wrapper(endpoint, PREFIX + "ASK { :box :holds :bulb }", JSON).queryAndConvert()["boolean"]
    assert set(wrapper(endpoint, CONSTRUCT, XML).queryAndConvert()) == PRODUCTS
    turtle = wrapper(endpoint, CONSTRUCT, TURTLE).queryAndConvert()
    assert set(Graph().parse(data=turtle, format="turtle")) == PRODUCTS
    try:
        wrapper(endpoint, "SELECT ?x {", JSON).query()
    except QueryBadFormed:
        return
    raise AssertionError("a malformed query was answered")


def try_store(endpoint: str) -> None:
    for form in "xml", "json":
        graph = Graph(SPARQLStore(endpoint, returnFormat=form))
        assert [tuple(row) for row in graph.query(SELECT)] == [(SHOP.bulb, None), (SHOP.lamp, Literal(25))]
        assert set(graph.objects(SHOP.box, SHOP.holds)) == {SHOP.bulb, SHOP.lamp}
        assert set(graph.triples((None, RDF.type, SHOP.Product))) == PRODUCTS
        assert (SHOP.bulb, SHOP.inside, SHOP.box) in graph and (SHOP.box, SHOP.inside, SHOP.bulb) not in graph
        assert len(graph) == len(set(graph)) > 0
    assert set(Graph(SPARQLStore(endpoint)).query(CONSTRUCT)) == PRODUCTS


if __name__ == "__main__":
    try_wrapper(sys.argv[1])
    try_store(sys.argv[1])
