"""A reasoner for OWL 2 and for description logics that count.

>>> import dlc
>>> kb = dlc.loads("tbox: ['Passed EquivalentTo share(vote, Yes) > 2/3']")
>>> with kb.assuming("m1 Type vote exactly 300 and vote min 201 Yes"):
...     kb.entails("m1 Type Passed")
True
"""

from dlc.answers import (
    Bounds,
    Citation,
    Condition,
    Explanation,
    Hierarchy,
    Model,
    Outcome,
    Ranked,
    Standings,
    Verdict,
)
from dlc.errors import BadInput, Bug, Error, Inconsistent, InputWarning, Refused, Unknown
from dlc.knowledge import KnowledgeBase, load, loads
from dlc.names import Inverse, Literal, Name, Term, quote
from dlc.owlready import sync_reasoner

__all__ = [
    "BadInput",
    "Bounds",
    "Bug",
    "Citation",
    "Condition",
    "Error",
    "Explanation",
    "Hierarchy",
    "Inconsistent",
    "InputWarning",
    "Inverse",
    "KnowledgeBase",
    "Literal",
    "Model",
    "Name",
    "Outcome",
    "Ranked",
    "Refused",
    "Standings",
    "Term",
    "Unknown",
    "Verdict",
    "load",
    "loads",
    "quote",
    "sync_reasoner",
]
