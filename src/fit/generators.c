#include "fit/generators.h"

#include "base/marks.h"

set_list new_set_list(context *ctx) {
  set_list sets = {list_with_room(ctx, 16), list_with_room(ctx, 16)};
  list_push(ctx, &sets.start, 0);
  return sets;
}

void close_set(context *ctx, set_list *sets) {
  if (sets->members.size > sets->start.items[count_sets(sets)]) {
    list_push(ctx, &sets->start, sets->members.size);
  }
}

set_list sets_of_tree(context *ctx, const clique_tree *tree) {
  set_list sets = new_set_list(ctx);
  for (int k = 0; k < tree->n_cliques; k++) {
    for (int i = 0; i < clique_size(tree, k); i++) {
      list_push(ctx, &sets.members, clique_members(tree, k)[i]);
    }
    close_set(ctx, &sets);
  }
  return sets;
}

graph graph_of_sets(context *ctx, int n, const set_list *sets) {
  int_list pairs = {0};
  for (int k = 0; k < count_sets(sets); k++) {
    int_list set = set_at(sets, k);
    for (int i = 0; i < set.size; i++) {
      for (int j = 0; j < i; j++) {
        list_push_pair(ctx, &pairs, set.items[i], set.items[j]);
      }
    }
  }
  return graph_from_edges(ctx, n, view_pairs(&pairs));
}

graph sets_by_variable(context *ctx, int n, const set_list *sets) {
  graph holders = {n, NEW_ZEROED(ctx, int, n + 2),
                   NEW(ctx, int, sets->members.size)};
  for (int i = 0; i < sets->members.size; i++) {
    holders.start[sets->members.items[i] + 2]++;
  }
  for (int v = 2; v < n + 2; v++) {
    holders.start[v] += holders.start[v - 1];
  }
  for (int k = 0; k < count_sets(sets); k++) {
    int_list set = set_at(sets, k);
    for (int i = 0; i < set.size; i++) {
      holders.adjacent[holders.start[set.items[i] + 1]++] = k;
    }
  }
  return holders;
}

// The first of the smallest sets that hold `part`; with a `sign` of -1, of the
// largest.
static int choose_holder(const set_list *sets, const graph *holders,
                         int_list part, int sign) {
  int rarest = part.items[0];
  for (int i = 1; i < part.size; i++) {
    if (graph_degree(holders, part.items[i]) < graph_degree(holders, rarest)) {
      rarest = part.items[i];
    }
  }
  int best = NONE;
  for (int at = 0; at < graph_degree(holders, rarest); at++) {
    int k = graph_neighbours(holders, rarest)[at];
    bool is_better = best == NONE || sign * set_at(sets, k).size <
                                         sign * set_at(sets, best).size;
    for (int i = 0; is_better && i < part.size; i++) {
      is_better = sorted_has_edge(holders, part.items[i], k);
    }
    best = is_better ? k : best;
  }
  return best;
}

int find_holder(const set_list *sets, const graph *holders, int_list part) {
  return choose_holder(sets, holders, part, 1);
}

set_list keep_maximal_sets(context *ctx, int n, const set_list *sets) {
  graph holders = sets_by_variable(ctx, n, sets);
  set_list kept = new_set_list(ctx);
  for (int k = 0; k < count_sets(sets); k++) {
    int_list set = set_at(sets, k);
    if (choose_holder(sets, &holders, set, -1) == k) {
      list_append_from(ctx, &ctx->memory, &kept.members, &set, 0);
      close_set(ctx, &kept);
    }
    context_work(ctx, graph_degree(&holders, set.items[0]));
  }
  return kept;
}

// Bron and Kerbosch (1973), with the pivot of Tomita, Tanaka and Takahashi
// (2006). A level's vertices are those adjacent to the whole clique so far. The
// first `n_done` may not join it, as their cliques are listed already.
typedef struct {
  int first; // in the stack of vertices
  int size;
  int n_done;
  int pivot;
} clique_level;

static int choose_pivot(context *ctx, const graph *sorted, const int *vertices,
                        const clique_level *level) {
  int pivot = NONE;
  int most = -1;
  int n_open = level->size - level->n_done;
  for (int i = 0; i < level->size && most < n_open - 1; i++) {
    int count = 0;
    for (int j = level->n_done; j < level->size; j++) {
      count += sorted_has_edge(sorted, vertices[i], vertices[j]);
    }
    pivot = count > most ? vertices[i] : pivot;
    most = max_int(most, count);
    context_work(ctx, n_open);
  }
  return pivot;
}

// Takes the next vertex that the pivot does not cover, and marks it done.
static int next_branch(const graph *sorted, int *vertices,
                       clique_level *level) {
  for (int i = level->n_done; i < level->size; i++) {
    int v = vertices[i];
    if (!sorted_has_edge(sorted, level->pivot, v)) {
      vertices[i] = vertices[level->n_done];
      vertices[level->n_done++] = v;
      return v;
    }
  }
  return NONE;
}

