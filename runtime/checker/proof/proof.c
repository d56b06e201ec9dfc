#include "runtime/checker/proof/proof.h"

const char *proof_rule_name(proof_rule rule) {
    static const char *const names[PROOF_RULE_COUNT] = {
        [BY_AXIOM] = "axiom",     [BY_UNIQUE] = "unique",
        [BY_WITNESS] = "witness", [BY_CHAIN] = "chain",
        [BY_KEY] = "key",         [BY_INSTANCE] = "instance",
        [BY_VALUES] = "values",   [BY_PRODUCT] = "product",
        [BY_BALANCE] = "balance", [BY_HANDSHAKE] = "handshake",
        [BY_LOCAL] = "local",     [BY_SOME] = "some",
        [BY_SUM] = "sum",         [BY_GROUND] = "ground"};
    return names[rule];
}

const proof_line *proof_line_at(const proof *proof, uint32_t number) {
    uint32_t low = 0, high = proof->lines.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (proof->lines.items[middle].number == number)
            return &proof->lines.items[middle];
        if (proof->lines.items[middle].number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

ids cited_lines(const proof_line *line, arena *arena) {
    ids cited = {0};
    ids_append(arena, &cited, SPAN(line->premises));
    vec_each (use, line->uses)
        ids_append(arena, &cited, SPAN(use->premises));
    ids_sort(&cited);
    return cited;
}

uint32_t count_steps(const proof *proof) {
    uint32_t steps = 0;
    vec_each (line, proof->lines)
        steps += line->rule >= FIRST_STEP_RULE;
    return steps;
}
