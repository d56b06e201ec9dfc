# Its model has a loop, a cycle of proxies, an inverse edge, and a class that only its definition lists.
tbox:
  - Person SubClassOf knows Self and inverse child some Person
  - Childless EquivalentTo child only Nothing
abox:
  - kim Type Person and Childless
