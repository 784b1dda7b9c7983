// Entry points for the posterior over models. Chains may run in other processes
// than the one that pools them, so their records pass through R.
#include <limits.h>

#include "base/limits.h"
#include "base/threads.h"
#include "bridge/request.h"
#include "posterior/estimates.h"
#include "posterior/transitions.h"

static SEXP write_bytes(const void *bytes, size_t size) {
  SEXP result = Rf_allocVector(RAWSXP, (R_xlen_t)size);
  memcpy(RAW(result), bytes, size);
  return result;
}

static SEXP write_visits(const visit_list *list) {
  return write_bytes(list->bytes, (size_t)list->count * visit_size(list->p));
}

static visit_list read_visits(context *ctx, SEXP x, int p) {
  size_t size = TYPEOF(x) == RAWSXP ? (size_t)XLENGTH(x) : 0;
  if (size == 0 || size % visit_size(p) != 0) {
    fail_damaged(ctx, "chains");
  }
  return (visit_list){RAW(x), (int)(size / visit_size(p)), p};
}

static SEXP write_record(const chain_record *r) {
  const char *fields[] = {
      "pairs",      "known_share",   "counts",    "n_looks", "n_known_looks",
      "best",       "draws",         "criterion", "n_edges", "time",
      "acceptance", "n_round_trips", "n_rungs",   "work",    ""};
  SEXP x = PROTECT(Rf_mkNamed(VECSXP, fields));
  int field = 0;
  SET_VECTOR_ELT(x, field++, write_ints(r->pairs.items, r->pairs.size));
  SET_VECTOR_ELT(x, field++, write_reals(r->known_share, r->pairs.size));
  SET_VECTOR_ELT(x, field++,
                 write_ints(r->counts, (R_xlen_t)r->pairs.size * N_BATCHES));
  SET_VECTOR_ELT(x, field++, write_reals(r->summary.n_looks, N_BATCHES));
  SET_VECTOR_ELT(x, field++, write_reals(r->summary.n_known_looks, N_BATCHES));
  SET_VECTOR_ELT(x, field++, write_visits(&r->best));
  SET_VECTOR_ELT(x, field++, write_visits(&r->draws));
  SET_VECTOR_ELT(x, field++, write_reals(r->summary.criterion, N_STRETCHES));
  SET_VECTOR_ELT(x, field++, write_reals(r->summary.n_edges, N_STRETCHES));
  const chain_summary *s = &r->summary;
  const double numbers[] = {s->time, s->time == 0 ? 0 : s->n_accepted / s->time,
                            s->n_round_trips, s->n_rungs, s->work};
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
    SET_VECTOR_ELT(x, field++, Rf_ScalarReal(numbers[i]));
  }
  UNPROTECT(1);
  return x;
}

static void read_batches(context *ctx, SEXP x, const char *name, double *to) {
  memcpy(to, read_reals(ctx, list_field(ctx, x, name), N_BATCHES, name),
         N_BATCHES * sizeof(double));
}

// Only what the estimates need.
static chain_record read_record(context *ctx, SEXP x, int p) {
  chain_record r = {.best = read_visits(ctx, list_field(ctx, x, "best"), p),
                    .draws = read_visits(ctx, list_field(ctx, x, "draws"), p)};
  SEXP pairs = list_field(ctx, x, "pairs");
  r.pairs.size = Rf_length(pairs);
  r.pairs.items =
      new_copy(ctx, read_ints(ctx, pairs, ANY_LENGTH, "pairs"), r.pairs.size);
  r.counts = read_ints(ctx, list_field(ctx, x, "counts"),
                       (R_xlen_t)r.pairs.size * N_BATCHES, "counts");
  r.known_share = read_reals(ctx, list_field(ctx, x, "known_share"),
                             r.pairs.size, "known_share");
  read_batches(ctx, x, "n_looks", r.summary.n_looks);
  read_batches(ctx, x, "n_known_looks", r.summary.n_known_looks);
  r.summary.time = read_real(ctx, list_field(ctx, x, "time"), "time");
  return r;
}

static int read_list_length(context *ctx, SEXP x, const char *what) {
  if (TYPEOF(x) != VECSXP || LENGTH(x) == 0) {
    fail_damaged(ctx, what);
  }
  return LENGTH(x);
}

