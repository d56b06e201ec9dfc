#include "frontends/formats/language/names.h"

#include "compiler/base/text.h"

#include <string.h>

typedef enum { UNKNOWN, GUESSED, CERTAIN } knowledge;
typedef enum { BY_SHORT_NAME, BY_LABEL, BY_TAUGHT_LABEL } link_kind;

/* A short name or a label. A bare name is none: the expression table finds it. */
typedef struct {
    const char *text;
    uint32_t length;
    uint32_t newest_link;
} word;

typedef struct {
    uint32_t word, older_link;
    expr_id target; /* an entity, or the IRI that has the label */
    link_kind kind;
} word_link;

/* How long the trail and the links were, so that what came later can be undone. */
typedef struct {
    uint32_t trail, links;
} checkpoint;

typedef struct name_index {
    arena *arena;
    kb *kb;
    VEC(uint8_t) state; /* a `knowledge` for each expression */
    ids trail;          /* the expressions that are not UNKNOWN, oldest first */
    VEC(word) words;    /* words and links count from 1 */
    table word_index;
    VEC(word_link) links;
    VEC(checkpoint) before_axiom;
    checkpoint before_lessons;
    text buffer;
} name_index;

static uint32_t find_word(const name_index *index, const char *text, size_t length) {
    uint32_t hash = hash_bytes(text, length);
    table_each_match (slot, &index->word_index, hash) {
        const word *known = &index->words.items[slot->id];
        if (known->length == length && memcmp(known->text, text, length) == 0)
            return slot->id;
    }
    return 0;
}

static const word_link *link_at(const name_index *index, uint32_t id) {
    tick(kb_context(index->kb));
    return id ? &index->links.items[id] : NULL;
}

static const word_link *newest_link(const name_index *index, const char *text, size_t length) {
    return link_at(index, index->words.items[find_word(index, text, length)].newest_link);
}

static void add_link(name_index *index, const char *text, expr_id target, link_kind kind) {
    size_t length = strlen(text);
    uint32_t id = find_word(index, text, length);
    if (!id) {
        id = index->words.count;
        vec_push(index->arena, &index->words, (word){text, (uint32_t)length, 0});
        table_add(index->arena, &index->word_index, hash_bytes(text, length), id);
    }
    vec_push(index->arena, &index->links, (word_link){id, index->words.items[id].newest_link, target, kind});
    index->words.items[id].newest_link = index->links.count - 1;
}

static knowledge knowledge_of(const name_index *index, expr_id id) {
    if (id && expr_kind_of(&index->kb->exprs, id) == EXPR_FEATURE && map_get(&index->kb->features, id))
        return CERTAIN;
    return id < index->state.count ? (knowledge)index->state.items[id] : UNKNOWN;
}

static bool note(name_index *index, expr_id id, knowledge level) {
    const exprs *table = &index->kb->exprs;
    vec_extend(index->arena, &index->state, table->all.count);
    knowledge before = index->state.items[id];
    if (before >= level)
        return false;
    vec_push(index->arena, &index->trail, id);
    if (before == UNKNOWN && id > NOTHING && kind_is_entity(expr_kind_of(table, id))) {
        const char *short_name = kb_short_name(index->kb, id);
        if (short_name != expr_text(table, id))
            add_link(index, short_name, id, BY_SHORT_NAME);
    }
    index->state.items[id] = (uint8_t)level;
    return true;
}

static void note_all(name_index *index, expr_id id) {
    if (!note(index, id, CERTAIN))
        return;
    id_span arguments = expr_arguments(&index->kb->exprs, id);
    vec_each (argument, arguments)
        note_all(index, *argument);
}

/* The text of the rdfs:label that an axiom gives, or NULL. */
static const char *label_in(const exprs *table, expr_id axiom) {
    id_span parts = expr_arguments(table, axiom);
    if (expr_kind_of(table, axiom) != AXIOM_ANNOTATION ||
        expr_kind_of(table, parts.items[2]) != EXPR_LITERAL ||
        strcmp(expr_text(table, parts.items[0]), RDFS_NAMESPACE "label") != 0)
        return NULL;
    return expr_text(table, expr_argument(table, parts.items[2], 0));
}

static checkpoint now(const name_index *index) {
    return (checkpoint){index->trail.count, index->links.count};
}

