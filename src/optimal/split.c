// A minimal separator is safe if some best triangulation makes it a clique:
//
// - for every objective, if it is a clique already;
// - for width, if it is a clique but for one vertex (Bodlaender and Koster,
//   2006);
// - for fill, if it lacks one edge (Bodlaender, Heggernes and Villanger, 2011).
//
// They are sought among the separators of a minimal triangulation (Tamaki,
// 2021). Those do not cross, so all can be completed at once.
#include "optimal/split.h"

#include <math.h>

#include "optimal/pair_set.h"

// A larger piece is split again only if it has lost this share of its vertices.
enum { ALWAYS_SPLIT_AGAIN = 600 };
static const double LEAST_SHRINKAGE = 0.02;

typedef struct {
  const problem *p;
  pair_set added;
  int_list edges;   // the same pairs
  int_list missing; // from the separator at hand
} completion;

// Lists the separator's missing edges, and stops if they make it unsafe.
static bool is_safe(context *ctx, completion *c, const int *separator,
                    int size) {
  c->missing.size = 0;
  int hubs[2] = {NONE, NONE}; // the vertices that are on every missing edge
  for (int i = 0; i < size; i++) {
    context_work(ctx, 4 * (int64_t)i);
    for (int j = 0; j < i; j++) {
      int ends[2] = {separator[i], separator[j]};
      if (sorted_has_edge(&c->p->g, ends[0], ends[1]) ||
          has_pair(&c->added, ends[0], ends[1])) {
        continue;
      }
      bool is_first = c->missing.size == 0;
      for (int h = 0; h < 2; h++) {
        bool stays = hubs[h] == ends[0] || hubs[h] == ends[1];
        hubs[h] = is_first ? ends[h] : (stays ? hubs[h] : NONE);
      }
      if (c->p->aim == LEAST_WIDTH ? hubs[0] == NONE && hubs[1] == NONE
                                   : c->p->aim != LEAST_FILL || !is_first) {
        return false;
      }
      list_push_pair(ctx, &c->missing, ends[0], ends[1]);
    }
  }
  return true;
}

// Works up from the leaves, since each new edge can make the next one safe.
static graph complete_safe_separators(context *ctx, const problem *p,
                                      const clique_tree *tree) {
  completion c = {.p = p, .added = new_pair_set(ctx, 0)};
  for (int k = tree->n_cliques - 1; k >= 0; k--) {
    if (is_safe(ctx, &c, clique_members(tree, k), tree->separator_size[k])) {
      for (int i = 0; i < c.missing.size; i += 2) {
        add_pair(ctx, &c.added, c.missing.items[i], c.missing.items[i + 1]);
      }
      list_append_from(ctx, &ctx->memory, &c.edges, &c.missing, 0);
    }
  }
  append_edges(ctx, &p->g, &c.edges);
  graph completed = graph_from_edges(ctx, p->g.n, view_pairs(&c.edges));
  release_pair_set(&c.added);
  list_release(&c.edges);
  list_release(&c.missing);
  return completed;
}

double combine_values(objective aim, double a, double b) {
  return aim == LEAST_WIDTH ? fmax(a, b) : a + b;
}

// A problem's atoms once its safe separators are complete.
typedef struct {
  const problem *p;
  graph completed;
  clique_tree atoms;
  int *position; // by vertex, in an order that fills to the triangulation
  int *index;    // by vertex: its place in the atom at hand, or NONE
} splitting;

// The atom's edges by places, but for those within its separator.
static int_list own_edges(context *ctx, const splitting *s, int a) {
  const int *members = clique_members(&s->atoms, a);
  int size = clique_size(&s->atoms, a);
  for (int i = 0; i < size; i++) {
    s->index[members[i]] = i;
  }
  int_list edges = {0};
  for (int i = s->atoms.separator_size[a]; i < size; i++) {
    int degree = graph_degree(&s->completed, members[i]);
    for (int e = 0; e < degree; e++) {
      int j = s->index[graph_neighbours(&s->completed, members[i])[e]];
      if (j != NONE && j < i) {
        list_push_pair(ctx, &edges, j, i);
      }
    }
    context_work(ctx, degree);
  }
  for (int i = 0; i < size; i++) {
    s->index[members[i]] = NONE;
  }
  return edges;
}

