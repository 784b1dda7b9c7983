#include "learn/last_moves.h"

#include "base/heap.h"

// A search that is not thorough stops after this much work in EM, or more where
// the rows are many, or after listing so many moves.
static const double MOST_WORK = 2e8;
static const double MOST_WORK_PER_ROW = 4e3;
static const double MOST_LISTED_MOVES = 1e6;

// Each listed move gets a whole fit, if those read so many values in all.
static const double MOST_REFITTED_VALUES = 2e6;

// What a move gains beyond a margin that every edge must clear, and that grows
// as fewer rows have both its ends: its likelihood ratio is then inflated, and
// rests on the values being missing at random.
static double net_gain(const incomplete_task *task, const selection *moves,
                       int i, double statistic) {
  const step *move = &moves->steps[i];
  const dataset *data = task->data;
  double share = share_with(task, move->u, move->v);
  if (task->request.takes_losses) {
    return observed_gain(task, moves, i, statistic);
  }
  if (share == 0) {
    return -step_sign(move) * INFINITY;
  }
  double required = -2 * (1 - share) * log(share);
  if (task->request.rule.kind == BY_TEST) {
    required /= 2;
  } else {
    statistic *= small_sample_factor(data, moves, i, data->total) /
                 small_sample_factor(data, moves, i, share * data->total);
  }
  return observed_gain(task, moves, i, statistic) - step_sign(move) * required;
}

// The most favourable statistic that the observed values are likely to give a
// move, if this share of the rows has its clique in full.
static double likely_bound(const incomplete_task *task, const step *move,
                           double in_full) {
  double total = task->data->total;
  double root =
      sqrt(fmax(move->found.statistic, 0)) +
      step_sign(move) * 1.5 * sqrt(task->filled.noise * fmax(1 - in_full, 0));
  if (move->is_removal) {
    return root > 0 ? in_full * root * root : 0;
  }
  // A strong dependence is diluted on the scale of its correlation.
  double share = share_with(task, move->u, move->v);
  return -total * share *
         log1p(-fmin(-expm1(-root * root / total) / (share * in_full), 1));
}

// As if the separator were missing independently of the rest.
static double rough_share_in_full(const incomplete_task *task,
                                  const selection *moves, int i) {
  double share = share_with(task, moves->steps[i].u, moves->steps[i].v);
  int_list separator = step_separator(moves, i);
  for (int j = 0; j < separator.size; j++) {
    share *= share_with(task, separator.items[j], separator.items[j]);
  }
  return share;
}

static double share_in_full(context *ctx, const dataset *data,
                            const selection *moves, int i) {
  int_list clique = step_clique(ctx, moves, i);
  double weight = 0;
  for (int row = 0; row < data->n_rows; row++) {
    bool lacks = false;
    for (int j = 0; j < clique.size; j++) {
      lacks |= is_missing_at(data, clique.items[j], row);
    }
    weight += lacks ? 0 : weight_of(data, row);
  }
  context_work(ctx, (int64_t)data->n_rows * clique.size);
  list_release(&clique);
  return weight / data->total;
}

typedef struct {
  incomplete_task *task;
  selection *path;
  double least_gain;
  double work_left;
  int window; // 0 until the first moves are listed
  // Statistics change little while an edge's separator stays.
  number_cache known;
} mover;

static uint64_t move_key(const selection *moves, int i) {
  int_list separator = step_separator(moves, i);
  return edge_hash(moves->steps[i].u, moves->steps[i].v) +
         set_hash(separator.items, separator.size);
}

// The moves that might gain, by the most that they might.
static heap rank_moves(context *ctx, mover *m, const selection *moves) {
  const incomplete_task *task = m->task;
  heap ranked = new_heap(ctx, 16);
  for (int i = 0; i < moves->n_steps; i++) {
    const step *move = &moves->steps[i];
    double bound =
        likely_bound(task, move, rough_share_in_full(task, moves, i));
    context_work(ctx, 64);
    if (!(net_gain(task, moves, i, bound) > m->least_gain)) {
      continue;
    }
    const double *known = cached_number(&m->known, move_key(moves, i));
    bound = known != NULL
                ? *known
                : likely_bound(task, move,
                               share_in_full(ctx, task->data, moves, i));
    double most = net_gain(task, moves, i, bound);
    if (most > m->least_gain) {
      heap_push(ctx, &ranked, (heap_entry){.key = -most, .item = i});
    }
  }
  return ranked;
}

