"""The Python client, as it is installed."""

import dataclasses
import datetime
import doctest
import math
import multiprocessing
import os
import pickle
import re
import signal
import threading
import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import pandas
import pytest
import rdflib

import dlc

ROOT = Path(__file__).resolve().parents[2]
SPECS = ROOT / "specs"
pytestmark = pytest.mark.filterwarnings("error::dlc.InputWarning")


def odd_couples(guests: int = 21) -> str:
    """Pairs off an odd number of guests, which no solver can refute in hours."""
    pairs = [[f"P{min(g, o)}_{max(g, o)}" for o in range(guests) if o != g] for g in range(guests)]
    paired = [f"({' or '.join(own)})" for own in pairs]
    once = [f"not ({one} and {other})" for own in pairs for i, one in enumerate(own) for other in own[:i]]
    return " and ".join(paired + once)


@pytest.fixture
def hard() -> dlc.KnowledgeBase:
    kb = dlc.KnowledgeBase(timeout=60)
    kb.add(f"Hard EquivalentTo {odd_couples()}", "A SubClassOf B")
    return kb


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_examples(page: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(ROOT)
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, attempted > 0) == (0, True)


def test_docstring() -> None:
    assert tuple(doctest.testmod(dlc)) == (0, 3)


def test_yes_and_no() -> None:
    kb = dlc.load(SPECS / "voting.yaml")
    assert kb.entails("charter Type Entrenched") is True
    assert kb.entails("budget Type Entrenched") is False
    assert (kb.consistent(), kb.coherent(), kb.satisfiable("Entrenched and not Carried")) == (
        True,
        True,
        False,
    )
    assert [bool(outcome) for outcome in kb.check()] == [True] * 5
    assert "(check-sat)" in kb.compile(entails="charter Type Entrenched")
    assert dlc.loads(kb.convert("yaml")).instances("Carried") == ["budget", "charter"]


def test_numbers() -> None:
    kb = dlc.loads("abox: [a Type A and r some B, b Type A, c Type r min 2]")
    assert kb.bounds("count(r)", individual="c") == dlc.Bounds(Fraction(2), math.inf, True, False)
    assert kb.bounds("count(r)", of="Nothing") is None
    assert kb.degree("A and r some B", "b") == Fraction(1, 2)
    assert kb.rank("A and r some B", above=0.5) == [dlc.Ranked(dlc.Name("a"), Fraction(1), [])]
    assert kb.similarity("A", "A and B", directed=True) == 1


def test_listings() -> None:
    kb = dlc.loads("""
        roles: [r SubPropertyOf s, r Domain A, r Range B, r Functional]
        tbox: [A SubClassOf C, D EquivalentTo C]
        abox: [a r b, a r c, a DifferentFrom b, a p 1.5, a p 2, a p true, a p "x", a p "y"@en]
    """)
    assert kb.realize()[dlc.Name("a")] == kb.types("a", direct=True) == kb.domains("r", direct=True) == ["A"]
    assert (kb.ranges("r", direct=True), kb.classes("C", "sub")) == (["B"], ["A"])
    assert (kb.properties("s", "sub"), kb.characteristics("r")) == (["r"], ["Functional"])
    assert "c" in kb.same("b")
    assert kb.different("a") == kb.values("a", "s") == ["b", "c"]
    assert set(kb.values("a", "p")) == {Fraction(3, 2), 2, True, "x", dlc.Literal("y", language="en")}
    assert "a Type A" in kb.infer("types", new_only=True, syntax="yaml")
    hierarchy = kb.classify()
    assert (hierarchy.parents[dlc.Name("A")], hierarchy.equivalents[dlc.Name("C")]) == (["C", "D"], ["D"])
    assert kb.classify(properties=True).children("s") == ["r"]


