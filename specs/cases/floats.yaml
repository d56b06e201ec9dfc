# Floats are finitely many, and count at their exact value.
roles: [p Functional, "p Range xsd:float[>= 0.0f, <= 1.0f]"]
queries:
  - {satisfiable: p < 1 and p > 16777215/16777216, expect: false}
  - {bounds: p, of: p < 1, expect: {max: 16777215/16777216}}
  - {bounds: p, of: p <= 0.1, expect: {max: 3355443/33554432}}
---
roles: [p Functional, 'p Range xsd:double[>= "0"^^xsd:double, <= "1"^^xsd:double]']
queries:
  - {bounds: p, of: p < 1, expect: {max: 9007199254740991/9007199254740992}}
---
roles: [p Functional, p Range not (owl:real or xsd:double)]
queries:
  - {bounds: p, of: p >= 1, expect: {min: 1, max: 340282346638528859811704183484516925440}}
---
roles: [p Functional, p Range xsd:decimal or xsd:double]
queries:
  - {bounds: p, of: p > 1, expect: {min: 1, max: inf}}
