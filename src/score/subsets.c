// Each subtable of the discrete groups gives a covariance matrix within its
// cells. Sweeping the continuous groups out of that matrix, in every
// combination, gives the determinants of the rest.
#include "score/subsets.h"

#include <math.h>

#include "score/saturated.h"
#include "score/subtables.h"

typedef struct {
  set_scorer *sets;
  const vertex_groups *groups;
  int_list continuous;
  double *costs;           // the penalties, until the misfits are added
  double *log_cells;       // by set of discrete groups
  double *log_determinant; // by set
  double *matrices;        // one for each number of groups swept out
} subset_table;

static int group_size(const vertex_groups *groups, int g) {
  return groups->start[g + 1] - groups->start[g];
}

// Returns the number of sets that are left to be scored.
static int set_penalties(context *ctx, subset_table *t, double most_cells) {
  const vertex_groups *groups = t->groups;
  const dataset *data = t->sets->scores->data;
  int n_sets = 1 << groups->count;
  double *n_cells = NEW(ctx, double, n_sets);
  int *size = NEW(ctx, int, n_sets);
  n_cells[0] = 1;
  size[0] = 0;
  t->costs[0] = t->log_cells[0] = 0;
  group_set discrete = only_group(groups->n_discrete) - 1;
  int n_finite = 0;
  for (int g = 0; g < groups->count; g++) {
    int_list members = members_of_groups(groups, g, g + 1);
    double own_cells = count_possible_cells(data, &members);
    double own_log = log_possible_cells(data, &members);
    for (group_set rest = 0; rest < only_group(g); rest++) {
      group_set set = rest | only_group(g);
      n_cells[set] = n_cells[rest] * own_cells;
      size[set] = size[rest] + members.size;
      if (g < groups->n_discrete) {
        t->log_cells[set] = t->log_cells[rest] + own_log;
      }
      bool is_barred = isinf(t->costs[set]) || n_cells[set] > most_cells ||
                       size[set] > t->sets->max_clique;
      t->costs[set] =
          is_barred ? INFINITY
                    : set_penalty(&t->sets->rule, n_cells[set],
                                  size[set] - size[set & discrete], size[set]);
      n_finite += isfinite(t->costs[set]);
    }
  }
  return n_finite;
}

static double discrete_misfit(context *ctx, const subset_table *t,
                              const subtable *table) {
  if (table->n_cells == 1) {
    return 0;
  }
  int64_t before = t->sets->work;
  double misfit = table_misfit(
      t->sets, (cell_weights){table->n_cells, table->width, table->totals},
      t->log_cells[table->chosen]);
  context_work(ctx, t->sets->work - before);
  return misfit;
}

// Matrices hold their upper triangles, by rows.
static void covariance_within(context *ctx, const subset_table *t,
                              const subtable *table) {
  const scorer *s = t->sets->scores;
  int64_t q = t->continuous.size;
  gather_correlations(s, &t->continuous, t->matrices);
  for (int64_t cell = 0; table->n_cells > 1 && cell < table->n_cells; cell++) {
    const double *sums = table->totals + cell * table->width + 1;
    double scale = s->data->total / sums[-1];
    for (int i = 0; i < q; i++) {
      double mean = sums[i] * scale;
      for (int j = i; j < q; j++) {
        t->matrices[i * q + j] -= mean * sums[j];
      }
    }
  }
  context_work(ctx, table->n_cells * q * q / 2);
}

// What is known of a set whose last group has just been swept out.
typedef struct {
  group_set chosen;
  int next; // the group to try after it
  int n_continuous;
  double misfit;
} swept_set;

// Sweeps group g out of the matrix at that depth, into the next. Returns false
// if that makes the set singular.
static bool sweep_group(context *ctx, const subset_table *t, int depth, int g,
                        swept_set *set) {
  const vertex_groups *groups = t->groups;
  int64_t q = t->continuous.size;
  int offset = groups->start[groups->n_discrete];
  const double *from = t->matrices + depth * q * q;
  double *to = t->matrices + (depth + 1) * q * q;
  double log_determinant = t->log_determinant[set->chosen];
  for (int k = groups->start[g] - offset; k < groups->start[g + 1] - offset;
       k++, from = to) {
    const double *pivot = from + k * q;
    if (!(pivot[k] > LEAST_VARIANCE)) {
      return false;
    }
    double log_residual = log(pivot[k]);
    log_determinant += log_residual;
    set->misfit -= 2 * gaussian_term(t->sets->scores, t->continuous.items[k],
                                     log_residual);
    regress_out(from, to, q, k);
    context_work(ctx, 16 + (q - k) * (q - k) / 2);
  }
  set->chosen |= only_group(g);
  t->log_determinant[set->chosen] = log_determinant;
  return true;
}

