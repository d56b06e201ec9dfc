# Names that only a query has.
queries:
  - {satisfiable: "q only {1, 2} and q min 3", expect: false}
  - {satisfiable: "q min 3 and q only {1, 2}", expect: false}
  - {satisfiable: "r min 3 and (r except q) max 0 and q only {1, 2}", expect: false}
  - {entails: "q only {1, 2} SubClassOf q max 2", expect: true}
  - {bounds: count(q), of: "q only {1, 2}", expect: {max: 2}}
  - {satisfiable: "q some Lamp and q min 3", expect: true}
---
unique_names: true
tbox: ["Pair EquivalentTo {a, d}", Pair HasKey r]
abox: [a Type A]
queries:
  - {entails: b DifferentFrom a, expect: true}
  - {satisfiable: "{b} and {c}", expect: false}
  - {instances: "not {b}", expect: [a, d]}
  - {bounds: count(r), of: "r value b and r value c", expect: {min: 2}}
  - {entails: Pair HasKey s, expect: false}
---
unique_names: true
tbox: ["Thing SubClassOf {a}"]
queries:
  - {satisfiable: "{b}", expect: false}
  - {consistent: true}