def test_no_answer_is_an_exception(hard: dlc.KnowledgeBase) -> None:
    with pytest.raises(dlc.Refused, match="not linear"):
        dlc.KnowledgeBase().satisfiable("count(r) * count(s) > 1")
    with pytest.raises(dlc.Inconsistent):
        dlc.loads("abox: [a Type Nothing]").instances("Thing")
    with pytest.raises(dlc.BadInput) as caught:
        dlc.loads("tbox:\n  - A SubClassOf", name="mine.yaml")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.file, copy.line, copy.quote) == ("mine.yaml", 2, "  - A SubClassOf")
    with pytest.raises(dlc.BadInput, match="cannot read"):
        dlc.load(SPECS / "absent.yaml")
    with pytest.raises(dlc.BadInput):
        hard.add("A SubClassOf B\0 or C")
    with pytest.raises(dlc.BadInput, match="jobs"):
        hard.configure(job=2)
    hard.timeout = 0.1
    with pytest.raises(dlc.Unknown, match="time limit"):
        hard.satisfiable("Hard")
    hard.close()
    with pytest.raises(dlc.BadInput, match="closed"):
        hard.consistent()


def test_warnings_blame_the_caller() -> None:
    with pytest.warns(dlc.InputWarning, match="did you mean `Carried`") as caught:
        dlc.load(SPECS / "voting.yaml").instances("Caried")
    assert caught[0].filename == __file__


def test_edits() -> None:
    kb = dlc.loads("{closed: [r], abox: [a r b, a r c], unique_names: true}")

    def fail_while_assuming() -> None:
        with kb.assuming("a r d"):
            kb.remove("a r b", "a r c")
            assert kb.entails("a Type r only {d}")
            raise KeyError

    with pytest.raises(KeyError):
        fail_while_assuming()
    with pytest.raises(dlc.BadInput):
        kb.add("a r e", "a r")
    assert kb.entails("a Type r exactly 2")


@dataclasses.dataclass
class Taken:
    student: str
    course: int


@pytest.mark.parametrize(
    "rows",
    [
        [("student", "course"), ("007", 1), ("O'Neil: Jr", 2), ("x", None)],
        [{"student": "007", "course": 1}, {"course": 2, "student": "O'Neil: Jr"}, {"student": "x"}],
        [Taken("007", 1), Taken("O'Neil: Jr", 2)],
        pandas.DataFrame({"student": ["007", "O'Neil: Jr", "x"], "course": [1, 2, None]}),
        pandas.DataFrame({"student": ["007", "O'Neil: Jr", "x"], "course": [1, 2, pandas.NA]}).set_index(
            "student"
        ),
        b"Student;Course\r\n007;1\r\nO'Neil: Jr;2\r\n",
    ],
)
def test_tables(rows: list[object]) -> None:
    added = dlc.KnowledgeBase()
    added.add_table(rows, "$student took $course")
    loaded = dlc.loads("tables: [{file: t.csv, axioms: [$student took $course]}]", tables={"t.csv": rows})
    for kb in added, loaded:
        students = kb.instances("took some Thing")
        assert [(it, kb.values(it, "took")) for it in students] == [("007", ["1"]), ("O'Neil: Jr", ["2"])]
        assert kb.entails(dlc.quote("O'Neil: Jr") + " took '2'")


def test_cells_keep_their_values() -> None:
    kb = dlc.loads("{features: {f: rational}, declarations: [DataProperty(on)]}")
    rows = [
        ("id", "f", "on"),
        ("a", 1e-7, datetime.date(2024, 3, 5)),
        ("b", Fraction(1, 3), None),
        ("c", 1.125, None),
    ]
    kb.add_table(rows, "$id f $f", "$id on $on")
    assert [kb.values(it, "f") for it in "abc"] == [[Fraction(1, 10**7)], [Fraction(1, 3)], [Fraction(9, 8)]]
    assert kb.entails('a on "2024-03-05T00:00:00"^^xsd:dateTime')
    with pytest.raises(dlc.BadInput, match="row 3, column `f`"):
        kb.add_table([("id", "f"), ("d", 1), ("e", "many")], "$id f $f")
    assert kb.instances("Thing") == ["a", "b", "c"]


