// A mixed model is decomposable when its graph stays chordal with one more
// vertex, joined to all discrete variables (Leimer, 1989). In an order that
// starts from that vertex, a discrete variable has only discrete parents.
#include "model/layout.h"

#include "graph/chordality.h"
#include "graph/clique_tree.h"

// The added vertex is 0, and variable v is vertex v + 1. Variables that
// `is_left_out` marks get no edges.
static graph marked_graph(context *ctx, int n, const int *n_levels,
                          edge_view edges, const bool *is_left_out) {
  int_list pairs = {0};
  for (int v = 0; v < n; v++) {
    if (n_levels[v] > 1 && !is_left_out[v]) {
      list_push_pair(ctx, &pairs, 0, v + 1);
    }
  }
  for (int i = 0; i < edges.count; i++) {
    int u = edge_from(&edges, i);
    int v = edge_to(&edges, i);
    if (n_levels[u] != 1 && n_levels[v] != 1 && !is_left_out[u] &&
        !is_left_out[v]) {
      list_push_pair(ctx, &pairs, u + 1, v + 1);
    }
  }
  return graph_from_edges(ctx, n + 1, view_pairs(&pairs));
}

// Lists absent variables so that each is simplicial once those before it are
// gone, by pruning leaves of the clique tree (Tarjan and Yannakakis, 1984).
static int_list peel_absent(context *ctx, const graph *g, const bool *is_absent,
                            bool *is_peeled) {
  clique_tree tree = clique_tree_of(ctx, g);
  int *holders = NEW_ZEROED(ctx, int, g->n);
  int *degree = NEW_ZEROED(ctx, int, tree.n_cliques);
  int *neighbours = NEW_ZEROED(ctx, int, tree.n_cliques); // their exclusive or
  int_list waiting = {0};
  for (int k = 0; k < tree.n_cliques; k++) {
    for (int i = 0; i < clique_size(&tree, k); i++) {
      holders[clique_members(&tree, k)[i]]++;
    }
    if (tree.parent[k] != NONE) {
      degree[k]++;
      degree[tree.parent[k]]++;
      neighbours[k] ^= tree.parent[k];
      neighbours[tree.parent[k]] ^= k;
    }
    list_push(ctx, &waiting, k);
  }
  int_list peeled = {0};
  while (waiting.size > 0) {
    int k = waiting.items[--waiting.size];
    const int *members = clique_members(&tree, k);
    bool is_covered = degree[k] == 1;
    for (int i = 0; degree[k] != NONE && i < clique_size(&tree, k); i++) {
      int w = members[i];
      if (holders[w] == 1 && w > 0 && is_absent[w - 1]) {
        holders[w] = 0;
        is_peeled[w - 1] = true;
        list_push(ctx, &peeled, w - 1);
      }
      is_covered &= holders[w] != 1;
    }
    if (is_covered) {
      for (int i = 0; i < clique_size(&tree, k); i++) {
        holders[members[i]] -= holders[members[i]] > 0;
      }
      degree[k] = NONE;
      degree[neighbours[k]]--;
      neighbours[neighbours[k]] ^= k;
      list_push(ctx, &waiting, neighbours[k]);
    }
    context_work(ctx, clique_size(&tree, k));
  }
  return peeled;
}

// The vertices that stay, in the order that `search` met them, and then those
// peeled, last first; with the discrete variables moved to the front.
static int *arrange(context *ctx, int n, const int *n_levels, const int *search,
                    const int_list *peeled, const bool *is_peeled) {
  int *order = NEW(ctx, int, n + 1);
  int count = 0;
  order[count++] = 0;
  for (int wants_continuous = 0; wants_continuous < 2; wants_continuous++) {
    for (int i = n - 1; i >= 0; i--) {
      int v = search[i] - 1;
      if (!is_peeled[v] && (n_levels[v] == CONTINUOUS) == wants_continuous) {
        order[count++] = v + 1;
      }
    }
    for (int i = peeled->size - 1; i >= 0; i--) {
      int v = peeled->items[i];
      if ((n_levels[v] == CONTINUOUS) == wants_continuous) {
        order[count++] = v + 1;
      }
    }
  }
  return order;
}

