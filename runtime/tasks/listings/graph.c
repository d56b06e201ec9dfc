#include "runtime/tasks/listings/graph.h"

#include "compiler/base/graph.h"
#include "runtime/checker/matchings.h"
#include "runtime/tasks/listings/transitive.h"

typedef enum {
    ARC_LOOP,
    ARC_ACROSS, /* to all the instances of the target */
    ARC_DOWN,   /* to a proxy */
    ARC_UP,     /* from a proxy to one of its parents */
} arc_kind;

typedef struct {
    arc_kind kind;
    uint32_t target;
    link_id link;
} arc;

typedef VEC(arc) arc_list;

struct model_graph {
    arena *arena, *scratch;
    exprs *table;
    const model *model;
    link_table *links;
    arc_list *arcs;   /* by element */
    map element_of;   /* individual -> 1 + element */
    map automaton_of; /* role -> 1 + index in `automata` */
    VEC(path_automaton) automata;
};

static void add_arcs(model_graph *graph, uint32_t from, arc forth, arc_kind back) {
    vec_push(graph->arena, &graph->arcs[from], forth);
    vec_push(graph->arena, &graph->arcs[forth.target],
             (arc){back, from, link_inverse(graph->links, forth.link)});
}

static void add_element(model_graph *graph, uint32_t index) {
    const model_element *element = &graph->model->elements.items[index];
    tick(arena_context(graph->arena));
    vec_each (name, element->individuals)
        map_put(graph->arena, &graph->element_of, *name, index + 1);
    if (element->loops.count)
        add_arcs(graph, index, (arc){ARC_LOOP, index, link_of_roles(graph->links, SPAN(element->loops))},
                 ARC_LOOP);
    vec_each (edge, element->edges) {
        bool unique = graph->model->elements.items[edge->target].unique;
        link_id link = link_of_roles(graph->links, SPAN(edge->roles));
        add_arcs(graph, index, (arc){unique ? ARC_ACROSS : ARC_DOWN, edge->target, link},
                 unique ? ARC_ACROSS : ARC_UP);
    }
}

/* Any two blocks of a matching may have an edge, so a walk can find more than a wiring has. */
static void add_matching(model_graph *graph, const model_matching *matching) {
    link_id link = link_of_roles(graph->links, SPAN(matching->roles));
    vec_each (from, matching->from)
        vec_each (to, *side_opposite(matching, &matching->from))
            add_arcs(graph, from->element, (arc){ARC_ACROSS, to->element, link}, ARC_ACROSS);
}

model_graph *graph_of_model(arena *arena, exprs *table, axiom_span inclusions, const model *model) {
    model_graph *graph = NEW(arena, model_graph);
    *graph = (model_graph){.arena = arena, .scratch = arena_child(arena), .table = table, .model = model};
    graph->links = links_new(arena, table, inclusions);
    graph->arcs = NEW_ARRAY(arena, arc_list, model->elements.count);
    for (uint32_t index = 0; index < model->elements.count; index++)
        add_element(graph, index);
    vec_each (matching, model->matchings)
        add_matching(graph, matching);
    links_settle(graph->links);
    return graph;
}

const model *graph_model(const model_graph *graph) {
    return graph->model;
}

uint32_t graph_element(const model_graph *graph, expr_id individual) {
    return map_get(&graph->element_of, individual) - 1;
}

/* Walks. A frame is where a walk is: below the number of elements, all the instances of that element; and
 * else those of a proxy that it went down to by one link, at one stage. */

typedef struct {
    uint32_t proxy;
    link_id up;  /* the link that leads back */
    ids callers; /* frames */
    ids exits;   /* the stages at which it comes back, as a set */
} descent;

typedef struct {
    model_graph *graph;
    const path_moves *moves; /* by stage */
    uint32_t elements;
    map reached;    /* frame and stage, in order of arrival */
    pool ways_down; /* proxy, link and stage; numbers the `descents` */
    VEC(descent) descents;
    map called; /* descent and frame */
} walk;

static void reach(walk *job, uint32_t frame, uint32_t stage) {
    map_put(job->graph->scratch, &job->reached, pair_key(frame, stage), 1);
}

/* The automaton is that of the inverse role, and is read from its end. */
static bool crosses(const walk *job, const path_move *move, link_id link) {
    return move->kind == MOVE_DIRECTION && link_has_direction(job->graph->links, link, move->role ^ 1U);
}

