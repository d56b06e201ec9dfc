# Data values: ranges, facets, a datatype of one's own, and a key.
roles:
  - age Functional
  - age Range xsd:nonNegativeInteger
  - badge Range xsd:string[minLength 4]
  - grade Range Grade
tbox:
  - Grade EquivalentTo {"gold", "silver"}
  - Junior EquivalentTo Member and age some xsd:integer[< 18]
  - Voter EquivalentTo Member and age some xsd:integer[>= 16]
  - Member HasKey (badge)
abox:
  - applicant Type Member
  - applicant badge "B-0417"
  - holder Type Member
  - holder badge "B-0417"
  - holder age 17
queries:
  - name: one badge, one member
    entails: applicant SameAs holder
    expect: true
  - instances: Junior and Voter
    expect: [applicant, holder]
  - entails: Junior and Voter SubClassOf age some {16, 17}
    expect: true
  - name: there are only two grades
    satisfiable: grade min 3
    expect: false
