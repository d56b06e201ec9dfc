# The top role below another role, in a chain and in a key; and keys over roles that are not simple.
roles: [owl:topObjectProperty SubPropertyOf sees, anywhere EquivalentTo owl:topObjectProperty, sees SubPropertyOf knows]
tbox: [Lit EquivalentTo anywhere some Lamp]
abox: [lamp Type Lamp]
queries:
  - {entails: Thing SubClassOf Lit, expect: true}
  - {satisfiable: knows only (not Lamp), expect: false}
  - {satisfiable: inverse sees only Lamp and not Lamp, expect: false}
  - {satisfiable: sees only Lamp, expect: true}
  - {entails: knows Reflexive, expect: true}
  - {entails: owl:topObjectProperty SubPropertyOf knows, expect: true}
  - {satisfiable: knows max 3, expect: refused}
---
roles:
  - elephant o owl:topObjectProperty o mouse SubPropertyOf bigger
  - warns o owl:topObjectProperty SubPropertyOf warns
abox: [jumbo elephant jumbo, jerry mouse jerry, tom Type Cat, siren Type warns some Thing]
queries:
  - {entails: jumbo bigger jerry, expect: true}
  - {entails: jumbo bigger tom, expect: false}
  - {instances: inverse warns value siren, expect: [jumbo, jerry, tom, siren]}
---
tbox: [Sun HasKey owl:topObjectProperty]
abox: [sol Type Sun, helios Type Sun, moon Type Thing]
queries:
  - {entails: sol SameAs helios, expect: true}
  - {entails: sol SameAs moon, expect: false}
---
roles: [within Transitive]
tbox: [Capital HasKey within]
abox:
  - x Type Capital and within some (within value land)
  - y Type Capital
  - y within county
  - county within land
  - z Type Capital and within some Thing
  - u Type Capital
queries:
  - {entails: x SameAs y, expect: true}
  - {entails: x SameAs z, expect: false}
  - {entails: Capital HasKey within, expect: true}
  - {entails: Thing HasKey within, expect: false}
  - {satisfiable: '{new} and inverse within some ({z} and A) and inverse within some ({u} and not A)', expect: false}
---
roles: [owl:topObjectProperty SubPropertyOf owl:bottomObjectProperty]
queries:
  - {consistent: , expect: false}
