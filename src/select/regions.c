// Maximum cardinality search from a variable gives each other one a clique of
// parents: its neighbours that come before it. A region is any set that holds
// the parents of all its members. So it can reach far along the clique tree,
// without the branches on the way.
#include "select/regions.h"

#include <math.h>

#include "data/cells.h"
#include "graph/chordality.h"

enum { PARTNERS = 2, NEIGHBOURS = 3, MOST_GIVEN_CELLS = 32, KNOWN_EACH = 16 };

// How far above its mean the statistic of a partner must be.
static const double LEAST_DEVIATIONS = 4;

typedef struct {
  uint64_t hash; // of a variable, its neighbours, and those of them given
  int partners[PARTNERS];
} known_partners;

struct region_finder {
  const current_model *model;
  scorer *scores;
  random_stream *random;
  int64_t *last_visit; // by variable
  int64_t n_visits;
  int_list given;
  int_list others;
  evidence *found;
  known_partners *known; // KNOWN_EACH for each variable
  graph whole;           // of the model, when its hash was the next
  uint64_t whole_hash;

  // Vertices are numbered in the order of the search, and neighbours sorted.
  graph g;
  int *variable; // by vertex
  int *vertex;   // by variable
  int *place;    // by vertex: its place in the region, or NONE
  int members[MOST_WALKED];
  int size;
  int most;
};

region_finder *new_region_finder(context *ctx, const current_model *m,
                                 scorer *scores, random_stream *random) {
  region_finder *f = NEW(ctx, region_finder, 1);
  *f = (region_finder){.model = m, .scores = scores, .random = random};
  f->last_visit = NEW_ZEROED(ctx, int64_t, m->p);
  f->given = list_with_room(ctx, m->p);
  f->others = list_with_room(ctx, m->p);
  f->found = NEW(ctx, evidence, m->p);
  f->known = NEW_ZEROED(ctx, known_partners, (int64_t)m->p * KNOWN_EACH);
  f->whole = model_graph(ctx, m);
  f->whole_hash = m->hash;
  return f;
}

static void search_from_longest_waiting(context *ctx, region_finder *f) {
  const current_model *m = f->model;
  int *order = random_order(ctx, f->random, m->p + 1);
  for (int i = 1; i <= m->p; i++) {
    int v = order[i];
    if (order[0] == m->p ||
        (v != m->p && f->last_visit[v] < f->last_visit[order[0]])) {
      order[i] = order[0];
      order[0] = v;
    }
  }
  graph whole = f->whole;
  graph shuffled = graph_renumbered(ctx, &whole, order);
  const int *last_first = mcs_order(ctx, &shuffled);
  f->variable = NEW(ctx, int, whole.n);
  for (int x = 0; x < whole.n; x++) {
    f->variable[x] = order[last_first[whole.n - 1 - x]];
  }
  f->vertex = new_inverse(ctx, f->variable, whole.n);
  f->g = graph_renumbered(ctx, &whole, f->variable);
  f->place = new_filled(ctx, whole.n, NONE);
  f->size = 0;
}

static int_list parents_of(const region_finder *f, int x) {
  int *near = f->g.adjacent + f->g.start[x];
  return (int_list){.items = near,
                    .size = lower_bound(near, graph_degree(&f->g, x), x)};
}

// Returns false if there is no room.
static bool admit(region_finder *f, int x) {
  if (f->place[x] == NONE && f->size < f->most) {
    f->place[x] = f->size;
    f->members[f->size++] = x;
  }
  return f->place[x] != NONE;
}

// Adds x and its ancestors, if they all fit.
static void include(region_finder *f, int x) {
  int before = f->size;
  bool fits = admit(f, x);
  for (int i = before; fits && i < f->size; i++) {
    int_list parents = parents_of(f, f->members[i]);
    for (int j = 0; fits && j < parents.size; j++) {
      fits = admit(f, parents.items[j]);
    }
  }
  while (!fits && f->size > before) {
    f->place[f->members[--f->size]] = NONE;
  }
}

// The rest of a large clique at x, or as much of it as makes a small table.
static void choose_given(context *ctx, region_finder *f, int x) {
  const dataset *data = f->model->space->data;
  int last = x;
  for (int i = 0; i < graph_degree(&f->g, x); i++) {
    int y = graph_neighbours(&f->g, x)[i];
    if (y > x && parents_of(f, y).size > parents_of(f, last).size) {
      last = y;
    }
  }
  int_list parents = parents_of(f, last);
  f->given.size = 0;
  for (int i = 0; i <= parents.size; i++) {
    int v = f->variable[i < parents.size ? parents.items[i] : last];
    if (v != f->variable[x] && v != f->model->p) {
      sorted_insert(ctx, &ctx->memory, &f->given, v);
      if (count_possible_cells(data, &f->given) > MOST_GIVEN_CELLS) {
        sorted_erase(&f->given, v);
      }
    }
  }
}

// The non-neighbours on which v depends most, given f->given.
static void find_partners(context *ctx, region_finder *f, int v,
                          int *partners) {
  const current_model *m = f->model;
  f->others.size = 0;
  for (int w = 0; w < m->p; w++) {
    if (w != v && !has_edge(m, v, w) && !is_fixed(m, v, w)) {
      list_push(ctx, &f->others, w);
    }
  }
  score_pairs(ctx, f->scores, v, &f->given, &f->others, f->found);
  for (int k = 0; k < PARTNERS; k++) {
    int best = NONE;
    double most = LEAST_DEVIATIONS;
    for (int i = 0; i < f->others.size; i++) {
      const evidence *found = &f->found[i];
      double excess = found->statistic - found->df;
      if (excess > 0 && excess * excess > 2 * found->df * most * most) {
        most = excess / sqrt(2 * found->df);
        best = i;
      }
    }
    partners[k] = best == NONE ? NONE : f->others.items[best];
    if (best != NONE) {
      f->found[best].statistic = 0;
    }
  }
}

