#include "fit/given_tables.h"

#include <float.h>
#include <math.h>

#include "base/limits.h"

double normalise_column(double *column, int n_rows) {
  double sum = 0;
  for (int i = 0; i < n_rows; i++) {
    sum += column[i];
  }
  if (fabs(sum - 1) > 2 * n_rows * DBL_EPSILON) {
    for (int i = 0; i < n_rows; i++) {
      column[i] = sum > 0 ? column[i] / sum : 1.0 / n_rows;
    }
  }
  return sum;
}

// The factors here hold logarithms, so that no product underflows.
typedef struct {
  const int *states;
  int *rank;       // by variable: its place in the order
  factor *pending; // the given factors, and then each variable's message
  int *first;      // by variable: of the factors in its bucket
  int *next;       // by factor
  int *stride;     // by variable; 0 between uses
  double log_constant;
} buckets;

static double count_cells(const buckets *b, const int *members, int size) {
  double cells = 1;
  for (int i = 0; i < size; i++) {
    cells *= b->states[members[i]];
  }
  return cells;
}

static void place_factor(buckets *b, int k, factor placed) {
  b->pending[k] = placed;
  int owner = NONE;
  for (int i = 0; i < placed.size; i++) {
    int v = placed.members[i];
    owner = owner == NONE || b->rank[v] < b->rank[owner] ? v : owner;
  }
  if (owner == NONE) {
    b->log_constant += placed.values[0];
  } else {
    b->next[k] = b->first[owner];
    b->first[owner] = k;
  }
}

// The variable, and then the others of its bucket in rising order.
static int_list family_of(context *ctx, buckets *b, int v) {
  int_list family = list_with_room(ctx, 1);
  list_push(ctx, &family, v);
  b->stride[v] = 1;
  for (int k = b->first[v]; k != NONE; k = b->next[k]) {
    for (int i = 0; i < b->pending[k].size; i++) {
      int u = b->pending[k].members[i];
      if (b->stride[u] == 0) {
        b->stride[u] = 1;
        list_push(ctx, &family, u);
      }
    }
  }
  for (int i = 0; i < family.size; i++) {
    b->stride[family.items[i]] = 0;
  }
  sort_ints(family.items + 1, family.size - 1);
  return family;
}

static void add_factor(context *ctx, buckets *b, const factor *term,
                       const int_list *family, double *sums, int n_cells) {
  for (int i = 0, stride = 1; i < term->size; i++) {
    b->stride[term->members[i]] = stride;
    stride *= b->states[term->members[i]];
  }
  int *digits = NEW_ZEROED(ctx, int, family->size);
  for (int cell = 0, source = 0; cell < n_cells; cell++) {
    sums[cell] += term->values[source];
    for (int i = 0; i < family->size; i++) {
      int u = family->items[i];
      source += b->stride[u];
      if (++digits[i] < b->states[u]) {
        break;
      }
      source -= digits[i] * b->stride[u];
      digits[i] = 0;
    }
    context_work(ctx, 2);
  }
  for (int i = 0; i < term->size; i++) {
    b->stride[term->members[i]] = 0;
  }
  release(digits);
}

// Turns logarithms into probabilities, and returns that of their sum.
static double normalise_logs(double *column, int n_rows) {
  double largest = -INFINITY;
  for (int i = 0; i < n_rows; i++) {
    largest = fmax(largest, column[i]);
  }
  for (int i = 0; i < n_rows; i++) {
    column[i] = isfinite(largest) ? exp(column[i] - largest) : 0;
  }
  return largest + log(normalise_column(column, n_rows));
}

factorisation conditionals_of(context *ctx, int n, const int *states,
                              const factor *factors, int n_factors,
                              const int *order) {
  buckets b = {.states = states,
               .rank = new_inverse(ctx, order, n),
               .pending = NEW(ctx, factor, (int64_t)n_factors + n),
               .first = new_filled(ctx, n, NONE),
               .next = NEW(ctx, int, (int64_t)n_factors + n),
               .stride = NEW_ZEROED(ctx, int, n)};
  for (int k = 0; k < n_factors; k++) {
    int n_cells = (int)count_cells(&b, factors[k].members, factors[k].size);
    double *logs = NEW(ctx, double, n_cells);
    for (int cell = 0; cell < n_cells; cell++) {
      logs[cell] = log(factors[k].values[cell]);
    }
    place_factor(&b, k, (factor){factors[k].members, factors[k].size, logs});
    context_work(ctx, 8 * (int64_t)n_cells);
  }
  factor *conditionals = NEW(ctx, factor, n);
  double total_cells = 0;
  for (int step = 0; step < n; step++) {
    int v = order[step];
    int_list family = family_of(ctx, &b, v);
    double cells = count_cells(&b, family.items, family.size);
    total_cells += cells;
    check_limit(ctx, LIMIT_TABLE_CELLS, total_cells);
    double *values = NEW_ZEROED(ctx, double, (int)cells);
    for (int k = b.first[v]; k != NONE; k = b.next[k]) {
      add_factor(ctx, &b, &b.pending[k], &family, values, (int)cells);
      release((double *)b.pending[k].values);
    }
    int n_columns = (int)cells / states[v];
    double *message = NEW(ctx, double, n_columns);
    for (int j = 0; j < n_columns; j++) {
      message[j] = normalise_logs(values + (int64_t)j * states[v], states[v]);
      context_work(ctx, 8 * (int64_t)states[v]);
    }
    conditionals[v] = (factor){family.items, family.size, values};
    place_factor(&b, n_factors + v,
                 (factor){family.items + 1, family.size - 1, message});
  }
  return (factorisation){conditionals, b.log_constant};
}
