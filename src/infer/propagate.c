// The nodes of a decomposable model are collected as logarithms, so that no row
// is too unlikely to be answered. Given tables are multiplied as they are,
// which is many times faster, unless that underflows.
#include "infer/propagate.h"

#include <fenv.h>
#include <string.h>

#include "base/threads.h"
#include "infer/integrate.h"
#include "infer/nodes.h"
#include "infer/sweep.h"

// Below this log density, the normal terms may have drowned the digits of the
// rest.
static const double FAR_OUT = -1e5;

// A message is rescaled when its sum is this far from 1.
static const double WIDEST_SCALE = 1e10;

// One pass to the roots. With an `anchor`, a level for each hidden variable,
// each normal term is taken relative to its value there.
typedef struct {
  engine *e;
  const int *anchor;
  double total; // the logarithm of all that has left the buckets
} pass;

static projection project_onto(const engine *e, const span *s,
                               const int *variables, int size) {
  uint64_t stride[MOST_IN_SPAN];
  find_strides(e->n_levels, s, variables, size, stride);
  return project(e->n_levels, s, stride, e->keys);
}

static void send(pass *p, factor *f) {
  engine *e = p->e;
  if (f->size == 0) {
    p->total += f->is_flat ? 0 : e->kind.in_logs ? *f->cells : log(*f->cells);
    return;
  }
  plan_step *receiver = &e->steps[f->variables[f->size - 1]];
  if (receiver->table == NULL) {
    f->next = receiver->inputs;
    receiver->inputs = f;
  } else if (!f->is_flat) {
    (e->kind.in_logs ? add_part : multiply_by_part)(
        receiver->table, project_onto(e, &receiver->own, f->variables, f->size),
        f->cells);
  }
}

static double known_term(const engine *e, int v) {
  const node *own = &e->net.nodes[v];
  double number = node_value(own, e->code);
  if (own->weights == NULL) {
    return e->net.stats != NULL ? number : log(number);
  }
  double residual = weighted_values(own, e->value) - number;
  return -residual * residual / 2;
}

// The node of a decomposable model is evaluated in its receiver's cells.
static void add_plain_term(pass *p, int v) {
  engine *e = p->e;
  const span *over = e->steps[v].over;
  int count = over->n_cells;
  double *restrict sum = e->steps[last_in_span(over)].table;
  const double *restrict numbers = node_values(e, v);
  if (e->n_levels[v] != CONTINUOUS) {
    for (int cell = 0; cell < count; cell++) {
      sum[cell] += numbers[cell];
    }
    return;
  }
  double known = weighted_values(&e->net.nodes[v], e->value);
  if (p->anchor != NULL) {
    double there = numbers[cell_at(e, over->variables, over->size, p->anchor)];
    p->total -= (known - there) * (known - there) / 2;
    for (int cell = 0; cell < count; cell++) {
      sum[cell] +=
          (numbers[cell] - there) * (known - (numbers[cell] + there) / 2);
    }
    return;
  }
  VECTOR_FOR
  for (int cell = 0; cell < count; cell++) {
    sum[cell] -= (known - numbers[cell]) * (known - numbers[cell]) / 2;
  }
}

static void send_probabilities(pass *p, factor *f, const double *probabilities,
                               int count) {
  for (int cell = 0; cell < count; cell++) {
    f->cells[cell] =
        p->e->kind.in_logs ? log(probabilities[cell]) : probabilities[cell];
  }
  send(p, f);
}

static void send_energy(pass *p, const plan_step *top) {
  const span *own = &top->own;
  if (p->anchor != NULL) {
    double there =
        top->energy[cell_at(p->e, own->variables, own->size, p->anchor)];
    p->total += there;
    for (int cell = 0; cell < own->n_cells; cell++) {
      top->energy[cell] -= there;
    }
  }
  send(p, &(factor){.variables = own->variables,
                    .size = own->size,
                    .cells = top->energy});
}

static void send_evidence(pass *p) {
  engine *e = p->e;
  for (int i = 0; i < e->known_terms.size; i++) {
    p->total += known_term(e, e->known_terms.items[i]);
  }
  for (int i = 0; i < e->plain_terms.size; i++) {
    int v = e->plain_terms.items[i];
    if (e->net.stats != NULL) {
      add_plain_term(p, v);
    } else {
      send_probabilities(p, &e->steps[v].term, node_values(e, v),
                         e->steps[v].over->n_cells);
    }
  }
  integrate_continuous(e);
  for (int i = 0; i < e->hidden_continuous.size; i++) {
    int v = e->hidden_continuous.items[i];
    if (e->steps[v].top == v) {
      send_energy(p, &e->steps[v]);
    }
  }
  for (int i = 0; e->rows->likelihoods != NULL && i < e->hidden_discrete.size;
       i++) {
    int v = e->hidden_discrete.items[i];
    if (likelihood_of(e->rows, v) != NULL) {
      send_probabilities(p, &e->steps[v].likelihood, likelihood_of(e->rows, v),
                         e->n_levels[v]);
    }
  }
}

