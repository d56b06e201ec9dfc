# A degree audit. The lists of courses taken are complete, but this term's results are not in yet.
unique_names: true
closed: [took, Core]
features: {credits: rational}
roles:
  - passed SubPropertyOf took
tbox:
  - Graduate EquivalentTo Student and sum(credits, passed) >= 30 and passed min 2 Core
tables:
  - {file: tables/courses.csv, axioms: [$course credits $credits, $course Type $kind]}
  - {file: tables/passed.csv, axioms: [$student Type Student, $student passed $course]}
  - {file: tables/this-term.csv, axioms: [$student Type Student, $student took $course]}
queries:
  - name: who graduates whatever happens
    instances: Graduate
    expect: [ann]
  - name: who cannot
    instances: Student and not Graduate
    expect: [cem, dee]
  - name: Bo needs this term's course
    bounds: sum(credits, passed)
    individual: bo
    expect: {min: 22.5, max: 32.5}
