// Where answers are means, the members take their turns, so that only one is in
// the cache at a time.
#include "infer/predict.h"

#include "infer/ensemble.h"

typedef struct {
  int target;
  int n_rows;
  const double *scores;
  int n_scores;
  double *total; // by row: the weight of the members so far
  double *out;
} prediction;

// The first variable of v's connected set has all the set's discrete parents.
static bool depends_on_levels(const layout *shape, int v) {
  while (shape->n_levels[v] == CONTINUOUS && family_of(shape, v)[0] != v) {
    v = family_of(shape, v)[0];
  }
  return shape->n_levels[v] != CONTINUOUS;
}

// Wants `target` and ignores its value. Levels that have no bearing on it are
// ignored too, so that they cannot make its row impossible.
static inference_goal goal_for(context *ctx, const distribution *d,
                               const dataset *rows, int target) {
  bool needs_levels = !is_continuous(rows, target);
  for (int k = 0; k < d->count && !needs_levels; k++) {
    needs_levels = (k > 0 && d->members[k] == d->members[k - 1]) ||
                   depends_on_levels(d->components[k].stats.shape, target);
  }
  bool *is_wanted = NEW(ctx, bool, rows->n_variables);
  bool *is_ignored = NEW(ctx, bool, rows->n_variables);
  for (int v = 0; v < rows->n_variables; v++) {
    is_wanted[v] = v == target;
    is_ignored[v] = v == target || !(needs_levels || is_continuous(rows, v));
  }
  return (inference_goal){.is_wanted = is_wanted, .is_ignored = is_ignored};
}

static void note_density(context *ctx, ensemble *all, void *density) {
  (void)ctx;
  ((double *)density)[all->row] =
      all->log_density - (all->weight == 1 ? 0 : log(all->weight));
}

static double *densities_under(context *ctx, const distribution *member,
                               const dataset *rows, const bool *is_ignored) {
  double *density = NEW(ctx, double, rows->n_rows);
  for (int row = 0; row < rows->n_rows; row++) {
    density[row] = -INFINITY;
  }
  visit_rows(ctx, member, rows,
             (inference_goal){.is_ignored = is_ignored, .needs_density = true},
             note_density, density, false);
  return density;
}

// NaN where the other values are impossible.
static double *conditional_densities(context *ctx, const distribution *member,
                                     const dataset *rows, int target,
                                     const bool *is_ignored) {
  bool *is_idle = NEW(ctx, bool, rows->n_variables);
  for (int v = 0; v < rows->n_variables; v++) {
    is_idle[v] = is_ignored[v] && v != target;
  }
  double *density = densities_under(ctx, member, rows, is_idle);
  double *others = densities_under(ctx, member, rows, is_ignored);
  for (int row = 0; row < rows->n_rows; row++) {
    density[row] -= others[row];
  }
  return density;
}

void find_log_densities(context *ctx, const distribution *d,
                        const dataset *rows, int target, double *out) {
  double *total = NEW_ZEROED(ctx, double, rows->n_rows);
  const bool *is_ignored =
      target == NONE ? NULL : goal_for(ctx, d, rows, target).is_ignored;
  for (int first = 0; first < d->count;) {
    distribution member = member_at(d, first);
    first += member.count;
    scope scratch = scope_open(ctx);
    const double *density =
        target == NONE
            ? densities_under(ctx, &member, rows, NULL)
            : conditional_densities(ctx, &member, rows, target, is_ignored);
    double weight = 0;
    for (int k = 0; k < member.count; k++) {
      weight += member.weights[k];
    }
    for (int row = 0; row < rows->n_rows; row++) {
      if (!isnan(density[row])) {
        double share = weight / (total[row] += weight);
        out[row] = share == 1 ? density[row]
                              : log_sum(out[row] + log1p(-share),
                                        density[row] + log(share));
      }
    }
    scope_close(ctx, scratch);
  }
}

// Takes one member's answers into the row's running means.
static void average_in(const ensemble *all, const prediction *p,
                       const double *answers, int count) {
  double share = all->weight / (p->total[all->row] += all->weight);
  for (int64_t i = 0; i < count; i++) {
    double *mean = &p->out[i * p->n_rows + all->row];
    *mean = share == 1 ? answers[i] : *mean + share * (answers[i] - *mean);
  }
}

static void note_mean(context *ctx, ensemble *all, void *answers) {
  const prediction *p = answers;
  distribute_all(ctx, all);
  int n_levels = all->engines[0]->n_levels[p->target];
  if (n_levels == CONTINUOUS) {
    average_in(all, p, &(double){expected_number(ctx, all, p->target)}, 1);
  } else {
    average_in(all, p, level_probabilities(all, p->target), n_levels);
  }
}

static void note_quantiles(context *ctx, ensemble *all, void *answers) {
  const prediction *p = answers;
  distribute_all(ctx, all);
  p->out[all->row] = expected_number(ctx, all, p->target);
  const normal_mixture *normals =
      number_distribution(ctx, all, p->target, true);
  for (int64_t i = 0; i < p->n_scores; i++) {
    p->out[(i + 1) * p->n_rows + all->row] =
        mixture_quantile(ctx, normals, p->scores[i]);
  }
}

void predict_variable(context *ctx, const distribution *d, const dataset *rows,
                      int target, const double *scores, int n_scores,
                      double *out) {
  inference_goal goal = goal_for(ctx, d, rows, target);
  prediction p = {target, rows->n_rows, scores, n_scores,
                  .total = NEW_ZEROED(ctx, double, rows->n_rows)};
  p.out = out;
  if (n_scores > 0 && is_continuous(rows, target)) {
    visit_rows(ctx, d, rows, goal, note_quantiles, &p, false);
    return;
  }
  for (int first = 0; first < d->count;) {
    distribution member = member_at(d, first);
    first += member.count;
    visit_rows(ctx, &member, rows, goal, note_mean, &p, false);
  }
}

static void note_chance_below(context *ctx, ensemble *all, void *answers) {
  const prediction *p = answers;
  double value = values_of(all->engines[0]->rows, p->target)[all->row];
  distribute_all(ctx, all);
  p->out[all->row] =
      isnan(value) ? NAN
                   : mixture_below(
                         number_distribution(ctx, all, p->target, true), value);
}

void find_chances_below(context *ctx, const distribution *d,
                        const dataset *rows, int target, double *out) {
  visit_rows(ctx, d, rows, goal_for(ctx, d, rows, target), note_chance_below,
             &(prediction){.target = target, .out = out}, false);
}

static void note_shares(context *ctx, ensemble *all, void *out) {
  (void)ctx;
  int64_t n_rows = all->engines[0]->rows->n_rows;
  for (int k = 0; k < all->whole->count; k++) {
    ((double *)out)[k * n_rows + all->row] = all->share[k] / all->weight;
  }
}

void predict_components(context *ctx, const distribution *d,
                        const dataset *rows, double *out) {
  visit_rows(ctx, d, rows, (inference_goal){0}, note_shares, out, false);
}
