// What can be read off a clique tree.
#include "graph/clique_tree.h"

#include "base/limits.h"

int *clique_tree_order(context *ctx, const clique_tree *tree) {
  int *order = NEW(ctx, int, tree->n_vertices);
  int position = tree->n_vertices;
  for (int k = 0; k < tree->n_cliques; k++) {
    for (int i = tree->separator_size[k]; i < clique_size(tree, k); i++) {
      order[--position] = clique_members(tree, k)[i];
    }
  }
  return order;
}

static int64_t pairs_among(int64_t size) {
  return size * (size - 1) / 2;
}

int64_t clique_tree_edge_count(const clique_tree *tree) {
  int64_t count = 0;
  for (int k = 0; k < tree->n_cliques; k++) {
    count += pairs_among(clique_size(tree, k)) -
             pairs_among(tree->separator_size[k]);
  }
  return count;
}

int clique_tree_width(const clique_tree *tree) {
  int width = 0;
  for (int k = 0; k < tree->n_cliques; k++) {
    width = max_int(width, clique_size(tree, k) - 1);
  }
  return width;
}

graph cliques_by_vertex(context *ctx, const clique_tree *tree) {
  int n = tree->n_vertices;
  graph holders = {.n = n, .start = NEW_ZEROED(ctx, int, (int64_t)n + 1)};
  holders.adjacent = NEW(ctx, int, tree->start[tree->n_cliques]);
  for (int64_t i = 0; i < tree->start[tree->n_cliques]; i++) {
    holders.start[tree->members[i]]++;
  }
  for (int v = 0; v < n; v++) {
    holders.start[v + 1] += holders.start[v];
  }
  for (int k = tree->n_cliques - 1; k >= 0; k--) {
    for (int i = 0; i < clique_size(tree, k); i++) {
      holders.adjacent[--holders.start[clique_members(tree, k)[i]]] = k;
    }
    context_work(ctx, clique_size(tree, k));
  }
  return holders;
}

// Lists v's neighbours below v: those in its topmost clique, and those in the
// residuals of its other cliques. `skipped_for[w] == v` leaves w out.
static int lesser_neighbours(const clique_tree *tree, const graph *holders,
                             const int *skipped_for, int v, int *found) {
  int count = 0;
  for (int slot = holders->start[v]; slot < holders->start[v + 1]; slot++) {
    int k = holders->adjacent[slot];
    int first = slot == holders->start[v] ? 0 : tree->separator_size[k];
    for (int i = first; i < clique_size(tree, k); i++) {
      int w = clique_members(tree, k)[i];
      if (w < v && skipped_for[w] != v) {
        found[count++] = w;
      }
    }
  }
  return count;
}

// Two sweeps over the greater ends: the first counts the edges at each lesser
// end, and the second deals them out, which sorts them.
int_list clique_tree_edges(context *ctx, const clique_tree *tree,
                           const graph *g) {
  int n = tree->n_vertices;
  check_limit(ctx, LIMIT_LISTED_EDGES,
              (double)(clique_tree_edge_count(tree) -
                       (g == NULL ? 0 : graph_edge_count(g))));
  int_list pairs = list_with_room(ctx, 0);
  scope scratch = scope_open(ctx);
  graph holders = cliques_by_vertex(ctx, tree);
  int *skipped_for = new_filled(ctx, n, NONE);
  int *found = NEW(ctx, int, n);
  int64_t *next_slot = NEW_ZEROED(ctx, int64_t, (int64_t)n + 1);
  for (int sweep = 0; sweep < 2; sweep++) {
    for (int v = 0; v < n; v++) {
      if (g != NULL) {
        mark_neighbours(g, v, skipped_for);
      }
      int count = lesser_neighbours(tree, &holders, skipped_for, v, found);
      for (int i = 0; i < count; i++) {
        if (sweep == 0) {
          next_slot[found[i] + 1] += 2;
        } else {
          pairs.items[next_slot[found[i]]++] = found[i];
          pairs.items[next_slot[found[i]]++] = v;
        }
      }
      context_work(ctx, count);
    }
    if (sweep == 0) {
      for (int v = 0; v < n; v++) {
        next_slot[v + 1] += next_slot[v];
      }
      list_grow(ctx, &ctx->memory, &pairs, next_slot[n]);
      pairs.size = (int)next_slot[n];
    }
  }
  scope_close(ctx, scratch);
  return pairs;
}

// If any clique holds both, the later of their first cliques does.
bool share_a_clique(const graph *holders, int u, int v) {
  int top_u = graph_neighbours(holders, u)[0];
  int top_v = graph_neighbours(holders, v)[0];
  return sorted_has_edge(holders, top_u < top_v ? u : v, max_int(top_u, top_v));
}

bool *clique_tree_covers(context *ctx, const clique_tree *tree,
                         edge_view edges) {
  bool *covered = NEW(ctx, bool, edges.count);
  scope scratch = scope_open(ctx);
  graph holders = cliques_by_vertex(ctx, tree);
  for (int i = 0; i < edges.count; i++) {
    covered[i] =
        share_a_clique(&holders, edge_from(&edges, i), edge_to(&edges, i));
    context_work(ctx, 1);
  }
  scope_close(ctx, scratch);
  return covered;
}

static bool has_valid_shape(const clique_tree *tree) {
  for (int k = 0; k < tree->n_cliques; k++) {
    int parent = tree->parent[k];
    int shared = tree->separator_size[k];
    if (parent < NONE || parent >= k || shared < 0 ||
        shared >= clique_size(tree, k) || (parent == NONE) != (shared == 0) ||
        (parent != NONE && shared >= clique_size(tree, parent))) {
      return false;
    }
  }
  for (int64_t i = 0; i < tree->start[tree->n_cliques]; i++) {
    if (tree->members[i] < 0 || tree->members[i] >= tree->n_vertices) {
      return false;
    }
  }
  return true;
}

// Each vertex must be in the residual of its first clique, and in the separator
// and the parent of every other.
static bool has_running_intersection(context *ctx, const clique_tree *tree) {
  graph holders = cliques_by_vertex(ctx, tree);
  int *listed_in = new_filled(ctx, tree->n_vertices, NONE);
  int n_residual = 0;
  for (int k = 0; k < tree->n_cliques; k++) {
    for (int i = 0; i < clique_size(tree, k); i++) {
      int v = clique_members(tree, k)[i];
      bool is_shared = i < tree->separator_size[k];
      bool fits = is_shared ? sorted_has_edge(&holders, v, tree->parent[k])
                            : listed_in[v] == NONE;
      if (!fits || listed_in[v] == k) {
        return false;
      }
      listed_in[v] = k;
      n_residual += !is_shared;
    }
    context_work(ctx, clique_size(tree, k));
  }
  return n_residual == tree->n_vertices;
}

bool clique_tree_is_valid(context *ctx, const clique_tree *tree) {
  scope scratch = scope_open(ctx);
  bool valid = has_valid_shape(tree) && has_running_intersection(ctx, tree);
  scope_close(ctx, scratch);
  return valid;
}

void clique_tree_release(clique_tree *tree) {
  release(tree->parent);
  release(tree->separator_size);
  release(tree->start);
  release(tree->members);
  *tree = (clique_tree){0};
}

void clique_tree_rename(clique_tree *tree, const int *names) {
  for (int64_t i = 0; i < tree->start[tree->n_cliques]; i++) {
    tree->members[i] = names[tree->members[i]];
  }
}
