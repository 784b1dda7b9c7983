#include "infer/plan.h"

#include "base/limits.h"
#include "infer/integrate.h"
#include "infer/sweep.h"

static void append(int_list *list, int v) {
  list->items[list->size++] = v;
}

// Returns whether any variable is skipped, before its children have their say.
static bool assign_own_roles(engine *e) {
  bool skips_any = false;
  for (int v = 0; v < e->rows->n_variables; v++) {
    bool is_wanted = (e->goal.is_wanted != NULL && e->goal.is_wanted[v]) ||
                     likelihood_of(e->rows, v) != NULL;
    e->role[v] = !e->is_missing[v] ? OBSERVED : is_wanted ? HIDDEN : SKIPPED;
    skips_any |= e->role[v] == SKIPPED;
  }
  return skips_any;
}

static void need_members(engine *e, const int *members, int count) {
  for (int i = 0; i < count; i++) {
    e->role[members[i]] = e->is_missing[members[i]] ? HIDDEN : OBSERVED;
  }
}

static void check_cells(context *ctx, double n_cells) {
  if (n_cells > LIMITS[LIMIT_TABLE_CELLS].most) {
    context_fail(ctx, "limit",
                 "Summing over the unobserved discrete variables needs tables "
                 "of %.3g cells, and the limit is %.0f. Observe more of them, "
                 "or select a model with a smaller `max_clique`. See "
                 "?chordal_limits.",
                 n_cells, LIMITS[LIMIT_TABLE_CELLS].most);
  }
}

// ---- A decomposable model: a bucket has the hidden members of one family.

// In a group, the last member that is needed needs all before it.
static void need_groups(engine *e) {
  const layout *shape = e->net.stats->shape;
  for (int k = shape->n_groups - 1; k >= 0; k--) {
    const group *run = &shape->groups[k];
    int end = run->size;
    while (end > run->size - run->n_own &&
           e->role[run->members[end - 1]] == SKIPPED) {
      end--;
    }
    need_members(e, run->members, end > run->size - run->n_own ? end : 0);
  }
}

static void find_own_span(context *ctx, const engine *e, const node *own,
                          span *s) {
  double n_cells = 1;
  s->size = 0;
  for (int i = 0; i < own->cells.size; i++) {
    int u = own->family[i];
    if (e->role[u] == HIDDEN) {
      n_cells *= e->n_levels[u];
      if (s->size < MOST_IN_SPAN) {
        s->variables[s->size++] = u;
      }
    }
  }
  check_cells(ctx, n_cells);
  s->n_cells = (int)n_cells;
}

static void find_linked(engine *e, int v) {
  const node *own = &e->net.nodes[v];
  plan_step *step = &e->steps[v];
  int count = 0;
  for (int i = own->cells.size; i < own->size; i++) {
    step->linked[count] = own->family[i];
    step->linked_weight[count] = own->weights[i - own->cells.size];
    count += e->role[own->family[i]] == HIDDEN;
  }
  step->n_linked = count;
  if (count > 0) {
    step->top = step->linked[0] == v ? v : e->steps[step->linked[0]].top;
  }
}

static void find_node_strides(const node *own, plan_step *step) {
  for (int j = 0; j < step->over->size; j++) {
    step->stride[j] = 0;
    for (int i = 0; i < own->cells.size; i++) {
      if (own->family[i] == step->over->variables[j]) {
        step->stride[j] = own->cells.multiplier[i];
        break;
      }
    }
  }
}

// For a variable with a hidden member in its family.
static void plan_variable(context *ctx, engine *e, int v) {
  const node *own = &e->net.nodes[v];
  plan_step *step = &e->steps[v];
  bool is_continuous = e->n_levels[v] == CONTINUOUS;
  find_own_span(ctx, e, own, &step->own);
  if (is_continuous) {
    find_linked(e, v);
  }
  bool is_linked = step->n_linked > 0;
  step->over = &e->steps[is_linked ? step->top : last_in_span(&step->own)].own;
  append(is_linked ? &e->linked_terms : &e->plain_terms, v);
  find_node_strides(own, step);
  if (e->role[v] == HIDDEN) {
    append(is_continuous ? &e->hidden_continuous : &e->hidden_discrete, v);
    e->log_constant += is_continuous ? LOG_ROOT_TWO_PI + own->log_scale : 0;
  }
  e->work += (int64_t)step->over->n_cells * (step->n_linked + 2);
}

