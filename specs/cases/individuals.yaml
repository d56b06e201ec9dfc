# Counts and sums whose fillers have names.

# A sum over other fillers leaves an asserted value alone.
features: {weight: integer}
roles: [spare SubPropertyOf holds]
tbox: [Light EquivalentTo weight <= 10]
abox: [crate holds lamp, lamp weight 7, "crate Type holds max 2 and sum(weight, spare) = 50"]
queries:
  - {consistent: true, expect: true}
  - {degree: Light, individual: lamp, expect: 1}
  - {entails: crate Type spare some (weight = 43 or weight = 50), expect: true}
---
# Three sums over pairs settle three values.
features: {age: integer}
unique_names: true
abox:
  - "ab Type has only {a, b} and has min 2 and sum(age, has) = 70"
  - "bc Type has only {b, c} and has min 2 and sum(age, has) = 90"
  - "ac Type has only {a, c} and has min 2 and sum(age, has) = 80"
queries:
  - {entails: a Type age = 30, expect: true}
  - {bounds: age, individual: c, expect: {min: 50, max: 50}}
  - {satisfiable: "has only {a, b, c} and sum(age, has) = 120", expect: true}
  - {satisfiable: "has only {a, b, c} and sum(age, has) = 100", expect: false}
---
# Two individuals with the same fillers have the same sum.
features: {size: rational}
abox:
  - Different(x, y)
  - left has x
  - left has y
  - right has x
  - right has y
  - "left Type has max 2 and sum(size, has) = 3/2"
  - right Type has max 2
queries:
  - {entails: "right Type sum(size, has) = 3/2", expect: true}
  - {bounds: size, individual: x, expect: {min: -inf, max: inf}}
  - {bounds: "sum(size, has)", of: "{x} and A", expect: {min: -inf, max: inf}}
---
# Names that need not differ count once if they are the same.
features: {fee: integer}
abox: [bill lists a, bill lists b, a fee 5, b fee 5, "bill Type lists only {a, b}"]
queries:
  - {bounds: "sum(fee, lists)", individual: bill, expect: {min: 5, max: 10}}
  - {satisfiable: "{bill} and sum(fee, lists) = 7", expect: false}
---
# Data properties that must share their value, or must not.
roles: [base SubPropertyOf fee, fee Functional, fee Range xsd:integer]
queries:
  - {satisfiable: base > fee, expect: false}
  - {satisfiable: base + fee = 8, expect: true}
  - {satisfiable: base + fee = 7, expect: false}
---
roles: [from DisjointWith to, from Functional, to Functional, from Range xsd:integer, to Range xsd:integer]
queries:
  - {satisfiable: from <= to, expect: true}
  - {satisfiable: from = to, expect: false}
---
# A key over a property that stands in arithmetic.
unique_names: true
roles: [rank Functional, rank Range xsd:integer, last Functional, last Range xsd:integer]
tbox: [Runner HasKey (rank), Runner SubClassOf rank >= 1 and rank <= last]
abox: [a Type Runner, b Type Runner]
queries:
  - {consistent: true, expect: true}
  - {satisfiable: "{a} and last = 1 and rival some ({b} and last = 1)", expect: false}
---
# A share over a pool of names, whose members have caps of their own.
unique_names: true
tbox:
  - "Watch SubClassOf crew only {ada, bo, cal, di} and crew exactly 2 and share(crew, Pilot) >= 1/2"
  - "Thing SubClassOf inverse crew max 1"
abox: [ada Type Pilot, bo Type Pilot, cal Type not Pilot, di Type not Pilot, day Type Watch, night Type Watch]
queries:
  - {entails: day Type crew exactly 1 Pilot, expect: true}
  - {entails: "Watch SubClassOf {day, night}", expect: true}
  - {entails: day crew ada, expect: false}
---
# Unnamed elements compete for the seats of named ones.
unique_names: true
tbox:
  - "Guest SubClassOf joins exactly 2 and joins only {hike, swim, sail}"
abox:
  - camp Type hosts exactly 3000 Guest
  - hike Type inverse joins max 2500
  - swim Type inverse joins max 2000
  - sail Type inverse joins max 1501
queries:
  - {entails: hike Type inverse joins min 2499, expect: true}
  - {entails: hike Type inverse joins min 2500, expect: false}
---
# Adding up needs fillers that differ, and a cap that they fill.
features: {points: integer}
abox:
  - Different(a, b)
  - a points 3
  - b points 4
  - loose took a
  - loose took c
  - nearly took a
  - nearly took b
  - nearly knows full
  - nearly Type took max 3
  - full took a
  - full took b
  - full Type took max 2
queries:
  - {instances: took min 2, expect: [full, nearly]}
  - {instances: "sum(points, took) = 7", expect: [full]}
  - {entails: loose Type took min 2, expect: false}
  - {entails: "nearly Type sum(points, took) = 7", expect: false}
