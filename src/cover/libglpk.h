/* The symbols that we use of GLPK, which is loaded on demand. */
#pragma once

#include <glpk.h>

#include "core/library.h"

// clang-format off
#define LIBGLPK_SYMBOLS(X) \
    X(glp_add_cols) \
    X(glp_add_rows) \
    X(glp_config) \
    X(glp_create_prob) \
    X(glp_error_hook) \
    X(glp_free_env) \
    X(glp_get_col_prim) \
    X(glp_get_obj_val) \
    X(glp_get_row_dual) \
    X(glp_get_status) \
    X(glp_init_env) \
    X(glp_init_iocp) \
    X(glp_init_smcp) \
    X(glp_intopt) \
    X(glp_ios_best_node) \
    X(glp_ios_heur_sol) \
    X(glp_ios_node_bound) \
    X(glp_ios_reason) \
    X(glp_ios_terminate) \
    X(glp_mip_col_val) \
    X(glp_mip_status) \
    X(glp_set_col_bnds) \
    X(glp_set_col_kind) \
    X(glp_set_mat_row) \
    X(glp_set_obj_coef) \
    X(glp_set_row_bnds) \
    X(glp_simplex) \
    X(glp_term_hook)
// clang-format on

typedef struct {
    LIBGLPK_SYMBOLS(LIBRARY_POINTER)
} Libglpk;

/* Valid in a thread once libglpk_load has succeeded there. */
extern _Thread_local Libglpk libglpk;
Status libglpk_load(Context *ctx);
