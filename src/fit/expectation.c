#include "fit/expectation.h"

// A cell that is less likely would not change any sum that its row is in.
static const double LEAST_PROBABILITY = 1e-15;

// The hidden members' covariance given the cell is the same in every cell.
static void add_hidden_scatter(engine *e, const plan_step *last, summary *s,
                               double weight, int *member) {
  locate_members(last->linked, last->n_linked, s->members + s->n_discrete,
                 member);
  for (int i = 0; i < last->n_linked; i++) {
    const plan_step *step = &e->steps[last->linked[i]];
    locate_members(last->linked, i + 1, step->linked, e->place);
    for (int j = 0; j <= i; j++) {
      s->scatter[triangle_at(member[i], member[j])] +=
          weight * step->covariance[e->place[j]];
    }
  }
}

// Adds the row once for each cell of the hidden discrete variables that matter,
// with its hidden values at their means in that cell.
static void add_completions(context *ctx, engine *e, const plan_step *last,
                            summary *s, double weight) {
  const span *over = last->n_linked > 0 ? last->over : &last->own;
  const double *probability = posterior_of(e, over->variables, over->size);
  for (int cell = 0; cell < over->n_cells; cell++) {
    if (probability[cell] > LEAST_PROBABILITY &&
        weight * probability[cell] > 0) {
      for (int i = 0; i < last->n_linked; i++) {
        e->value[last->linked[i]] = e->steps[last->linked[i]].mean[cell];
      }
      add_to_summary(ctx, s, e->code, e->value, weight * probability[cell]);
    }
    advance_cell(e->n_levels, over->variables, over->size, e->code);
  }
  context_work(ctx, over->n_cells *
                        (s->n_discrete + triangle_at(s->n_continuous, 0)));
}

double add_expected_rows(context *ctx, engine *e, statistics *sums) {
  int *member = NEW(ctx, int, e->rows->n_variables);
  // Compensated, so that rounding does not hide the last rounds' gains.
  double log_likelihood = 0;
  double lost = 0;
  while (next_row(ctx, e)) {
    double weight = weight_of(e->rows, e->row);
    double term = weight * collect(ctx, e) - lost;
    if (term == -INFINITY) {
      return term;
    }
    double sum = log_likelihood + term;
    lost = (sum - log_likelihood) - term;
    log_likelihood = sum;
    distribute(ctx, e);
    if (e->is_new_plan) {
      find_covariances(ctx, e);
    }
    for (int i = 0; i < e->open_groups.size; i++) {
      summary *s = &sums->summaries[e->open_groups.items[i]];
      const plan_step *last = &e->steps[s->members[summary_size(s) - 1]];
      add_completions(ctx, e, last, s, weight);
      add_hidden_scatter(e, last, s, weight, member);
    }
  }
  release(member);
  return log_likelihood;
}

static double node_log_likelihood(const node *own, const summary *s,
                                  int *code) {
  int count = own->size - own->cells.size;
  double sum = 0;
  for (int cell = 0; cell < s->cells.count; cell++) {
    load_cell(&s->cells, cell, code);
    double term = node_value(own, code);
    if (own->weights != NULL) {
      for (int i = 0; i < count; i++) {
        term -= own->weights[i] * cell_means(s, cell)[i];
      }
      term = -term * term / 2 - own->log_sd - own->log_scale - LOG_ROOT_TWO_PI;
    }
    sum += s->weight[cell] * term;
  }
  for (int i = 0; own->weights != NULL && i < count; i++) {
    for (int j = 0; j <= i; j++) {
      sum -= own->weights[i] * own->weights[j] * s->scatter[triangle_at(i, j)] /
             (1 + (i == j));
    }
  }
  return sum;
}

double summarised_log_likelihood(context *ctx, const network *net,
                                 const statistics *sums) {
  const layout *shape = sums->shape;
  int *code = NEW_ZEROED(ctx, int, shape->n_variables);
  double sum = 0;
  for (int v = 0; v < shape->n_variables; v++) {
    const summary *s = &sums->summaries[shape->group_of[v]];
    sum += node_log_likelihood(&net->nodes[v], s, code);
    context_work(ctx, (int64_t)s->cells.count * summary_size(s));
  }
  release(code);
  return sum;
}
