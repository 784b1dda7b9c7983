// The hidden discrete variables are eliminated a second time, from their
// posterior, and those asked for are carried along. Summing one out keeps the
// first two moments of the continuous variables exact (the weak marginal of
// Lauritzen, 1992), so the cells of a mixture are never listed.
#include "infer/query.h"

#include "base/limits.h"
#include "infer/complete.h"
#include "infer/ensemble.h"

// A table over discrete variables. Each cell has a log probability, and the
// mean and covariance of the conditional means of some continuous variables.
typedef struct potential {
  int_list variables;
  int_list continuous;
  double *log_probability;
  double *mean;
  double *spread;         // null where it is zero
  struct potential *next; // of those that wait for the same variable
} potential;

static int64_t cell_in(const engine *e, const potential *p) {
  return cell_at(e, p->variables.items, p->variables.size, e->code);
}

// Allocates zeroed tables for the variables of `p`, and returns their cells.
static int64_t allocate_tables(context *ctx, const engine *e, potential *p,
                               bool has_spread) {
  double n_cells = 1;
  for (int j = 0; j < p->variables.size; j++) {
    n_cells *= e->n_levels[p->variables.items[j]];
  }
  double k = p->continuous.size;
  check_limit(ctx, LIMIT_TABLE_CELLS,
              n_cells * fmax(has_spread ? k * k : k, 1));
  p->log_probability = NEW_ZEROED(ctx, double, (int64_t)n_cells);
  p->mean = NEW_ZEROED(ctx, double, (int64_t)(n_cells * k));
  p->spread =
      has_spread ? NEW_ZEROED(ctx, double, (int64_t)(n_cells * k * k)) : NULL;
  return (int64_t)n_cells;
}

static potential *new_potential(context *ctx, const span *s) {
  potential *p = NEW_ZEROED(ctx, potential, 1);
  for (int j = 0; j < s->size; j++) {
    list_push(ctx, &p->variables, s->variables[j]);
  }
  return p;
}

// The product of a list of potentials at the present codes: its logarithm, and
// its means, one potential's after another's.
static double gather(const engine *e, const potential *list, double *mean) {
  double log_probability = 0;
  for (const potential *p = list; p != NULL; p = p->next) {
    int64_t cell = cell_in(e, p);
    log_probability += p->log_probability[cell];
    for (int i = 0; i < p->continuous.size; i++) {
      *mean++ = p->mean[cell * p->continuous.size + i];
    }
  }
  return log_probability;
}

// Adds `weight` times the product's spread to a square matrix of order `size`.
static void add_spreads(const engine *e, const potential *list, double weight,
                        double *spread, int64_t size) {
  for (const potential *p = list; p != NULL; p = p->next) {
    int64_t k = p->continuous.size;
    if (p->spread != NULL) {
      const double *own = p->spread + cell_in(e, p) * k * k;
      for (int64_t i = 0; i < k * k; i++) {
        spread[i / k * size + i % k] += weight * own[i];
      }
    }
    spread += k * (size + 1);
  }
}

// Mixes the product at the present codes into one cell of `sum`. The first
// component of a cell finds its log probability at -INFINITY.
static void mix_into(const engine *e, const potential *list, potential *sum,
                     int64_t cell, double *gap) {
  double added = gather(e, list, gap);
  if (!(added > -INFINITY)) {
    return;
  }
  double before = sum->log_probability[cell];
  double after = log_sum(before, added);
  sum->log_probability[cell] = after;
  int64_t k = sum->continuous.size;
  if (k == 0) {
    return;
  }
  double share = exp(added - after);
  double kept = exp(before - after);
  double *mean = sum->mean + cell * k;
  double *spread = sum->spread + cell * k * k;
  for (int i = 0; i < k; i++) {
    gap[i] -= mean[i];
    mean[i] += share * gap[i];
  }
  for (int64_t i = 0; i < k * k; i++) {
    spread[i] = kept * (spread[i] + share * gap[i / k] * gap[i % k]);
  }
  add_spreads(e, list, share, spread, k);
}