// Scores the subtable's groups together with every set of continuous ones.
static void score_subtable(context *ctx, const subset_table *t,
                           const subtable *table) {
  const vertex_groups *groups = t->groups;
  swept_set stack[MOST_GROUPS + 1];
  stack[0] = (swept_set){.chosen = table->chosen,
                         .next = groups->n_discrete,
                         .misfit = discrete_misfit(ctx, t, table)};
  t->costs[table->chosen] += stack[0].misfit;
  t->log_determinant[table->chosen] = 0;
  if (t->continuous.size > 0) {
    covariance_within(ctx, t, table);
  }
  for (int depth = 0; depth >= 0;) {
    int g = stack[depth].next++;
    if (g == groups->count) {
      depth--;
      continue;
    }
    swept_set set = stack[depth];
    double *cost = &t->costs[set.chosen | only_group(g)];
    set.n_continuous += group_size(groups, g);
    if (isfinite(*cost) &&
        has_rows_for(t->sets->scores, set.n_continuous, table->n_cells) &&
        sweep_group(ctx, t, depth, g, &set)) {
      *cost += set.misfit;
      stack[++depth] = set;
    } else {
      *cost = INFINITY;
    }
  }
}

// Makes every superset of an infinite set infinite. With determinants, also a
// set in which the rest leave too little of one variable's variance.
static void bar_supersets(context *ctx, const subset_table *t,
                          const double *log_determinant) {
  const vertex_groups *groups = t->groups;
  const double least = log(LEAST_VARIANCE);
  for (group_set set = 1; set < only_group(groups->count); set++) {
    for (group_set left = set; left != 0 && isfinite(t->costs[set]);
         left &= left - 1) {
      int g = word_lowest(left);
      group_set rest = set ^ only_group(g);
      if (isinf(t->costs[rest]) ||
          (log_determinant != NULL && g >= groups->n_discrete &&
           log_determinant[set] - log_determinant[rest] <=
               least * group_size(groups, g))) {
        t->costs[set] = INFINITY;
      }
    }
  }
  context_work(ctx, (int64_t)groups->count << groups->count);
}

void subset_costs(context *ctx, set_scorer *sets, const vertex_groups *groups,
                  double most_cells, double *costs) {
  scope scratch = scope_open(ctx);
  subset_table t = {.sets = sets, .groups = groups};
  t.costs = costs;
  t.continuous = members_of_groups(groups, groups->n_discrete, groups->count);
  t.log_cells = NEW(ctx, double, only_group(groups->n_discrete));
  t.log_determinant = NEW(ctx, double, only_group(groups->count));
  t.matrices = NEW(ctx, double,
                   (int64_t)(groups->count - groups->n_discrete + 1) *
                       t.continuous.size * t.continuous.size);
  set_penalties(ctx, &t, most_cells);
  bar_supersets(ctx, &t, NULL);
  subtable table = {.n_cells = 1};
  if (groups->n_discrete == 0 || sets->scores->data->n_rows == 0) {
    for (; table.chosen < only_group(groups->n_discrete); table.chosen++) {
      score_subtable(ctx, &t, &table);
    }
  } else {
    subtable_walk *walk = start_subtables(ctx, sets->scores, groups, costs);
    while (next_subtable(ctx, walk, &table)) {
      score_subtable(ctx, &t, &table);
    }
  }
  if (t.continuous.size > 0) {
    bar_supersets(ctx, &t, t.log_determinant);
  }
  scope_close(ctx, scratch);
}

// No model fits better than the saturated one, and none has fewer parameters
// than one of its cliques has cells, less one.
double most_useful_cells(set_scorer *sets, const int_list *variables) {
  double saturated = set_misfit(sets, variables);
  if (sets->rule.kind != BY_PENALTY || sets->rule.per_parameter <= 0 ||
      isinf(saturated)) {
    return INFINITY;
  }
  double room = -saturated;
  for (int i = 0; i < variables->size; i++) {
    room += set_cost(sets, variables->items + i, 1);
  }
  return room / sets->rule.per_parameter + 2;
}
