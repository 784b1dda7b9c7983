// The decomposition by clique minimal separators (Berry, Pogorelcnik and
// Simonet, 2010). They are the separators of any minimal triangulation that are
// cliques of the input, so contracting the other links of its clique tree
// leaves the atoms.
#include "triangulate/triangulate.h"

static bool is_clique(context *ctx, const graph *sorted, const int *vertices,
                      int count) {
  for (int i = 0; i < count; i++) {
    for (int j = 0; j < i; j++) {
      if (!sorted_has_edge(sorted, vertices[i], vertices[j])) {
        return false;
      }
    }
    context_work(ctx, i);
  }
  return true;
}

clique_tree atom_tree(context *ctx, const graph *g,
                      const clique_tree *minimal) {
  graph sorted = graph_sorted(ctx, g);
  int count = minimal->n_cliques;
  clique_tree atoms = {.n_vertices = g->n, .parent = NEW(ctx, int, count)};
  atoms.separator_size = NEW(ctx, int, count);
  atoms.start = NEW_ZEROED(ctx, int64_t, (int64_t)count + 1);
  int *atom_of = NEW(ctx, int, count);
  int *first_new = NEW(ctx, int, count); // the members that a clique brings
  for (int k = 0; k < count; k++) {
    int shared = minimal->separator_size[k];
    int parent =
        minimal->parent[k] == NONE ? NONE : atom_of[minimal->parent[k]];
    bool starts_atom =
        is_clique(ctx, &sorted, clique_members(minimal, k), shared);
    atom_of[k] = starts_atom ? atoms.n_cliques++ : parent;
    first_new[k] = starts_atom ? 0 : shared;
    if (starts_atom) {
      atoms.parent[atom_of[k]] = parent;
      atoms.separator_size[atom_of[k]] = shared;
    }
    atoms.start[atom_of[k] + 1] += clique_size(minimal, k) - first_new[k];
  }
  int64_t *next_slot = NEW(ctx, int64_t, atoms.n_cliques);
  for (int a = 0; a < atoms.n_cliques; a++) {
    next_slot[a] = atoms.start[a];
    atoms.start[a + 1] += atoms.start[a];
  }
  atoms.members = NEW(ctx, int, atoms.start[atoms.n_cliques]);
  for (int k = 0; k < count; k++) {
    for (int i = first_new[k]; i < clique_size(minimal, k); i++) {
      atoms.members[next_slot[atom_of[k]]++] = clique_members(minimal, k)[i];
    }
  }
  return atoms;
}
