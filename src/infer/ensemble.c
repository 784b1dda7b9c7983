#include "infer/ensemble.h"

#include "base/tasks.h"
#include "data/cells.h"

// A smaller share cannot change a sum of the others.
static const double LEAST_SHARE = 1e-18;

enum { WORK_PER_NODE = 30, WORK_PER_TASK = 20000000 };

typedef struct {
  const distribution *whole;
  const dataset *rows;
  inference_goal goal;
  row_visitor visit;
  void *answers;
  network *networks;
  int_list order;
  double work_per_row;
  int rows_per_task;
} visit_job;

// Turns the log densities in `share` into shares, for one member.
static void weigh_member(ensemble *all, int first, int count) {
  double *share = all->share + first;
  const double *weights = all->whole->weights + first;
  double largest = share[position_of_largest(share, count)];
  double weight = 0;
  double sum = 0;
  for (int k = 0; k < count; k++) {
    weight += weights[k];
    sum += share[k] = share[k] == -INFINITY ? 0
                      : share[k] == largest
                          ? weights[k]
                          : weights[k] * exp(share[k] - largest);
  }
  if (sum > 0) {
    for (int k = 0; k < count; k++) {
      share[k] = share[k] < LEAST_SHARE * sum ? 0 : weight * (share[k] / sum);
    }
    all->weight += weight;
    all->log_density =
        log_sum(all->log_density, sum == 1 ? largest : largest + log(sum));
  }
}

static void weigh_row(context *ctx, ensemble *all) {
  const distribution *d = all->whole;
  for (int k = 0; k < d->count; k++) {
    next_row(ctx, all->engines[k]);
    all->share[k] = collect(ctx, all->engines[k]);
  }
  all->row = all->engines[0]->row;
  all->weight = 0;
  all->log_density = -INFINITY;
  for (int first = 0, count = 0; first < d->count; first += count) {
    count = member_at(d, first).count;
    weigh_member(all, first, count);
  }
}

static void visit_some(context *ctx, void *data, int task) {
  const visit_job *job = data;
  int first = task * job->rows_per_task;
  int_list order = {.items = job->order.items + first,
                    .size =
                        min_int(job->rows_per_task, job->order.size - first)};
  int count = job->whole->count;
  ensemble all = {.whole = job->whole, .engines = NEW(ctx, engine *, count)};
  all.share = NEW(ctx, double, count);
  all.by_variable = NEW(ctx, double, job->rows->n_variables);
  all.by_level = NEW(ctx, double, most_levels(job->rows));
  for (int k = 0; k < count; k++) {
    all.engines[k] =
        new_engine(ctx, job->networks[k], job->rows, order, job->goal);
  }
  for (int done = 0; done < order.size; done++) {
    weigh_row(ctx, &all);
    if (all.weight > 0) {
      job->visit(ctx, &all, job->answers);
    }
  }
}

static double task_work(const void *data, int task) {
  const visit_job *job = data;
  (void)task;
  return job->work_per_row * job->rows_per_task;
}

// At most what a row takes in a decomposable model, if it lacks a few values.
static double most_work(const network *net, int n_variables) {
  double work = 0;
  for (int v = 0; v < n_variables; v++) {
    const node *own = &net->nodes[v];
    work += WORK_PER_NODE + own->cells.possible + own->size * own->size;
  }
  return work;
}

void visit_rows(context *ctx, const distribution *d, const dataset *rows,
                inference_goal goal, row_visitor visit, void *answers,
                bool in_sequence) {
  scope scratch = scope_open(ctx);
  bool is_mixture = false;
  for (int k = 1; k < d->count; k++) {
    is_mixture |= d->members[k] == d->members[k - 1];
  }
  goal.needs_density |= is_mixture;
  visit_job job = {d,
                   rows,
                   goal,
                   visit,
                   answers,
                   NEW(ctx, network, d->count),
                   .order = group_rows(ctx, rows, goal),
                   .rows_per_task = max_int(rows->n_rows, 1)};
  const bool *is_absent = find_absent(ctx, rows, goal);
  for (int k = 0; k < d->count; k++) {
    job.networks[k] = component_network(ctx, &d->components[k], rows, is_absent,
                                        goal.is_joint ? goal.is_wanted : NULL);
    job.work_per_row +=
        is_mixture ? most_work(&job.networks[k], rows->n_variables) : 0;
  }
  enum { LEAST_ROWS_PER_TASK = 64 };
  if (is_mixture && !in_sequence && rows->n_rows > LEAST_ROWS_PER_TASK) {
    job.rows_per_task = (int)fmax(
        fmin(WORK_PER_TASK / job.work_per_row, (rows->n_rows + 1) / 2.0),
        LEAST_ROWS_PER_TASK);
    run_tasks(ctx, (task_set){visit_some, task_work, &job}, 0,
              (rows->n_rows - 1) / job.rows_per_task + 1);
  } else {
    visit_some(ctx, &job, 0);
  }
  scope_close(ctx, scratch);
}

void distribute_all(context *ctx, ensemble *all) {
  for (int k = 0; k < all->whole->count; k++) {
    if (all->share[k] > 0) {
      distribute(ctx, all->engines[k]);
    }
  }
}

const double *level_probabilities(ensemble *all, int v) {
  int n_levels = all->engines[0]->n_levels[v];
  for (int level = 0; level < n_levels; level++) {
    all->by_level[level] = 0;
  }
  for (int k = 0; k < all->whole->count; k++) {
    double share = all->share[k] / all->weight;
    const double *own = share > 0 ? posterior_of(all->engines[k], &v, 1) : NULL;
    for (int level = 0; own != NULL && level < n_levels; level++) {
      all->by_level[level] += share * own[level];
    }
  }
  return all->by_level;
}

const normal_mixture *number_distribution(context *ctx, ensemble *all, int v,
                                          bool needs_spread) {
  clear_mixture(&all->normals);
  for (int k = 0; k < all->whole->count; k++) {
    if (all->share[k] == 0) {
      continue;
    }
    const engine *e = all->engines[k];
    const statistics *stats = e->net.stats;
    double sd = 0;
    if (needs_spread) {
      covariance_column(e, v, all->by_variable);
      sd = sqrt(all->by_variable[v]) * stats->scale[v];
      context_work(ctx, e->hidden_continuous.size);
    }
    const span *over = e->steps[v].over;
    const double *probability = posterior_of(e, over->variables, over->size);
    for (int cell = 0; cell < over->n_cells; cell++) {
      add_normal(ctx, &all->normals, all->share[k] * probability[cell],
                 in_data_units(stats, v, e->steps[v].mean[cell]), sd);
    }
  }
  return &all->normals;
}

double expected_number(context *ctx, ensemble *all, int v) {
  const value_scale *scale = scale_of(all->whole, v);
  const normal_mixture *normals =
      number_distribution(ctx, all, v, scale != NULL);
  return scale == NULL ? mixture_mean(normals)
                       : scaled_moments(ctx, normals, scale, COARSE_STEP).mean;
}
