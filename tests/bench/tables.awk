# Turns the rows of one part of the benchmark into Markdown.
# usage: awk -v part=PART -f tables.awk PART.tsv
BEGIN {
    FS = "\t"
    split("dlc konclude fact", reasoners, " ")
    word["timeout"] = "time limit"; word["wrong"] = "wrong"; word["error"] = "no answer"
    word["skipped"] = word["absent"] = word[""] = "–"
}

!($1 in known) { known[$1]; ids[++count] = $1 }
{ outcome[$1, $2] = $3; seconds[$1, $2] = $4; megabytes[$1, $2] = $5 / 1024; reasoning[$1, $2] = $6 }

function right(id, who) { return outcome[id, who] == "right" }
function figure(x) { return sprintf(x >= 100 ? "%.0f" : x >= 10 ? "%.1f" : x >= 0.1 ? "%.2f" : "%.3f", x) }
function time(id, who) { return right(id, who) ? figure(seconds[id, who]) : word[outcome[id, who]] }
function memory(id, who) { return right(id, who) ? sprintf("%.0f", megabytes[id, who]) : "–" }
function family(id) { sub(/-.*/, "", id); return id }
function size(id,    pieces) { split(id, pieces, "-"); return pieces[2] + 0 }

function ratio(values, id, who, other_id, other) {
    return right(id, who) && right(other_id, other) ? figure(values[id, who] / values[other_id, other]) : "–"
}

function header(columns,    rule, n, names) {
    for (n = split(columns, names, "|"); n > 1; n--) rule = rule " ---: |"
    print "| " columns " |\n| --- |" rule
}

# The geometric mean and the greatest of dlc's value over another's, where both are right.
function compare(values, other, what,    i, n, sum, x, worst, worst_id, behind) {
    for (i = 1; i <= count; i++) {
        if (!right(ids[i], "dlc") || !right(ids[i], other)) continue
        x = values[ids[i], "dlc"] / values[ids[i], other]
        sum += log(x); n++; behind += x > 1
        if (x > worst) { worst = x; worst_id = ids[i] }
    }
    if (n) print "- " what ": geometric mean " figure(exp(sum / n)) " over the " n " problems that both solve; " \
        "above 1 on " behind " of them, and at worst " figure(worst) " (" worst_id ")."
}

function comparisons() {
    print ""
    compare(seconds, "konclude", "Time, dlc / Konclude")
    compare(megabytes, "konclude", "Memory, dlc / Konclude")
    compare(seconds, "fact", "Time, dlc / FaCT++")
    losses()
}

function tally(name, pattern,    i, r, total, solved, wrong, line) {
    for (r = 1; r <= 3; r++) {
        total = solved = wrong = 0
        for (i = 1; i <= count; i++) {
            if (ids[i] !~ pattern) continue
            total++; solved += right(ids[i], reasoners[r]); wrong += outcome[ids[i], reasoners[r]] == "wrong"
        }
        line = line " | " solved (wrong ? " (" wrong " wrong)" : "")
    }
    print "| " name " | " total line " |"
}

function counting(    i, done, trivial, near) {
    header("solved | of | dlc | Konclude | FaCT++")
    for (i = 1; i <= count; i++) if (!done[family(ids[i])]++) tally(family(ids[i]), "^" family(ids[i]))
    tally("**all**", ".")
    comparisons()
    trivial = "magnitude-5-sat"
    for (i = 1; i <= count; i++) near += right(ids[i], "dlc") && seconds[ids[i], "dlc"] <= 3 * seconds[trivial, "dlc"]
    print "- dlc takes " time(trivial, "dlc") " s on " trivial ", and at most three times that on " near " problems."
    print "- magnitude-1000000 / magnitude-10, in dlc's time: " \
        ratio(seconds, "magnitude-1000000-unsat", "dlc", "magnitude-10-unsat", "dlc") "."
}

# The largest size of a family up to which everything is solved.
function reach(name, who,    i, n, missed, best) {
    for (i = 1; i <= count; i++) {
        n = size(ids[i])
        if (family(ids[i]) == name && !right(ids[i], who) && (!missed || n < missed)) missed = n
    }
    for (i = 1; i <= count; i++) {
        n = size(ids[i])
        if (family(ids[i]) == name && (!missed || n < missed) && n > best) best = n
    }
    return !best ? "none" : missed ? best : best " (the largest tried)"
}

function frontier(    i, done, name) {
    header("largest size solved | dlc | Konclude | FaCT++")
    for (i = 1; i <= count; i++)
        if (!done[name = family(ids[i])]++)
            print "| " name " | " reach(name, "dlc") " | " reach(name, "konclude") " | " reach(name, "fact") " |"
}

# Where dlc is behind: the families, or the single problems, in which a peer solves what dlc does not.
function losses(    i, id, lost, name, order, n, line) {
    for (i = 1; i <= count; i++) {
        id = ids[i]
        if (right(id, "dlc") || !(right(id, "konclude") || right(id, "fact"))) continue
        name = part == "modal" || part == "counting" ? family(id) : id
        if (!lost[name]++) order[++n] = name
    }
    for (i = 1; i <= n; i++) line = line (i > 1 ? ", " : "") order[i] (lost[order[i]] > 1 ? " (" lost[order[i]] ")" : "")
    if (n) print "- **Unsolved by dlc, and solved by a peer:** " line "."
}

