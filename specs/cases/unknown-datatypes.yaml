# Nothing is assumed about a datatype that is neither built in nor defined, or about its literals.
prefixes: {ex: "http://example.org/"}
declarations: [Datatype(ex:Code), Datatype(ex:Grade)]
roles: [code Range ex:Code, label Range xsd:string, serial Functional, serial Range ex:Code]
tbox:
  - Cog SubClassOf code value "C-1"
  - Coded EquivalentTo code some ex:Code
abox: ['a serial "1"^^ex:Code', 'a serial "01"^^ex:Code', 'b label "x"^^ex:Code']
queries:
  - {consistent: true}
  - {satisfiable: Cog, expect: true}
  - {entails: Cog SubClassOf Coded, expect: true}
  - {entails: a Type serial some ex:Code, expect: true}
  - {entails: b Type label some (xsd:string and ex:Code), expect: true}
  - {satisfiable: code some (ex:Grade and xsd:integer), expect: true}
  - {satisfiable: code some (not ex:Code), expect: false}
  - {entails: Coded SubClassOf code some xsd:string, expect: false}
  - {entails: Coded SubClassOf code some ex:Grade, expect: false}
  - {satisfiable: label some ex:Grade and label some (not ex:Grade), expect: true}
  - {satisfiable: code min 3 xsd:boolean, expect: false}
  - {satisfiable: 'code min 2 {"x"^^ex:Code}', expect: false}
  - {satisfiable: 'code min 2 {"x"^^ex:Code, "y"^^ex:Code}', expect: true}
  - {satisfiable: 'code min 3 {"x"^^ex:Code, "y"^^ex:Code}', expect: false}
  - {entails: 'code value "x"^^ex:Code and code value "y"^^ex:Code SubClassOf code min 2', expect: false}
  - {entails: 'code value "x"^^ex:Code SubClassOf not code value "x"', expect: false}
---
# One literal has one value, whatever that is.
prefixes: {ex: "http://example.org/"}
declarations: [Datatype(ex:Code)]
tbox: [Part HasKey code]
abox: [a Type Part, b Type Part, c Type Part, 'a code "1"^^ex:Code', 'b code "1"^^ex:Code', 'c code "2"^^ex:Code']
queries:
  - {entails: a SameAs b, expect: true}
  - {entails: a SameAs c, expect: false}
  - {entails: a DifferentFrom c, expect: false}
  - {instances: 'code value "1"^^ex:Code', expect: [a, b]}
  - {instances: code some xsd:string, expect: []}
---
# The text of a QName does not tell its value, since a prefix may be bound to anything.
roles: [tag Functional]
abox: ['a tag "x:y"^^xsd:QName', 'a tag "z:y"^^xsd:QName', 'b tag "5"^^xsd:anySimpleType', b tag 5]
queries:
  - {consistent: true}
  - {entails: a Type tag only (not xsd:string), expect: true}
