# Closed lists: counts over them are sums of zeros and ones.
unique_names: true
features: {credits: integer}
tbox: ['Graduate EquivalentTo sum(credits, took) >= 9']
abox:
  - board Type member only {a, b, c} and member min 2
  - a Type Lawyer
  - b Type Lawyer
  - s Type took max 2
  - s took k1
  - s took k2
  - k1 credits 4
  - k2 credits 5
queries:
  - {entails: board Type member some Lawyer, expect: true}
  - {entails: board Type member most Lawyer, expect: false}
  - {satisfiable: '{board} and member value s', expect: false}
  - {satisfiable: '{board} and member Self', expect: false}
  - {entails: s Type Graduate, expect: true}
---
# Blocks: unnamed pupils fill the seats of named courses.
unique_names: true
tbox: ['Student SubClassOf takes exactly 2 and takes only {c1, c2, c3}']
abox:
  - school Type pupil exactly 3000 Student
  - c1 Type inverse takes max 1000
  - c2 Type inverse takes max 2000
  - c3 Type inverse takes max 3001
queries:
  - {consistent: , expect: true}
  - {entails: c1 Type inverse takes min 1000 Student, expect: true}
  - {entails: c1 Type inverse takes min 1001 Student, expect: false}
  - {satisfiable: 'takes value c1 and not Student', expect: false}
  - {satisfiable: 'takes value c3 and not Student', expect: true}
---
# Keys, over values that are asserted, that are scarce, and that are not.
tbox:
  - Person HasKey (id)
  - Coin HasKey (side)
  - Person SubClassOf id some xsd:integer
  - Coin SubClassOf side some xsd:boolean
abox: [a id 1, b id 1, a Type Person, c Type Person, x Type Coin, y Type Coin, x DifferentFrom y]
queries:
  - {entails: a SameAs b, expect: false}
  - {satisfiable: '{b} and Person and not {a}', expect: false}
  - {entails: a SameAs c, expect: false}
  - {satisfiable: '{c} and Coin and not {x} and not {y}', expect: false}
---
# Rules, also by cases and with built-ins.
abox: [a child b, a child c, b child c, c child d, b Type P, d Type not P, d age 3]
rules:
  - child(?x, ?y), P(?y), child(?y, ?z), (not P)(?z) -> Tragic(?x)
  - child(?x, ?y), P(?x), age(?y, ?v), swrlb:add(?w, ?v, 20) -> atLeast(?x, ?w)
queries:
  - {entails: a Type Tragic, expect: true}
  - {entails: b Type Tragic, expect: false}
  - {entails: c Type not P or atLeast value 23, expect: true}
  - {entails: c atLeast 23, expect: false}
---
# Arithmetic on data properties keeps to their datatypes.
roles: [price Functional, price Range xsd:decimal, n Functional, n Range xsd:integer, q Functional, q Range owl:rational]
queries:
  - {satisfiable: 3 * price + n = 1 and n = 0, expect: false}
  - {satisfiable: 1024 * price + n = 1 and n = 0, expect: true}
  - {satisfiable: 2 * n = 2 * q + 1, expect: true}
  - {satisfiable: 'line exactly 3 and line only price some xsd:decimal[> 3.3] and sum(price, line) = 10', expect: true}
  - {satisfiable: 'line exactly 3 and line only price some xsd:decimal[> 3.4] and sum(price, line) = 10', expect: false}
---
# Only the module is compiled: no script could hold the second axiom.
tbox:
  - A SubClassOf B
  - Deep SubClassOf r some (r some (r value hub) and inverse r max 5)
queries:
  - {entails: A SubClassOf B, expect: true}
---
# Whoever reaches the owner of a closed list backwards is a member.
unique_names: true
abox: ['a Type r only {b}']
queries:
  - {satisfiable: inverse r value a, expect: true}
  - {satisfiable: 'inverse r value a and not {b}', expect: false}
---
unique_names: true
abox: ['a Type r only {b}', c Type s some (inverse r value a)]
queries: [{consistent: true, expect: true}, {entails: c s b, expect: true}]
---
# An individual has the only place under a nominal's cap, so no unnamed element can stand in for it.
abox: [a r b, b Type inverse r max 1]
queries:
  - {satisfiable: r value b, expect: true}
  - {satisfiable: 'r value b and not {a}', expect: false}
---
abox: [a r b, b Type inverse r max 1, c Type s some (r value b)]
queries: [{consistent: true, expect: true}, {entails: c s a, expect: true}]
---
unique_names: true
abox: [a r b, b Type inverse r max 1, c Type s some (r value b)]
queries: [{consistent: true, expect: true}, {entails: c s a, expect: true}]
---
abox: [a r b, b Type inverse r max 1, a Type s some (r value b)]
queries: [{consistent: true, expect: true}, {entails: a s a, expect: true}]
---
tbox: [Thing SubClassOf u value b]
abox: [b Type inverse u max 1, b Type t some (u value b)]
queries: [{consistent: true, expect: true}, {entails: b t b, expect: true}]
---
# Two individuals share the one unnamed element under a cap, and its own bound makes them the same.
roles: [t InverseFunctional]
abox: [a Type t some (u value b), c Type t some (u value b), b Type inverse u max 1]
queries:
  - {consistent: true, expect: true}
  - {entails: a SameAs c, expect: true}
  - {entails: a SameAs b, expect: false}
---
roles: [t InverseFunctional]
abox: [a Type t some (u value b and inverse t value c), b Type inverse u max 1]
queries: [{consistent: true, expect: true}, {entails: a SameAs c, expect: true}]
---
# A class that names a list closes it, and its members are different though nothing else names them.
unique_names: true
tbox: ["Pool EquivalentTo {a, b, c}"]
abox: [board Type member only Pool and member min 2, a Type Lawyer, b Type Lawyer]
queries:
  - {entails: board Type member some Lawyer, expect: true}
  - {entails: board Type member max 2, expect: false}
  - {entails: board Type member min 2 Pool, expect: true}
---
# Twins are one element, unless the question or an axiom tells them apart.
abox: [m Type vote max 1, m vote a, m vote b, m vote c, n likes a, n likes b, c Type Yes]
queries:
  - {entails: n Type likes some Yes, expect: true}
  - {entails: b Type Yes, expect: true}
  - {satisfiable: "{b} and not {a}", expect: false}
  - {entails: n Type likes max 1, expect: false}
