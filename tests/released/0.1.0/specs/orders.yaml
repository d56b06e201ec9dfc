# Functional data properties in comparisons and sums. An element may lack a value.
roles:
  - price Functional
  - price Range xsd:decimal[>= 0]
  - quantity Functional
  - quantity Range xsd:positiveInteger
tbox:
  - Cheap EquivalentTo price < 10
  - Bulk EquivalentTo sum(quantity, line) >= 100
  - FreeDelivery EquivalentTo sum(price, line) >= 50
  - Order SubClassOf line min 1 and line max 4
abox:
  - order Type Order
  - order line kettle
  - order line teapot
  - kettle price 34.95
  - teapot price 15.05
queries:
  - name: the two prices differ, so the lines are two
    entails: order Type FreeDelivery
    expect: true
  - entails: Order and FreeDelivery SubClassOf line some (price >= 12.5)
    expect: true
  - entails: Order and Bulk SubClassOf line some (quantity some xsd:integer[>= 25])
    expect: true
  - name: what is not cheap may have no price at all
    entails: not Cheap SubClassOf price >= 10
    expect: false
  - bounds: sum(price, line)
    of: Order and line only Cheap
    expect: {min: 0, max: 40}
