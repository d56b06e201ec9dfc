/* Z3's functions, for the program only: each calls the real one, and the first opens Z3. Loading it takes as
 * long as many answers do that never need it. The library and the tests are linked with Z3 as usual, and so
 * is the program if it calls a function that is missing here. */
#include "compiler/base/on_demand.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <z3.h>

/* The sanitizers cannot follow the exceptions of a C++ library that is opened late. */
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

static void *library;

/* Compacting a model doubles what it costs, and can be turned off only for the whole process. */
static void open_z3(void) {
    __typeof__(Z3_global_param_set) *set = NULL;
    library = dlopen(Z3_SONAME, RTLD_LAZY | RTLD_LOCAL);
    if (library)
        *(void **)&set = dlsym(library, "Z3_global_param_set");
    if (set)
        set("model.compact", "false");
    else
        fprintf(stderr, "dlc: cannot open Z3: %s\n", loader_error());
}

static bool has_z3(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_z3);
    return library;
}

static void *look_up(void *_Atomic *known, const char *name) {
    void *found = atomic_load_explicit(known, memory_order_relaxed);
    if (!found) {
        found = dlsym(library, name);
        atomic_store_explicit(known, found, memory_order_relaxed);
    }
    return found;
}

/* NOLINTBEGIN(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name) */
#define REAL(name)                                                                                           \
    __extension__({                                                                                          \
        static void *_Atomic known;                                                                          \
        (__typeof__(name) *)look_up(&known, #name);                                                          \
    })

/* These may be the first call. Without a configuration, the caller gives up. */
Z3_config Z3_mk_config(void) {
    return has_z3() ? REAL(Z3_mk_config)() : NULL;
}

Z3_string Z3_get_full_version(void) {
    return has_z3() ? REAL(Z3_get_full_version)() : "is missing";
}

uint64_t Z3_get_estimated_alloc_size(void) {
    return has_z3() ? REAL(Z3_get_estimated_alloc_size)() : 0;
}

#define FORWARD_1(result, name, A)                                                                           \
    result name(A a) {                                                                                       \
        return REAL(name)(a);                                                                                \
    }
#define FORWARD_2(result, name, A, B)                                                                        \
    result name(A a, B b) {                                                                                  \
        return REAL(name)(a, b);                                                                             \
    }
#define FORWARD_3(result, name, A, B, C)                                                                     \
    result name(A a, B b, C c) {                                                                             \
        return REAL(name)(a, b, c);                                                                          \
    }
#define FORWARD_4(result, name, A, B, C, D)                                                                  \
    result name(A a, B b, C c, D d) {                                                                        \
        return REAL(name)(a, b, c, d);                                                                       \
    }
#define FORWARD_5(result, name, A, B, C, D, E)                                                               \
    result name(A a, B b, C c, D d, E e) {                                                                   \
        return REAL(name)(a, b, c, d, e);                                                                    \
    }

FORWARD_2(void, Z3_ast_vector_dec_ref, Z3_context, Z3_ast_vector)
FORWARD_3(Z3_ast, Z3_ast_vector_get, Z3_context, Z3_ast_vector, unsigned)
FORWARD_2(void, Z3_ast_vector_inc_ref, Z3_context, Z3_ast_vector)
FORWARD_2(unsigned, Z3_ast_vector_size, Z3_context, Z3_ast_vector)
FORWARD_2(void, Z3_dec_ref, Z3_context, Z3_ast)
FORWARD_1(void, Z3_del_config, Z3_config)
FORWARD_1(void, Z3_del_context, Z3_context)
FORWARD_2(Z3_func_decl, Z3_get_app_decl, Z3_context, Z3_app)
FORWARD_2(Z3_lbool, Z3_get_bool_value, Z3_context, Z3_ast)
FORWARD_1(Z3_error_code, Z3_get_error_code, Z3_context)
FORWARD_2(Z3_string, Z3_get_error_msg, Z3_context, Z3_error_code)
FORWARD_2(Z3_string, Z3_get_numeral_string, Z3_context, Z3_ast)
FORWARD_2(void, Z3_inc_ref, Z3_context, Z3_ast)
FORWARD_1(void, Z3_interrupt, Z3_context)
FORWARD_3(Z3_ast, Z3_mk_add, Z3_context, unsigned, const Z3_ast *)
FORWARD_3(Z3_ast, Z3_mk_and, Z3_context, unsigned, const Z3_ast *)
FORWARD_1(Z3_sort, Z3_mk_bool_sort, Z3_context)
FORWARD_3(Z3_ast, Z3_mk_const, Z3_context, Z3_symbol, Z3_sort)
FORWARD_1(Z3_context, Z3_mk_context_rc, Z3_config)
FORWARD_3(Z3_ast, Z3_mk_eq, Z3_context, Z3_ast, Z3_ast)
FORWARD_1(Z3_ast, Z3_mk_false, Z3_context)
FORWARD_3(Z3_ast, Z3_mk_int64, Z3_context, int64_t, Z3_sort)
FORWARD_1(Z3_sort, Z3_mk_int_sort, Z3_context)
FORWARD_2(Z3_symbol, Z3_mk_int_symbol, Z3_context, int)
FORWARD_4(Z3_ast, Z3_mk_ite, Z3_context, Z3_ast, Z3_ast, Z3_ast)
FORWARD_3(Z3_ast, Z3_mk_le, Z3_context, Z3_ast, Z3_ast)
FORWARD_3(Z3_ast, Z3_mk_mul, Z3_context, unsigned, const Z3_ast *)
FORWARD_2(Z3_ast, Z3_mk_not, Z3_context, Z3_ast)
FORWARD_3(Z3_ast, Z3_mk_numeral, Z3_context, Z3_string, Z3_sort)
FORWARD_3(Z3_ast, Z3_mk_or, Z3_context, unsigned, const Z3_ast *)
FORWARD_1(Z3_params, Z3_mk_params, Z3_context)
FORWARD_1(Z3_sort, Z3_mk_real_sort, Z3_context)
FORWARD_1(Z3_solver, Z3_mk_simple_solver, Z3_context)
FORWARD_2(Z3_symbol, Z3_mk_string_symbol, Z3_context, Z3_string)
FORWARD_1(Z3_ast, Z3_mk_true, Z3_context)
FORWARD_2(void, Z3_model_dec_ref, Z3_context, Z3_model)
FORWARD_5(bool, Z3_model_eval, Z3_context, Z3_model, Z3_ast, bool, Z3_ast *)
FORWARD_3(Z3_ast, Z3_model_get_const_interp, Z3_context, Z3_model, Z3_func_decl)
FORWARD_2(void, Z3_model_inc_ref, Z3_context, Z3_model)
FORWARD_2(void, Z3_params_dec_ref, Z3_context, Z3_params)
FORWARD_2(void, Z3_params_inc_ref, Z3_context, Z3_params)
FORWARD_4(void, Z3_params_set_bool, Z3_context, Z3_params, Z3_symbol, bool)
FORWARD_4(void, Z3_params_set_uint, Z3_context, Z3_params, Z3_symbol, unsigned)
FORWARD_2(void, Z3_set_error_handler, Z3_context, Z3_error_handler)
FORWARD_3(void, Z3_solver_assert, Z3_context, Z3_solver, Z3_ast)
FORWARD_4(Z3_lbool, Z3_solver_check_assumptions, Z3_context, Z3_solver, unsigned, const Z3_ast *)
FORWARD_2(void, Z3_solver_dec_ref, Z3_context, Z3_solver)
FORWARD_2(Z3_model, Z3_solver_get_model, Z3_context, Z3_solver)
FORWARD_2(Z3_string, Z3_solver_get_reason_unknown, Z3_context, Z3_solver)
FORWARD_2(Z3_ast_vector, Z3_solver_get_unsat_core, Z3_context, Z3_solver)
FORWARD_2(void, Z3_solver_inc_ref, Z3_context, Z3_solver)
FORWARD_3(void, Z3_solver_pop, Z3_context, Z3_solver, unsigned)
FORWARD_2(void, Z3_solver_push, Z3_context, Z3_solver)
FORWARD_3(void, Z3_solver_set_params, Z3_context, Z3_solver, Z3_params)
FORWARD_2(Z3_app, Z3_to_app, Z3_context, Z3_ast)
/* NOLINTEND(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name) */

#endif
