# Degree requirements: role hierarchies, role arithmetic, shares and a macro.
macros:
  specialised(Field): passed min 4 (Field and Advanced)
roles:
  - enrolled EquivalentTo passed or failed
  - passed DisjointWith failed
tbox:
  - Maths DisjointWith Humanities
  - Graduate EquivalentTo passed min 24 and passed min 6 Maths and passed min 3 Humanities
  - Honours EquivalentTo Graduate and share(passed, Advanced) >= 40% and 10 * count(failed) <= count(enrolled)
abox:
  - s1 Type enrolled exactly 26 and failed max 2 and share(passed, Advanced) >= 1/2
  - s1 Type passed min 8 Maths and passed min 3 Humanities
queries:
  - name: honours take ten advanced courses
    entails: Honours SubClassOf passed min 10 Advanced
    expect: true
  - name: three failures rule out honours, short of 30 courses
    satisfiable: Honours and failed min 3 and enrolled max 29
    expect: false
  - entails: s1 Type Honours
    expect: true
  - name: nothing says which of the courses are the advanced ones
    entails: s1 Type specialised(Maths)
    expect: false
  - name: with enough maths, some of it must be advanced
    entails: Honours and passed exactly 24 and passed min 18 Maths SubClassOf specialised(Maths)
    expect: true
