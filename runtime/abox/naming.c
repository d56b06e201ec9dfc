#include "runtime/abox/predecessors.h"

/* Under a comparison alone, the names need have no end. */
enum { UNCAPPED_NAMES = 8 };

typedef struct namings {
    pool keys;
    VEC(ids) all; /* by key: the nominals for the fillers that one count of one individual sees */
} namings;

/*  b in R max n C  ->  b in R only (not C or {o1, ..., ok}),  or k < n and there are more
 *  The names are new, so any model can be given them. Z3 is asked to do without more if it can. */
void name_predecessors(const view *host, const item *upper) {
    abox *abox = host->abox;
    terms *terms = &abox->theory->terms;
    if (!abox->namings)
        abox->namings = NEW(abox->arena, namings);
    uint32_t index = pool_add(abox->arena, &abox->namings->keys,
                              SPAN_OF(host->id, upper->restriction, upper->edge, upper->filler));
    vec_extend(abox->arena, &abox->namings->all, index);
    ids *names = &abox->namings->all.items[index - 1];
    ids premises = {0};
    premise_in(abox, &premises, host->id, upper->restriction);
    uint32_t wanted = names->count ? 2 * names->count : 1;
    if (abox->without_names || (!upper->alone && wanted > UNCAPPED_NAMES))
        fail(arena_context(abox->arena), STATUS_LIMIT, NOWHERE,
             "a comparison at %s counts unnamed elements that nothing caps, which is undecidable in general, "
             "and neither a model nor a contradiction was found",
             kb_display_name(abox->theory->kb, individual_at(abox, host->id)->name));
    bool last = upper->alone && number_compare(number_of(wanted), upper->bound) >= 0;
    for (; names->count < wanted && !(last && number_is(upper->bound, names->count));
         abox->store->counters.names++) {
        tick(arena_context(abox->arena));
        vec_push(abox->arena, names, nominal_of(abox, new_individual(abox, "predecessor")));
    }
    if (!last) {
        literal enough = negated(ground_unknown(abox->ground, (unknown){0}));
        vec_push(abox->scratch, &premises, enough);
        ground_prefer(abox->ground, enough);
    }
    literal unnamed = term_and(terms, SPAN_OF(upper->filler, negated(term_or(terms, SPAN(*names)))));
    conclude_in(abox, &premises, host->id, negated(term_some(terms, upper->edge, unnamed)));
}