// A node whose family is all observed cancels, unless it can be zero.
static void plan_group(context *ctx, engine *e, int k) {
  const group *run = &e->net.stats->shape->groups[k];
  int n_known = 0;
  while (n_known < run->size && e->role[run->members[n_known]] == OBSERVED) {
    n_known++;
  }
  if (n_known < run->size) {
    append(&e->open_groups, k);
  }
  for (int i = run->size - run->n_own; i < run->size; i++) {
    int v = run->members[i];
    const node *own = &e->net.nodes[v];
    if (e->role[v] == SKIPPED) {
      return;
    }
    if (i >= n_known) {
      plan_variable(ctx, e, v);
    } else if (e->goal.needs_density || own->can_be_zero) {
      append(&e->known_terms, v);
    }
    if (own->weights != NULL) {
      e->log_constant -= own->log_sd + own->log_scale + LOG_ROOT_TWO_PI;
    }
    e->work += i;
  }
}

// ---- Given tables: a bucket has just the variables of what it receives, so
// evidence and skipped variables shrink it.

static void add_to_span(context *ctx, const engine *e, span *s, int v) {
  int at = s->size;
  while (at > 0 && e->net.rank[s->variables[at - 1]] > e->net.rank[v]) {
    at--;
  }
  if (at > 0 && s->variables[at - 1] == v) {
    return;
  }
  check_cells(ctx, (double)s->n_cells * e->n_levels[v]);
  s->n_cells *= e->n_levels[v];
  for (int j = s->size++; j > at; j--) {
    s->variables[j] = s->variables[j - 1];
  }
  s->variables[at] = v;
}

// A variable of one level is known, whether or not it is observed. Leaving it
// out of all spans but its own keeps them within MOST_IN_SPAN.
static void plan_given_term(context *ctx, engine *e, int v) {
  const node *own = &e->net.nodes[v];
  plan_step *step = &e->steps[v];
  span *over = &e->term_spans[v];
  *over = (span){.n_cells = 1};
  for (int i = 0; i < own->size; i++) {
    int u = own->family[i];
    if (e->role[u] == HIDDEN && e->n_levels[u] > 1) {
      add_to_span(ctx, e, over, u);
    }
  }
  step->over = over;
  step->term = (factor){.variables = over->variables, .size = over->size};
  find_node_strides(own, step);
  append(over->size > 0 ? &e->plain_terms : &e->known_terms, v);
}

static void plan_sending(context *ctx, engine *e, const factor *f) {
  if (f->size > 0) {
    plan_step *receiver = &e->steps[f->variables[f->size - 1]];
    receiver->n_inputs += !f->is_flat;
    for (int j = 0; j < f->size; j++) {
      add_to_span(ctx, e, &receiver->own, f->variables[j]);
    }
  }
}

// A bucket with nothing but its own table sends ones (Madsen and Jensen, 1999).
static void plan_given_message(context *ctx, engine *e, int v) {
  plan_step *step = &e->steps[v];
  step->message =
      (factor){.variables = step->own.variables, .size = step->own.size - 1};
  step->message.is_flat = step->n_inputs == 1 && step->over->size > 0 &&
                          last_in_span(step->over) == v &&
                          likelihood_of(e->rows, v) == NULL &&
                          !e->goal.maximises;
  plan_sending(ctx, e, &step->message);
}

static void plan_given_tables(context *ctx, engine *e) {
  int n = e->rows->n_variables;
  for (int i = n - 1; i >= 0; i--) {
    int v = e->net.order[i];
    const node *own = &e->net.nodes[v];
    need_members(e, own->family, e->role[v] == SKIPPED ? 0 : own->size);
    e->place[e->net.rank[v]] = v;
  }
  for (int i = 0; i < n; i++) {
    int v = e->place[i];
    if (e->role[v] == HIDDEN) {
      append(&e->hidden_discrete, v);
      e->steps[v].own = (span){1, e->n_levels[v], {v}};
      e->steps[v].n_inputs = 0;
    }
    if (e->role[v] != SKIPPED) {
      plan_given_term(ctx, e, v);
    }
  }
  for (int i = 0; i < e->plain_terms.size; i++) {
    plan_sending(ctx, e, &e->steps[e->plain_terms.items[i]].term);
    e->work += e->steps[e->plain_terms.items[i]].over->n_cells;
  }
  for (int i = e->hidden_discrete.size - 1; i >= 0; i--) {
    plan_given_message(ctx, e, e->hidden_discrete.items[i]);
  }
}

