// A tabu search (Glover, 1989) in which each move is judged by exact fits. Only
// the insertions that a test given one end's neighbours ranks best are tried.
//
// A variable whose neighbours are all joined, before and after a move, adds the
// same to both criteria. So such variables are peeled off before the fits
// (Madigan and Mosurski, 1990), and often few are left.
#include "learn/relax_discrete.h"

#include <string.h>

#include "base/random.h"
#include "data/numbering.h"
#include "fit/scaling.h"

enum {
  LEAST_INSERTIONS = 30, // that a round tries
  TENURE = 5,
  PATIENCE = 25,
  KEPT_TABLES = 8192,
  KEPT_CELLS = 1024,
  MOST_CLIQUES = 100000
};

static const double MOST_CELLS = 1 << 21; // of a junction tree
static const double MOST_WORK = 2e10;
static const double PATIENCE_WORK = 5e8; // since the best graph
static const scaling_options OPTIONS = {1e-6, 300};

// The margins of the rows that were asked for lately, by the hash of their set.
typedef struct {
  margin_source rows;
  uint64_t *hashes;
  double **tables;
} margin_store;

static void fill_from_store(context *ctx, const void *from, int_list set,
                            double *table) {
  const margin_store *store = from;
  int count = (int)count_set_cells(store->rows.n_levels, set);
  uint64_t hash = set_hash(set.items, set.size);
  uint64_t slot = hash % KEPT_TABLES;
  size_t bytes = (size_t)count * sizeof(double);
  if (store->tables[slot] != NULL && store->hashes[slot] == hash) {
    memcpy(table, store->tables[slot], bytes);
    return;
  }
  store->rows.fill(ctx, store->rows.from, set, table);
  if (count <= KEPT_CELLS) {
    store->tables[slot] = pool_resize(ctx, &ctx->lasting, store->tables[slot],
                                      count, sizeof(double));
    store->hashes[slot] = hash;
    memcpy(store->tables[slot], table, bytes);
  }
}

typedef struct {
  relaxation *r;
  margin_source source;
  // The last part of the current graph that was scored.
  uint64_t scored_part;
  double scored_value;
  ranked_pair tabu[TENURE];
  int n_losses;
} discrete_search;

// The criterion of the graph among the variables that are left; NaN if it
// cannot be fitted.
static double score_part(context *ctx, const discrete_search *s,
                         const int_list *edges, const bool *is_peeled) {
  const relaxation *r = s->r;
  int_list kept = {0};
  for (int i = 0; i < edges->size; i += 2) {
    if (!is_peeled[edges->items[i]] && !is_peeled[edges->items[i + 1]]) {
      list_push_pair(ctx, &kept, edges->items[i], edges->items[i + 1]);
    }
  }
  graph g = graph_from_edges(ctx, r->n, view_pairs(&kept));
  set_list cliques;
  if (!list_maximal_cliques(ctx, &g, MOST_CLIQUES, &cliques)) {
    return NAN;
  }
  set_list sets = new_set_list(ctx);
  for (int k = 0; k < count_sets(&cliques); k++) {
    int_list set = set_at(&cliques, k);
    if (!is_peeled[set.items[0]]) {
      list_append_from(ctx, &ctx->memory, &sets.members, &set, 0);
      close_set(ctx, &sets);
    }
  }
  hierarchy_score score =
      score_hierarchy(ctx, &s->source, sets, MOST_CELLS, OPTIONS);
  return score.status != FIT_CONVERGED
             ? (double)NAN
             : r->request.per_parameter * score.n_parameters +
                   r->request.per_edge * graph_edge_count(&g) -
                   2 * r->data->total * score.log_likelihood;
}

static bool can_peel(context *ctx, const relaxation *r, const graph *g,
                     const bool *is_peeled, int w, ranked_pair move) {
  const int *around = graph_neighbours(g, w);
  for (int i = 0; i < graph_degree(g, w); i++) {
    int a = around[i];
    for (int j = 0; !is_peeled[a] && j < i; j++) {
      int b = around[j];
      if (!is_peeled[b] &&
          (!pair_is(r, a, b, IS_EDGE) || (a == move.u && b == move.v) ||
           (a == move.v && b == move.u))) {
        return false;
      }
    }
    context_work(ctx, i);
  }
  return w != move.u && w != move.v;
}

