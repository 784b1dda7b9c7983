// Maximum cardinality search from a variable gives each other one a clique of
// parents: its neighbours that come before it. A region is any set that holds
// the parents of all its members. So it can reach far along the clique tree,
// without the branches on the way.
#include "search/regions.h"

#include "graph/chordality.h"

enum { NEIGHBOURS = 3 };

struct region_finder {
  const current_model *model;
  const set_costs *costs;
  random_stream *random;
  int64_t *last_visit; // by variable
  int64_t n_visits;
  int_list clique;
  graph whole; // of the model, when its hash was the next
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
                                 const set_costs *costs,
                                 random_stream *random) {
  region_finder *f = NEW(ctx, region_finder, 1);
  *f = (region_finder){.model = m, .costs = costs, .random = random};
  f->last_visit = NEW_ZEROED(ctx, int64_t, m->p);
  f->clique = list_with_room(ctx, m->p);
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

// The rest of a large clique at x.
static void find_clique(context *ctx, region_finder *f, int x) {
  int last = x;
  for (int i = 0; i < graph_degree(&f->g, x); i++) {
    int y = graph_neighbours(&f->g, x)[i];
    if (y > x && parents_of(f, y).size > parents_of(f, last).size) {
      last = y;
    }
  }
  int_list parents = parents_of(f, last);
  f->clique.size = 0;
  for (int i = 0; i <= parents.size; i++) {
    int v = f->variable[i < parents.size ? parents.items[i] : last];
    if (v != f->variable[x] && v != f->model->p) {
      list_push(ctx, &f->clique, v);
    }
  }
}

static void include_partners(context *ctx, region_finder *f, int x) {
  find_clique(ctx, f, x);
  partner_query query = {.vertex = f->variable[x], .clique = f->clique};
  for (int i = 0; i < graph_degree(&f->g, x); i++) {
    query.neighbours_hash +=
        member_hash(f->variable[graph_neighbours(&f->g, x)[i]]);
  }
  int partners[MOST_PARTNERS];
  int count = f->costs->find_partners(ctx, f->costs->data, &query, partners);
  for (int k = 0; k < count; k++) {
    include(f, f->vertex[partners[k]]);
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