static chain_start read_start(context *ctx, SEXP x, int p) {
  return (chain_start){
      read_edges(ctx, list_field(ctx, x, "edges"), p),
      read_flag(ctx, list_field(ctx, x, "is_annealed"), "is_annealed"),
      read_seed(ctx, list_field(ctx, x, "seed"))};
}

static posterior_request read_posterior_request(context *ctx,
                                                const dataset *data, SEXP x) {
  check_limit(ctx, LIMIT_SAMPLED_VARIABLES, data->n_variables);
  return (posterior_request){
      .space = read_model_space(ctx, data, x),
      .scores = read_scorer(ctx, data, x),
      .rule = read_criterion(ctx, x),
      .best = read_edges(ctx, list_field(ctx, x, "best"), data->n_variables),
      .is_alone = Rf_asLogical(list_field(ctx, x, "is_alone")) == TRUE,
      .n_proposals = (int64_t)read_real(ctx, list_field(ctx, x, "iterations"),
                                        "iterations")};
}

// As many chains are in memory at once as there are threads.
static SEXP sample_chains(context *ctx, const SEXP *arguments) {
  const dataset *data = read_dataset(ctx, arguments[0]);
  posterior_request request = read_posterior_request(ctx, data, arguments[1]);
  int total = read_list_length(ctx, arguments[2], "starts");
  int threads = threads_for(ctx, (double)request.n_proposals * total);
  chain_start *starts = NEW(ctx, chain_start, threads);
  chain_record *records = NEW(ctx, chain_record, threads);
  SEXP result = PROTECT(Rf_allocVector(VECSXP, total));
  for (int first = 0; first < total; first += threads) {
    int count = min_int(threads, total - first);
    for (int i = 0; i < count; i++) {
      starts[i] = read_start(ctx, VECTOR_ELT(arguments[2], first + i),
                             data->n_variables);
    }
    scope scratch = scope_open(ctx);
    run_chains(ctx, &request, starts, count, first, total, records);
    for (int i = 0; i < count; i++) {
      SET_VECTOR_ELT(result, first + i, write_record(records + i));
    }
    scope_close(ctx, scratch);
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_sample_chains(SEXP data, SEXP request, SEXP starts) {
  return run_in_context(sample_chains, (SEXP[]){data, request, starts});
}

static SEXP transitions(context *ctx, const SEXP *arguments) {
  const dataset *data = read_dataset(ctx, arguments[0]);
  SEXP x = arguments[1];
  posterior_request request = read_posterior_request(ctx, data, x);
  if (data->n_variables > 8) {
    fail_damaged(ctx, "names");
  }
  int_list numbers =
      list_transitions(ctx, &request,
                       (move_kind)read_int(ctx, list_field(ctx, x, "move"), 0,
                                           MOVE_KINDS - 1, "move"),
                       read_real(ctx, list_field(ctx, x, "beta"), "beta"),
                       read_seed(ctx, list_field(ctx, x, "seed")));
  return write_ints(numbers.items, numbers.size);
}

SEXP chordal_transitions(SEXP data, SEXP request) {
  return run_in_context(transitions, (SEXP[]){data, request});
}

static size_t append_text(char *text, size_t length, const char *more) {
  size_t size = strlen(more);
  if (text != NULL) {
    memcpy(text + length, more, size + 1);
  }
  return length + size;
}

// Returns the length of the formula, and writes it unless `text` is null.
static size_t spell_formula(const clique_tree *tree, const char **names,
                            char *text) {
  size_t length = 0;
  for (int k = 0; k < tree->n_cliques; k++) {
    for (int i = 0; i < clique_size(tree, k); i++) {
      length = append_text(text, length, i > 0 ? ":" : k > 0 ? " + " : "~");
      length = append_text(text, length, names[clique_members(tree, k)[i]]);
    }
  }
  return length;
}

static SEXP write_formula(context *ctx, const int_list *edges, int p,
                          const char **names) {
  graph g = graph_from_edges(ctx, p, view_pairs(edges));
  clique_tree tree = clique_tree_of(ctx, &g);
  for (int k = 0; k < tree.n_cliques; k++) {
    sort_ints(tree.members + tree.start[k], clique_size(&tree, k));
  }
  char *text = NEW(ctx, char, (int64_t)spell_formula(&tree, names, NULL) + 1);
  spell_formula(&tree, names, text);
  return Rf_mkCharCE(text, CE_UTF8);
}

// list(formula, criterion, time, edges), with the edges of the first few.
static SEXP write_models(context *ctx, const visit_list *list,
                         const char **names, int n_with_edges) {
  const char *fields[] = {"formula", "criterion", "time", "edges", ""};
  SEXP x = PROTECT(Rf_mkNamed(VECSXP, fields));
  int count = list->count;
  SEXP formulas = SET_VECTOR_ELT(x, 0, Rf_allocVector(STRSXP, count));
  SEXP criteria = SET_VECTOR_ELT(x, 1, Rf_allocVector(REALSXP, count));
  SEXP times = SET_VECTOR_ELT(x, 2, Rf_allocVector(REALSXP, count));
  SEXP graphs = SET_VECTOR_ELT(
      x, 3, Rf_allocVector(VECSXP, min_int(count, n_with_edges)));
  for (int i = 0; i < count; i++) {
    scope scratch = scope_open(ctx);
    int_list edges = visit_edges(ctx, list, i);
    SET_STRING_ELT(formulas, i, write_formula(ctx, &edges, list->p, names));
    REAL(criteria)[i] = visit_at(list, i)->criterion;
    REAL(times)[i] = visit_at(list, i)->time;
    if (i < n_with_edges) {
      SET_VECTOR_ELT(graphs, i, write_edges(&edges));
    }
    scope_close(ctx, scratch);
  }
  UNPROTECT(1);
  return x;
}

// A matrix with a row for each pair, and the columns probability, mcse and
// rhat.
static SEXP write_edge_estimates(const edge_estimate *edges, int count) {
  SEXP x = Rf_allocMatrix(REALSXP, count, 3);
  double *columns = REAL(x);
  for (int i = 0; i < count; i++) {
    columns[i] = edges[i].probability;
    columns[count + i] = edges[i].mcse;
    columns[2 * count + i] = edges[i].rhat;
  }
  return x;
}

// list(edges, models, probability, draws). `names` are in UTF-8, and quoted as
// a formula needs them. The best `n_with_edges` models come with their edges.
static SEXP pool_chains(context *ctx, const SEXP *arguments) {
  int n_chains = read_list_length(ctx, arguments[0], "chains");
  int p = Rf_length(arguments[1]);
  check_limit(ctx, LIMIT_SAMPLED_VARIABLES, p);
  const char **names = NEW(ctx, const char *, p);
  for (int v = 0; v < p; v++) {
    names[v] = CHAR(STRING_ELT(arguments[1], v));
  }
  int n_with_edges = read_int(ctx, arguments[2], 1, INT_MAX, "n_with_edges");
  chain_record *records = NEW(ctx, chain_record, n_chains);
  const char *fields[] = {"edges", "models", "probability", "draws", ""};
  SEXP x = PROTECT(Rf_mkNamed(VECSXP, fields));
  SEXP draws = SET_VECTOR_ELT(x, 3, Rf_allocVector(VECSXP, n_chains));
  for (int c = 0; c < n_chains; c++) {
    records[c] = read_record(ctx, VECTOR_ELT(arguments[0], c), p);
    SET_VECTOR_ELT(draws, c,
                   write_models(ctx, &records[c].draws, names, N_DRAWS));
  }
  edge_estimate *edges = estimate_edges(ctx, records, n_chains, p);
  SET_VECTOR_ELT(x, 0, write_edge_estimates(edges, pair_index(0, p)));
  model_estimates models = estimate_models(ctx, records, n_chains, p);
  SET_VECTOR_ELT(x, 1, write_models(ctx, &models.best, names, n_with_edges));
  SET_VECTOR_ELT(x, 2, write_reals(models.probability, models.best.count));
  UNPROTECT(1);
  return x;
}

SEXP chordal_pool_chains(SEXP records, SEXP names, SEXP n_with_edges) {
  return run_in_context(pool_chains, (SEXP[]){records, names, n_with_edges});
}
