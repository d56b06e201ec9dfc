# Counted chains: two suppliers may share a factory, so factories are counted along the whole chain.
tbox:
  - Coastal DisjointWith Inland
  - DualSourced EquivalentTo supplier min 2 and supplier only (factory some Thing)
  - Resilient EquivalentTo (supplier o factory) min 2
queries:
  - name: two suppliers do not make two factories
    entails: DualSourced SubClassOf Resilient
    expect: false
  - name: unless the factories are known to differ
    entails: supplier some (factory some Coastal) and supplier some (factory some Inland) SubClassOf Resilient
    expect: true
  - satisfiable: supplier max 3 and supplier only (factory max 4) and (supplier o factory) min 13
    expect: false
