# OWL 2's role axioms, nominals and anonymous individuals.
unique_names: true
roles:
  - child InverseOf parent
  - parent SubPropertyOf ancestor
  - ancestor Transitive
  - parent Asymmetric
  - sibling Symmetric
  - sibling Irreflexive
  - parent o sibling SubPropertyOf auntOrUncle
tbox:
  - Thing SubClassOf parent max 2
abox:
  - me parent mother
  - me parent father
  - brother sibling mother
  - father parent _:unknown
  - _:unknown Type Sailor
queries:
  - entails: me auntOrUncle brother
    expect: true
  - entails: me Type ancestor some Sailor
    expect: true
  - entails: me Type parent only {mother, father}
    expect: true
  - entails: not brother child me
    expect: true
  - satisfiable: sibling Self
    expect: false
