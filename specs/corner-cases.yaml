# Places where a calculus like this one goes wrong. The queries of one document share a reasoner.
#
# A nominal's demands reach an unnamed filler, which an upper bound then counts beside a named one.
tbox: [D SubClassOf s value c]
abox: [a Type r max 1 C and r some D, a r b, b Type C and not D, c Type inverse s only C]
queries: [{consistent: , expect: false}]
---
# Equality is transitive, also through an individual that has a choice of names.
abox: [a Type A, c Type not A, d Type A, "b Type {a}", "b Type {c} or {d}", "c Type {b} or {d}", a SameAs d]
queries: [{consistent: , expect: false}]
---
# A merged individual's classes are those of the one that stands for it.
abox: [a r b, a r c, a Type r max 1, b Type X]
queries: [{entails: c Type X, expect: true}]
---
# Definitions that form a cycle through a threshold.
tbox: [B EquivalentTo not A, A EquivalentTo degree(B and C) >= 1/2]
queries: [{entails: Thing SubClassOf C, expect: true}]
---
tbox: [B EquivalentTo not D and s max 2, D EquivalentTo degree(B) >= 1/3]
queries: [{satisfiable: s max 2, expect: false}]
---
# A later question compares a feature that an aggregate has already been solved over.
features: {age: integer}
abox: ["a Type sum(age, r) = 3 and r exactly 1 and r only (s value b)"]
queries:
  - {consistent: , expect: true}
  - {satisfiable: "{b} and inverse s only (age > 7)", expect: false}
---
# A later question makes two data properties share their values.
abox: [a q 2, a p 2]
queries:
  - {consistent: , expect: true}
  - {entails: p EquivalentTo q, expect: false}
---
roles: [r Range A, p Range xsd:boolean]
queries: [{satisfiable: count(p) >= count(r) and r min 3, expect: refused}]
---
# A data value fails before its parent has taken it as a filler.
roles: [age Functional]
abox: [a age 18, a age 19]
queries: [{consistent: , expect: false}]
---
# No path may lead into an empty role.
roles: [r o s SubPropertyOf t, t EquivalentTo owl:bottomObjectProperty]
queries: [{satisfiable: r some (s some Thing), expect: false}]
---
# A filler claims a disjunction of its parent, which has one of the disjuncts.
tbox: [Thing SubClassOf inverse r only (D or A)]
queries: [{satisfiable: "share(r, A) != 1/2", expect: true}]
---
# A node chooses a name that its individual is known not to have.
abox: ["a Type {b} or {c}", a DifferentFrom b]
queries: [{entails: a SameAs c, expect: true}]
---
# A name that hands its links over still counts in a maximum.
features: {f: integer, g: integer}
abox: [b f 10, c Type f <= 10, a g 10, "a Type r max 1 and maximum(f, r) >= g", a r c]
queries:
  - {consistent: true, expect: true}
  - {entails: "c Type not {b}", expect: false}
  - {consistent: true, expect: true}
---
# A question's role term is the first to make it matter that two fillers are one individual.
abox: ["a Type t some (r value b and s value b and r max 1)"]
queries:
  - {consistent: true, expect: true}
  - {instances: "t some ((r except s) only Nothing)", expect: [a]}
---
abox: ["a Type r some (s value a) and r max 1"]
queries:
  - {instances: "(r except inverse s) only Nothing", expect: [a]}
---
# Whether the individual is its own filler decides what else it needs.
abox: ["a Type r some Thing and (r Self or r only {b})", b Type inverse r only Nothing]
queries: [{consistent: true, expect: true}]
---
# A rule's variable does not stand for an anonymous individual, wherever a `value` has one.
abox: ["a Type r value _:x", b Type A, c Type C]
tbox: ["A SubClassOf r value _:y"]
rules: ["r(?x, ?y) -> B(?x)", "C(?x) -> (r value _:z)(?x)"]
queries:
  - {entails: a Type B, expect: false}
  - {entails: b Type B, expect: false}
  - {entails: c Type B, expect: false}
---
abox: [a Type A]
tbox: ["A SubClassOf r value _:x"]
rules: ["r(?x, ?y) ->"]
queries: [{consistent: true, expect: true}]
---
# A name that only the question has is unique, but no rule ranges over it.
unique_names: true
abox: [a Type B]
rules: ["Thing(?x) -> A(?x)"]
queries:
  - {entails: z Type A, expect: false}
  - {satisfiable: "{z} and not A", expect: true}
  - {entails: z DifferentFrom a, expect: true}
  - {entails: a Type A, expect: true}
  - {entails: "B(?x) -> DifferentFrom(?x, z)", expect: true}
  - {entails: "Thing(?x) -> DifferentFrom(?x, z)", expect: true}
---
# Once there is Self, a sum over an individual's own value is out of reach. It must not be left out.
features: {f: integer}
unique_names: true
tbox: [X SubClassOf s Self]
abox: ["a Type r only {a, b}", a r a, a r b, a f 5, b f 1]
queries: [{entails: "a Type sum(f, r) = 1", expect: refused}]