// `g` is the marked graph, renumbered by `order`.
static void find_groups(context *ctx, layout *shape, const graph *g,
                        const int *order) {
  int *members = NEW(ctx, int, (int64_t)graph_edge_count(g) + g->n);
  shape->groups = NEW(ctx, group, shape->n_variables);
  for (int i = 1; i < g->n; i++) {
    const int *parents = graph_neighbours(g, i);
    int count = lower_bound(parents, graph_degree(g, i), i);
    if (count > 0 && parents[0] == 0) {
      parents++;
      count--;
    }
    int v = order[i] - 1;
    bool extends = count > 0 && parents[count - 1] == i - 1 &&
                   count == shape->groups[shape->n_groups - 1].size &&
                   (shape->n_levels[v] == CONTINUOUS) ==
                       (shape->n_levels[order[i - 1] - 1] == CONTINUOUS);
    if (!extends) {
      shape->groups[shape->n_groups++] = (group){members, count, 0};
      for (int j = 0; j < count; j++) {
        *members++ = order[parents[j]] - 1;
      }
    }
    *members++ = v;
    shape->groups[shape->n_groups - 1].size++;
    shape->groups[shape->n_groups - 1].n_own++;
  }
}

layout *layout_of_graph(context *ctx, int n_variables, const int *n_levels,
                        edge_view edges, const bool *is_absent) {
  bool *is_peeled = NEW_ZEROED(ctx, bool, n_variables);
  graph whole = marked_graph(ctx, n_variables, n_levels, edges, is_peeled);
  if (!is_chordal(ctx, &whole)) {
    return NULL;
  }
  graph kept = whole;
  int_list peeled = {0};
  if (is_absent != NULL) {
    peeled = peel_absent(ctx, &whole, is_absent, is_peeled);
    kept = marked_graph(ctx, n_variables, n_levels, edges, is_peeled);
  }
  int *order = arrange(ctx, n_variables, n_levels, mcs_order(ctx, &kept),
                       &peeled, is_peeled);
  graph renumbered = graph_renumbered(ctx, &whole, order);
  layout *shape = NEW_ZEROED(ctx, layout, 1);
  shape->n_variables = n_variables;
  shape->n_levels = n_levels;
  find_groups(ctx, shape, &renumbered, order);
  return index_layout(ctx, shape) ? shape : NULL;
}

// Whether the first `count` members all lie, in order, in the last one's
// family.
static bool is_in_one_family(const layout *shape, const int *members,
                             int count) {
  if (count == 0) {
    return true;
  }
  int last = members[count - 1];
  int found = 0;
  for (int i = 0; i < shape->family_size[last] && found < count; i++) {
    found += family_of(shape, last)[i] == members[found];
  }
  return found == count;
}

bool index_layout(context *ctx, layout *shape) {
  shape->order = NEW(ctx, int, shape->n_variables);
  shape->group_of = NEW(ctx, int, shape->n_variables);
  shape->family_size = NEW_ZEROED(ctx, int, shape->n_variables);
  int count = 0;
  bool are_continuous = false;
  for (int k = 0; k < shape->n_groups; k++) {
    const group *own = &shape->groups[k];
    int first = own->size - own->n_own;
    if (own->n_own < 1 || first < 0 ||
        !is_in_one_family(shape, own->members, first)) {
      return false;
    }
    are_continuous |= shape->n_levels[own->members[first]] == CONTINUOUS;
    for (int i = 0; i < own->size; i++) {
      int v = own->members[i];
      if (shape->n_levels[v] == 1 && own->size > 1) {
        return false;
      }
      if (i >= first) {
        if (shape->family_size[v] > 0 ||
            (shape->n_levels[v] == CONTINUOUS) != are_continuous) {
          return false;
        }
        shape->order[count++] = v;
        shape->group_of[v] = k;
        shape->family_size[v] = i + 1;
      }
    }
    context_work(ctx, own->size);
  }
  return count == shape->n_variables;
}

int_list layout_edges(context *ctx, const layout *shape) {
  int_list pairs = {0};
  for (int v = 0; v < shape->n_variables; v++) {
    for (int i = 0; i + 1 < shape->family_size[v]; i++) {
      list_push_pair(ctx, &pairs, family_of(shape, v)[i], v);
    }
    context_work(ctx, shape->family_size[v]);
  }
  return pairs;
}
