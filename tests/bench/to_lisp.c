/* Prints a knowledge base in FaCT++'s Lisp syntax. An entity is called by a letter and its id, and a comment
 * `; NAME IRI` follows each class. Exits 4 on what that syntax cannot say, which includes data values.
 * usage: to_lisp FILE */
#include "frontends/formats/load.h"

#include <assert.h>
#include <stdio.h>

/* In a template, a digit stands for that argument and `@` for all of them. */
static const char *const templates[AXIOM_DECLARATION] = {
    [EXPR_NOT] = "(not 0)",
    [EXPR_AND] = "(and @)",
    [EXPR_OR] = "(or @)",
    [EXPR_ONE_OF] = "(one-of @)",
    [EXPR_SOME] = "(some 0 1)",
    [EXPR_ONLY] = "(all 0 1)",
    [EXPR_MIN] = "(atleast 2 0 1)",
    [EXPR_MAX] = "(atmost 2 0 1)",
    [EXPR_EXACTLY] = "(and (atleast 2 0 1) (atmost 2 0 1))",
    [EXPR_VALUE] = "(some 0 (one-of 1))",
    [EXPR_SELF] = "(self-ref 0)",
    [EXPR_INVERSE] = "(inv 0)",
    [EXPR_CHAIN] = "(compose @)",
    [AXIOM_SUBCLASS] = "(implies_c 0 1)",
    [AXIOM_EQUIVALENT] = "(equal_c @)",
    [AXIOM_DISJOINT] = "(disjoint @)",
    [AXIOM_SUBROLE] = "(implies_r 0 1)",
    [AXIOM_EQUIVALENT_ROLES] = "(equal_r @)",
    [AXIOM_DISJOINT_ROLES] = "(disjoint_r @)",
    [AXIOM_INVERSE_ROLES] = "(inverse 0 1)",
    [AXIOM_DOMAIN] = "(domain 0 1)",
    [AXIOM_RANGE] = "(range 0 1)",
    [AXIOM_FUNCTIONAL] = "(functional 0)",
    [AXIOM_INVERSE_FUNCTIONAL] = "(functional (inv 0))",
    [AXIOM_TRANSITIVE] = "(transitive 0)",
    [AXIOM_SYMMETRIC] = "(implies_r (inv 0) 0)",
    [AXIOM_ASYMMETRIC] = "(disjoint_r 0 (inv 0))",
    [AXIOM_REFLEXIVE] = "(reflexive 0)",
    [AXIOM_IRREFLEXIVE] = "(irreflexive 0)",
    [AXIOM_TYPE] = "(instance 0 1)",
    [AXIOM_RELATED] = "(related 1 0 2)",
    [AXIOM_UNRELATED] = "(instance 1 (all 0 (not (one-of 2))))",
    [AXIOM_SAME] = "(same @)",
    [AXIOM_DIFFERENT] = "(different @)",
};

static void print(const kb *kb, expr_id id);

static void print_template(const kb *kb, const char *form, id_span arguments) {
    for (; *form; form++) {
        if (*form >= '0' && *form <= '9') {
            assert((size_t)(*form - '0') < arguments.count);
            print(kb, arguments.items[*form - '0']);
        } else if (*form == '@') {
            vec_each (argument, arguments) {
                print(kb, *argument);
                putchar(' ');
            }
        } else {
            putchar(*form);
        }
    }
}

static void print(const kb *kb, expr_id id) {
    expr_kind kind = expr_kind_of(&kb->exprs, id);
    if (id == THING || id == NOTHING)
        fputs(id == THING ? "*TOP*" : "*BOTTOM*", stdout);
    else if (id >= FIRST_USER_EXPR && (kind == EXPR_CLASS || kind == EXPR_ROLE))
        printf("%c%u", kind == EXPR_CLASS ? 'C' : 'R', id);
    else if (kind == EXPR_INDIVIDUAL)
        printf("I%u", id);
    else if (kind == EXPR_NUMBER)
        fputs(number_string(kb->arena, expr_number(&kb->exprs, id)), stdout);
    else if (templates[kind])
        print_template(kb, templates[kind], expr_arguments(&kb->exprs, id));
    else
        fail(kb_context(kb), STATUS_REFUSED, NOWHERE, "FaCT++'s syntax cannot say this knowledge base");
}

static void declare(const kb *kb, expr_kind kind, const char *form) {
    ids entities = kb_signature(kb, AXIOMS(kb->axioms), kind, kb->arena);
    vec_each (entity, entities) {
        print_template(kb, form, SPAN_OF(*entity));
        putchar('\n');
        if (kind == EXPR_CLASS)
            printf("; C%u %s\n", *entity, expr_text(&kb->exprs, *entity));
    }
}

typedef struct {
    context context;
    const char *path;
} translation;

static void translate(void *argument) {
    translation *translation = argument;
    arena *arena = arena_new(&translation->context);
    const kb *kb = load_file(arena, translation->path, NULL).items[0]->kb;
    declare(kb, EXPR_CLASS, "(defprimconcept 0)");
    declare(kb, EXPR_ROLE, "(defprimrole 0)");
    declare(kb, EXPR_INDIVIDUAL, "(defindividual 0)");
    vec_each (axiom, kb->axioms) {
        if (kind_is_logical_axiom(expr_kind_of(&kb->exprs, axiom->body))) {
            print(kb, axiom->body);
            putchar('\n');
        }
    }
    arena_free(arena);
}

int main(int count, char **words) {
    static translation translation;
    translation.path = count == 2 ? words[1] : "-";
    status outcome = guarded(&translation.context, translate, &translation);
    if (outcome != STATUS_OK)
        fprintf(stderr, "to_lisp: %s\n", translation.context.failure.message);
    return (int)outcome;
}