// The product of a list, summed over `summed` unless that is NONE.
static potential *combine(context *ctx, engine *e, potential *list,
                          int summed) {
  potential *sum = NEW_ZEROED(ctx, potential, 1);
  int64_t work = 0;
  for (const potential *p = list; p != NULL; p = p->next) {
    for (int j = 0; j < p->variables.size; j++) {
      int v = p->variables.items[j];
      if (v != summed &&
          !sorted_contains(sum->variables.items, sum->variables.size, v)) {
        sorted_insert(ctx, &ctx->memory, &sum->variables, v);
      }
    }
    list_append_from(ctx, &ctx->memory, &sum->continuous, &p->continuous, 0);
    work += p->variables.size + 1;
  }
  int64_t k = sum->continuous.size;
  int64_t n_cells = allocate_tables(ctx, e, sum, true);
  double *gap = NEW(ctx, double, k);
  int n_summed = summed != NONE;
  for (int64_t cell = 0; cell < n_cells; cell++) {
    sum->log_probability[cell] = -INFINITY;
    do {
      mix_into(e, list, sum, cell, gap);
      advance_cell(e->n_levels, &summed, n_summed, e->code);
      context_work(ctx, work + k * k);
    } while (n_summed > 0 && e->code[summed] > 0);
    advance_cell(e->n_levels, sum->variables.items, sum->variables.size,
                 e->code);
  }
  for (potential *p = list; p != NULL; p = p->next) {
    release(p->log_probability);
    release(p->mean);
    release(p->spread);
  }
  return sum;
}

// `waiting` has a list for each variable, and then one for the root.
static void hand_on(const engine *e, potential **waiting, potential *p,
                    const span *s, int size) {
  int to = size > 0 ? s->variables[size - 1] : e->rows->n_variables;
  p->next = waiting[to];
  waiting[to] = p;
}

static void hand_on_means(context *ctx, const engine *e, potential **waiting,
                          int v) {
  const plan_step *step = &e->steps[v];
  potential *p = new_potential(ctx, step->over);
  list_push(ctx, &p->continuous, v);
  int64_t n_cells = allocate_tables(ctx, e, p, false);
  for (int cell = 0; cell < n_cells; cell++) {
    p->mean[cell] = step->mean[cell];
  }
  hand_on(e, waiting, p, step->over, step->over->size);
}

// The posterior of v given its hidden parents.
static potential *conditional_of(context *ctx, engine *e, int v) {
  const span *own = &e->steps[v].own;
  potential *p = new_potential(ctx, own);
  int64_t n_above = allocate_tables(ctx, e, p, false) / e->n_levels[v];
  for (int64_t cell = 0; cell < n_above; cell++) {
    find_conditional(e, v, e->numbers);
    for (int level = 0; level < e->n_levels[v]; level++) {
      p->log_probability[level * n_above + cell] = log(e->numbers[level]);
    }
    advance_cell(e->n_levels, own->variables, own->size - 1, e->code);
    context_work(ctx, (int64_t)own->size * e->n_levels[v]);
  }
  e->code[v] = 0;
  return p;
}

// The potentials whose product is the posterior of the hidden ones wanted.
static potential *eliminate(context *ctx, engine *e) {
  int n = e->rows->n_variables;
  potential **waiting = NEW_ZEROED(ctx, potential *, n + 1);
  for (int i = 0; i < e->hidden_continuous.size; i++) {
    if (e->goal.is_wanted[e->hidden_continuous.items[i]]) {
      hand_on_means(ctx, e, waiting, e->hidden_continuous.items[i]);
    }
  }
  for (int i = e->hidden_discrete.size - 1; i >= 0; i--) {
    int v = e->hidden_discrete.items[i];
    if (waiting[v] != NULL || e->goal.is_wanted[v]) {
      potential *list = conditional_of(ctx, e, v);
      list->next = waiting[v];
      hand_on(e, waiting,
              combine(ctx, e, list, e->goal.is_wanted[v] ? NONE : v),
              &e->steps[v].own, e->steps[v].own.size - 1);
    }
  }
  return waiting[n];
}

// What is needed to write a cell's moments in the order that was asked for.
typedef struct {
  const int_list *asked;
  int *place; // by variable: its place among the means gathered, or NONE
  int n_hidden;
  double *mean;   // by place
  double *spread; // square, by place
  double *within; // likewise: the covariance given all discrete variables
} moment_writer;

static moment_writer new_moment_writer(context *ctx, const engine *e,
                                       const potential *list,
                                       const int_list *asked) {
  int n = e->rows->n_variables;
  moment_writer w = {.asked = asked, .place = new_filled(ctx, n, NONE)};
  int *hidden = NEW(ctx, int, asked->size);
  for (const potential *p = list; p != NULL; p = p->next) {
    for (int i = 0; i < p->continuous.size; i++) {
      hidden[w.n_hidden] = p->continuous.items[i];
      w.place[p->continuous.items[i]] = w.n_hidden++;
    }
  }
  int64_t k = w.n_hidden;
  w.mean = NEW(ctx, double, k);
  w.spread = NEW(ctx, double, k *k);
  w.within = NEW(ctx, double, k *k);
  double *column = NEW(ctx, double, n);
  for (int i = 0; i < k; i++) {
    covariance_column(e, hidden[i], column);
    for (int j = 0; j < k; j++) {
      w.within[i * k + j] = column[hidden[j]];
    }
    context_work(ctx, e->work);
  }
  return w;
}