static bool *peel(context *ctx, const relaxation *r, ranked_pair move) {
  graph g = graph_from_edges(ctx, r->n, view_pairs(&r->edges));
  bool *is_peeled = NEW_ZEROED(ctx, bool, r->n);
  int_list pending = {new_sequence(ctx, r->n), r->n, r->n};
  while (pending.size > 0) {
    int w = pending.items[--pending.size];
    if (!is_peeled[w] && can_peel(ctx, r, &g, is_peeled, w, move)) {
      is_peeled[w] = true;
      for (int i = 0; i < graph_degree(&g, w); i++) {
        list_push(ctx, &pending, graph_neighbours(&g, w)[i]);
      }
    }
  }
  return is_peeled;
}

static int_list as_flips(int *ends, ranked_pair move) {
  ends[0] = move.u;
  ends[1] = move.v;
  return (int_list){ends, 2, 2};
}

static double exact_change(context *ctx, discrete_search *s, ranked_pair move) {
  scope scratch = scope_open(ctx);
  const bool *is_peeled = peel(ctx, s->r, move);
  uint64_t part = 0;
  for (int v = 0; v < s->r->n; v++) {
    part += is_peeled[v] ? 0 : member_hash(v);
  }
  if (part != s->scored_part) {
    s->scored_value = score_part(ctx, s, &s->r->edges, is_peeled);
    s->scored_part = part;
  }
  int_list flips = as_flips((int[2]){0}, move);
  int_list edges = flipped_edges(ctx, s->r, &flips);
  double change = score_part(ctx, s, &edges, is_peeled) - s->scored_value;
  scope_close(ctx, scratch);
  return isnan(change) ? (double)INFINITY : change;
}

// The likelihood ratio of u and v within the cells, less its degrees of
// freedom.
static double excess_dependence(context *ctx, const dataset *data,
                                const uint64_t *cell_of, int n_cells, int u,
                                int v) {
  int rows = data->levels[u] + 1;
  int columns = data->levels[v] + 1;
  if ((double)n_cells * rows * columns > 8 * MOST_CELLS) {
    return 0;
  }
  // Row 0 and column 0 of each table are its margins.
  int size = rows * columns;
  double *counts = NEW_ZEROED(ctx, double, (int64_t)n_cells *size);
  const int *first = codes_of(data, u);
  const int *second = codes_of(data, v);
  for (int i = 0; i < data->n_rows; i++) {
    counts[(int)cell_of[i] * size + first[i] * columns + second[i]] +=
        weight_of(data, i);
  }
  double excess = 0;
  for (double *n = counts; n < counts + (int64_t)n_cells * size; n += size) {
    int n_filled[] = {0, 0};
    for (int at = columns; at < size; at++) {
      if (at % columns > 0 && n[at] > 0) {
        n_filled[0] += n[at - at % columns] == 0;
        n_filled[1] += n[at % columns] == 0;
        n[at - at % columns] += n[at];
        n[at % columns] += n[at];
        n[0] += n[at];
      }
    }
    for (int at = 0; n_filled[0] > 1 && n_filled[1] > 1 && at < size; at++) {
      bool is_margin = (at < columns) != (at % columns == 0);
      excess += n[at] > 0 ? (is_margin ? -2 : 2) * n[at] * log(n[at]) : 0;
    }
    excess -= (n_filled[0] - 1) * (n_filled[1] - 1);
  }
  release(counts);
  context_work(ctx, data->n_rows + 4 * (int64_t)n_cells * size);
  return excess;
}

// At least so many parameters come with the edge.
static double least_parameters(const relaxation *r, const graph *g, int u,
                               int v) {
  const int *levels = r->data->levels;
  double count = 1;
  for (int i = 0; i < graph_degree(g, u); i++) {
    int w = graph_neighbours(g, u)[i];
    count += pair_is(r, v, w, IS_EDGE) ? levels[w] - 1 : 0;
  }
  return count * (levels[u] - 1) * (levels[v] - 1);
}