// A search of all variables is slow, and most neighbourhoods seldom change.
static void include_partners(context *ctx, region_finder *f, int x) {
  int v = f->variable[x];
  choose_given(ctx, f, x);
  uint64_t hash = scramble(set_hash(f->given.items, f->given.size)) +
                  scramble(~member_hash(v));
  for (int i = 0; i < graph_degree(&f->g, x); i++) {
    hash += member_hash(f->variable[graph_neighbours(&f->g, x)[i]]);
  }
  known_partners *known =
      &f->known[(int64_t)v * KNOWN_EACH + (int)(hash % KNOWN_EACH)];
  if (known->hash != hash) {
    known->hash = hash;
    find_partners(ctx, f, v, known->partners);
  }
  for (int k = 0; k < PARTNERS && known->partners[k] != NONE; k++) {
    include(f, f->vertex[known->partners[k]]);
  }
}

static void include_neighbours(region_finder *f, int x) {
  int degree = graph_degree(&f->g, x);
  int first = random_below(f->random, degree);
  for (int i = 0, end = f->size + NEIGHBOURS; i < degree && f->size < end;
       i++) {
    include(f, graph_neighbours(&f->g, x)[(first + i) % degree]);
  }
}

// Members take their turns to bring in others. When all have, any variable may
// come.
static void grow_region(context *ctx, region_finder *f) {
  int n = f->g.n;
  for (int x = 0; x < (n <= f->most ? n : 1); x++) {
    admit(f, x);
  }
  int next = 0;
  for (int turn = 0; f->size < min_int(n, f->most) && turn < f->most; turn++) {
    if (next == f->size) {
      include(f, random_below(f->random, n));
      continue;
    }
    int x = f->members[next++];
    if (f->variable[x] != f->model->p) {
      f->last_visit[f->variable[x]] = ++f->n_visits;
      include_partners(ctx, f, x);
      include_neighbours(f, x);
    }
  }
}

// By vertex: the places of those of its parents that are in the region.
static word *find_parents_within(context *ctx, const region_finder *f) {
  word *parents = NEW_ZEROED(ctx, word, f->g.n);
  for (int i = 0; i < f->size; i++) {
    int x = f->members[i];
    for (int j = parents_of(f, x).size; j < graph_degree(&f->g, x); j++) {
      parents[graph_neighbours(&f->g, x)[j]] |= bit_mask(f->place[x]);
    }
  }
  return parents;
}

// A vertex joins a clique that holds its parents, or starts one beside it.
static void add_to_tree(small_tree *t, word parents, int place) {
  int holder = t->count - 1;
  while ((parents & ~t->clique[holder]) != 0) {
    holder--;
  }
  if (t->clique[holder] != parents) {
    holder = attach_clique(t, parents, holder);
  }
  t->clique[holder] |= bit_mask(place);
}

// Makes every member of the clique a neighbour of each.
static void join_members(word *neighbours, word clique) {
  for (word left = clique; left != 0;) {
    neighbours[pop_lowest(&left)] |= clique;
  }
}

static void describe_region(context *ctx, region_finder *f, region *chosen) {
  const current_model *m = f->model;
  *chosen = (region){.size = f->size, .tree = {.count = 1}};
  for (int i = 0; i < f->size; i++) {
    chosen->variable[i] = f->variable[f->members[i]];
  }
  sort_ints(chosen->variable, f->size);
  for (int i = 0; i < f->size; i++) {
    int u = chosen->variable[i];
    f->place[f->vertex[u]] = i;
    chosen->visible |= (word)(u != m->p) << i;
    for (int j = 0; j < f->size; j++) {
      int v = chosen->variable[j];
      chosen->fixed[i] |= (word)(u == m->p || v == m->p || is_fixed(m, u, v))
                          << j;
    }
  }
  const word *parents = find_parents_within(ctx, f);
  for (int x = 0; x < f->g.n; x++) {
    if (f->place[x] == NONE) {
      join_members(chosen->fixed, parents[x]);
    } else {
      add_to_tree(&chosen->tree, parents[x], f->place[x]);
    }
  }
}

void choose_region(context *ctx, region_finder *finder, int most,
                   region *chosen) {
  finder->most = most;
  if (finder->whole_hash != finder->model->hash) {
    release(finder->whole.start);
    release(finder->whole.adjacent);
    finder->whole = model_graph(ctx, finder->model);
    finder->whole_hash = finder->model->hash;
  }
  scope scratch = scope_open(ctx);
  search_from_longest_waiting(ctx, finder);
  grow_region(ctx, finder);
  describe_region(ctx, finder, chosen);
  scope_close(ctx, scratch);
}

void adopt_region(const region *chosen, current_model *m) {
  for (int x = 0; x < word_count(chosen->visible); x++) {
    word near = neighbours_in_tree(&chosen->tree, x);
    for (int y = 0; y < x; y++) {
      if (has_edge(m, chosen->variable[x], chosen->variable[y]) !=
          bit_test(&near, y)) {
        flip_edge(m, chosen->variable[x], chosen->variable[y]);
      }
    }
  }
}
