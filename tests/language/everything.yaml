# Every construct of OWL 2. everything.ofn and everything.omn say the same.
prefixes: {"": "http://example.org/e#"}
ontology:
  iri: http://example.org/e
  version: http://example.org/e/2
  annotations: ['rdfs:comment "about all"']
declarations:
  - Class(Unused)
  - DataProperty(idle)
labels: {A: first class}
annotations:
  - A note "en français"@fr
  - A rdfs:seeAlso <http://example.org/other>
  - note SubPropertyOf rdfs:comment
  - note Domain A
  - note Range xsd:string
roles:
  - r SubPropertyOf inverse s
  - r o s SubPropertyOf t
  - r EquivalentTo u
  - Disjoint(r, s, t)
  - r InverseOf v
  - r Domain A
  - r Range B
  - r Functional
  - r InverseFunctional
  - r Reflexive
  - s Irreflexive
  - s Symmetric
  - s Asymmetric
  - t Transitive
  - p SubPropertyOf q
  - p EquivalentTo p2
  - p DisjointWith p3
  - p Domain A
  - p Functional
  - q Range Small
tbox:
  - A SubClassOf B and (C or not D) Annotations(note "outer" Annotations(note "inner"))
  - A SubClassOf r some B and inverse r only {a, b} and r value a and r Self
  - A SubClassOf r min 1 and r max 2 B and r exactly 3 C
  - A SubClassOf p some (xsd:integer and not {1, 2.5, "x", true, 1.5f}) and p only (xsd:string or Small)
  - A SubClassOf p value -3 and p min 1 and p max 2 xsd:string[pattern "a+", minLength 1] and p exactly 3 Small
  - A SubClassOf owl:topObjectProperty some Thing and owl:bottomObjectProperty only Nothing
  - Equivalent(B, C, D)
  - B DisjointWith E
  - A DisjointUnionOf (B, E)
  - A HasKey (r, inverse s, p)
  - Small EquivalentTo xsd:integer[>= 0, < 10]
abox:
  - a Type A
  - a r _:x
  - _:x Type B
  - not a s b
  - a p "2020-01-01T00:00:00Z"^^xsd:dateTime
  - not a p 1/3
  - a SameAs c
  - Different(a, b, d)
rules:
  - r(?:x, a) -> A(?:x)