static void rescale(pass *p, double *message, int count) {
  double sum = 0;
  sum_into_part(message, (projection){1, count, true, &(uint64_t){0}}, &sum);
  if (sum > 0 && (sum < 1 / WIDEST_SCALE || sum > WIDEST_SCALE)) {
    p->total += log(sum);
    multiply_by_part(message, (projection){1, count, true, &(uint64_t){0}},
                     &(double){1 / sum});
  }
}

static void eliminate(context *ctx, pass *p, int v) {
  engine *e = p->e;
  plan_step *step = &e->steps[v];
  int count = step->own.n_cells / e->n_levels[v];
  if (step->table != NULL) {
    eliminate_last(e->kind, step->table, count, e->n_levels[v],
                   step->message.cells, true);
  } else if (!step->message.is_flat) {
    sweep_message(ctx, e, v);
  }
  if (!e->kind.in_logs && !step->message.is_flat) {
    rescale(p, step->message.cells, count);
  }
  send(p, &step->message);
}

static double run_pass(context *ctx, engine *e, bool in_logs,
                       const int *anchor) {
  const int_list *hidden = &e->hidden_discrete;
  e->kind = (arithmetic){in_logs, e->goal.maximises};
  for (int i = 0; i < hidden->size; i++) {
    plan_step *step = &e->steps[hidden->items[i]];
    step->inputs = NULL;
    for (int cell = 0; step->table != NULL && cell < step->own.n_cells;
         cell++) {
      step->table[cell] = !in_logs;
    }
  }
  pass p = {e, anchor, e->log_constant};
  send_evidence(&p);
  for (int i = hidden->size - 1; i >= 0; i--) {
    eliminate(ctx, &p, hidden->items[i]);
  }
  return isfinite(p.total) ? p.total : -INFINITY;
}

// In the cells that matter, the anchored terms are exactly zero.
static double run_anchored_pass(context *ctx, engine *e) {
  choose_likeliest(e);
  for (int i = 0; i < e->hidden_discrete.size; i++) {
    int v = e->hidden_discrete.items[i];
    e->place[v] = e->code[v];
    e->code[v] = 0;
  }
  return run_pass(ctx, e, true, e->place);
}

double collect(context *ctx, engine *e) {
#if defined(FE_UNDERFLOW) && defined(FE_OVERFLOW)
  if (e->net.stats == NULL) {
    feclearexcept(FE_UNDERFLOW | FE_OVERFLOW);
    double total = run_pass(ctx, e, false, NULL);
    if (fetestexcept(FE_UNDERFLOW | FE_OVERFLOW) == 0) {
      return total;
    }
  }
#endif
  double total = run_pass(ctx, e, true, NULL);
  bool is_far = total < FAR_OUT && total > -INFINITY &&
                e->rows->n_continuous > 0 && e->hidden_discrete.size > 0;
  return is_far ? run_anchored_pass(ctx, e) : total;
}

void find_conditional(engine *e, int v, double *out) {
  const plan_step *step = &e->steps[v];
  if (step->table == NULL) {
    swept_conditional(e, v, out);
    return;
  }
  int64_t stride = step->own.n_cells / e->n_levels[v];
  const double *given = step->table + cell_at(e, step->own.variables,
                                              step->own.size - 1, e->code);
  for (int level = 0; level < e->n_levels[v]; level++) {
    out[level] = given[level * stride];
  }
}

void choose_likeliest(engine *e) {
  for (int i = 0; i < e->hidden_discrete.size; i++) {
    int v = e->hidden_discrete.items[i];
    find_conditional(e, v, e->numbers);
    e->code[v] = position_of_largest(e->numbers, e->n_levels[v]);
  }
}

const double *posterior_of(const engine *e, const int *variables, int size) {
  if (size == 0) {
    e->numbers[0] = 1;
    return e->numbers;
  }
  const plan_step *holder = &e->steps[variables[size - 1]];
  if (holder->table == NULL) {
    return holder->marginal;
  }
  if (holder->own.size == size) {
    return holder->table;
  }
  size_t count = 1;
  for (int j = 0; j < size; j++) {
    count *= (size_t)e->n_levels[variables[j]];
  }
  memset(e->numbers, 0, count * sizeof(double));
  sum_into_part(holder->table, project_onto(e, &holder->own, variables, size),
                e->numbers);
  return e->numbers;
}

void distribute(context *ctx, engine *e) {
  for (int i = 0; i < e->hidden_discrete.size; i++) {
    int v = e->hidden_discrete.items[i];
    const plan_step *step = &e->steps[v];
    const factor *sent = &step->message;
    if (sent->size == 0 && step->table != NULL) {
      continue;
    }
    int count = step->own.n_cells / e->n_levels[v];
    bool is_known = sent->size > 0 &&
                    e->steps[sent->variables[sent->size - 1]].table == NULL;
    const double *above = is_known
                              ? sent->posterior
                              : posterior_of(e, sent->variables, sent->size);
    if (step->table == NULL) {
      memmove(sent->posterior, above,
              is_known ? 0 : (size_t)count * sizeof(double));
      sweep_posteriors(ctx, e, v);
      continue;
    }
    double *probability = step->table;
    for (int level = 0; level < e->n_levels[v]; level++) {
      for (int cell = 0; cell < count; cell++) {
        *probability++ *= above[cell];
      }
    }
  }
}
