# Bounds: the least and greatest value that a count takes in any model.
tbox:
  - Nurse DisjointWith Doctor
  - Shift SubClassOf patient some Thing
  - Shift EquivalentTo staff max 12 and staff min 2 Doctor and count(staff, Nurse) >= 3 * count(staff, Doctor)
abox:
  - night Type Shift and staff exactly 9 and staff min 7 Senior
queries:
  - bounds: count(staff, Doctor)
    of: Shift
    expect: {min: 2, max: 3}
  - bounds: count(staff, Nurse) - count(staff, Doctor)
    of: Shift
    expect: {min: 4, max: 8}
  - bounds: count(staff, Nurse and Senior)
    individual: night
    expect: {min: 4, max: 7}
  - name: nothing limits the patients
    bounds: count(patient)
    of: Shift
    expect: {min: 1, max: inf}