static void undo(name_index *index, checkpoint until) {
    while (index->trail.count > until.trail)
        index->state.items[vec_pop(&index->trail)] = UNKNOWN;
    while (index->links.count > until.links) {
        word_link last = vec_pop(&index->links);
        index->words.items[last.word].newest_link = last.older_link;
    }
    index->before_lessons = until;
}

static void note_next_axiom(name_index *index) {
    const exprs *table = &index->kb->exprs;
    const axiom *next = &index->kb->axioms.items[index->before_axiom.count];
    undo(index, index->before_lessons); /* which includes what an interrupted call left */
    tick(kb_context(index->kb));
    note_all(index, next->body);
    if (next->annotations)
        note_all(index, next->annotations);
    const char *label = label_in(table, next->body);
    if (label)
        add_link(index, label, expr_argument(table, next->body, 1), BY_LABEL);
    vec_push(index->arena, &index->before_axiom, index->before_lessons);
    index->before_lessons = now(index);
}

static name_index *index_new(kb *kb) {
    name_index *index = NEW(kb->arena, name_index);
    *index = (name_index){.arena = kb->arena, .kb = kb, .buffer = {.arena = kb->arena}};
    vec_extend(index->arena, &index->words, 1);
    vec_extend(index->arena, &index->links, 1);
    for (expr_id built_in = THING; built_in < FIRST_USER_EXPR; built_in++)
        note(index, built_in, CERTAIN);
    index->before_lessons = now(index);
    return index;
}

void names_forget_dropped_axioms(document *document) {
    name_index *index = document->names;
    uint32_t count = document->kb->axioms.count;
    if (index && index->before_axiom.count > count) {
        undo(index, index->before_axiom.items[count]);
        index->before_axiom.count = count;
    }
}

void names_skip_axiom(document *document, uint32_t position) {
    name_index *index = document->names;
    if (!index || position >= index->before_axiom.count)
        return;
    checkpoint *gone = &index->before_axiom.items[position];
    memmove(gone, gone + 1, (--index->before_axiom.count - position) * sizeof *gone);
}

static name_index *current_index(document *document) {
    if (!document->names)
        document->names = index_new(document->kb);
    names_forget_dropped_axioms(document);
    while (document->names->before_axiom.count < document->kb->axioms.count)
        note_next_axiom(document->names);
    return document->names;
}

/* Finds the known entities of the wanted kinds that have exactly this text. */
static meaning exact_meaning(const name_index *index, const char *text, size_t length, kind_set wanted) {
    meaning found = {0};
    for (expr_kind kind = EXPR_CLASS; kind <= EXPR_FEATURE; kind++) {
        expr_id entity = wanted & KIND(kind) ? expr_find_leaf(&index->kb->exprs, kind, text, length) : 0;
        knowledge level = knowledge_of(index, entity);
        if (level == UNKNOWN)
            continue;
        found.candidates[0] = entity;
        found.count = 1;
        found.kinds |= KIND(kind);
        found.certain |= level == CERTAIN ? KIND(kind) : 0;
    }
    return found;
}

static meaning target_meaning(const name_index *index, const word_link *link, kind_set wanted) {
    const exprs *table = &index->kb->exprs;
    return exact_meaning(index, expr_text(table, link->target), expr_text_length(table, link->target),
                         wanted);
}

static bool same_text(const name_index *index, expr_id left, expr_id right) {
    return strcmp(expr_text(&index->kb->exprs, left), expr_text(&index->kb->exprs, right)) == 0;
}

static void add_candidate(const name_index *index, meaning *found, expr_id candidate) {
    for (uint32_t i = 0; i < found->count; i++)
        if (same_text(index, found->candidates[i], candidate))
            return;
    found->candidates[found->count++] = candidate;
}

