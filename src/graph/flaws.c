// Root the forest. A vertex's bags are joined exactly when one alone, its top,
// has no parent that holds it. Two such subtrees meet exactly when the lower of
// their tops is in both.
#include "graph/flaws.h"

#include "base/disjoint_sets.h"

typedef struct {
  const linked_bags *bags;
  int *start;   // by bag
  int *listed;  // the bags, parents first
  int *top;     // by vertex: its top's place in `listed`, or NONE
  int *held_by; // by vertex: the last bag that marked it
} rooted_bags;

static flaw find_cycle(context *ctx, const linked_bags *bags) {
  int *joined = new_sequence(ctx, bags->sizes.size);
  for (int i = 0; i < bags->links.size; i += 2) {
    const int *ends = bags->links.items + i;
    int root = find_root(joined, ends[0]);
    if (root == find_root(joined, ends[1])) {
      return (flaw){FLAW_CYCLE, {ends[0], ends[1]}};
    }
    joined[root] = find_root(joined, ends[1]);
    context_work(ctx, 4);
  }
  return (flaw){NO_FLAW, {NONE, NONE}};
}

static void mark_bag(context *ctx, rooted_bags *r, int bag) {
  for (int i = r->start[bag]; i < r->start[bag + 1]; i++) {
    r->held_by[r->bags->members.items[i]] = bag;
  }
  context_work(ctx, r->bags->sizes.items[bag]);
}

// Lists a bag whose parent is marked. Returns a vertex that thereby gets a
// second top, or NONE.
static int list_bag(rooted_bags *r, int bag, int parent, int place) {
  r->listed[place] = bag;
  int apart = NONE;
  for (int i = r->start[bag]; i < r->start[bag + 1]; i++) {
    int v = r->bags->members.items[i];
    if (parent == NONE || r->held_by[v] != parent) {
      apart = r->top[v] == NONE || r->top[v] == place ? apart : v;
      r->top[v] = place;
    }
  }
  return apart;
}

// Returns a vertex with two tops, or NONE.
static int find_tops(context *ctx, rooted_bags *r) {
  graph forest =
      graph_from_edges(ctx, r->bags->sizes.size, view_pairs(&r->bags->links));
  bool *is_listed = NEW_ZEROED(ctx, bool, forest.n);
  int apart = NONE;
  for (int root = 0, head = 0, size = 0; root < forest.n; root++) {
    if (!is_listed[root]) {
      is_listed[root] = true;
      apart = max_int(apart, list_bag(r, root, NONE, size++));
    }
    for (; head < size; head++) {
      int parent = r->listed[head];
      mark_bag(ctx, r, parent);
      for (int i = 0; i < graph_degree(&forest, parent); i++) {
        int bag = graph_neighbours(&forest, parent)[i];
        if (!is_listed[bag]) {
          is_listed[bag] = true;
          apart = max_int(apart, list_bag(r, bag, parent, size++));
        }
      }
    }
  }
  return apart;
}

static flaw find_bare_edge(context *ctx, const graph *g, rooted_bags *r) {
  bool *is_checked = NEW_ZEROED(ctx, bool, g->n);
  for (int place = 0; place < r->bags->sizes.size; place++) {
    int bag = r->listed[place];
    mark_bag(ctx, r, bag);
    for (int i = r->start[bag]; i < r->start[bag + 1]; i++) {
      int v = r->bags->members.items[i];
      for (int j = 0; !is_checked[v] && j < graph_degree(g, v); j++) {
        int u = graph_neighbours(g, v)[j];
        if (r->top[u] < place && r->held_by[u] != bag) {
          return (flaw){FLAW_BARE_EDGE, {min_int(u, v), max_int(u, v)}};
        }
      }
      is_checked[v] = true;
    }
  }
  return (flaw){NO_FLAW, {NONE, NONE}};
}

flaw find_flaw(context *ctx, int n, const graph *g, const linked_bags *bags) {
  flaw found = find_cycle(ctx, bags);
  if (found.kind != NO_FLAW) {
    return found;
  }
  int n_bags = bags->sizes.size;
  rooted_bags r = {.bags = bags,
                   .start = NEW_ZEROED(ctx, int, (int64_t)n_bags + 1),
                   .listed = NEW(ctx, int, n_bags),
                   .top = new_filled(ctx, n, NONE),
                   .held_by = new_filled(ctx, n, NONE)};
  for (int k = 0; k < n_bags; k++) {
    r.start[k + 1] = r.start[k] + bags->sizes.items[k];
  }
  int apart = find_tops(ctx, &r);
  for (int v = 0; v < n; v++) {
    if (r.top[v] == NONE) {
      return (flaw){FLAW_NO_BAG, {v, NONE}};
    }
  }
  if (apart != NONE) {
    return (flaw){FLAW_BAGS_APART, {apart, NONE}};
  }
  return g == NULL ? found : find_bare_edge(ctx, g, &r);
}