static void come_up(walk *job, descent *below, uint32_t stage) {
    vec_each (move, job->moves[stage])
        if (crosses(job, move, below->up) && set_add(job->graph->scratch, &below->exits, move->from))
            vec_each (frame, below->callers)
                reach(job, *frame, move->from);
}

static void go_down(walk *job, uint32_t frame, const arc *down, uint32_t stage) {
    arena *arena = job->graph->scratch;
    uint32_t index = pool_add(arena, &job->ways_down, SPAN_OF(down->target, down->link, stage)) - 1;
    if (index == job->descents.count) {
        vec_push(arena, &job->descents,
                 (descent){down->target, .up = link_inverse(job->graph->links, down->link)});
        reach(job, job->elements + index, stage);
    }
    if (map_get(&job->called, pair_key(index, frame)))
        return;
    map_put(arena, &job->called, pair_key(index, frame), true);
    vec_push(arena, &job->descents.items[index].callers, frame);
    vec_each (back, job->descents.items[index].exits)
        reach(job, frame, *back);
}

static uint32_t element_of_frame(const walk *job, uint32_t frame) {
    return frame < job->elements ? frame : job->descents.items[frame - job->elements].proxy;
}

static void take_move(walk *job, uint32_t frame, const path_move *move) {
    if (move->kind == MOVE_STAY)
        reach(job, frame, move->from);
    for (uint32_t element = 0; move->kind == MOVE_ANYWHERE && element < job->elements; element++)
        reach(job, element, move->from);
    if (move->kind != MOVE_DIRECTION)
        return;
    vec_each (next, job->graph->arcs[element_of_frame(job, frame)]) {
        if ((next->kind == ARC_UP && frame >= job->elements) || !crosses(job, move, next->link))
            continue;
        if (next->kind == ARC_DOWN)
            go_down(job, frame, next, move->from);
        else
            reach(job, next->kind == ARC_LOOP ? frame : next->target, move->from);
    }
}

static void follow(walk *job, uint32_t frame, uint32_t stage) {
    if (frame >= job->elements)
        come_up(job, &job->descents.items[frame - job->elements], stage);
    vec_each (move, job->moves[stage])
        take_move(job, frame, move);
}

static const path_moves *moves_of(model_graph *graph, expr_id role) {
    if (!map_get(&graph->automaton_of, role)) {
        direction inverse = named_direction(graph->table, role) ^ 1U;
        vec_push(graph->arena, &graph->automata,
                 short_paths(graph->arena, graph->table, graph->links, inverse));
        map_put(graph->arena, &graph->automaton_of, role, graph->automata.count);
    }
    return graph->automata.items[map_get(&graph->automaton_of, role) - 1].arrivals.items;
}

static id_span ends_of_walks(model_graph *graph, uint32_t element, expr_id role) {
    walk job = {.graph = graph, .moves = moves_of(graph, role), .elements = graph->model->elements.count};
    ids ends = {0};
    reach(&job, element, LAST_STAGE);
    for (uint32_t i = 0; i < job.reached.entries.count; i++) {
        uint64_t key = job.reached.entries.items[i].key;
        uint32_t frame = (uint32_t)(key >> 32U), stage = (uint32_t)key;
        tick(arena_context(graph->arena));
        if (stage == FIRST_STAGE)
            vec_push(graph->scratch, &ends, element_of_frame(&job, frame));
        follow(&job, frame, stage);
    }
    return SPAN(ends);
}

id_span graph_fillers(model_graph *graph, uint32_t element, expr_id role) {
    direction wanted = named_direction(graph->table, role);
    arena_clear(graph->scratch);
    if (links_facts(graph->links, wanted)->composite)
        return ends_of_walks(graph, element, role);
    ids ends = {0};
    vec_each (next, graph->arcs[element])
        if (link_has_direction(graph->links, next->link, wanted))
            vec_push(graph->scratch, &ends, next->target);
    return SPAN(ends);
}

id_span graph_literals(model_graph *graph, uint32_t element, expr_id role) {
    ids literals = {0};
    arena_clear(graph->scratch);
    vec_each (datum, graph->model->elements.items[element].data)
        if (role == TOP_DATA_ROLE || set_has(links_above(graph->links, 2 * datum->role), 2 * role))
            vec_push(graph->scratch, &literals, datum->literal);
    return SPAN(literals);
}
