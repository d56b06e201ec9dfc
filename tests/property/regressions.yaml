# What the differential fuzzer has found, shrunk. tests/cli/regressions.sh asks each by every route.

# No end: a child claimed a compound concept of its parent, which the parent's label implied but did not hold.
roles: [inverse r SubPropertyOf r]
queries:
  - {satisfiable: "r most (share(r, A or B) < 1)", expect: true}
---
roles: [r Symmetric]
tbox: ["Thing SubClassOf count(r) != count(r, A)"]
queries:
  - {satisfiable: "r only (share(r, A and B) <= 3/4)", expect: true}
---
roles: [s SubPropertyOf r]
tbox: [Thing SubClassOf A, "Thing SubClassOf share(s, r max 1) > 2/3"]
queries:
  - {satisfiable: "s some Thing and s only not (share(inverse r, A or B) > 5/6)", expect: false}
---
roles: [r SubPropertyOf inverse s]
tbox: [Thing SubClassOf s max 1 (r exactly 0)]
queries:
  - {satisfiable: "r some B and r some {a} and r max 1 (s max 0)", expect: true}
---
# A wrong script: an individual was not in its own nominal.
tbox: ["Nothing EquivalentTo {b}"]
queries:
  - {consistent: , expect: false}
  - {entails: a Type Nothing, expect: true}
---
tbox: ["Thing SubClassOf not {b}"]
queries:
  - {entails: a s b, expect: true}
---
# An error: a warm reasoner kept nodes from before two data roles came to be compared.
abox: [a q 2, a p 2]
queries:
  - {satisfiable: Thing, expect: true}
  - {entails: p EquivalentTo q, expect: false}
---
# A wrong verdict: a cycle of definitions went unnoticed where it passed through a degree.
tbox: [B EquivalentTo not D and s max 2, D EquivalentTo degree(B) >= 1/3]
queries:
  - {satisfiable: s max 2, expect: false}
  - {satisfiable: Thing, expect: true}
---
tbox: ["B EquivalentTo share(s, D) < 1/3", D EquivalentTo degree(B) >= 1/3]
queries:
  - {satisfiable: Thing, expect: true}
---
# A model that the checker could not judge: a counted chain came back to the block where it started.
abox: [a s b, b s b, a Type not (s some ((r o r) max 1 B)), b r b]
queries:
  - {satisfiable: "{a} and s some C and s min 2", expect: true}
---
# An individual's node gets other fillers whose versions add up as before, and its list of names must be checked again.
tbox:
  - H SubClassOf r only {k2, k3}
  - Thing SubClassOf count((s or r) except s, not B) <= 1
abox: ["k2 Type s only {g0}"]
queries: [{entails: "k2 Type count(r, B and r some A) + count(r, H) <= 0", expect: false}]
---
# Infinitely many elements may lead to `a`, where the axiom holds whatever the share is.
dlc: 1
roles:
  - r InverseOf s
tbox:
  - share(s, not (s value a)) >= 2/3 SubClassOf B
  - Thing SubClassOf B and r value a
  - Thing SubClassOf degree(r some Thing) > 1/3
queries:
  - {satisfiable: Thing, expect: true}
