// Making a forest, growing it, and reading it whole.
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

int forest_vertex_count(const forest *f) {
  return f->n;
}

// Lists the cliques in use, tree by tree with parents first, and sets each
// one's parent as a position in that list.
static int_list list_cliques(context *ctx, const forest *f, int *parent) {
  int_list listed = list_with_room(ctx, f->n);
  for (int root = 0, head = 0; root < f->clique_capacity; root++) {
    if (members_of(f, root)->size == 0 || f->cliques[root].up != NONE) {
      continue;
    }
    parent[listed.size] = NONE;
    list_push(ctx, &listed, root);
    for (; head < listed.size; head++) {
      FOR_EACH_HALF(f, listed.items[head], half) {
        if (half != f->cliques[listed.items[head]].up) {
          parent[listed.size] = head;
          list_push(ctx, &listed, clique_across(f, half));
        }
      }
      context_work(ctx, 1);
    }
  }
  return listed;
}

clique_tree forest_to_tree(context *ctx, const forest *f) {
  clique_tree tree = {.n_vertices = f->n, .parent = NEW(ctx, int, f->n)};
  int_list listed = list_cliques(ctx, f, tree.parent);
  tree.n_cliques = listed.size;
  tree.separator_size = NEW(ctx, int, listed.size);
  tree.start = NEW_ZEROED(ctx, int64_t, (int64_t)listed.size + 1);
  for (int k = 0; k < listed.size; k++) {
    int up = f->cliques[listed.items[k]].up;
    tree.separator_size[k] = up == NONE ? 0 : f->halves[up].shared;
    tree.start[k + 1] = tree.start[k] + members_of(f, listed.items[k])->size;
  }
  tree.members = NEW(ctx, int, tree.start[listed.size]);
  bool *is_listed = NEW_ZEROED(ctx, bool, f->n);
  for (int k = 0; k < listed.size; k++) {
    const int_list *members = members_of(f, listed.items[k]);
    int64_t in_separator = tree.start[k];
    int64_t in_residual = tree.start[k] + tree.separator_size[k];
    for (int i = 0; i < members->size; i++) {
      int v = members->items[i];
      tree.members[is_listed[v] ? in_separator++ : in_residual++] = v;
      is_listed[v] = true;
    }
    context_work(ctx, members->size);
  }
  release(is_listed);
  list_release(&listed);
  return tree;
}

int *forest_components(context *ctx, const forest *f) {
  int *component = NEW(ctx, int, f->n);
  scope scratch = scope_open(ctx);
  int *parent = NEW(ctx, int, f->n);
  int *root_of = NEW(ctx, int, f->clique_capacity);
  int_list listed = list_cliques(ctx, f, parent);
  for (int k = 0, root = 0; k < listed.size; k++) {
    root = parent[k] == NONE ? k : root;
    root_of[listed.items[k]] = root;
  }
  for (int v = 0; v < f->n; v++) {
    component[v] = root_of[f->home[v]];
  }
  scope_close(ctx, scratch);
  return component;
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
