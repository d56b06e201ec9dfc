# A ballot of three branches, while the count goes on. The roll is complete; an empty cell is a vote that is
# not known yet.
unique_names: true
closed: [voter]
tbox:
  - Yes DisjointWith No
  - Carried EquivalentTo Branch and share(voter, Yes) > 1/2
tables:
  - file: tables/ballots.csv
    axioms:
      - $branch Type Branch
      - $branch voter ${member no}
      - ${member no} Type $vote
queries:
  - name: the north has carried it, with a vote still out
    instances: Carried
    expect: [north]
  - name: the south cannot, even with its last vote
    instances: Branch and not Carried
    expect: [south]
  - name: the harbour can go either way
    bounds: share(voter, Yes)
    individual: harbour
    expect: {min: 1/4, max: 3/4}
  - name: a member's number stays as it was typed
    entails: north voter '007'
    expect: true
