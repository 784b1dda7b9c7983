// A chordal graph that changes, held as its clique forest.
//
// The forest is the only record of the graph and takes O(n + m) memory. Queries
// and updates walk it (Ibarra, 2008, as Mezzini, 2012, section 3 gives it), so
// they cost the tree path between their vertices, and O(n) at worst.
//
// A call that fails part-way leaves a forest fit only to be freed.
#ifndef CHORDAL_DYNAMIC_FOREST_H
#define CHORDAL_DYNAMIC_FOREST_H

#include "graph/clique_tree.h"

typedef struct forest forest;

// Both constructors take all the forest's memory from `owner`, now and later.
// Pass &ctx->lasting for a forest that lives for one call.
forest *forest_without_edges(context *ctx, pool *owner, int n);
forest *forest_from_tree(context *ctx, pool *owner, const clique_tree *tree);

// The forest as it stands, as a static tree in the context's memory.
clique_tree forest_to_tree(context *ctx, const forest *f);

// Lists that the functions below return are the forest's own scratch space:
// read them before the next call on the forest.

// The maximal cliques that hold v, and the sorted members of one of them.
const int_list *forest_cliques_at(context *ctx, forest *f, int v);
const int_list *forest_clique(const forest *f, int clique);

// The neighbours of v, in no particular order.
const int_list *forest_neighbours(context *ctx, forest *f, int v);

bool forest_has_edge(context *ctx, forest *f, int u, int v);

// The sorted common neighbours of u and v if the edge is absent and can be
// inserted, or is present and can be removed; otherwise null.
const int_list *forest_can_insert(context *ctx, forest *f, int u, int v);
const int_list *forest_can_remove(context *ctx, forest *f, int u, int v);

// Makes the change if the matching query allows it, and tells whether it did.
bool forest_insert(context *ctx, forest *f, int u, int v);
bool forest_remove(context *ctx, forest *f, int u, int v);

// Between these two, the five calls above and forest_connect() are the only
// ones allowed, and take O(log n) amortised steps from clique to clique.
void forest_begin_batch(forest *f);
void forest_end_batch(context *ctx, forest *f);

// With S the common neighbours, `joint` is the clique S + u + v of the graph
// with the edge. In the graph without it, `near` holds S + u and `far` holds S
// + v.
typedef struct {
  int u;
  int v;
  int near;
  int far;
  int joint;
  bool near_is_maximal; // whether S + u is a maximal clique without the edge
  bool far_is_maximal;
} edge_change;

// What the last insertion or removal of a single edge did.
const edge_change *forest_last_change(const forest *f);

// Inserts uv between two components, without the walk that would confirm it.
void forest_connect(context *ctx, forest *f, int u, int v);

// The vertices that u must be joined to if it is to be joined to v and only u
// may gain edges: the union of the minimal u,v-separators less u's neighbours,
// and then v. Each can be joined once those before it are. Empty if uv is
// present. O(n) (Berry, Heggernes and Villanger, 2006, section 5).
const int_list *forest_required(context *ctx, forest *f, int u, int v);

// Adds the edges that the call just before, to forest_required(), listed.
void forest_insert_required(context *ctx, forest *f);

typedef enum { REPAIR_NONE, REPAIR_FILL, REPAIR_DROP } repair_rule;

// Joins the isolated vertex u to `wanted`, tried in that order. REPAIR_FILL
// adds the fewest other edges at u that keep the graph chordal, and REPAIR_DROP
// keeps a maximal subset. REPAIR_NONE returns null, and leaves u isolated, if
// either is needed. Returns u's neighbours. O(n) for each wanted vertex.
const int_list *forest_attach(context *ctx, forest *f, int u,
                              const int_list *wanted, repair_rule rule);

// Removes every edge at v.
void forest_isolate(context *ctx, forest *f, int v);

// Appends isolated vertices.
void forest_add_vertices(context *ctx, forest *f, int count);

// For each vertex, a number from 0 to n - 1 that only its component has.
int *forest_components(context *ctx, const forest *f);

// Vertices w for which vw can be inserted, with their common neighbours. Those
// of partners[i] are separators[start[g] .. start[g + 1]), sorted, for g =
// group[i].
typedef struct {
  int_list partners;
  int_list group;
  int_list start;
  int_list separators;
} partner_list;

// With `through` NONE, all of v's partners in its own component, in O(n + m).
// Otherwise `through` is a neighbour or a partner of v, and only partners equal
// or adjacent to it are found, at the cost of the cliques at the two vertices.
// After uv is inserted or removed, (v, through u) and (u, through v) give
// exactly the insertable pairs whose common neighbours changed.
const partner_list *forest_partners(context *ctx, forest *f, int v,
                                    int through);

// Sets counts[w], for each neighbour w of v, to the number of maximal cliques
// that hold both; vw can be removed exactly when that is 1. Returns the
// neighbours.
const int_list *forest_count_cliques(context *ctx, forest *f, int v,
                                     int *counts);

// For an absent edge uv that can be inserted, with common neighbours S: the
// vertices of u's component of G - S that are adjacent to all of S, u included.
// Every pair of side(u, v) and side(v, u) is insertable with common neighbours
// S. Removing uv is what makes them so, and inserting uv ends it for all but
// some pairs at u or v (Mezzini, 2012, lemmas 11 and 16).
const int_list *forest_side(context *ctx, forest *f, int u, int v);

#endif
