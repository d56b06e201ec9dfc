/* Growable arrays in an arena. A zeroed vector is empty. Growing moves the items, so pointers into a vector
 * do not survive a push. The macros evaluate their vector argument more than once. */
#ifndef DLC_COMPILER_BASE_VEC_H
#define DLC_COMPILER_BASE_VEC_H

#include "compiler/base/arena.h"

#define VEC(type)                                                                                            \
    struct {                                                                                                 \
        type *items;                                                                                         \
        uint32_t count, capacity;                                                                            \
    }

typedef VEC(uint32_t) ids;

/* A view of ids that something else owns. */
typedef struct {
    const uint32_t *items;
    uint32_t count;
} id_span;

#define SPAN(vector) ((id_span){(vector).items, (vector).count})
#define SPAN_OF(...) ((id_span){(const uint32_t[]){__VA_ARGS__}, COUNT_OF(((const uint32_t[]){__VA_ARGS__}))})

#define vec_item_size(vector) sizeof(__typeof__(*(vector)->items))

#define vec_reserve(arena, vector, wanted)                                                                   \
    ((size_t)(wanted) > (vector)->capacity                                                                   \
         ? (void)((vector)->items =                                                                          \
                      vec_grow(arena, (vector)->items, &(vector)->capacity, wanted, vec_item_size(vector)))  \
         : (void)0)

/* The item is evaluated first, so computing it may itself push to the vector. */
#define vec_push(arena, vector, ...)                                                                         \
    __extension__({                                                                                          \
        __typeof__(*(vector)->items) pushed_ = (__VA_ARGS__);                                                \
        vec_reserve(arena, vector, (size_t)(vector)->count + 1);                                             \
        (void)((vector)->items[(vector)->count++] = pushed_);                                                \
    })

/* Lengthens the vector with zeroed items until it has `wanted`. */
#define vec_extend(arena, vector, wanted)                                                                    \
    ((size_t)(wanted) > (vector)->count                                                                      \
         ? (void)((vector)->items = vec_fill(arena, (vector)->items, &(vector)->count, &(vector)->capacity,  \
                                             wanted, vec_item_size(vector)))                                 \
         : (void)0)

#define vec_pop(vector) ((vector)->items[--(vector)->count])
#define vec_last(vector) ((vector)->items[(vector)->count - 1])

#define vec_release(arena, vector)                                                                           \
    (arena_release(arena, (vector)->items, (vector)->capacity * vec_item_size(vector)),                      \
     (vector)->items = NULL, (void)((vector)->count = (vector)->capacity = 0))

/* Points `item` at each item of a vector or span, which must not grow meanwhile. */
#define vec_each(item, vector)                                                                               \
    for (__typeof__((vector).items + 0)(item) = (vector).items,                                              \
                                     item##_end = (item) ? (item) + (vector).count : NULL;                   \
         (item) != item##_end; (item)++)

void *vec_grow(arena *arena, void *items, uint32_t *capacity, size_t wanted, size_t item_size);
void *vec_fill(arena *arena, void *items, uint32_t *count, uint32_t *capacity, size_t wanted,
               size_t item_size);

void ids_append(arena *arena, ids *to, id_span more);
id_span ids_copy(arena *arena, id_span items);

/* Makes a set of the list: sorted, without repeats. */
void ids_sort(ids *list);

/* These take sets. */
bool set_has(id_span set, uint32_t id);
bool set_includes(id_span set, id_span subset);
bool set_add(arena *arena, ids *set, uint32_t id); /* false if it was there */

#endif
