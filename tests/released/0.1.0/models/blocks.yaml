# Its model has a block of twins.
tbox:
  - Hub EquivalentTo r min 3 and (r o s) max 1000 and r only (s min 1000)
abox:
  - hub Type Hub
