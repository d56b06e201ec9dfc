# Similarity under each connector, and what the closed world counts.
measures:
  product: {connector: product}
  average: {connector: average}
  kin: {role_base: 1/2, weights: {B: 3}, similar: [[r, s, 1/2], [A, C, 1/4]]}
declarations: [Class(B), Class(C), ObjectProperty(r), ObjectProperty(s)]
tbox: [Both EquivalentTo A and B]
queries:
  - {similarity: [Both, B and A and Thing], expect: 1}
  - {similarity: [Thing, A], directed: true, expect: 1}
  - {similarity: [A, Thing], directed: true, expect: 0}
  - {similarity: [Both, A and C and r some A], expect: 1/3}
  - {similarity: [Both, A and C and r some A], measure: product, expect: 1/6}
  - {similarity: [Both, A and C and r some A], measure: average, expect: 5/12}
  - {similarity: [Both, C], measure: kin, directed: true, expect: 1/16}
  - {similarity: [r some A, s some C], measure: kin, expect: 5/16}
  - name: the best match counts, whatever its role
    similarity: [r some A, s some A and r some C]
    measure: kin
    directed: true
    expect: 5/8
---
tbox: [A SubClassOf B]
abox:
  - a Type A and r value b and s some C
  - b Type C
  - b r a
queries:
  - {degree: A and B, individual: a, expect: 1}
  - {degree: A and B, individual: a, closed: true, expect: 1/2}
  - {degree: r some C and s some C, individual: a, closed: true, expect: 1/2}
  - {degree: r some (B and r some (A and r some C)), individual: a, closed: true, expect: 1/2}
