// Single edges come and go as in Green and Thomas (2013). The other moves
// change several edges at once, and so pass the large cliques that single edges
// would have to go through.
#include "search/walk.h"

static inline int draw_member(walk *w, word set) {
  if ((set & (set - 1)) != 0) {
    for (int i = random_below(&w->random, word_count(set)); i > 0; i--) {
      set &= set - 1;
    }
  }
  return word_lowest(set);
}

static double score_set(walk *w, word set) {
  int members[WORD_BITS];
  int size = 0;
  while (set != 0) {
    members[size++] = w->part.variable[pop_lowest(&set)];
  }
  return w->costs->of_set(w->costs->data, members, size);
}

static inline double cost_of(walk *w, word set) {
  set &= w->part.visible;
  walked_set *slot =
      &w->cache[set * 0x9e3779b97f4a7c15U >> (WORD_BITS - WALK_CACHE_BITS)];
  if (slot->set != set) {
    *slot = (walked_set){set, score_set(w, set)};
  }
  return slot->cost;
}

// The rise from having the edge xy, whose ends have those common neighbours.
static double edge_rise(walk *w, word common, int x, int y) {
  double joint = cost_of(w, common | bit_mask(x) | bit_mask(y));
  return isinf(joint)
             ? joint
             : joint + cost_of(w, common) - cost_of(w, common | bit_mask(x)) -
                   cost_of(w, common | bit_mask(y));
}

// The cost of some cliques, less that of every separator at one of them.
static double cliques_cost(walk *w, word cliques) {
  const small_tree *t = &w->part.tree;
  double total = 0;
  while (cliques != 0) {
    int a = pop_lowest(&cliques);
    total += cost_of(w, t->clique[a]);
    if (isinf(total)) {
      break;
    }
    for (word near = t->links[a] & ~cliques; near != 0;) {
      total -= cost_of(w, t->clique[a] & t->clique[pop_lowest(&near)]);
    }
  }
  return total;
}

static void move_links(small_tree *t, word others, int from, int to) {
  while (others != 0) {
    int other = pop_lowest(&others);
    toggle_link(t, from, other);
    toggle_link(t, to, other);
  }
}

// Drops clique a if a neighbour holds it. The last clique takes its number.
static void drop_if_held(small_tree *t, int a) {
  for (word near = t->links[a]; near != 0;) {
    int b = pop_lowest(&near);
    if ((t->clique[a] & ~t->clique[b]) == 0) {
      toggle_link(t, a, b);
      move_links(t, t->links[a], a, b);
      t->clique[a] = t->clique[--t->count];
      move_links(t, t->links[t->count], t->count, a);
      return;
    }
  }
}

static void drop_held(small_tree *t, int a, int b) {
  drop_if_held(t, max_int(a, b));
  drop_if_held(t, min_int(a, b));
}

// The cliques that are reached from a, not through `barred`, while each has all
// the vertices `wanted`.
static word reach_holders(const small_tree *t, int a, word barred,
                          word wanted) {
  word reached = bit_mask(a);
  for (word waiting = t->links[a] & ~barred; waiting != 0;) {
    int b = pop_lowest(&waiting);
    if ((wanted & ~t->clique[b]) == 0) {
      reached |= bit_mask(b);
      waiting |= t->links[b] & ~reached;
    }
  }
  return reached;
}

// Moves the far end of the link from a to b to any clique that has its
// separator. The model stays the same. Returns that clique.
static int rehang(walk *w, int a, int b) {
  small_tree *t = &w->part.tree;
  int other = draw_member(
      w, reach_holders(t, b, bit_mask(a), t->clique[a] & t->clique[b]));
  move_links(t, bit_mask(a), b, other);
  return other;
}

static double add_edge(walk *w, int a, int b) {
  small_tree *t = &w->part.tree;
  word common = t->clique[a] & t->clique[b];
  int x = draw_member(w, t->clique[a] ^ common);
  word partners = (t->clique[b] ^ common) & ~w->part.fixed[x];
  if (partners == 0) {
    return INFINITY;
  }
  int y = draw_member(w, partners);
  double rise = edge_rise(w, common, x, y);
  if (allows_rise(w, rise)) {
    int joint = attach_clique(t, common | bit_mask(x) | bit_mask(y), b);
    move_links(t, bit_mask(a), b, joint);
    drop_held(t, a, b);
  }
  return rise;
}

