# Counted chains beyond the paper's examples. tests/cli/chains.sh also checks the models.
queries:
  - {satisfiable: r max 3 and r only (s max 1000000000000) and (r o s) min 3000000000000, expect: true}
  - {satisfiable: r max 3 and r only (s max 1000000000000) and (r o s) min 3000000000001, expect: false}
  - {satisfiable: r min 1000000 and r only (s some A) and (r o s) max 1, expect: true}
  - {satisfiable: (r o s) min 1000000 A and (r o s) max 999999, expect: false}
  - {satisfiable: (r o s) min 1000000 A and r only (s only not A), expect: false}
  - {satisfiable: (r o s) min 600 A and (r o s) min 600 B and (r o s) max 1000 and (r o s) max 199 (A and B), expect: false}
  - {satisfiable: (r o s) min 600 A and (r o s) min 600 B and (r o s) max 1000 and (r o s) max 200 (A and B), expect: true}
  - {satisfiable: (r max 2 or r max 3) and r only (s max 10) and (r o s) min 31, expect: false}
  - {satisfiable: "count(r o s, A) = 7 and r only (s max 1)", expect: true}
  - {satisfiable: (r o s) min 2 degree(A and B) >= 1/2 and r only (s only not (A or B)), expect: false}
---
roles: [mother SubPropertyOf parent, father SubPropertyOf parent, mother Functional, father Functional, mother Range Woman]
tbox: [Woman DisjointWith Man]
features: {born: integer}
queries:
  - {satisfiable: (mother o father) min 2, expect: false}
  - {satisfiable: mother some (mother some Thing) and father some (father some Man) and (parent o parent) max 1, expect: false}
  - {satisfiable: mother some (father some born < 1900) and father some (father some born > 1890) and (parent o parent) max 1, expect: true}
  - {satisfiable: mother some (father some born < 1890) and father some (father some born > 1890) and (parent o parent) max 1, expect: false}
---
# Named individuals, beside assertions over roles that a chain could not be counted with.
roles: [part Transitive, whole InverseOf part]
abox: [ann child bob, ann child cat, bob child dan, cat child eve, ann Type (child o child) max 1, dan Type Tall,
       car part wheel, wheel part bolt]
queries:
  - {entails: dan SameAs eve, expect: true}
  - {entails: bob SameAs cat, expect: false}
  - {entails: bob child eve, expect: true}
  - {instances: Tall, expect: [dan, eve]}
---
unique_names: true
abox: [ann child bob, bob child dan, bob child eve, ann Type (child o child) max 1]
queries:
  - {consistent: null, expect: false}
---
# Assertions that form a cycle give no levels.
abox: [a r a, a r b, a Type (r o r) max 2, a DifferentFrom b, b Type r some A, a Type not A]
queries:
  - {consistent: null, expect: true}
  - {entails: b r b, expect: true}
  - {entails: b r a, expect: false}
---
roles: [r SubPropertyOf part, part Transitive]
tbox: [Far SubClassOf inverse t some Far]
queries:
  - {satisfiable: (s o s) min 2, expect: true}
  - {satisfiable: (r o s) min 2, expect: refused}
---
# A clash near the start needs no bound on the levels behind it.
queries:
  - {satisfiable: t some A and t only not A and r only (s max 1) and (r o s) min 1000000, expect: false}
---
# One individual is asked about apart from the chain, and then with it.
tbox: [D EquivalentTo (r o r) max 1]
abox: [not a r a]
queries:
  - {satisfiable: "{b}", expect: true}
  - {satisfiable: "{b} and D", expect: true}
