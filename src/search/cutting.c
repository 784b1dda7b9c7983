#include "search/cutting.h"

// A random earlier clique that holds clique k's separator.
static int draw_parent(context *ctx, const cutting *c, const graph *holders,
                       int k) {
  const int *separator = clique_members(&c->tree, k);
  int size = c->tree.separator_size[k];
  if (size == 0) {
    return k == 0 ? NONE : random_below(c->random, k);
  }
  int rarest = separator[0];
  for (int i = 1; i < size; i++) {
    if (graph_degree(holders, separator[i]) < graph_degree(holders, rarest)) {
      rarest = separator[i];
    }
  }
  const int *cliques = graph_neighbours(holders, rarest);
  int count = lower_bound(cliques, graph_degree(holders, rarest), k);
  for (int tries = 0; count > 1 && tries < min_int(2 * count, 32); tries++) {
    int candidate = cliques[random_below(c->random, count)];
    int i = 0;
    while (i < size &&
           sorted_contains(graph_neighbours(holders, separator[i]),
                           graph_degree(holders, separator[i]), candidate)) {
      i++;
    }
    context_work(ctx, i);
    if (i == size) {
      return candidate;
    }
  }
  return c->tree.parent[k];
}

cutting start_cutting(context *ctx, const graph *g, random_stream *random) {

  int *order = random_order(ctx, random, g->n);
  graph shuffled = graph_renumbered(ctx, g, order);
  cutting c = {.tree = clique_tree_of(ctx, &shuffled), .random = random};
  clique_tree_rename(&c.tree, order);
  int n_cliques = c.tree.n_cliques;
  graph holders = cliques_by_vertex(ctx, &c.tree);
  int_list edges = {0};
  for (int k = 1; k < n_cliques; k++) {
    c.tree.parent[k] = draw_parent(ctx, &c, &holders, k);
    list_push_pair(ctx, &edges, k, c.tree.parent[k]);
  }
  c.links = graph_from_edges(ctx, n_cliques, view_pairs(&edges));
  c.seeds = random_order(ctx, random, n_cliques);
  c.subtree_of = new_filled(ctx, n_cliques, NONE);
  c.frontier = list_with_room(ctx, n_cliques);
  c.cliques = list_with_room(ctx, n_cliques);
  c.boundary = list_with_room(ctx, n_cliques);
  return c;
}

static void grow_subtree(context *ctx, cutting *c, int seed, clique_taker takes,
                         void *taker) {
  enum { MOST_REFUSED = 8 };
  int_list *frontier = &c->frontier;
  frontier->size = c->cliques.size = 0;
  list_push(ctx, frontier, seed);
  for (int n_refused = 0; frontier->size > 0 && n_refused < MOST_REFUSED;) {
    int place = random_below(c->random, frontier->size);
    int k = frontier->items[place];
    frontier->items[place] = frontier->items[--frontier->size];
    if (!takes(taker, clique_members(&c->tree, k), clique_size(&c->tree, k))) {
      n_refused++;
      continue;
    }
    c->subtree_of[k] = seed;
    list_push(ctx, &c->cliques, k);
    for (int i = 0; i < graph_degree(&c->links, k); i++) {
      if (c->subtree_of[graph_neighbours(&c->links, k)[i]] == NONE) {
        list_push(ctx, frontier, graph_neighbours(&c->links, k)[i]);
      }
    }
  }
}

// Of two linked cliques the later one is the child, and has their separator.
static void find_boundary(context *ctx, cutting *c) {
  c->boundary.size = 0;
  for (int i = 0; i < c->cliques.size; i++) {
    int k = c->cliques.items[i];
    for (int j = 0; j < graph_degree(&c->links, k); j++) {
      int other = graph_neighbours(&c->links, k)[j];
      if (c->subtree_of[other] != c->subtree_of[k]) {
        list_push(ctx, &c->boundary, max_int(k, other));
      }
    }
    context_work(ctx, graph_degree(&c->links, k));
  }
}

bool cut_subtree(context *ctx, cutting *c, clique_taker takes, void *taker) {
  while (c->n_seeds_used < c->tree.n_cliques) {
    int seed = c->seeds[c->n_seeds_used++];
    if (c->subtree_of[seed] == NONE) {
      grow_subtree(ctx, c, seed, takes, taker);
      find_boundary(ctx, c);
      return true;
    }
  }
  return false;
}
