// Making a forest and growing it.
#include "dynamic/links.h"
#include "dynamic/tables.h"

// An update can hold this many cliques beyond one per vertex for a moment.
enum { SPARE_CLIQUES = 2 };

static void replace_marks(context *ctx, forest *f, marks *set, int capacity) {
  release(set->stamps);
  *set = new_marks(ctx, f->owner, capacity);
}

static void make_room(context *ctx, forest *f, int n) {
  int capacity = n + SPARE_CLIQUES;
  pool *owner = f->owner;
  f->home = pool_resize(ctx, owner, f->home, n, sizeof(int));
  f->plan.first = pool_resize(ctx, owner, f->plan.first, n, sizeof(int));
  f->plan.last = pool_resize(ctx, owner, f->plan.last, n, sizeof(int));
  f->cliques =
      pool_resize(ctx, owner, f->cliques, capacity, sizeof(clique_node));
  f->halves = pool_resize(ctx, owner, f->halves, 2 * (int64_t)capacity,
                          sizeof(half_link));
  for (int k = capacity - 1; k >= f->clique_capacity; k--) {
    int half = 2 * k;
    f->cliques[k] = (clique_node){.first_half = f->unused_clique, .up = NONE};
    f->halves[half] = (half_link){.next = f->unused_half};
    f->halves[half + 1] = (half_link){0};
    f->unused_clique = k;
    f->unused_half = half;
  }
  f->clique_capacity = capacity;
  f->n = n;
  replace_marks(ctx, f, &f->seen_cliques, capacity);
  replace_marks(ctx, f, &f->seen, n);
  replace_marks(ctx, f, &f->chosen, n);
  replace_marks(ctx, f, &f->wanted, n);
}

static forest *new_forest(context *ctx, pool *owner) {
  forest *f = pool_allocate(ctx, owner, 1, sizeof(forest), false);
  *f = (forest){.owner = owner, .unused_clique = NONE, .unused_half = NONE};
  return f;
}

void forest_add_vertices(context *ctx, forest *f, int count) {
  int first = f->n;
  forest_drop_tables(f);
  make_room(ctx, f, first + count);
  for (int v = first; v < f->n; v++) {
    f->home[v] = add_clique(ctx, f, &v, 1);
  }
}

forest *forest_without_edges(context *ctx, pool *owner, int n) {
  forest *f = new_forest(ctx, owner);
  forest_add_vertices(ctx, f, n);
  return f;
}

// A new forest hands out cliques from 0 up, so they keep the tree's numbers.
forest *forest_from_tree(context *ctx, pool *owner, const clique_tree *tree) {
  forest *f = new_forest(ctx, owner);
  make_room(ctx, f, tree->n_vertices);
  for (int k = 0; k < tree->n_cliques; k++) {
    const int *members = clique_members(tree, k);
    add_clique(ctx, f, members, clique_size(tree, k));
    for (int i = tree->separator_size[k]; i < clique_size(tree, k); i++) {
      f->home[members[i]] = k;
    }
    if (tree->parent[k] != NONE) {
      add_link(f, k, tree->parent[k], tree->separator_size[k]);
    }
  }
  return f;
}

bool forest_has_tables(const forest *f) {
  return f->insertable != NULL || f->removable != NULL;
}

void forest_drop_tables(forest *f) {
  insertable_drop(f);
  removable_drop(f);
}

const int_list *forest_clique(const forest *f, int clique) {
  return members_of(f, clique);
}
