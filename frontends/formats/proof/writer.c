#include "frontends/formats/proof/text.h"

#include "frontends/formats/language/print.h"

static void write_numbers(text *out, ids numbers) {
    vec_each (number, numbers)
        text_format(out, " %u", *number);
}

static void write_individuals(text *out, document *document, ids individuals) {
    print_expr(out, document, expr_make(&document->kb->exprs, EXPR_ONE_OF, SPAN(individuals)));
}

static void write_line(text *out, document *document, const proof_line *line) {
    text_format(out, "%u %s", line->number, proof_rule_name(line->rule));
    write_numbers(out, line->premises);
    text_add(out, line->with_self ? " self: " : ": ");
    print_expr(out, document, line->statement);
    vec_each (use, line->uses) {
        text_add(out, "\n  use");
        write_numbers(out, use->premises);
        text_add(out, ": ");
        write_individuals(out, document, use->individuals);
    }
    vec_each (link, line->links) {
        text_add(out, "\n  link: ");
        write_individuals(out, document, link->first);
        text_add(out, " to ");
        write_individuals(out, document, link->second);
    }
    text_add_char(out, '\n');
}

void write_proof(text *out, document *document, const proof *proof) {
    text_format(out, PROOF_HEADING " %d\n", PROOF_VERSION);
    vec_each (claim, proof->claims) {
        text_add(out, "claim: ");
        print_expr(out, document, claim->body);
        text_add_char(out, '\n');
    }
    text_add_char(out, '\n');
    vec_each (line, proof->lines)
        write_line(out, document, line);
}