def test_explanations() -> None:
    kb = dlc.load(SPECS / "election.yaml")
    (cited,) = kb.explain("'007' Type Yes").justifications
    assert cited == [
        dlc.Citation("'007' Type Yes", str(SPECS / "tables/ballots.csv"), 4, 4, ("Member No", "Vote"))
    ]
    short = kb.explain("south Type voter min 3 Yes")
    assert (bool(short), [it.gap for it in short.shortfall]) == (False, [Fraction(1)])
    assert short.counterexample
    assert kb.verify(short.counterexample)
    assert kb.counterexample("north Type Carried") is None
    assert dlc.loads("abox: [a r b]").explain("a Type r max 1").would_settle == ["r"]
    assert (bool(kb.explain()), bool(dlc.loads("abox: [a Type Nothing]").explain())) == (False, True)


def test_sparql() -> None:
    kb = dlc.loads("{prefixes: {ex: 'http://e/'}, abox: [ex:a ex:p 2, ex:a ex:r ex:b], closed: [ex:r]}")
    prefix = "PREFIX ex: <http://e/> "
    assert kb.sparql(prefix + "SELECT * { ?x ex:p ?n }") == [{"x": "http://e/a", "n": 2}]
    assert kb.sparql(prefix + "ASK { ex:b ex:r ex:a }") is False


def test_proofs() -> None:
    kb = dlc.loads("tbox: [A SubClassOf r min 2 B]")
    proof = kb.prove("A SubClassOf r some B")
    assert proof
    assert kb.verify(proof)
    assert not dlc.loads("tbox: [A SubClassOf r max 2 B]").verify(proof)
    assert kb.prove("A SubClassOf r min 3 B") is None


def test_drawings(monkeypatch: pytest.MonkeyPatch) -> None:
    kb = dlc.loads("tbox: [\"'a <b> c' SubClassOf r some B\"]")
    model = kb.model("'a <b> c'")
    assert model
    for drawing in kb.classify(), model:
        assert drawing._repr_html_().startswith("<svg")
        assert "a &lt;b&gt; c" in drawing._repr_html_()
    monkeypatch.setenv("PATH", "")
    assert model._repr_svg_() is None
    assert re.match("<pre>.*a &lt;b&gt; c", model._repr_html_(), re.DOTALL)


def test_rdflib_and_xml() -> None:
    graph = rdflib.Graph().parse(
        data="""@prefix ex: <http://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        ex:A rdfs:subClassOf ex:B . ex:a a ex:A ; rdfs:label "first" ."""
    )
    for kb in dlc.load(graph), dlc.loads(graph.serialize(format="xml")):
        (found,) = kb.instances(rdflib.URIRef("http://example.org/B"))
        assert (found, found.short, found.label) == ("http://example.org/a", "a", "first")
    assert dlc.load(graph).entails("ex:a Type ex:B")
    assert dlc.load(rdflib.Graph()).consistent()


def later(action: Callable[[], object]) -> threading.Timer:
    timer = threading.Timer(0.3, action)
    timer.start()
    return timer


def test_ctrl_c(hard: dlc.KnowledgeBase) -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    started = time.monotonic()
    later(lambda: os.kill(os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        hard.satisfiable("Hard")
    assert time.monotonic() - started < 30
    assert hard.entails("A SubClassOf B")


def test_python_runs_during_a_query(hard: dlc.KnowledgeBase) -> None:
    later(hard.cancel)
    with pytest.raises(dlc.Unknown, match="cancel"):
        hard.satisfiable("Hard")
    assert hard.entails("A SubClassOf B")


def test_time_limit_after_fork(hard: dlc.KnowledgeBase) -> None:
    def run_out_of_time() -> None:
        hard.timeout = 0.2
        with pytest.raises(dlc.Unknown, match="time limit"):
            hard.satisfiable("Hard")

    run_out_of_time()
    child = multiprocessing.get_context("fork").Process(target=run_out_of_time, daemon=True)
    child.start()
    child.join(30)
    assert child.exitcode == 0