// The best of the moves, with its observed statistic; or NONE if none gains.
static int best_move(context *ctx, mover *m, selection *moves) {
  heap ranked = rank_moves(ctx, m, moves);
  if (m->window == 0) {
    m->window = max_int(window_size(m->task->data, 2 * (double)ranked.size), 1);
  }
  int best = NONE;
  double best_gain = m->least_gain;
  double best_statistic = NAN;
  while (ranked.size > 0 && -ranked.entries[0].key > best_gain &&
         m->work_left > 0) {
    int i = (int)heap_pop(&ranked).item;
    int64_t before = ctx->work;
    double statistic = observed_statistic(ctx, m->task, &m->path->edges, moves,
                                          i, m->window, true);
    m->work_left -= (double)(ctx->work - before);
    cache_number(ctx, &m->known, move_key(moves, i), statistic);
    if (isnan(statistic) && m->path->singular.size == 0) {
      int_list clique = step_clique(ctx, moves, i);
      list_append_from(ctx, &ctx->memory, &m->path->singular, &clique, 0);
    }
    if (net_gain(m->task, moves, i, statistic) > best_gain) {
      best = i;
      best_gain = net_gain(m->task, moves, i, statistic);
      best_statistic = statistic;
    }
  }
  if (best != NONE) {
    set_observed(m->task, moves, best, best_statistic);
  }
  return best;
}

static bool passes_limit(const selection_request *request, const step *move,
                         double gained) {
  return move->is_removal
             ? !request->adds && gained + move->gain < request->gain_limit
             : gained >= request->gain_limit;
}

// False if the likelihood has no maximum.
static bool complete_afresh(context *ctx, incomplete_task *task,
                            const int_list *edges) {
  em_result fit = fit_roughly(ctx, task, edges);
  if (fit.singular == NONE) {
    complete_under(ctx, task, &fit.stats);
  }
  return fit.singular == NONE;
}

double take_last_moves(context *ctx, incomplete_task *task, selection *path,
                       int max_steps, bool is_thorough) {
  const dataset *data = task->data;
  mover m = {task,
             path,
             task->request.takes_losses ? -INFINITY : 0,
             INFINITY,
             data->n_variables,
             new_number_cache(ctx)};
  if (!is_thorough) {
    m.work_left = fmax(MOST_WORK, MOST_WORK_PER_ROW * data->n_rows);
    m.window = 0;
    max_steps = (int)fmin(max_steps, 1 + MOST_LISTED_MOVES / data->n_variables /
                                             data->n_variables);
  }
  number_cache visited = new_number_cache(ctx);
  double gained = 0;
  for (int taken = 0; taken < max_steps; taken++) {
    context_progress(ctx, "Weighing single edges", taken, 0);
    if (is_thorough && !complete_afresh(ctx, task, &path->edges)) {
      break;
    }
    uint64_t here = hash_edges(&path->edges);
    cache_number(ctx, &visited, here, 0);
    scope scratch = scope_open(ctx);
    selection_request request = completed_request(ctx, task);
    request.start = view_pairs(&path->edges);
    selection moves = list_moves(ctx, &request);
    int i = best_move(ctx, &m, &moves);
    const step *move = i == NONE ? NULL : &moves.steps[i];
    if (move == NULL || passes_limit(&request, move, gained) ||
        cached_number(&visited, here ^ edge_hash(move->u, move->v)) != NULL) {
      max_steps = 0;
    } else {
      gained += move->gain;
      append_step(ctx, path, &moves, i);
      flip_listed_edge(ctx, &path->edges, move->u, move->v);
    }
    scope_close(ctx, scratch);
  }
  return gained;
}

selection list_observed_moves(context *ctx, incomplete_task *task) {
  const dataset *data = task->data;
  selection_request request = completed_request(ctx, task);
  selection moves = list_moves(ctx, &request);
  int_list edges = copy_edges(ctx, request.start);
  double n_values = (double)moves.n_steps * data->n_rows * data->n_variables;
  task->is_exact = n_values <= MOST_REFITTED_VALUES;
  int size = task->is_exact
                 ? data->n_variables
                 : max_int(window_size(data, moves.n_steps), WHOLE_VARIABLES);
  selection observed = empty_selection(ctx);
  for (int i = 0; i < moves.n_steps; i++) {
    context_progress(ctx, "Fitting moves", i, moves.n_steps);
    double statistic =
        observed_statistic(ctx, task, &edges, &moves, i, size, true);
    if (!isnan(statistic)) {
      set_observed(task, &moves, i, statistic);
      append_step(ctx, &observed, &moves, i);
    }
  }
  return observed;
}
