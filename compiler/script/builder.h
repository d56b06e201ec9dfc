/* How a script is built. It describes a finite graph of *elements* that unravels into a model.
 *
 * An element has a Boolean `exists`, and a variable for each literal that it may need; its facts hold if it
 * exists. It is a named individual, the private filler of one other element, a block (see blocks.c), or
 * *shared*: it then stands for every filler with the same known literals and the same knowledge of its
 * parent. There are finitely many of those, so cycles close by themselves, and any solution is a model.
 *
 * Only the needed direction of each definition is written: a literal implies what it means. A concept that an
 * element can only need to have is never made to fail, and the other way round. */
#ifndef DLC_COMPILER_SCRIPT_BUILDER_H
#define DLC_COMPILER_SCRIPT_BUILDER_H

#include "compiler/base/graph.h"
#include "compiler/normal/words.h"
#include "compiler/script/script.h"

/* The fillers that a restriction counts. More of them help a `lower` bound, and fewer an `upper` one. */
typedef struct {
    literal edge, filler;
    bool lower, upper;
    bool counted;  /* it stands in a linear constraint */
    literal level; /* if not 0, this is no restriction but a level, and `filler` is a degree: see levels.c */
} qualifier;

typedef VEC(qualifier) qualifiers;

/* Qualifiers over one family of roles, each pair of edge and filler once. */
typedef struct {
    struct family *family;
    qualifiers qualifiers;
    map places;
    bool counted, bounded, has_lower;
} group;

/* Roles that inclusions and role terms relate. Edges of different families never have to be one edge. */
typedef struct family {
    struct family *mirror; /* of the inverses; it may be the family itself */
    uint32_t id;
    ids roles; /* those in use, as a set */
    group all; /* of every element */
    bool tangled, data, loops;
    bool populated, leads_to_crowd; /* see blocks.c */
    ids nominals;                   /* that a filler may have to be */
} family;

/* What an element has for certain, and all that it may need. */
typedef struct {
    uint32_t id;
    bool clash;
    bool may_branch;       /* it may have private fillers */
    ids certain, possible; /* sets */
    ids rules;
    VEC(group *) groups;
} shape;

typedef struct element element;

/* An element that is known by name, or the parent of a shared element, of which only `claims` are known. */
typedef struct {
    family *family;
    element *element;
    id_span claims;
    map roles;      /* role -> the formula that it is a filler of that role */
    formula copies; /* how many such neighbours there are, or 0 for one */
} neighbour;

/* An edge, as its source and its target see it. */
typedef struct {
    neighbour forward, backward;
} edge_ends;

struct element {
    const char *name, *title;
    const shape *shape;
    formula exists;
    element *owner;      /* of a private filler */
    uint32_t individual; /* from 1, if it is named */
    expr_id entity;      /* its name then */
    formula copies;      /* of a slot or a block */
    bool is_block;
    uint32_t regions; /* how many it has */
    VEC(neighbour) neighbours;
    map truths;     /* literal -> formula */
    map quantities; /* quantity or level -> formula */
};

/* Fillers that are alike in all that a group can tell. */
typedef struct {
    id_span roles, known, claims; /* sets; the claims are on their parent */
    formula condition;            /* on which there may be any */
    formula size;
    const value_set *values; /* for a data role */
    element *filler;         /* if not NULL, this slot decides what `known` would */
} region;

typedef VEC(region) regions;

/* A degree, or the level of one conjunct of a pattern. */
typedef struct {
    const pattern *pattern;
    const conjunct *some;
} gauge;

/* An individual's fillers of one role are among the members: see lists.c. */
typedef struct {
    expr_id individual, written;
    role_id role;
    id_span members; /* a set */
} closed_list;

/* How an attempt at a script goes about it. */
typedef struct {
    uint32_t size_limit; /* before slots have raised it */
    bool with_blocks, without_lists;
    bool
        prefers_slots; /* wherever they are smaller than the regions, and not only where those are too many */
    bool is_elastic;   /* slots may raise the size limit */
    id_span decimals;  /* the features whose values are decimal, as a set */
} strategy;

