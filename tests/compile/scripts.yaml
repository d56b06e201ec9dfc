# One query for each part of the script's encoding. tests/cli/scripts.sh gives them to other solvers.
# Cycles, with the parent counted.
roles: [next InverseFunctional]
tbox:
  - Later SubClassOf next some Later and inverse next some Thing
  - Ring SubClassOf next some Ring and next only (inverse next only Odd) and not Odd
queries:
  - {satisfiable: inverse next max 0 and next some Later, expect: true}
  - {satisfiable: Ring, expect: false}
---
# A filler that counts its parent adds a role to the edge.
roles: [r SubPropertyOf t, s SubPropertyOf t]
queries:
  - {satisfiable: A and r some (inverse t max 1 and inverse s some A), expect: true}
  - {satisfiable: A and s max 0 and r some (inverse t max 1 and inverse s some A), expect: false}
---
# Many `only`s in doubt make a private filler, also on a cycle.
tbox: [Loop SubClassOf r some Loop and (r only A or r only B) and (r only C or r only D)]
queries:
  - {satisfiable: Loop and r some (r some (not A and not C)), expect: true}
  - {satisfiable: Loop and r some (Loop and r some not A and r some not B), expect: false}
---
# Merging two individuals makes a loop of the edge between them.
abox: [a r b, c s a, c s b, c Type s max 1]
queries:
  - {entails: a Type r Self, expect: true}
  - {satisfiable: "{a} and A and r only not A", expect: false}
  - {satisfiable: "{b} and r max 1", expect: true}
---
queries:
  - {satisfiable: r some (r Self and inverse r max 1), expect: true}
  - {satisfiable: A and r some (not A and r Self and inverse r max 1), expect: false}
---
tbox: ["Pet SubClassOf {rex, tom}", Owner SubClassOf owns some Pet]
abox: [rex Type inverse owns only Happy]
queries:
  - {satisfiable: feeds min 3 Pet, expect: false}
  - {satisfiable: feeds min 2 Pet, expect: true}
  - {entails: "Owner and owns only not {tom} SubClassOf Happy", expect: true}
  - {entails: Owner SubClassOf Happy, expect: false}
---
roles: [parent o brother SubPropertyOf uncle, part Transitive]
queries:
  - {entails: parent some (brother some Rich) SubClassOf uncle some Rich, expect: true}
  - {entails: uncle some Rich SubClassOf parent some Thing, expect: false}
  - {satisfiable: owl:topObjectProperty only A and part some (part some not A), expect: false}
---
queries:
  - {satisfiable: "code min 3 {1, 2}", expect: false}
  - {satisfiable: "code min 2 {1, 2} and code max 2", expect: true}
  - {satisfiable: "code some xsd:integer[>= 5] and code only xsd:integer[< 5]", expect: false}
---
features: {age: integer}
abox: [ann child bob, ann child cat, bob DifferentFrom cat, bob Type age = 7, cat Type age <= 4, ann Type child max 2]
queries:
  - {entails: "ann Type sum(age, child) <= 11", expect: true}
  - {entails: "ann Type sum(age, child) <= 10", expect: false}
---
features: {age: integer}
queries:
  - {satisfiable: "child max 1 and maximum(age, child) > minimum(age, child)", expect: false}
  - {satisfiable: "child only (age >= 0 and age <= 9) and maximum(age, child) >= minimum(age, child) + 9", expect: true}
  - {satisfiable: "child only (age >= 0 and age <= 9) and maximum(age, child) > minimum(age, child) + 9", expect: false}
---
# A degree with many values, through a named filler.
tbox:
  - R1 EquivalentTo r some A
  - R2 EquivalentTo r some (A and R1)
  - R3 EquivalentTo r some (A and R2)
  - R4 EquivalentTo r some (A and R3)
  - R5 EquivalentTo r some (A and R4)
  - R6 EquivalentTo r some (A and R5)
abox: [a r b, b r c, b Type A, c Type A]
queries:
  - {entails: a Type degree(R6) >= 3/4, expect: true}
  - {entails: a Type degree(R6) > 3/4, expect: false}
---
# An axiom about a nominal holds of its individual.
tbox: ["{b} SubClassOf A", "{c} SubClassOf r only B"]
queries:
  - {entails: b Type A, expect: true}
  - {satisfiable: "r some ({b} and not A)", expect: false}
  - {satisfiable: "{b} and {c} and r some not B", expect: false}
---
tbox: ["Nothing EquivalentTo {b}"]
queries:
  - {consistent: null, expect: false}
---
tbox: [r Self SubClassOf s only Marked, "{c} SubClassOf t max 1"]
abox: [a r b, c t a, c t b, b s d]
queries:
  - {entails: d Type Marked, expect: true}
  - {entails: a Type Marked, expect: false}
