# A bicycle's parts: features, aggregates, and a transitive role above a counted one.
features: {grams: integer, price: rational}
roles:
  - component SubPropertyOf contains
  - contains Transitive
tbox:
  - Thing SubClassOf grams >= 0 and price >= 0
  - Disjoint(Frame, Wheel, Spoke)
  - Frame SubClassOf grams >= 900 and price >= 249.5
  - Wheel SubClassOf grams >= 700 and price >= 80 and component min 24 Spoke
  - Bicycle SubClassOf component exactly 1 Frame and component exactly 2 Wheel
queries:
  - entails: Bicycle SubClassOf contains some Spoke
    expect: true
  - entails: Bicycle SubClassOf sum(grams, component) >= 2300
    expect: true
  - name: the cheapest build
    satisfiable: Bicycle and sum(price, component) <= 409.5
    expect: true
  - satisfiable: Bicycle and maximum(grams, component) < 900
    expect: false
  - name: counting over a transitive role is undecidable
    satisfiable: Bicycle and contains max 40 Spoke
    expect: refused