// ---- Room for the tables. It is shared out twice: first only to count it.

typedef struct {
  double *first; // null while counting
  int64_t taken;
  int64_t largest; // of the tables that need scratch of their size
} allotment;

static double *take(allotment *room, int count) {
  room->taken += count;
  return room->first == NULL ? NULL : room->first + room->taken - count;
}

static double *take_stored(allotment *room, int count) {
  room->largest = count > room->largest ? count : room->largest;
  return take(room, count);
}

static bool is_swept(const engine *e, int v) {
  return e->net.stats == NULL && e->steps[v].own.n_cells > BLOCK_CELLS;
}

static void share_out_bucket(engine *e, int v, allotment *room) {
  plan_step *step = &e->steps[v];
  int size = step->own.size;
  int count = step->own.n_cells / e->n_levels[v];
  factor *sent = &step->message;
  sent->variables = step->own.variables;
  sent->size = size - 1;
  if (is_swept(e, v)) {
    step->table = NULL;
    step->marginal = take_stored(room, e->n_levels[v]);
    sent->cells = take(room, sent->is_flat ? 0 : count);
  } else {
    step->table = take_stored(room, step->own.n_cells);
    sent->cells = take(room, count);
  }
  bool is_at_swept = is_swept(e, v) ||
                     (size > 1 && is_swept(e, step->own.variables[size - 2]));
  sent->posterior = is_at_swept ? take(room, count) : NULL;
  if (likelihood_of(e->rows, v) != NULL) {
    step->likelihood = (factor){.variables = step->own.variables + size - 1,
                                .size = 1,
                                .cells = take(room, e->n_levels[v])};
  }
}

static allotment share_out_tables(engine *e, double *first) {
  allotment room = {.largest = 1};
  room.first = first;
  for (int i = 0; i < e->hidden_discrete.size; i++) {
    share_out_bucket(e, e->hidden_discrete.items[i], &room);
  }
  for (int i = 0; e->net.stats == NULL && i < e->plain_terms.size; i++) {
    plan_step *step = &e->steps[e->plain_terms.items[i]];
    step->term.cells = take_stored(&room, step->over->n_cells);
  }
  for (int i = 0; i < e->linked_terms.size; i++) {
    int v = e->linked_terms.items[i];
    plan_step *step = &e->steps[v];
    int count = step->over->n_cells;
    step->residual = take(&room, count);
    step->mean = take(&room, e->role[v] == HIDDEN ? count : 0);
    step->energy = take(&room, step->top == v ? count : 0);
  }
  return room;
}

static void make_room(context *ctx, engine *e) {
  allotment room = share_out_tables(e, NULL);
  check_cells(ctx, (double)room.taken / 3);
  if (room.taken > e->table_room) {
    e->table_room = room.taken;
    e->tables = RESIZE(ctx, double, e->tables, room.taken);
  }
  if (room.largest > e->cell_room) {
    e->cell_room = room.largest;
    e->keys = RESIZE(ctx, uint64_t, e->keys, room.largest);
    e->numbers = RESIZE(ctx, double, e->numbers, room.largest);
  }
  share_out_tables(e, e->tables);
}

void make_plan(context *ctx, engine *e) {
  bool skips_any = assign_own_roles(e);
  e->hidden_discrete.size = e->hidden_continuous.size = 0;
  e->known_terms.size = e->plain_terms.size = e->linked_terms.size = 0;
  e->open_groups.size = 0;
  e->log_constant = 0;
  e->work = e->rows->n_variables;
  if (e->net.stats == NULL) {
    plan_given_tables(ctx, e);
  } else {
    if (skips_any) {
      need_groups(e);
    }
    for (int k = 0; k < e->net.stats->shape->n_groups; k++) {
      plan_group(ctx, e, k);
    }
  }
  make_room(ctx, e);
  factor_precision(ctx, e);
}
