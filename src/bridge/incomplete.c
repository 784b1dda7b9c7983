// Entry points for selection from rows with missing values.
#include "learn/incomplete.h"
#include "bridge/call.h"
#include "bridge/models.h"
#include "bridge/request.h"
#include "bridge/selection.h"
#include "bridge/statistics.h"
#include "data/available.h"
#include "data/relations.h"
#include "learn/last_moves.h"

// The start is fitted to the completed data, in the model's units.
static SEXP incomplete_steps(context *ctx, const SEXP *arguments) {
  dataset data = read_incomplete_data(ctx, arguments[0]);
  SEXP names = variable_names(ctx, arguments[0], &data);
  selection_request request = read_unscored_request(ctx, &data, arguments[1]);
  score_options options = read_score_options(ctx, arguments[1]);
  incomplete_goal goal = (incomplete_goal)read_int(
      ctx, arguments[2], GREEDY_STEPS, ONE_ROUND, "goal");
  incomplete_selection found = select_incomplete(ctx, &request, options, goal);
  SEXP result = PROTECT(new_selection());
  write_search(result, &found.best);
  SET_VECTOR_ELT(
      result, SINGULAR,
      write_vertices(found.path.singular.items, found.path.singular.size));
  if (found.is_found) {
    SET_VECTOR_ELT(result, EM_FIT, write_em_result(&found.fit));
  }
  if (found.is_found && found.fit.singular == NONE) {
    completion filled = complete_data(ctx, &data, &found.fit.stats);
    request.space.data = &filled.data;
    request.scores = new_scorer(ctx, &filled.data, options);
    request.start = view_pairs(&found.start);
    SET_VECTOR_ELT(result, START_EDGES, write_edges(&found.start));
    write_start(ctx, result, &request);
    write_selection(ctx, result, &request, &found.path, names);
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_incomplete_steps(SEXP data, SEXP request, SEXP goal) {
  return run_in_context(incomplete_steps, (SEXP[]){data, request, goal});
}

// The statistics are those of the request's start.
static SEXP observed_moves(context *ctx, const SEXP *arguments) {
  dataset data = read_incomplete_data(ctx, arguments[0]);
  SEXP names = variable_names(ctx, arguments[0], &data);
  selection_request request = read_unscored_request(ctx, &data, arguments[1]);
  incomplete_task task =
      new_incomplete_task(ctx, &request, read_score_options(ctx, arguments[1]));
  statistics stats = read_statistics(ctx, arguments[2], &data);
  task.filled = complete_data(ctx, &data, &stats);
  selection moves = list_observed_moves(ctx, &task);
  return write_steps(&moves, names);
}

SEXP chordal_observed_moves(SEXP data, SEXP request, SEXP stored) {
  return run_in_context(observed_moves, (SEXP[]){data, request, stored});
}

// list(n_rows, codes, values, weights, covariance), in the units of the
// statistics.
static SEXP completed_data(context *ctx, const SEXP *arguments) {
  dataset data = read_incomplete_data(ctx, arguments[0]);
  statistics stats = read_statistics(ctx, arguments[1], &data);
  completion filled = complete_data(ctx, &data, &stats);
  return write_rows(&filled.data);
}

SEXP chordal_completed_data(SEXP data, SEXP stored) {
  return run_in_context(completed_data, (SEXP[]){data, stored});
}

static SEXP overlap(context *ctx, const SEXP *arguments) {
  dataset data = read_incomplete_data(ctx, arguments[0]);
  return write_matrix(shares_together(ctx, &data), data.n_variables,
                      data.n_variables);
}

SEXP chordal_shares_together(SEXP data) {
  return run_in_context(overlap, (SEXP[]){data});
}

static SEXP related(context *ctx, const SEXP *arguments) {
  dataset data = read_any_data(ctx, arguments[0]);
  int_list variables =
      read_vertices(ctx, arguments[1], data.n_variables, "variables");
  int_list found = related_variables(ctx, &data, &variables);
  return write_vertices(found.items, found.size);
}

SEXP chordal_related_variables(SEXP data, SEXP variables) {
  return run_in_context(related, (SEXP[]){data, variables});
}
