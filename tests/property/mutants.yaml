# Questions with a model that some bug of mutants.txt denies, and that the fuzzer seldom draws.
queries:
  - {satisfiable: not (2 * count(r) >= 5) and r min 2, expect: true}
  - {satisfiable: 2 * count(r) < 2 * count(s) + 1 and r min 2 and s max 2, expect: true}
---
unique_names: true
tbox:
  - Yes DisjointWith No
  - Voter EquivalentTo {v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16, v17, v18, v19, v20, v21, v22, v23, v24, 
    v25, v26, v27, v28, v29, v30, v31, v32, v33, v34, v35, v36, v37, v38, v39, v40, v41, v42, v43, v44, v45, v46, v47, v48, v49, v50}
abox: [m Type vote only Voter and vote min 25 Yes and vote min 25 No]
queries: [{consistent: true, expect: true}]
---
features: {f: integer}
queries:
  - {satisfiable: "r only (f <= 5) and r exactly 3 and sum(f, r) >= 12", expect: true}
  - {satisfiable: "r exactly 1 A and r exactly 1 B and r exactly 3 and sum(f, r) = 5", expect: true}
  - {satisfiable: "r exactly 2 and sum(f, r) >= 10 and sum(f, r, A) <= 0 and (r only A or s some B)", expect: true}
  - {satisfiable: "r exactly 2 and sum(f, r) >= 10 and sum(f, r, A) <= 0 and r only A", expect: false}
  - {satisfiable: "r exactly 2 and sum(f, r) >= 10 and sum(f, r, A) <= 0", expect: true}