typedef struct {
  const int_list *discrete;
  const int_list *continuous;
  int64_t n_cells;
  joint_distribution out;
  bool is_possible;
} joint_query;

// Mixes a component's moments into those of a cell, where it has that share.
static void mix_moments(const engine *e, const potential *list,
                        const moment_writer *w, const joint_query *q,
                        int64_t cell, double share, double *gap) {
  const statistics *stats = e->net.stats;
  int64_t k = w->n_hidden;
  int64_t size = w->asked->size;
  for (int64_t i = 0; i < k * k; i++) {
    w->spread[i] = w->within[i];
  }
  add_spreads(e, list, 1, w->spread, k);
  double *covariance = q->out.covariance + cell * size * size;
  for (int i = 0; i < size; i++) {
    int v = w->asked->items[i];
    int a = w->place[v];
    double own = a == NONE ? values_of(e->rows, v)[0]
                           : in_data_units(stats, v, w->mean[a]);
    double *mean = &q->out.mean[i * q->n_cells + cell];
    gap[i] = share == 1 ? 0 : own - *mean;
    *mean = share == 1 ? own : *mean + share * gap[i];
    for (int j = 0; j <= i; j++) {
      int u = w->asked->items[j];
      int b = w->place[u];
      double entry =
          a == NONE || b == NONE
              ? 0
              : w->spread[a * k + b] * stats->scale[u] * stats->scale[v];
      if (share < 1) {
        entry = share * entry + (1 - share) * (covariance[i * size + j] +
                                               share * gap[i] * gap[j]);
      }
      covariance[i * size + j] = covariance[j * size + i] = entry;
    }
  }
}

static bool fits_row(const engine *e, const int_list *discrete) {
  for (int j = 0; j < discrete->size; j++) {
    int v = discrete->items[j];
    if (!e->is_missing[v] && e->code[v] != codes_of(e->rows, v)[0] - 1) {
      return false;
    }
  }
  return true;
}

static void mix_component(context *ctx, engine *e, const joint_query *q,
                          double weight, double *gap) {
  const int_list *discrete = q->discrete;
  const potential *list = eliminate(ctx, e);
  moment_writer w = new_moment_writer(ctx, e, list, q->continuous);
  for (int j = 0; j < discrete->size; j++) {
    e->code[discrete->items[j]] = 0;
  }
  for (int64_t cell = 0; cell < q->n_cells; cell++) {
    double added = weight * exp(gather(e, list, w.mean));
    if (added > 0 && fits_row(e, discrete)) {
      double share = added / (q->out.probability[cell] += added);
      mix_moments(e, list, &w, q, cell, share, gap);
    }
    advance_cell(e->n_levels, discrete->items, discrete->size, e->code);
    context_work(ctx, discrete->size + (int64_t)w.asked->size * w.asked->size);
  }
}

static void note_joint(context *ctx, ensemble *all, void *answers) {
  joint_query *q = answers;
  q->is_possible = true;
  for (int k = 0; k < all->whole->count; k++) {
    if (all->share[k] > 0) {
      scope scratch = scope_open(ctx);
      mix_component(ctx, all->engines[k], q, all->share[k] / all->weight,
                    all->by_variable);
      scope_close(ctx, scratch);
    }
  }
}

bool query_joint(context *ctx, const distribution *d, const dataset *rows,
                 const int_list *discrete, const int_list *continuous,
                 joint_distribution out) {
  // One variable need not be carried through the buckets.
  if (discrete->size == 1 && continuous->size == 0 &&
      is_missing_at(rows, discrete->items[0], 0)) {
    return find_marginals(ctx, d, rows, discrete, NULL, 0, &out.probability);
  }
  bool *is_wanted = NEW_ZEROED(ctx, bool, rows->n_variables);
  joint_query q = {discrete, continuous, 1, out, false};
  for (int j = 0; j < discrete->size; j++) {
    is_wanted[discrete->items[j]] = true;
    q.n_cells *= rows->levels[discrete->items[j]];
  }
  for (int j = 0; j < continuous->size; j++) {
    is_wanted[continuous->items[j]] = true;
  }
  for (int64_t cell = 0; cell < q.n_cells; cell++) {
    out.probability[cell] = 0;
  }
  visit_rows(ctx, d, rows,
             (inference_goal){.is_wanted = is_wanted, .is_joint = true},
             note_joint, &q, true);
  return q.is_possible;
}
