# What the service's tests and its load test ask about. Of 300 votes, a motion needs more than two thirds.
tbox:
  - Passed EquivalentTo Motion and share(vote, Yes) > 2/3
  - Motion SubClassOf vote exactly 300 Thing
abox:
  - m1 Type Motion and vote min 201 Yes
  - m2 Type Motion
