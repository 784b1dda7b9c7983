// Dynamic programming over cliques and what hangs from them, after Kangas,
// Koivisto and Niinimaki (2014).
//
// A decomposable model adds its variables one at a time, each joined to a
// clique. The least cost hang(S, R) of hanging the groups R from the clique S
// is 0 for an empty R, and otherwise the least of
//
//   hang(S - u, R)                                 u is not needed;
//   hang(S, B) + hang(S, R - B)                    R falls in two;
//   cost(S + v) - cost(S) + hang(S + v, R - v)     v comes next.
//
// Only states in which S holds every kept neighbour of R outside it are
// visited. A discrete v needs an all-discrete S.
#include "search/exact.h"

#include <math.h>

#include "base/bitset.h"
#include "base/threads.h"

typedef struct {
  const exact_problem *problem;
  group_set all;
  group_set root;       // a clique of every model, so never in R
  group_set *kept_near; // by set: its kept neighbours
  // hang(S, R) is at clique_place[S] + rest_place[R]: each group is a digit.
  int *clique_place;
  int *rest_place;
  double *hang;
} hang_table;

// One thread's list of the cliques for one R.
typedef struct {
  group_set *clique;
  int *place;
  double *best;
  int count;
} clique_list;

static bool can_join(const exact_problem *problem, group_set clique, int v) {
  return isfinite(problem->costs[clique | only_group(v)]) &&
         ((problem->beside_hidden & only_group(v)) == 0 ||
          (clique & ~problem->beside_hidden) == 0);
}

// A large clique of kept edges. An order may start from any clique, except that
// in a mixed model it starts among the discrete groups.
static group_set choose_root(const exact_problem *problem, group_set all) {
  group_set allowed =
      problem->beside_hidden != 0 ? problem->beside_hidden : all;
  group_set best = 0;
  for (group_set seeds = allowed; seeds != 0; seeds &= seeds - 1) {
    group_set clique = 0;
    group_set open = allowed;
    for (group_set next = seeds; next != 0; next = open) {
      clique |= only_group(word_lowest(next));
      open &= problem->keep[word_lowest(next)];
    }
    best = word_count(clique) > word_count(best) ? clique : best;
  }
  return best;
}

static hang_table new_hang_table(context *ctx, const exact_problem *problem) {
  int n_sets = 1 << problem->count;
  hang_table t = {.problem = problem, .all = (group_set)n_sets - 1};
  t.root = choose_root(problem, t.all);
  t.kept_near = NEW(ctx, group_set, n_sets);
  t.clique_place = NEW(ctx, int, n_sets);
  t.rest_place = NEW(ctx, int, n_sets);
  t.kept_near[0] = 0;
  t.clique_place[0] = t.rest_place[0] = 0;
  int unit = 1;
  for (int g = 0; g < problem->count; g++) {
    bool is_root = (t.root & only_group(g)) != 0;
    for (group_set rest = 0; rest < only_group(g); rest++) {
      group_set set = rest | only_group(g);
      t.kept_near[set] = t.kept_near[rest] | problem->keep[g];
      t.clique_place[set] = t.clique_place[rest] + unit;
      t.rest_place[set] = t.rest_place[rest] + (is_root ? 0 : 2 * unit);
    }
    unit *= is_root ? 2 : 3;
  }
  t.hang = NEW(ctx, double, unit);
  return t;
}

static double hang(const hang_table *t, group_set clique, group_set rest) {
  return t->hang[t->clique_place[clique] + t->rest_place[rest]];
}

// The subset of `within` that follows `subset`, or 0 after the last.
static group_set next_subset(group_set subset, group_set within) {
  return (subset - within) & within;
}

// The components of the kept edges within `rest`, which no split may part.
static int list_components(const hang_table *t, group_set rest,
                           group_set *components) {
  int count = 0;
  while (rest != 0) {
    group_set reached = only_group(word_lowest(rest));
    while ((t->kept_near[reached] & rest & ~reached) != 0) {
      reached |= t->kept_near[reached] & rest;
    }
    components[count++] = reached;
    rest ^= reached;
  }
  return count;
}

static void try_additions(const hang_table *t, group_set rest,
                          clique_list *list) {
  const double *costs = t->problem->costs;
  for (group_set left = rest; left != 0; left &= left - 1) {
    int v = word_lowest(left);
    const double *after = t->hang + t->clique_place[only_group(v)] +
                          t->rest_place[rest ^ only_group(v)];
    for (int i = 0; i < list->count; i++) {
      group_set clique = list->clique[i];
      if (can_join(t->problem, clique, v)) {
        double value = costs[clique | only_group(v)] - costs[clique] +
                       after[list->place[i]];
        list->best[i] = value < list->best[i] ? value : list->best[i];
      }
    }
  }
}

// A Gray code moves one component across at a time; the last never moves.
static void try_splits(const hang_table *t, group_set rest, clique_list *list) {
  group_set components[MOST_GROUPS];
  group_set n_splits = only_group(list_components(t, rest, components)) / 2;
  group_set part = 0;
  for (group_set split = 1; split < n_splits; split++) {
    part ^= components[word_lowest(split)];
    const double *one = t->hang + t->rest_place[part];
    const double *other = t->hang + t->rest_place[rest ^ part];
    for (int i = 0; i < list->count; i++) {
      double value = one[list->place[i]] + other[list->place[i]];
      list->best[i] = value < list->best[i] ? value : list->best[i];
    }
  }
}