typedef struct {
    arena *arena;
    theory *theory;
    terms *terms;
    script *script;
    formulas *out;
    bool may_branch, has_branched, too_large;
    strategy plan;
    bool needs_blocks, needs_nominals, could_shrink; /* by another strategy */
    uint64_t work;
    uint32_t allowances;
    map listable; /* shape, and family or witness -> 1 + whether the regions are few */
    ids decimal_variables;

    VEC(closed_list) lists;
    multimap lists_of; /* individual -> indices in `lists` */

    partition relatives; /* of role + 1 */
    map family_places;
    VEC(family *) families;

    multimap watches; /* trigger -> rules */
    uint32_t watched;
    ids trail; /* the literals that are taken as certain */
    VEC(bool) assumed;

    map gauge_marks, gauge_places;
    VEC(gauge) gauges;
    map ordered; /* features whose comparisons have their rules */

    pool shape_keys, element_keys;
    VEC(shape *) shapes;
    VEC(element *) elements, shared;
    struct individuals *individuals;
    vocabulary words;
} builder;

/* script.c */

/* Counts work, and fails once the work or the script is too large. */
void spend(builder *job, uint64_t steps);
_Noreturn void refuse_script(builder *job, const char *construct);
void state_fact(builder *job, const char *comment, formula condition, formula fact);

/* certain.c: unit propagation */

void unfold_literal(builder *job, literal subject);
bool take_as_certain(builder *job, literal subject); /* false for a clash */
bool is_assumed(const builder *job, literal subject);
void retract_to(builder *job, uint32_t trail_length);

/* families.c */

void relate_roles(builder *job);
family *family_of(builder *job, role_id role);
void mention_role(builder *job, role_id role, ids *wanted);
void mention_edge(builder *job, literal edge, ids *wanted);
void add_qualifier(builder *job, group *to, qualifier fresh);
qualifiers qualifiers_of(builder *job, literal restriction);
family *family_of_edge(builder *job, literal edge);

/* Whether an edge may need roles that its source does not ask for: for a role term, or for a filler that
 * counts its parent. */
static inline bool has_free_roles(const family *kin) {
    return kin->tangled || kin->mirror->all.counted;
}

/* The roles that an edge may have which is there for this qualifier. */
id_span possible_roles(builder *job, const family *kin, literal edge);
id_span implied_roles(builder *job, literal edge); /* those that it must have */
ids inverse_roles(builder *job, id_span roles);

/* Appends what a filler may be asked that has at most these roles: their ranges, and the qualifiers. */
void add_asked(builder *job, const family *kin, id_span roles, ids *wanted);
void add_helpful(builder *job, const qualifier *subject, ids *wanted);
void add_ranges(builder *job, id_span roles, ids *wanted);

/* Appends all that any filler in the family may need. */
void add_fillers(builder *job, const family *kin, ids *wanted);

/* shape.c */

/* Finds all the literals of all elements, and so completes the families. */
void outline_families(builder *job, id_span seeds);

/* The shape in which the trail is certain. */
const shape *find_shape(builder *job, id_span possible, bool may_branch);
const group *group_of(const shape *form, const family *kin); /* or NULL */
ids nominals_of(builder *job, id_span possible);

/* element.c */

element *element_new(builder *job, const shape *form, const char *title);
element *shared_element(builder *job, const shape *form, id_span roles, id_span claims, id_span known);
formula element_has(builder *job, element *subject, literal wanted);
formula feature_value(builder *job, element *subject, literal feature);
/* A variable for a value of the feature, or for a sum of its values. */
formula value_variable(builder *job, const element *owner, literal feature, const char *stem,
                       const char *meaning);
formula variable_of(builder *job, const element *owner, formula_sort sort, const char *stem,
                    const char *meaning);

/* Adds the fact that holds if the element exists and has the literal. */
void state_meaning(builder *job, element *subject, literal condition, formula fact);
void encode_element(builder *job, element *subject);