static void settle_clique(context *ctx, division *d, const problem *p,
                          const int *members, int size) {
  for (int i = 0; i < size; i++) {
    list_push(ctx, &d->cliques.members, p->names[members[i]]);
  }
  end_set(ctx, &d->cliques);
  if (p->aim != LEAST_FILL) {
    double value =
        p->aim == LEAST_WIDTH ? size - 1 : table_of(p->states, members, size);
    d->settled = combine_values(p->aim, d->settled, value);
  }
}

static void push_piece(context *ctx, division *d, const problem *piece) {
  if (d->n_pieces == d->capacity) {
    d->capacity = 2 * d->capacity + 1;
    d->pieces = RESIZE(ctx, problem, d->pieces, d->capacity);
  }
  d->pieces[d->n_pieces++] = *piece;
}

// Gives a piece its share of the parent's triangulation.
static void inherit_order(context *ctx, const splitting *s, const int *members,
                          problem *piece) {
  int n = piece->g.n;
  int *positions = NEW(ctx, int, n);
  for (int i = 0; i < n; i++) {
    positions[i] = s->position[members[i]];
  }
  sort_ints(positions, n);
  for (int i = 0; i < n; i++) {
    piece->order[lower_bound(positions, n, s->position[members[i]])] = i;
  }
  release(positions);
  offer_order(ctx, piece, piece->order);
}

static void add_atom(context *ctx, division *d, const splitting *s, int a) {
  const int *members = clique_members(&s->atoms, a);
  int64_t size = clique_size(&s->atoms, a);
  int64_t shared = s->atoms.separator_size[a];
  int_list edges = own_edges(ctx, s, a);
  if (edges.size == size * (size - 1) - shared * (shared - 1)) {
    settle_clique(ctx, d, s->p, members, (int)size);
  } else {
    for (int i = 0; i < shared; i++) {
      for (int j = 0; j < i; j++) {
        list_push_pair(ctx, &edges, j, i);
      }
    }
    graph g = graph_from_edges(ctx, (int)size, view_pairs(&edges));
    problem piece = new_subproblem(ctx, s->p, &g, members);
    release_graph(&g);
    inherit_order(ctx, s, members, &piece);
    push_piece(ctx, d, &piece);
  }
  list_release(&edges);
}

// Adds the pieces that the triangulation's safe separators leave, if it has
// any.
static bool split_by(context *ctx, division *d, const problem *p,
                     const clique_tree *tree) {
  splitting s = {.p = p, .completed = complete_safe_separators(ctx, p, tree)};
  s.atoms = atom_tree(ctx, &s.completed, tree);
  bool splits = s.atoms.n_cliques > 1;
  if (splits) {
    s.position = new_inverse(ctx, clique_tree_order(ctx, tree), p->g.n);
    s.index = new_filled(ctx, p->g.n, NONE);
    for (int a = 0; a < s.atoms.n_cliques; a++) {
      add_atom(ctx, d, &s, a);
    }
  }
  if (p->aim == LEAST_FILL) {
    d->settled += graph_edge_count(&s.completed) - graph_edge_count(&p->g);
  }
  return splits;
}

// Tries the piece's own triangulation, and then a greedy one, which takes
// vertices of low degree first.
static bool split_piece(context *ctx, division *d, problem *p) {
  clique_tree tree = clique_tree_from_order(ctx, &p->g, p->order);
  if (split_by(ctx, d, p, &tree)) {
    return true;
  }
  tree = small_triangulation(ctx, &p->g, request_for(p, GREEDY_ORDERS));
  offer_tree(ctx, p, &tree);
  return split_by(ctx, d, p, &tree);
}

division divide(context *ctx, const problem *whole) {
  division d = {.aim = whole->aim};
  push_piece(ctx, &d, whole);
  int n_kept = 0; // the pieces before this one are split no further
  while (n_kept < d.n_pieces) {
    problem p = d.pieces[--d.n_pieces];
    int first_new = d.n_pieces;
    bool splits = split_piece(ctx, &d, &p);
    if (!splits) {
      push_piece(ctx, &d, &p);
    }
    for (int i = first_new; i < d.n_pieces; i++) {
      problem piece = d.pieces[i];
      if (!splits || (piece.g.n > ALWAYS_SPLIT_AGAIN &&
                      piece.g.n > (1 - LEAST_SHRINKAGE) * p.g.n)) {
        d.pieces[i] = d.pieces[n_kept];
        d.pieces[n_kept++] = piece;
      }
    }
  }
  return d;
}
