#include "infer/complete.h"

#include "infer/ensemble.h"

static int64_t place_in(const row_table *out, const engine *e, int v) {
  return (int64_t)e->rows->column[v] * out->n_rows + e->row;
}

static void note_completion(context *ctx, ensemble *all, void *answers) {
  const row_table *out = answers;
  const engine *e = all->engines[0];
  distribute_all(ctx, all);
  for (int i = 0; i < e->hidden_discrete.size; i++) {
    int v = e->hidden_discrete.items[i];
    out->codes[place_in(out, e, v)] =
        1 + position_of_largest(level_probabilities(all, v), e->n_levels[v]);
  }
  for (int i = 0; i < e->hidden_continuous.size; i++) {
    int v = e->hidden_continuous.items[i];
    out->values[place_in(out, e, v)] = expected_number(ctx, all, v);
  }
}

void complete_rows(context *ctx, const distribution *d, const dataset *rows,
                   row_table out) {
  visit_rows(ctx, d, rows, wanting_all(ctx, rows->n_variables), note_completion,
             &out, false);
}

// The covariance is the same in every cell, so the density at the means is too.
static void note_explanation(context *ctx, ensemble *all, void *answers) {
  (void)ctx;
  const row_table *out = answers;
  engine *e = all->engines[0];
  choose_likeliest(e);
  for (int i = 0; i < e->hidden_discrete.size; i++) {
    int v = e->hidden_discrete.items[i];
    out->codes[place_in(out, e, v)] = e->code[v] + 1;
  }
  for (int i = 0; i < e->hidden_continuous.size; i++) {
    int v = e->hidden_continuous.items[i];
    const plan_step *step = &e->steps[v];
    int cell = cell_at(e, step->over->variables, step->over->size, e->code);
    out->values[place_in(out, e, v)] =
        in_data_units(e->net.stats, v, step->mean[cell]);
  }
}

void explain_rows(context *ctx, const component *own, const dataset *rows,
                  row_table out) {
  inference_goal goal = wanting_all(ctx, rows->n_variables);
  goal.maximises = true;
  distribution d = only_component(own);
  visit_rows(ctx, &d, rows, goal, note_explanation, &out, true);
}

typedef struct {
  const int_list *variables;
  const double *grid;
  int n_points;
  double *const *out;
  bool is_possible;
} marginal_query;

static void note_number(context *ctx, ensemble *all, const marginal_query *q,
                        int v, double *out) {
  const normal_mixture *normals = number_distribution(ctx, all, v, true);
  for (int i = 0; i < q->n_points; i++) {
    out[i] = mixture_below(normals, q->grid[i]);
    context_work(ctx, 8 * normals->count);
  }
  if (q->n_points == 0) {
    const value_scale *scale = scale_of(all->whole, v);
    mean_and_sd found = scale == NULL
                            ? mixture_moments(normals)
                            : scaled_moments(ctx, normals, scale, FINE_STEP);
    out[0] = found.mean;
    out[1] = found.sd;
  }
}

static void note_marginals(context *ctx, ensemble *all, void *answers) {
  marginal_query *q = answers;
  const engine *e = all->engines[0];
  q->is_possible = true;
  distribute_all(ctx, all);
  for (int i = 0; i < q->variables->size; i++) {
    int v = q->variables->items[i];
    if (e->is_missing[v] && e->n_levels[v] == CONTINUOUS) {
      note_number(ctx, all, q, v, q->out[i]);
    } else if (e->is_missing[v]) {
      const double *probability = level_probabilities(all, v);
      for (int level = 0; level < e->n_levels[v]; level++) {
        q->out[i][level] = probability[level];
      }
    }
  }
}

bool find_marginals(context *ctx, const distribution *d, const dataset *rows,
                    const int_list *variables, const double *grid, int n_points,
                    double *const *out) {
  bool *is_wanted = NEW_ZEROED(ctx, bool, rows->n_variables);
  for (int i = 0; i < variables->size; i++) {
    is_wanted[variables->items[i]] = true;
  }
  marginal_query q = {variables, grid, n_points, out, false};
  visit_rows(ctx, d, rows, (inference_goal){.is_wanted = is_wanted},
             note_marginals, &q, true);
  return q.is_possible;
}
