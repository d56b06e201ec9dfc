# The voting rules of an assembly. Counts are arithmetic, so 300 votes cost no more than 3.
tbox:
  - Disjoint(Yes, No, Abstention)
  - Motion SubClassOf vote only (Yes or No or Abstention)
  - Quorate EquivalentTo Motion and vote min 151
  - Carried EquivalentTo Quorate and count(vote, Yes) > count(vote, No)
  - Entrenched EquivalentTo Quorate and share(vote, Yes) > 2/3
abox:
  - budget Type Motion and vote exactly 300 and vote exactly 140 Yes and vote min 21 Abstention
  - charter Type Motion and vote exactly 300 and vote min 201 Yes
queries:
  - name: a two-thirds majority carries
    entails: Entrenched SubClassOf Carried
    expect: true
  - name: a motion can carry without a majority of all votes
    satisfiable: Carried and not vote most Yes
    expect: true
  - name: both motions carried
    instances: Carried
    expect: [budget, charter]
  - name: only the charter is entrenched
    instances: Entrenched
    expect: [charter]
  - name: 200 of 300 is not enough
    satisfiable: Entrenched and vote exactly 300 and vote max 200 Yes
    expect: false