/* links.c */

/* Relates two elements by an edge that has the `definite` roles if it is `present`, and may have the others.
 */
edge_ends link_elements(builder *job, element *from, element *to, formula present, id_span roles,
                        id_span definite);
void add_own_neighbours(builder *job, element *subject);
formula edge_formula(builder *job, const neighbour *other, literal edge);
formula counts_for(builder *job, const neighbour *other, const qualifier *of);

/* That the element has a qualifier's `some`, or else its `only`; NEVER if it cannot need that. */
formula restriction_holds(builder *job, element *subject, const qualifier *of, bool sign);

/* regions.c */

/* For a counted group all its regions, and otherwise those of the fillers in `witness`. */
regions list_regions(builder *job, element *source, const group *restrictions, const qualifier *witness);
bool has_few_regions(builder *job, element *source, const group *restrictions, const qualifier *witness);
bool region_has(const builder *job, const region *part, const qualifier *of);

/* fillers.c and aggregates.c */

void encode_group(builder *job, element *source, const group *restrictions);

/* Whether every filler with these roles is outside the qualifier's filler. */
bool is_forced(builder *job, element *source, const group *restrictions, const qualifier *of, id_span roles);
void order_comparisons(builder *job, literal feature);
void encode_aggregates(builder *job, element *source, const group *restrictions, regions parts);

/* slots.c */

/* False, with nothing added, if the slots would need slots like themselves without end. */
bool add_slots(builder *job, element *source, const group *restrictions);

uint32_t slots_for(builder *job, uint64_t counts);
element *counted_element(builder *job, const shape *form, const char *title);

/* Marks the script as hard, and makes room for slots with so many literals in all. `source` may be NULL. */
void allow_for_slots(builder *job, const element *source, uint64_t literals);

/* blocks.c */

/* A nominal would have to count the unnamed elements that reach it, or these their parent twice. */
bool is_crowded(const family *kin);

/* Marks the populated families, and those whose own fillers may need an edge of a crowded one. */
void find_populated(builder *job);

/* Follows the named elements. Gives the formula that a block is in one of the concepts. */
formula add_blocks(builder *job, id_span concepts);

/* lists.c */

/* Takes the closed lists out of the axioms. Once the rest is translated, `adopt_lists` says if that will do.
 */
axiom_list take_lists(builder *job, kb *kb, axiom_span axioms, id_span concepts);
bool adopt_lists(builder *job);

/* Whether something may reach a list's owner backwards. It has to be a member then, which takes nominals. */
bool lists_are_entered(builder *job);

bool closes_any(const builder *job, const element *source, id_span roles);
void apply_lists(builder *job, element *source, const neighbour *other);
void forbid_listless_loops(builder *job, element *subject);

/* twins.c: takes axioms without rules and keys. */
axiom_span without_twins(arena *arena, kb *kb, axiom_span axioms, id_span concepts);

/* levels.c */

bool is_numeric_level(builder *job, literal level, bool may_branch);
qualifier level_qualifier(builder *job, literal level);

/* Appends what a threshold or a gauge needs at the same element. */
void add_degree_needs(builder *job, literal subject, bool may_branch, ids *wanted);
void encode_degree(builder *job, element *subject, literal threshold_or_gauge);

/* That a level is at least 0; and that a filler's degree is on the side of it that the qualifier wants. */
formula level_needs_filler(builder *job, element *source, const qualifier *level);
formula meets_level(builder *job, element *source, element *filler, const qualifier *level, bool reaches);

/* individuals.c */

/* Makes the named elements, and returns the formula that some element is in one of the concepts. */
formula encode_individuals(builder *job, id_span concepts);
formula is_nominal(builder *job, const element *subject, literal nominal);
bool may_be_unnamed(builder *job, literal concept);

/* The individuals that the family's nominals may be, by their numbers, as a set. */
ids nominal_targets(builder *job, const family *kin);
void link_to_nominals(builder *job, element *source, family *kin);

#endif