// Puts the `most` insertions that promise most in `best`, and counts them.
static int screen_insertions(context *ctx, const relaxation *r, int most,
                             ranked_pair *best) {
  const dataset *data = r->data;
  graph g = graph_from_edges(ctx, r->n, view_pairs(&r->edges));
  numbering cells = new_numbering(ctx, data->n_rows);
  // The end with the fewer cells around it gives the sharper test.
  double *n_around = NEW(ctx, double, r->n);
  int count = 0;
  for (int pass = 0; pass < 2; pass++) {
    for (int u = 0; u < r->n; u++) {
      int_list around = {g.adjacent + g.start[u], graph_degree(&g, u), 0};
      n_around[u] = count_set_cells(data->levels, around);
      int n_cells =
          pass == 0 ? 0
                    : number_cells(&cells, data, &around, NULL, data->n_rows);
      for (int v = 0; pass == 1 && v < r->n; v++) {
        if (!pair_is(r, u, v, IS_EDGE | IS_FIXED) &&
            (n_around[u] == n_around[v] ? u < v : n_around[u] < n_around[v])) {
          double change =
              r->request.per_parameter * least_parameters(r, &g, u, v) -
              excess_dependence(ctx, data, cells.keys, n_cells, u, v);
          count =
              keep_best_pair(best, count, most, (ranked_pair){change, u, v});
        }
      }
    }
  }
  return count;
}

static bool is_allowed(const discrete_search *s, ranked_pair move) {
  bool is_tabu = false;
  for (int i = 0; i < min_int(s->n_losses, TENURE); i++) {
    is_tabu |= min_int(s->tabu[i].u, s->tabu[i].v) == min_int(move.u, move.v) &&
               max_int(s->tabu[i].u, s->tabu[i].v) == max_int(move.u, move.v);
  }
  return isfinite(move.change) &&
         (!is_tabu ||
          s->r->value + move.change < s->r->best_value - LEAST_RELAXED_GAIN);
}

static void take(context *ctx, discrete_search *s, ranked_pair move) {
  int_list flips = as_flips((int[2]){0}, move);
  s->scored_part = 0;
  if (flip_pairs(ctx, s->r, &flips, move.change)) {
    s->n_losses = 0;
  } else {
    s->tabu[s->n_losses++ % TENURE] = move;
  }
}

// Takes the best move that is allowed, even at a loss, and then those that
// still gain. False if there is none.
static bool run_round(context *ctx, discrete_search *s, double last_work) {
  const relaxation *r = s->r;
  int most = max_int(LEAST_INSERTIONS, r->n);
  ranked_pair *moves = NEW(ctx, ranked_pair, most + r->edges.size / 2);
  int count = screen_insertions(ctx, r, most, moves);
  for (int i = 0; i < r->edges.size; i += 2) {
    ranked_pair move = {0, r->edges.items[i], r->edges.items[i + 1]};
    if (!pair_is(r, move.u, move.v, IS_FIXED)) {
      moves[count++] = move;
    }
  }
  for (int i = 0; i < count; i++) {
    moves[i].change = (double)ctx->work < last_work
                          ? exact_change(ctx, s, moves[i])
                          : (double)INFINITY;
  }
  sort_ranked_pairs(moves, count);
  bool has_moved = false;
  for (int i = 0; i < count && (!has_moved || moves[i].change < 0); i++) {
    if (has_moved) {
      moves[i].change = exact_change(ctx, s, moves[i]);
    }
    if (is_allowed(s, moves[i]) &&
        (!has_moved || moves[i].change < -LEAST_RELAXED_GAIN)) {
      take(ctx, s, moves[i]);
      has_moved = true;
    }
  }
  return has_moved;
}

void relax_discrete(context *ctx, relaxation *r) {
  margin_store store = {margins_of_rows(r->data),
                        NEW_ZEROED(ctx, uint64_t, KEPT_TABLES),
                        NEW_ZEROED(ctx, double *, KEPT_TABLES)};
  discrete_search s = {
      .r = r, .source = {r->n, r->data->levels, fill_from_store, &store}};
  double last_work = (double)ctx->work + MOST_WORK;
  int64_t work_at_best = ctx->work;
  for (bool goes_on = true; goes_on;) {
    context_progress(ctx, "Relaxing", r->n_steps, 0);
    scope scratch = scope_open(ctx);
    goes_on = run_round(ctx, &s, last_work);
    scope_close(ctx, scratch);
    work_at_best = s.n_losses == 0 ? ctx->work : work_at_best;
    goes_on &= s.n_losses < PATIENCE &&
               (double)(ctx->work - work_at_best) < PATIENCE_WORK;
  }
}
