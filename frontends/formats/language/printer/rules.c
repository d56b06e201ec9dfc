/* SWRL rules, as grammar/rules.c reads them. */
#include "compiler/syntax/atom.h"
#include "compiler/values/functions/functions.h"
#include "frontends/formats/language/grammar/lexer.h"
#include "frontends/formats/language/printer/printer.h"

#include <string.h>

/* What follows the namespace in a leaf's text, if that is a word; or NULL. */
static const char *word_after(const printer *w, expr_id leaf, const char *space) {
    const char *iri = expr_text(&w->document->kb->exprs, leaf);
    return !strncmp(iri, space, strlen(space)) && is_word(iri + strlen(space)) ? iri + strlen(space) : NULL;
}

/* A variable keeps its namespace, or the rule would read back as another: in a proof, or in an edit. */
static void print_term(printer *w, expr_id term) {
    const kb *kb = w->document->kb;
    if (!is_variable(&kb->exprs, term)) {
        print_with(w, term);
        return;
    }
    const char *word = word_after(w, term, VARIABLE_NAMESPACE);
    text_add_char(w->out, '?');
    if (word)
        text_add(w->out, word);
    else
        print_exact_name(w, term);
}

static void print_predicate(printer *w, rule_atom atom) {
    if (!atom.predicate) {
        text_add(w->out, keyword_for(atom.kind));
    } else if (atom.kind == EXPR_BUILT_IN && word_after(w, atom.predicate, SWRLB_NAMESPACE)) {
        text_format(w->out, "swrlb:%s", word_after(w, atom.predicate, SWRLB_NAMESPACE));
    } else if (atom.kind == EXPR_BUILT_IN) {
        print_exact_name(w, atom.predicate);
    } else {
        bool compound = expr_arguments(&w->document->kb->exprs, atom.predicate).count;
        text_add(w->out, compound ? "(" : "");
        print_with(w, atom.predicate);
        text_add(w->out, compound ? ")" : "");
    }
}

static void print_atom(printer *w, rule_atom atom) {
    expr_kind comparison =
        atom.kind == EXPR_BUILT_IN && atom.terms.count == 2
            ? built_in_comparison(built_in_named(expr_text(&w->document->kb->exprs, atom.predicate)))
            : EXPR_NONE;
    if (comparison) {
        print_term(w, atom.terms.items[0]);
        text_format(w->out, " %s ", symbol_text(TOKEN_LESS + (comparison - EXPR_LESS)));
        print_term(w, atom.terms.items[1]);
        return;
    }
    print_predicate(w, atom);
    text_add_char(w->out, '(');
    for (uint32_t i = 0; i < atom.terms.count; i++) {
        text_add(w->out, i ? ", " : "");
        print_term(w, atom.terms.items[i]);
    }
    text_add_char(w->out, ')');
}

static void print_atoms(printer *w, id_span atoms) {
    for (uint32_t i = 0; i < atoms.count; i++) {
        text_add(w->out, i ? ", " : "");
        print_atom(w, atom_of(&w->document->kb->exprs, atoms.items[i]));
    }
}

void print_rule(printer *w, expr_id body_list, expr_id head_list) {
    id_span body = expr_arguments(&w->document->kb->exprs, body_list);
    id_span head = expr_arguments(&w->document->kb->exprs, head_list);
    print_atoms(w, body);
    text_format(w->out, "%s->%s", body.count ? " " : "", head.count ? " " : "");
    print_atoms(w, head);
}