// The cliques whose least member is `root`.
static void list_cliques_from(context *ctx, const graph *sorted, int root,
                              int most, set_list *cliques) {
  int degree = graph_degree(sorted, root);
  clique_level *levels = NEW(ctx, clique_level, degree + 2);
  int *clique = NEW(ctx, int, degree + 2);
  int_list stack = list_with_room(ctx, degree + 1);
  for (int i = 0; i < degree; i++) {
    list_push(ctx, &stack, graph_neighbours(sorted, root)[i]);
  }
  clique[0] = root;
  levels[0] =
      (clique_level){0, degree, lower_bound(stack.items, degree, root), NONE};
  for (int depth = 0; depth >= 0 && count_sets(cliques) <= most;) {
    clique_level *level = &levels[depth];
    if (level->size == 0) {
      int first = cliques->members.size;
      list_append_from(ctx, &ctx->memory, &cliques->members,
                       &(int_list){clique, depth + 1, depth + 1}, 0);
      sort_ints(cliques->members.items + first, depth + 1);
      close_set(ctx, cliques);
    } else if (level->pivot == NONE) {
      level->pivot =
          choose_pivot(ctx, sorted, stack.items + level->first, level);
    }
    int v = next_branch(sorted, stack.items + level->first, level);
    if (v == NONE) {
      depth--;
      continue;
    }
    stack.size = level->first + level->size;
    clique_level next = {.first = stack.size, .pivot = NONE};
    for (int i = 0; i < level->size; i++) {
      int u = stack.items[level->first + i];
      if (sorted_has_edge(sorted, v, u)) {
        list_push(ctx, &stack, u);
        next.size++;
        next.n_done += i < level->n_done;
      }
    }
    clique[++depth] = v;
    levels[depth] = next;
  }
}

bool list_maximal_cliques(context *ctx, const graph *g, int most,
                          set_list *cliques) {
  *cliques = new_set_list(ctx);
  graph sorted = graph_sorted(ctx, g);
  for (int v = 0; v < g->n; v++) {
    scope scratch = scope_open(ctx);
    list_cliques_from(ctx, &sorted, v, most, cliques);
    scope_close(ctx, scratch);
  }
  return count_sets(cliques) <= most;
}

// The sum over the subsets of `open` that meet each of `masks`, of the product
// of the members' weights. `masks` is reordered.
// NOLINTNEXTLINE(misc-no-recursion): each level closes one of 64 members
static double weigh_hitting_sets(context *ctx, const double *weight,
                                 uint64_t open, uint64_t *masks, int count) {
  uint64_t wanted = open;
  for (int i = 0; i < count; i++) {
    uint64_t left = masks[i] & open;
    if (left == 0) {
      return 0;
    }
    wanted = i == 0 || (left & (left - 1)) == 0 ? left : wanted;
  }
  context_work(ctx, count);
  if (count == 0) {
    double product = 1;
    for (int i = 0; open != 0; i++, open >>= 1) {
      product *= 1 + (double)(open & 1) * weight[i];
    }
    return product;
  }
  int member = 0;
  while ((wanted >> member & 1) == 0) {
    member++;
  }
  int n_missed = 0;
  for (int i = 0; i < count; i++) {
    uint64_t mask = masks[i];
    if ((mask >> member & 1) == 0) {
      masks[i] = masks[n_missed];
      masks[n_missed++] = mask;
    }
  }
  open &= ~((uint64_t)1 << member);
  double with = weigh_hitting_sets(ctx, weight, open, masks, n_missed);
  return weight[member] * with +
         weigh_hitting_sets(ctx, weight, open, masks, count);
}

// Each set adds the interactions that no earlier one holds: those with a member
// outside each of them.
double count_hierarchy(context *ctx, int n, const int *n_levels,
                       const set_list *sets) {
  scope scratch = scope_open(ctx);
  graph holders = sets_by_variable(ctx, n, sets);
  uint64_t *masks = NEW(ctx, uint64_t, count_sets(sets) + 1);
  int *place = NEW(ctx, int, count_sets(sets));
  marks met = new_marks(ctx, &ctx->memory, count_sets(sets));
  double weight[64] = {0};
  double total = 0;
  for (int k = 0; k < count_sets(sets); k++) {
    int_list set = set_at(sets, k);
    uint64_t all = set.size < 64 ? ((uint64_t)1 << set.size) - 1 : UINT64_MAX;
    masks[0] = all;
    int count = 1;
    clear_marks(&met);
    for (int i = 0; i < set.size; i++) {
      weight[i] = n_levels[set.items[i]] - 1;
      for (const int *other = graph_neighbours(&holders, set.items[i]);
           *other < k; other++) {
        if (mark_new(&met, *other)) {
          place[*other] = count;
          masks[count++] = all;
        }
        masks[place[*other]] &= ~((uint64_t)1 << i);
      }
    }
    total += weigh_hitting_sets(ctx, weight, all, masks, count);
  }
  scope_close(ctx, scratch);
  return total;
}