/* A file's own labels serve only in quotes, since its bare names are not known yet and would lose to them. */
static meaning linked_meaning(const name_index *index, written_name name, kind_set wanted, bool by_label) {
    meaning found = {0};
    meaning kindless = {0};
    for (const word_link *link = newest_link(index, name.text, name.length);
         link && found.count < MOST_CANDIDATES && kindless.count < MOST_CANDIDATES;
         link = link_at(index, link->older_link)) {
        if ((link->kind != BY_SHORT_NAME) != by_label ||
            (link->kind == BY_TAUGHT_LABEL && name.form == NAME_WORD))
            continue;
        meaning target = target_meaning(index, link, wanted);
        found.kinds |= target.kinds;
        found.certain |= target.certain;
        if (target.count)
            add_candidate(index, &found, target.candidates[0]);
        else if (name.form == NAME_QUOTED && !target_meaning(index, link, ENTITY_KINDS).count)
            add_candidate(index, &kindless, link->target);
    }
    return found.count ? found : kindless;
}

written_name names_fresh(document *document, written_name name) {
    if (name.form == NAME_EXACT || !document->home)
        return name;
    text *buffer = &current_index(document)->buffer;
    buffer->length = 0;
    text_add(buffer, document->home);
    text_add_bytes(buffer, name.text, name.length);
    return (written_name){NAME_EXACT, text_string(buffer), buffer->length};
}

meaning names_find(document *document, written_name name, kind_set wanted) {
    const name_index *index = current_index(document);
    meaning found = {0};
    if (name.form == NAME_QUOTED)
        found = linked_meaning(index, name, wanted, true);
    if (!found.count) {
        written_name own = names_fresh(document, name);
        found = exact_meaning(index, own.text, own.length, wanted);
    }
    if (found.count || name.form == NAME_EXACT)
        return found;
    if (document->home)
        found = exact_meaning(index, name.text, name.length, wanted);
    if (!found.count)
        found = linked_meaning(index, name, wanted, false);
    if (!found.count && name.form == NAME_WORD)
        found = linked_meaning(index, name, wanted, true);
    return found;
}

bool names_have_rival(document *document, const char *word, expr_id entity) {
    const name_index *index = current_index(document);
    written_name bare = {NAME_WORD, word, strlen(word)};
    const written_name exact[] = {bare, names_fresh(document, bare)};
    for (size_t i = 0; i < (document->home ? 2U : 1U); i++)
        if (strcmp(exact[i].text, expr_text(&index->kb->exprs, entity)) != 0 &&
            exact_meaning(index, exact[i].text, exact[i].length, ENTITY_KINDS).count)
            return true;
    for (const word_link *link = newest_link(index, word, bare.length); link;
         link = link_at(index, link->older_link))
        if (!same_text(index, link->target, entity))
            return true;
    return false;
}

bool names_have_label(document *document, const char *word, expr_id entity) {
    const name_index *index = current_index(document);
    for (const word_link *link = newest_link(index, word, strlen(word)); link;
         link = link_at(index, link->older_link))
        if (link->kind != BY_SHORT_NAME && same_text(index, link->target, entity))
            return true;
    return false;
}

const char *names_hint(arena *arena, document *document, suggestion nearest, kind_set wanted) {
    const name_index *index = current_index(document);
    const kb *kb = index->kb;
    vec_each (known, index->trail) {
        tick(kb_context(kb));
        expr_kind kind = expr_kind_of(&kb->exprs, *known);
        if (kind_is_entity(kind) && wanted & KIND(kind))
            suggestion_consider(&nearest, kb_short_name(kb, *known));
    }
    vec_each (feature, kb->features.entries)
        if (wanted & KIND(EXPR_FEATURE))
            suggestion_consider(&nearest, kb_short_name(kb, (expr_id)feature->key));
    for (uint32_t id = 1; id < index->links.count; id++) {
        const word_link *link = link_at(index, id);
        if (link->kind != BY_SHORT_NAME && target_meaning(index, link, wanted).count)
            suggestion_consider(&nearest, index->words.items[link->word].text);
    }
    return suggestion_hint(arena, &nearest);
}

bool names_learn(document *document, expr_id entity, bool certain) {
    return note(current_index(document), entity, certain ? CERTAIN : GUESSED);
}

bool names_learn_label(document *document, expr_id axiom) {
    name_index *index = current_index(document);
    const char *label = label_in(&index->kb->exprs, axiom);
    if (!label || !note(index, axiom, GUESSED))
        return false;
    add_link(index, label, expr_argument(&index->kb->exprs, axiom, 1), BY_TAUGHT_LABEL);
    return true;
}

void names_forget_lessons(document *document) {
    if (document->names)
        undo(document->names, document->names->before_lessons);
}
