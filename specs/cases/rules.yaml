# DL-safe SWRL rules. They hold of the individuals that the axioms name, and of nothing else.
unique_names: true
tbox:
  - Mother SubClassOf Woman
  - Person SubClassOf parent some Person
abox:
  - ann parent eve
  - bob parent eve
  - cy parent ann
  - eve Type Mother and Person
rules:
  - parent(?x, ?p), parent(?y, ?p), DifferentFrom(?x, ?y) -> sibling(?x, ?y)
  - parent(?x, ?p), sibling(?p, ?u) -> auntOrUncle(?x, ?u)
  - Woman(?p) ^ parent(?x, ?p) -> mother(?x, ?p)
  - parent(?x, ?p) -> Child(?x)
queries:
  - {entails: cy auntOrUncle bob, expect: true}
  - {entails: ann sibling ann, expect: false}
  - {instances: mother value eve, expect: [ann, bob]}
  - {name: an unnamed parent fires no rule, entails: eve Type Child, expect: false}
  - {name: a rule is no inclusion, entails: parent some Thing SubClassOf Child, expect: false}
  - {name: a question can fire a rule, satisfiable: '{bob} and not Child', expect: false}
  - {satisfiable: '{ann} and Woman and not inverse mother value cy', expect: false}
  - {entails: 'parent(?x, ?p), Mother(?p) -> mother(?x, ?p), Child(?x)', expect: true}
  - {entails: 'Child(?x) -> Person(?x)', expect: false}
---
# A body that holds only by cases: Polyneikes is a patricide or he is not.
abox:
  - iokaste child oedipus
  - iokaste child polyneikes
  - oedipus child polyneikes
  - polyneikes child thersandros
  - oedipus Type Patricide
  - thersandros Type not Patricide
rules:
  - child(?x, ?y), Patricide(?y), child(?y, ?z), (not Patricide)(?z) -> Tragic(?x)
queries:
  - {instances: Tragic, expect: [iokaste]}
---
# Without unique names, DifferentFrom is a case too. Equal individuals share their matches.
roles: [spouse Functional]
abox: [a spouse b, a spouse c, b Type Rich, c owns d, e Type Rich, e owns d]
rules:
  - Rich(?x), owns(?x, ?y) -> Mansion(?y), Owner(?x)
  - owns(?x, ?z), owns(?y, ?z), DifferentFrom(?x, ?y) -> Shared(?z)
queries:
  - {instances: Owner, expect: [b, c, e]}
  - {entails: d Type Shared, expect: false}
  - {satisfiable: '{d} and not Shared and inverse owns some ({e} and not {b})', expect: false}
---
# A path through unnamed elements joins two individuals, and a question can make one.
roles: [within Transitive]
tbox: [Bridge SubClassOf inverse within value a and within value c]
abox: ['a Type within some (within value b)', c Type Thing]
rules:
  - within(?x, ?y) -> Outer(?y)
queries:
  - {instances: Outer, expect: [b]}
  - {satisfiable: Bridge, expect: true}
  - {entails: Bridge SubClassOf within some Outer, expect: true}
---
# A rule with no head is a constraint: a ring of five needs three colours.
tbox: [Thing SubClassOf Red or Green or Blue]
abox: [a next b, b next c, c next d, d next e, e next a]
rules:
  - Red(?x), next(?x, ?y), Red(?y) ->
  - Green(?x), next(?x, ?y), Green(?y) ->
  - Blue(?x), next(?x, ?y), Blue(?y) ->
queries:
  - {consistent: , expect: true}
  - {satisfiable: '{a} and not Blue and next only (not Blue and next only (not Blue and next only not Blue))', expect: true}
  - satisfiable: '{a} and not Blue and next only (not Blue and next only (not Blue and next only (not Blue and next only not Blue)))'
    expect: false
---
# Counting in a body, and over what a head concludes.
unique_names: true
abox:
  - m Type vote max 3
  - m vote a
  - m vote b
  - m vote c
  - a Type Yes
  - b follows a
rules:
  - Yes(?x), follows(?y, ?x) -> Yes(?y)
  - (vote most Yes)(?m) -> Carried(?m)
queries:
  - {instances: Carried, expect: [m]}
  - {bounds: 'count(vote, Yes)', individual: m, expect: {min: 2, max: 3}}
---
# A data variable ranges over all values, also those that are not known.
roles: [age Functional, age Range xsd:integer]
abox:
  - ann age 34
  - bob Type age some xsd:integer[>= 21]
  - cy Type age some {16, 17}
  - di Type age some xsd:integer
rules:
  - age(?x, ?a), ?a >= 18 -> Adult(?x)
  - age(?x, ?a), 18 > ?a -> Minor(?x)
  - age(?x, ?a), swrlb:add(?next, ?a, 1) -> nextAge(?x, ?next)
  - age(?x, ?a) -> recorded(?x, ?a)
queries:
  - {instances: Adult, expect: [ann, bob]}
  - {instances: Adult or Minor, expect: [ann, bob, cy, di]}
  - {entails: ann nextAge 35, expect: true}
  - {entails: 'cy Type nextAge some {17, 18}', expect: true}
  - {entails: cy nextAge 17, expect: false}
  - {entails: 'bob Type recorded some xsd:integer[> 20]', expect: true}
  - {name: arithmetic on a value that is left open, entails: di Type nextAge some rdfs:Literal, expect: refused}
---
# Recursion through a built-in ends where a guard stops it.
abox: [a n 0]
rules:
  - n(?x, ?v), ?v < 20, swrlb:add(?w, ?v, 1) -> n(?x, ?w)
queries:
  - {entails: a n 20, expect: true}
  - {entails: a n 21, expect: false}
---
abox: [a n 2]
rules:
  - n(?x, ?v), swrlb:multiply(?w, ?v, 2) -> n(?x, ?w)
queries:
  - {consistent: , expect: refused}
---
abox: [a n 2]
rules:
  - n(?x, ?v), swrlb:member(?v, ?v) -> A(?x)
queries:
  - {consistent: , expect: refused}