// Fills hang(S, rest) for every S, and returns the work.
static int64_t fill_states(const hang_table *t, group_set rest,
                           clique_list *list) {
  group_set needed = t->kept_near[rest] & ~rest;
  group_set optional = t->all & ~(rest | needed);
  list->count = 0;
  group_set extra = 0;
  do {
    list->clique[list->count] = needed | extra;
    list->place[list->count] = t->clique_place[needed | extra];
    list->best[list->count] = rest == 0 ? 0 : INFINITY;
    list->count += isfinite(t->problem->costs[needed | extra]);
    extra = next_subset(extra, optional);
  } while (extra != 0);
  if (list->count > 0) {
    try_additions(t, rest, list);
    try_splits(t, rest, list);
  }
  double *own = t->hang + t->rest_place[rest];
  for (int i = 0; i < list->count; i++) {
    double best = list->best[i];
    for (group_set left = list->clique[i] ^ needed; left != 0;
         left &= left - 1) {
      double value = own[t->clique_place[list->clique[i] ^ (left & -left)]];
      best = value < best ? value : best;
    }
    own[list->place[i]] = best;
  }
  return (int64_t)list->count * t->problem->count;
}

// States of one size of R depend only on those of smaller sizes, and on others
// of the same R.
static void fill_table(context *ctx, const hang_table *t, bool shows_progress) {
  int n_sets = 1 << t->problem->count;
  group_set movable = t->all ^ t->root;
  double total = ldexp(n_sets, word_count(movable));
  int threads = shows_progress ? threads_for(ctx, total / 2) : 1;
  clique_list *lists = NEW(ctx, clique_list, threads);
  for (int i = 0; i < threads; i++) {
    lists[i].clique = NEW(ctx, group_set, n_sets + 1);
    lists[i].place = NEW(ctx, int, n_sets + 1);
    lists[i].best = NEW(ctx, double, n_sets + 1);
  }
  group_set *layer = NEW(ctx, group_set, n_sets);
  int batch = items_per_batch(n_sets);
  double done = 0;
  for (int size = 0; size <= word_count(movable); size++) {
    int count = 0;
    group_set rest = 0;
    do {
      layer[count] = rest;
      count += word_count(rest) == size;
      rest = next_subset(rest, movable);
    } while (rest != 0);
    for (int first = 0; first < count; first += batch) {
      int end = min_int(first + batch, count);
      if (threads > 1) {
        PARALLEL_FOR(threads)
        for (int i = first; i < end; i++) {
          clique_list list = lists[thread_index()];
          fill_states(t, layer[i], &list);
        }
        context_work(ctx, (int64_t)(end - first) * n_sets);
      }
      for (int i = first; threads == 1 && i < end; i++) {
        context_work(ctx, fill_states(t, layer[i], lists) + n_sets / 8);
      }
      done += (double)(end - first) * n_sets;
      if (shows_progress) {
        context_progress(ctx, "Comparing all models", done, total);
      }
    }
  }
}

typedef struct {
  group_set clique;
  group_set rest;
} state;

// The states that the best choice leads to, of which the second may be empty.
// Of equal choices the first is taken, which has the fewest edges.
typedef struct {
  double value;
  state next[2];
} choice;

static void consider(choice *best, double value, state first, state second) {
  if (value < best->value) {
    *best = (choice){value, {first, second}};
  }
}

static choice best_choice(const hang_table *t, state now) {
  const double *costs = t->problem->costs;
  const state none = {0};
  choice best = {.value = INFINITY};
  for (group_set left = now.clique & ~t->kept_near[now.rest]; left != 0;
       left &= left - 1) {
    state less = {now.clique ^ (left & -left), now.rest};
    consider(&best, hang(t, less.clique, less.rest), less, none);
  }
  for (group_set part = next_subset(0, now.rest); part != now.rest;
       part = next_subset(part, now.rest)) {
    group_set other = now.rest ^ part;
    if ((t->kept_near[part] & other) == 0) {
      consider(&best, hang(t, now.clique, part) + hang(t, now.clique, other),
               (state){now.clique, part}, (state){now.clique, other});
    }
  }
  for (group_set left = now.rest; left != 0; left &= left - 1) {
    state more = {now.clique | (left & -left), now.rest ^ (left & -left)};
    if (can_join(t->problem, now.clique, word_lowest(left))) {
      consider(&best,
               costs[more.clique] - costs[now.clique] +
                   hang(t, more.clique, more.rest),
               more, none);
    }
  }
  return best;
}

static void trace_back(const hang_table *t, group_set *parents) {
  for (int g = 0; g < t->problem->count; g++) {
    parents[g] = t->root & (only_group(g) - 1);
  }
  state waiting[MOST_GROUPS + 2] = {{t->root, t->all ^ t->root}};
  for (int n_waiting = 1; n_waiting > 0;) {
    state now = waiting[--n_waiting];
    if (now.rest == 0) {
      continue;
    }
    choice best = best_choice(t, now);
    group_set added = best.next[0].clique & ~now.clique;
    if (added != 0) {
      parents[word_lowest(added)] = now.clique;
    }
    waiting[n_waiting++] = best.next[0];
    if (best.next[1].rest != 0) {
      waiting[n_waiting++] = best.next[1];
    }
  }
}

double solve_exactly(context *ctx, const exact_problem *problem,
                     group_set *parents) {
  enum { MOST_QUICK_GROUPS = 12 };
  scope scratch = scope_open(ctx);
  hang_table t = new_hang_table(ctx, problem);
  double value = problem->costs[t.root];
  if (isfinite(value)) {
    fill_table(ctx, &t, problem->count > MOST_QUICK_GROUPS);
    value += hang(&t, t.root, t.all ^ t.root);
  }
  if (isfinite(value)) {
    trace_back(&t, parents);
  }
  scope_close(ctx, scratch);
  return value;
}
