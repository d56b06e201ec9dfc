# Shares over the classes of an OWL ontology, named by short name, label, prefixed name and IRI.
imports: [council.ttl]
prefixes:
  council: http://example.org/council#
tbox:
  - Lawful EquivalentTo Committee and member most Councillor and share(member, 'lay member') >= 20%
queries:
  - entails: Lawful SubClassOf 'has member' min 3
    expect: true
  - entails: Lawful and member max 4 SubClassOf council:member exactly 1 council:C002
    expect: true
  - satisfiable: Lawful and member exactly 10 and member min 9 <http://example.org/council#C001>
    expect: false
