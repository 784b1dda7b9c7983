// Entry points for selecting a decomposable model.
#include "bridge/selection.h"

#include "data/distinct.h"
#include "learn/canonical.h"
#include <math.h>

#include "bridge/request.h"
#include "select/best.h"

static clique_tree tree_of_edges(context *ctx, const dataset *data,
                                 edge_view edges) {
  graph g = graph_from_edges(ctx, data->n_variables, edges);
  return clique_tree_of(ctx, &g);
}

static SEXP write_separator(int_list members, SEXP names) {
  SEXP separator = Rf_allocVector(STRSXP, members.size);
  for (int j = 0; j < members.size; j++) {
    SET_STRING_ELT(separator, j, STRING_ELT(names, members.items[j]));
  }
  return separator;
}

SEXP write_steps(const selection *chosen, SEXP names) {
  enum { N_NUMBERS = 6 };
  const char *fields[] = {"from", "to",   "sign",       "statistic",
                          "df",   "gain", "separators", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  for (int j = 0; j <= N_NUMBERS; j++) {
    SET_VECTOR_ELT(
        result, j,
        Rf_allocVector(j < N_NUMBERS ? REALSXP : VECSXP, chosen->n_steps));
  }
  for (int i = 0; i < chosen->n_steps; i++) {
    const step *move = &chosen->steps[i];
    double row[N_NUMBERS] = {move->u + 1,     move->v + 1,
                             step_sign(move), move->found.statistic,
                             move->found.df,  move->gain};
    for (int j = 0; j < N_NUMBERS; j++) {
      REAL(VECTOR_ELT(result, j))[i] = row[j];
    }
    SET_VECTOR_ELT(VECTOR_ELT(result, N_NUMBERS), i,
                   write_separator(step_separator(chosen, i), names));
  }
  UNPROTECT(1);
  return result;
}

SEXP new_selection(void) {
  const char *fields[] = {"start",     "final",       "steps",   "edges",
                          "singular",  "start_edges", "optimal", "largest_part",
                          "last_gain", "em",          ""};
  return Rf_mkNamed(VECSXP, fields);
}

void write_search(SEXP result, const best_model *best) {
  SET_VECTOR_ELT(result, OPTIMAL, Rf_ScalarLogical(best->is_optimal));
  SET_VECTOR_ELT(result, LARGEST_PART, Rf_ScalarInteger(best->largest_part));
  SET_VECTOR_ELT(result, LAST_GAIN, Rf_ScalarInteger(best->last_gain));
}

SEXP variable_names(context *ctx, SEXP x, const dataset *data) {
  SEXP names = read_names(ctx, x, data->n_variables);
  if (Rf_isNull(names)) {
    fail_damaged(ctx, "names");
  }
  return names;
}

bool write_start(context *ctx, SEXP result, const selection_request *request) {
  clique_tree tree = tree_of_edges(ctx, request->space.data, request->start);
  SEXP start = SET_VECTOR_ELT(result, START,
                              write_fit(ctx, request->scores, &tree, true));
  return Rf_isNull(list_field(ctx, start, "singular")) &&
         isfinite(Rf_asReal(list_field(ctx, start, "n_parameters")));
}

void write_selection(context *ctx, SEXP result,
                     const selection_request *request, const selection *chosen,
                     SEXP names) {
  clique_tree tree =
      tree_of_edges(ctx, request->space.data, view_pairs(&chosen->edges));
  SET_VECTOR_ELT(result, FINAL, write_fit(ctx, request->scores, &tree, false));
  SET_VECTOR_ELT(result, STEPS, write_steps(chosen, names));
  SET_VECTOR_ELT(result, EDGES, write_edges(&chosen->edges));
  SET_VECTOR_ELT(result, SINGULAR,
                 write_vertices(chosen->singular.items, chosen->singular.size));
}

static SEXP select_steps(context *ctx, const SEXP *arguments) {
  const dataset *data =
      merged_for_scoring(ctx, read_dataset(ctx, arguments[0]));
  SEXP names = variable_names(ctx, arguments[0], data);
  selection_request request = read_request(ctx, data, arguments[1]);
  SEXP result = PROTECT(new_selection());
  if (write_start(ctx, result, &request)) {
    selection chosen = select_model(ctx, &request);
    write_selection(ctx, result, &request, &chosen, names);
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_select_steps(SEXP data, SEXP request) {
  return run_in_context(select_steps, (SEXP[]){data, request});
}

// Writes the path to `target` from the sparsest model within it.
static void write_path(context *ctx, SEXP result, selection_request *request,
                       edge_view target, int_list singular, SEXP names) {
  int_list start = thin_to_kept(ctx, &request->space, target);
  request->start = view_pairs(&start);
  SET_VECTOR_ELT(result, START_EDGES, write_edges(&start));
  if (write_start(ctx, result, request)) {
    selection path = select_path(ctx, request, target);
    path.singular = singular;
    write_selection(ctx, result, request, &path, names);
  }
}

// `edges` is NULL if no model is found.
static SEXP best_steps(context *ctx, const SEXP *arguments) {
  const dataset *data =
      merged_for_scoring(ctx, read_dataset(ctx, arguments[0]));
  SEXP names = variable_names(ctx, arguments[0], data);
  selection_request request = read_unscored_request(ctx, data, arguments[1]);
  score_options options = read_score_options(ctx, arguments[1]);
  bool has_start = read_flag(ctx, arguments[2], "has_start");
  bool is_random = is_searched_at_random(&request);
  SEXP result = PROTECT(new_selection());
  // An empty start is regular, so then one scorer at a time is enough.
  best_model best = {0};
  if (is_random && request.start.count == 0) {
    best = select_best_canonically(ctx, &request, options, has_start);
  }
  request.scores = new_scorer(ctx, data, options);
  has_start = has_start && write_start(ctx, result, &request);
  if (!best.is_found) {
    best = is_random
               ? select_best_canonically(ctx, &request, options, has_start)
               : select_best(ctx, &request, has_start);
  }
  if (best.is_found) {
    write_path(ctx, result, &request, view_pairs(&best.edges), best.singular,
               names);
    SEXP edges = VECTOR_ELT(result, EDGES);
    best.is_optimal &= Rf_length(edges) == best.edges.size;
  }
  write_search(result, &best);
  UNPROTECT(1);
  return result;
}

SEXP chordal_best_steps(SEXP data, SEXP request, SEXP has_start) {
  return run_in_context(best_steps, (SEXP[]){data, request, has_start});
}

static SEXP path_steps(context *ctx, const SEXP *arguments) {
  const dataset *data =
      merged_for_scoring(ctx, read_dataset(ctx, arguments[0]));
  SEXP names = variable_names(ctx, arguments[0], data);
  selection_request request = read_request(ctx, data, arguments[1]);
  edge_view target = read_edges(ctx, arguments[2], data->n_variables);
  SEXP result = PROTECT(new_selection());
  write_path(ctx, result, &request, target, list_with_room(ctx, 0), names);
  UNPROTECT(1);
  return result;
}

SEXP chordal_path_steps(SEXP data, SEXP request, SEXP target) {
  return run_in_context(path_steps, (SEXP[]){data, request, target});
}

static SEXP single_moves(context *ctx, const SEXP *arguments) {
  const dataset *data =
      merged_for_scoring(ctx, read_dataset(ctx, arguments[0]));
  SEXP names = variable_names(ctx, arguments[0], data);
  selection_request request = read_request(ctx, data, arguments[1]);
  selection moves = list_moves(ctx, &request);
  return write_steps(&moves, names);
}

SEXP chordal_single_moves(SEXP data, SEXP request) {
  return run_in_context(single_moves, (SEXP[]){data, request});
}
