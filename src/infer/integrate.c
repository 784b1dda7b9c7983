// The exponent is a sum of squared residuals, so the means solve a
// least-squares problem.
// Its matrix does not depend on the cell, and in a perfect order it factors
// without fill.
#include "infer/integrate.h"

#include <string.h>

#include "infer/nodes.h"

// Adds `scale` times the outer product of `weights` to the rows of `members`.
static void add_square(engine *e, const int *members, const double *weights,
                       int count, double scale) {
  for (int i = 0; i < count; i++) {
    const plan_step *row = &e->steps[members[i]];
    double multiple = scale * weights[i];
    for (int j = 0, at = 0; j <= i; j++, at++) {
      while (row->linked[at] != members[j]) {
        at++;
      }
      row->factor[at] += multiple * weights[j];
    }
  }
}

void factor_precision(context *ctx, engine *e) {
  for (int i = 0; i < e->hidden_continuous.size; i++) {
    plan_step *step = &e->steps[e->hidden_continuous.items[i]];
    memset(step->factor, 0, (size_t)step->n_linked * sizeof(double));
  }
  for (int i = e->linked_terms.size - 1; i >= 0; i--) {
    int v = e->linked_terms.items[i];
    plan_step *step = &e->steps[v];
    add_square(e, step->linked, step->linked_weight, step->n_linked, 1);
    if (e->role[v] == HIDDEN) {
      int count = step->n_linked - 1;
      // Rounding must not take the precision below that of v's own node.
      double least = step->linked_weight[count] * step->linked_weight[count];
      double pivot = step->factor[count] = fmax(step->factor[count], least);
      for (int j = 0; j < count; j++) {
        step->factor[j] /= pivot;
      }
      add_square(e, step->linked, step->factor, count, -pivot);
      e->log_constant -= e->goal.needs_density ? log(pivot) / 2 : 0;
    }
    context_work(ctx, (int64_t)step->n_linked * step->n_linked);
  }
}

// Most tables here have one cell, so a call would cost more than the loop.
static inline void add_scaled(double *restrict sum,
                              const double *restrict addend, double multiple,
                              int count) {
  for (int cell = 0; cell < count; cell++) {
    sum[cell] += multiple * addend[cell];
  }
}

// With the hidden values at 0: the residuals, and the right side of the normal
// equations, which is left in `mean`.
static void start_residuals(engine *e) {
  for (int i = 0; i < e->linked_terms.size; i++) {
    int v = e->linked_terms.items[i];
    plan_step *step = &e->steps[v];
    int count = step->over->n_cells;
    const double *intercepts = node_values(e, v);
    double known = weighted_values(&e->net.nodes[v], e->value);
    for (int cell = 0; cell < count; cell++) {
      step->residual[cell] = known - intercepts[cell];
    }
    if (e->role[v] == HIDDEN) {
      memset(step->mean, 0, (size_t)count * sizeof(double));
    }
    for (int j = 0; j < step->n_linked; j++) {
      add_scaled(e->steps[step->linked[j]].mean, step->residual,
                 -step->linked_weight[j], count);
    }
  }
}

static void solve_for_means(engine *e) {
  const int_list *hidden = &e->hidden_continuous;
  for (int i = hidden->size - 1; i >= 0; i--) {
    const plan_step *step = &e->steps[hidden->items[i]];
    for (int j = 0; j + 1 < step->n_linked; j++) {
      add_scaled(e->steps[step->linked[j]].mean, step->mean, -step->factor[j],
                 step->over->n_cells);
    }
  }
  for (int i = 0; i < hidden->size; i++) {
    const plan_step *step = &e->steps[hidden->items[i]];
    double variance = 1 / step->factor[step->n_linked - 1];
    for (int cell = 0; cell < step->over->n_cells; cell++) {
      step->mean[cell] *= variance;
    }
    for (int j = 0; j + 1 < step->n_linked; j++) {
      add_scaled(step->mean, e->steps[step->linked[j]].mean, -step->factor[j],
                 step->over->n_cells);
    }
  }
}

// The residuals are found again at the means: a difference of two sums of
// squares would lose digits where variables are nearly collinear.
void integrate_continuous(engine *e) {
  start_residuals(e);
  solve_for_means(e);
  for (int i = 0; i < e->linked_terms.size; i++) {
    int v = e->linked_terms.items[i];
    const plan_step *step = &e->steps[v];
    int count = step->over->n_cells;
    for (int j = 0; j < step->n_linked; j++) {
      add_scaled(step->residual, e->steps[step->linked[j]].mean,
                 step->linked_weight[j], count);
    }
    double *energy = e->steps[step->top].energy;
    if (step->top == v) {
      memset(energy, 0, (size_t)count * sizeof(double));
    }
    for (int cell = 0; cell < count; cell++) {
      energy[cell] -= step->residual[cell] * step->residual[cell] / 2;
    }
  }
}

// The recurrence of Takahashi, Fagan and Chen (1973).
void find_covariances(context *ctx, engine *e) {
  for (int k = 0; k < e->hidden_continuous.size; k++) {
    const plan_step *step = &e->steps[e->hidden_continuous.items[k]];
    int count = step->n_linked - 1;
    double *own = step->covariance;
    memset(own, 0, (size_t)count * sizeof(double));
    for (int i = 0; i < count; i++) {
      const plan_step *parent = &e->steps[step->linked[i]];
      locate_members(step->linked, i + 1, parent->linked, e->place);
      for (int j = 0; j <= i; j++) {
        double shared = parent->covariance[e->place[j]];
        own[j] -= step->factor[i] * shared;
        own[i] -= j < i ? step->factor[j] * shared : 0;
      }
    }
    own[count] = 1 / step->factor[count];
    for (int j = 0; j < count; j++) {
      own[count] -= step->factor[j] * own[j];
    }
    context_work(ctx, (int64_t)count * count);
  }
}

void covariance_column(const engine *e, int v, double *out) {
  const int_list *hidden = &e->hidden_continuous;
  for (int i = 0; i < hidden->size; i++) {
    out[hidden->items[i]] = hidden->items[i] == v;
  }
  for (int i = hidden->size - 1; i >= 0; i--) {
    int u = hidden->items[i];
    const plan_step *step = &e->steps[u];
    for (int j = 0; out[u] != 0 && j + 1 < step->n_linked; j++) {
      out[step->linked[j]] -= step->factor[j] * out[u];
    }
  }
  for (int i = 0; i < hidden->size; i++) {
    int u = hidden->items[i];
    const plan_step *step = &e->steps[u];
    out[u] /= step->factor[step->n_linked - 1];
    for (int j = 0; j + 1 < step->n_linked; j++) {
      out[u] -= step->factor[j] * out[step->linked[j]];
    }
  }
}