// An edge can go if it lies in no separator.
static double remove_edge(walk *w, int a) {
  small_tree *t = &w->part.tree;
  word members = t->clique[a];
  int x = draw_member(w, members);
  word partners = members & ~(w->part.fixed[x] | bit_mask(x));
  word with_x = 0;
  for (word near = t->links[a]; near != 0;) {
    int b = pop_lowest(&near);
    word has_x = -(t->clique[b] >> x & 1);
    partners &= ~(t->clique[b] & has_x);
    with_x |= bit_mask(b) & has_x;
  }
  if (partners == 0) {
    return INFINITY;
  }
  int y = draw_member(w, partners);
  double rise = -edge_rise(w, members ^ bit_mask(x) ^ bit_mask(y), x, y);
  if (allows_rise(w, rise)) {
    t->clique[a] ^= bit_mask(x);
    int half = attach_clique(t, members ^ bit_mask(y), a);
    move_links(t, with_x, a, half);
    drop_held(t, a, half);
  }
  return rise;
}

static word vertices_of(const small_tree *t, word cliques) {
  word vertices = 0;
  while (cliques != 0) {
    vertices |= t->clique[pop_lowest(&cliques)];
  }
  return vertices;
}

static void toggle_vertices(small_tree *t, word cliques, word vertices) {
  while (cliques != 0) {
    t->clique[pop_lowest(&cliques)] ^= vertices;
  }
}

// Puts x for y and y for x in some cliques, each of which has one of the two.
// That flips their pairs with the vertices `changed`.
static double swap_within(walk *w, word cliques, int x, int y, word changed) {
  if ((changed & (w->part.fixed[x] | w->part.fixed[y])) != 0) {
    return INFINITY;
  }
  double before = cliques_cost(w, cliques);
  toggle_vertices(&w->part.tree, cliques, bit_mask(x) | bit_mask(y));
  double rise = cliques_cost(w, cliques) - before;
  if (!allows_rise(w, rise)) {
    toggle_vertices(&w->part.tree, cliques, bit_mask(x) | bit_mask(y));
  }
  return rise;
}

// On a's side of its link to b, a vertex of the separator gives way to another
// of b.
static double replace_in_branch(walk *w, int a, int b) {
  const small_tree *t = &w->part.tree;
  word common = t->clique[a] & t->clique[b];
  if (common == 0) {
    return INFINITY;
  }
  int x = draw_member(w, common);
  int y = draw_member(w, t->clique[b] ^ common);
  word cliques = reach_holders(t, a, bit_mask(b), bit_mask(x));
  return swap_within(w, cliques, x, y, vertices_of(t, cliques) & ~common);
}

// Two vertices of a clique change places in the whole model.
static double exchange_vertices(walk *w, int a) {
  const small_tree *t = &w->part.tree;
  int x = draw_member(w, t->clique[a]);
  if (t->clique[a] == bit_mask(x)) {
    return INFINITY;
  }
  int y = draw_member(w, t->clique[a] ^ bit_mask(x));
  word with_x = reach_holders(t, a, 0, bit_mask(x));
  word with_y = reach_holders(t, a, 0, bit_mask(y));
  return swap_within(w, with_x ^ with_y, x, y,
                     vertices_of(t, with_x) ^ vertices_of(t, with_y));
}

// A vertex of a alone leaves it for as many neighbours in any other clique.
static double relocate_vertex(walk *w, int a) {
  small_tree *t = &w->part.tree;
  word own = t->clique[a] & ~vertices_of(t, t->links[a]);
  int b = random_below(&w->random, t->count);
  if (own == 0 || b == a) {
    return INFINITY;
  }
  int x = draw_member(w, own);
  word left = t->clique[a] ^ bit_mask(x);
  if ((left & w->part.fixed[x]) != 0) {
    return INFINITY;
  }
  word joined = t->clique[b] & ~w->part.fixed[x];
  while (word_count(joined) > word_count(left)) {
    joined ^= bit_mask(draw_member(w, joined));
  }
  double rise = cost_of(w, joined | bit_mask(x)) - cost_of(w, joined) -
                cost_of(w, t->clique[a]) + cost_of(w, left);
  if (allows_rise(w, rise)) {
    t->clique[a] = left;
    attach_clique(t, joined | bit_mask(x), b);
    drop_held(t, a, b);
  }
  return rise;
}

// Each kind of move has the draws below its number, and not below the last.
enum {
  REMOVAL = 40,
  EXCHANGE = 43,
  RELOCATION = 48,
  REPLACEMENT = 63,
  ADDITION = 100
};

double try_random_move(walk *w) {
  const small_tree *t = &w->part.tree;
  int a = random_below(&w->random, t->count);
  int draw = random_below(&w->random, ADDITION);
  if (draw < REMOVAL || t->count == 1) {
    return remove_edge(w, a);
  }
  if (draw < RELOCATION) {
    return draw < EXCHANGE ? exchange_vertices(w, a) : relocate_vertex(w, a);
  }
  int b = draw_member(w, t->links[a]);
  if (draw % 2 == 0) {
    b = rehang(w, a, b);
  }
  return draw < REPLACEMENT ? replace_in_branch(w, a, b) : add_edge(w, a, b);
}
