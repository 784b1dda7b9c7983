#include "infer/rows.h"

#include "base/random.h"
#include "infer/plan.h"

static bool is_ignored(inference_goal goal, int v) {
  return goal.is_ignored != NULL && goal.is_ignored[v];
}

inference_goal wanting_all(context *ctx, int n_variables) {
  bool *is_wanted = NEW(ctx, bool, n_variables);
  for (int v = 0; v < n_variables; v++) {
    is_wanted[v] = true;
  }
  return (inference_goal){.is_wanted = is_wanted};
}

bool *find_absent(context *ctx, const dataset *rows, inference_goal goal) {
  bool *is_absent = NEW(ctx, bool, rows->n_variables);
  for (int v = 0; v < rows->n_variables; v++) {
    is_absent[v] = (goal.is_wanted == NULL || !goal.is_wanted[v]) &&
                   likelihood_of(rows, v) == NULL;
    for (int row = 0;
         is_absent[v] && !is_ignored(goal, v) && row < rows->n_rows; row++) {
      is_absent[v] = is_missing_at(rows, v, row);
    }
  }
  return is_absent;
}

// A stable sort by a hash of what is missing. The hashes stand in the order
// that they are first met, so that rows are read nearly in sequence.
int_list group_rows(context *ctx, const dataset *rows, inference_goal goal) {
  int n = rows->n_rows;
  int *order = NEW(ctx, int, n);
  scope scratch = scope_open(ctx);
  uint32_t *hash = NEW_ZEROED(ctx, uint32_t, n);
  for (int v = 0; v < rows->n_variables; v++) {
    uint32_t term = is_ignored(goal, v) ? 0 : (uint32_t)member_hash(v);
    for (int row = 0; row < n; row++) {
      hash[row] += is_missing_at(rows, v, row) ? term : 0;
    }
    context_work(ctx, n);
  }
  int *count = NEW_ZEROED(ctx, int, n);
  for (int row = 0; row < n; row++) {
    hash[row] = (uint32_t)(((uint64_t)hash[row] * (uint64_t)n) >> 32);
    count[hash[row]]++;
  }
  int *next = new_filled(ctx, n, NONE);
  for (int row = 0, taken = 0; row < n; row++) {
    if (next[hash[row]] == NONE) {
      next[hash[row]] = taken;
      taken += count[hash[row]];
    }
    order[next[hash[row]]++] = row;
  }
  scope_close(ctx, scratch);
  return (int_list){.items = order, .size = n};
}

static void allocate_steps(context *ctx, engine *e, int n) {
  e->steps = NEW_ZEROED(ctx, plan_step, n);
  if (e->net.stats == NULL) {
    e->term_spans = NEW(ctx, span, n);
    return;
  }
  const layout *shape = e->net.stats->shape;
  int64_t total = 0;
  for (int v = 0; v < n; v++) {
    total += e->n_levels[v] == CONTINUOUS ? shape->family_size[v] : 0;
  }
  int *members = NEW(ctx, int, total);
  double *numbers = NEW(ctx, double, 3 * total);
  for (int v = 0; v < n; v++) {
    if (e->n_levels[v] == CONTINUOUS) {
      e->steps[v].linked = members;
      e->steps[v].linked_weight = numbers;
      e->steps[v].factor = numbers + total;
      e->steps[v].covariance = numbers + 2 * total;
      members += shape->family_size[v];
      numbers += shape->family_size[v];
    }
  }
}

engine *new_engine(context *ctx, network net, const dataset *rows,
                   int_list order, inference_goal goal) {
  int n = rows->n_variables;
  engine *e = NEW_ZEROED(ctx, engine, 1);
  e->net = net;
  e->n_levels = rows->levels;
  e->goal = goal;
  e->rows = rows;
  e->row_order = order;
  e->is_missing = NEW_ZEROED(ctx, bool, n);
  e->code = NEW_ZEROED(ctx, int, n);
  e->value = NEW_ZEROED(ctx, double, n);
  e->role = NEW(ctx, variable_role, n);
  allocate_steps(ctx, e, n);
  e->hidden_discrete = list_with_room(ctx, n);
  e->hidden_continuous = list_with_room(ctx, n);
  e->open_groups = list_with_room(ctx, n);
  e->known_terms = list_with_room(ctx, n);
  e->plain_terms = list_with_room(ctx, n);
  e->linked_terms = list_with_room(ctx, n);
  e->place = NEW(ctx, int, n);
  e->tables = NEW(ctx, double, 0);
  e->keys = NEW(ctx, uint64_t, 0);
  e->numbers = NEW(ctx, double, 0);
  return e;
}

void rewind_engine(engine *e, network net) {
  e->net = net;
  e->n_done = 0;
}

bool next_row(context *ctx, engine *e) {
  const dataset *rows = e->rows;
  if (e->n_done == e->row_order.size) {
    return false;
  }
  const statistics *stats = e->net.stats;
  int row = e->row = e->row_order.items[e->n_done];
  bool is_new = e->n_done++ == 0;
  for (int v = 0; v < rows->n_variables; v++) {
    bool is_missing = is_ignored(e->goal, v) || is_missing_at(rows, v, row);
    is_new |= is_missing != e->is_missing[v];
    e->is_missing[v] = is_missing;
    if (is_continuous(rows, v)) {
      e->value[v] =
          is_missing ? 0 : in_model_units(stats, v, values_of(rows, v)[row]);
    } else {
      e->code[v] = is_missing ? 0 : codes_of(rows, v)[row] - 1;
    }
  }
  e->is_new_plan = is_new;
  if (is_new) {
    make_plan(ctx, e);
  }
  context_work(ctx, e->work);
  return true;
}
