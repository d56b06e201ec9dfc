# Approximate matching: how well does each flat meet a wish list?
measures:
  sunny: {weights: {Bright: 4}}
  lenient: {similar: [[Balcony, Terrace, 0.8]]}
declarations: [Class(Terrace)]
tbox:
  - Ideal EquivalentTo Bright and Quiet and has some Balcony and near some (Park and Large)
  - Shortlisted EquivalentTo degree(Ideal) >= 3/4
abox:
  - attic Type Bright and Quiet and near some Park
  - loft Type Quiet and has some Balcony and near some (Park and Large)
queries:
  - degree: Ideal
    individual: attic
    expect: 5/8
  - instances: Shortlisted
    expect: [loft]
  - name: with more weight on light, the attic wins
    instances: degree(Ideal, sunny) >= 3/4
    expect: [attic]
  - name: one wish may be missed, but not two
    satisfiable: Shortlisted and not Bright and not Quiet
    expect: false
  - similarity: [Quiet and has some Balcony, Quiet and has some Terrace]
    measure: lenient
    directed: true
    expect: 0.9