function side_by_side(    i, id) {
    header("problem | dlc, s | Konclude, s | FaCT++, s | dlc / Konclude | dlc, MB | Konclude, MB | FaCT++, MB")
    for (i = 1; i <= count; i++) {
        id = ids[i]
        print "| " id " | " time(id, "dlc") " | " time(id, "konclude") " | " time(id, "fact") " | " \
            ratio(seconds, id, "dlc", id, "konclude") " | " memory(id, "dlc") " | " memory(id, "konclude") " | " \
            memory(id, "fact") " |"
    }
    comparisons()
}

function growth(    i, larger) {
    for (i = 1; i <= count; i++) {
        larger = ids[i]
        sub(/0/, "00", larger)
        if (larger in known)
            print "- " larger " / " ids[i] ", for dlc: time " ratio(seconds, larger, "dlc", ids[i], "dlc") \
                ", memory " ratio(megabytes, larger, "dlc", ids[i], "dlc") "."
    }
}

# A peer that finishes with another hierarchy keeps its time: ELK leaves out what is beyond EL.
function peer_time(id, who) {
    if (!right(id, who) && outcome[id, who] != "wrong") return time(id, who)
    return figure(seconds[id, who]) (reasoning[id, who] != "" ? " (" figure(reasoning[id, who]) ")" : "") \
        (right(id, who) ? "" : ", differs")
}

function specialists(    i, id) {
    header("problem | dlc, s | ELK, s | HermiT, s | rustdl, s | dlc, MB | ELK, MB")
    for (i = 1; i <= count; i++) {
        id = ids[i]
        print "| " id " | " time(id, "dlc") " | " peer_time(id, "elk") " | " peer_time(id, "hermit") " | " \
            peer_time(id, "rustdl") " | " memory(id, "dlc") " | " memory(id, "elk") " |"
        reasoning[id, "dlc"] = seconds[id, "dlc"]
    }
    print ""
    compare(seconds, "elk", "Time, dlc / ELK")
    compare(reasoning, "elk", "Time, dlc / ELK's reasoning alone")
    compare(megabytes, "elk", "Memory, dlc / ELK")
    compare(seconds, "hermit", "Time, dlc / HermiT")
    compare(seconds, "rustdl", "Time, dlc / rustdl")
}

function shuffled(    i, name, names, n, best, worst, missed) {
    for (i = 1; i <= count; i++) {
        name = ids[i]
        sub(/@.*/, "", name)
        if (!(name in best)) { names[++n] = name; best[name] = worst[name] = seconds[ids[i], "dlc"] }
        if (seconds[ids[i], "dlc"] < best[name]) best[name] = seconds[ids[i], "dlc"]
        if (seconds[ids[i], "dlc"] > worst[name]) worst[name] = seconds[ids[i], "dlc"]
        missed[name] += !right(ids[i], "dlc")
    }
    header("problem | best order, s | worst order, s | worst / best")
    for (i = 1; i <= n; i++)
        print "| " names[i] " | " figure(best[names[i]]) " | " figure(worst[names[i]]) " | " \
            (missed[names[i]] ? "unsolved" : figure(worst[names[i]] / best[names[i]])) " |"
}

function jobs(    i) {
    header("problem | one job, s | two jobs, s | speed-up")
    for (i = 1; i <= count; i++)
        print "| " ids[i] " | " time(ids[i], "dlc1") " | " time(ids[i], "dlc2") " | " \
            ratio(seconds, ids[i], "dlc1", ids[i], "dlc2") " |"
}

function baseline(    i, now, before) {
    for (i = 1; i <= count; i++) { now += right(ids[i], "dlc"); before += right(ids[i], "baseline") }
    if (before) print "- dlc solves " now " of " count ", and the baseline " before "."
    compare(seconds, "baseline", "Time, dlc / baseline")
    compare(megabytes, "baseline", "Memory, dlc / baseline")
}

function largest(    i, id) {
    header("problem | dlc, s | dlc, MB | ELK, s | ELK, MB")
    for (i = 1; i <= count; i++) {
        id = ids[i]
        print "| " id " | " time(id, "dlc") " | " memory(id, "dlc") " | " peer_time(id, "elk") " | " memory(id, "elk") " |"
    }
    print ""
    growth()
}

END {
    if (part == "baseline") baseline()
    if (part == "largest") largest()
    if (part == "counting") counting()
    if (part == "frontier") frontier()
    if (part == "classify" || part == "scale") side_by_side()
    if (part == "scale") growth()
    if (part == "specialists") specialists()
    if (part == "order") shuffled()
    if (part == "jobs") jobs()
    if (part == "modal") {
        header("solved | of | dlc | Konclude | FaCT++")
        tally("K", "^k_"); tally("S4", "^s4_")
        comparisons()
    }
}
