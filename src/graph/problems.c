#include "graph/problems.h"

int *colour_vertices(context *ctx, const clique_tree *tree) {
  int *colour = NEW(ctx, int, tree->n_vertices);
  int *used_in = new_filled(ctx, tree->n_vertices, NONE); // by colour
  for (int k = 0; k < tree->n_cliques; k++) {
    const int *members = clique_members(tree, k);
    for (int i = 0; i < tree->separator_size[k]; i++) {
      used_in[colour[members[i]]] = k;
    }
    for (int i = tree->separator_size[k], next = 0; i < clique_size(tree, k);
         i++) {
      while (used_in[next] == k) {
        next++;
      }
      colour[members[i]] = next++;
    }
    context_work(ctx, clique_size(tree, k));
  }
  release(used_in);
  return colour;
}

int_list heaviest_clique(context *ctx, const clique_tree *tree,
                         const double *weights) {
  int best = NONE;
  double most = 0;
  for (int k = 0; k < tree->n_cliques; k++) {
    double sum = 0;
    for (int i = 0; i < clique_size(tree, k); i++) {
      double weight = weights[clique_members(tree, k)[i]];
      sum += weight > 0 ? weight : 0;
    }
    best = sum > most ? k : best;
    most = sum > most ? sum : most;
    context_work(ctx, clique_size(tree, k));
  }
  int_list clique = list_with_room(ctx, 1);
  for (int i = 0; best != NONE && i < clique_size(tree, best); i++) {
    if (weights[clique_members(tree, best)[i]] > 0) {
      list_push(ctx, &clique, clique_members(tree, best)[i]);
    }
  }
  sort_ints(clique.items, clique.size);
  return clique;
}

// Goes up from the leaves. A vertex with weight left is a candidate, and takes
// that much from each of its later neighbours: the members before it.
static bool *find_candidates(context *ctx, const clique_tree *tree,
                             const double *weights, int *cover) {
  bool *is_candidate = NEW_ZEROED(ctx, bool, tree->n_vertices);
  double *taken = NEW_ZEROED(ctx, double, tree->n_vertices);
  int n_parts = 0;
  for (int k = tree->n_cliques - 1; k >= 0; k--) {
    double taken_here = 0;
    for (int i = clique_size(tree, k) - 1; i >= 0; i--) {
      int v = clique_members(tree, k)[i];
      bool was_covered = taken[v] > 0;
      taken[v] += taken_here;
      if (i >= tree->separator_size[k] && weights[v] > taken[v]) {
        is_candidate[v] = true;
        taken_here += weights[v] - taken[v];
        n_parts++;
      }
      cover[v] = was_covered ? cover[v] : n_parts - 1;
    }
    context_work(ctx, clique_size(tree, k));
  }
  release(taken);
  return is_candidate;
}

int_list heaviest_independent_set(context *ctx, const clique_tree *tree,
                                  const double *weights, int *cover) {
  bool *is_chosen = find_candidates(ctx, tree, weights, cover);
  for (int k = 0; k < tree->n_cliques; k++) {
    bool has_chosen = false;
    for (int i = 0; i < clique_size(tree, k); i++) {
      int v = clique_members(tree, k)[i];
      is_chosen[v] &= !has_chosen;
      has_chosen |= is_chosen[v];
    }
    context_work(ctx, clique_size(tree, k));
  }
  int_list chosen = list_with_room(ctx, 1);
  for (int v = 0; v < tree->n_vertices; v++) {
    if (is_chosen[v]) {
      list_push(ctx, &chosen, v);
    }
  }
  return chosen;
}
