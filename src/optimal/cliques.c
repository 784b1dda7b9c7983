// Builds potential maximal cliques from blocks that are already triangulated:
// the positive-instance driven search of Tamaki (2017).
//
// Take a clique on top of a block, and a vertex of it inside that block, the
// pivot. The clique consists of the borders of the components next to the
// pivot, and of the pivot's other neighbours. Those components are smaller
// blocks. So the search starts from the border of the last of them, and adds
// the borders of earlier blocks, in falling rank, for as long as they all share
// a pivot. The rest of the clique lies in one component that touches all of it,
// the open part.
#include <math.h>

#include "optimal/candidate.h"
#include "optimal/cliques.h"

// A clique that is being built.
typedef struct {
  int level;
  word *clique; // a tally
  word *pivots;
  int size;
  double cost;  // of the clique
  double spent; // on the final blocks that hang from it
  double below; // on those of them that were added, which the pivot touches
  int rank;     // of the block that was added last
  int anchor;   // the only pivot that the centre of a clique tree needs
  int first;    // its possible partners are `partners` from here ...
  int end;      // ... to here, in rising rank
} draft;

enum { LEVEL_PIVOTS, LEVEL_PIVOTS_OF_PART, LEVEL_REST };

static word *level_set(const exact_search *s, int level, int which) {
  return bit_row(&s->level_sets, SETS_PER_LEVEL * level + which);
}

// Sets the next level's clique to the draft's with `more`, and gives its cost.
static double grow_clique(context *ctx, const exact_search *s, const draft *d,
                          const word *more, double spent) {
  word *clique = bit_row(&s->tallies, d->level + 1);
  bits_copy(clique, d->clique, s->tallies.words);
  return grow_tally(ctx, s->measure, clique, d->cost, more, s->words,
                    s->budget - spent);
}

// Offers the clique with the vertices of `near` that are in `open` added.
static void offer_with(context *ctx, exact_search *s, const draft *d,
                       const word *open, const word *near) {
  if (d->size + bits_count_common(near, open, s->words) > s->most_size ||
      is_settled(s)) {
    return;
  }
  word *added = level_set(s, d->level + 1, LEVEL_REST);
  bits_intersect(added, near, open, s->words);
  double cost = grow_clique(ctx, s, d, added, d->spent);
  if (cost <= s->budget - d->spent) {
    int n_parts = s->n_parts;
    const word *clique = bit_row(&s->tallies, d->level + 1);
    push_parts(ctx, s, open, clique, NONE);
    offer_clique(ctx, s, clique, cost);
    s->n_parts = n_parts;
  }
}

static partner_query query_for(const exact_search *s, const draft *d,
                               const word *open) {
  return (partner_query){.clique = d->clique,
                         .open = open,
                         .pivots = d->pivots,
                         .size = d->size,
                         .most_size = s->most_size,
                         .prices =
                             s->measure->aim == LEAST_WIDTH ? NULL : s->prices,
                         .least_totals = s->least_totals,
                         .spare = s->budget - d->cost - d->spent,
                         .spare_half = s->budget - d->cost - 2 * d->below,
                         .anchor = d->anchor};
}

// Adds up the prices from the cheapest, and returns how many can be afforded.
static int total_prices(exact_search *s, const word *open, double spare) {
  double *totals = s->least_totals;
  int count = 0;
  totals[0] = 0;
  FOR_EACH_BIT(open, s->words, v) {
    int gap = ++count;
    for (; totals[gap - 1] > s->prices[v]; gap--) {
      totals[gap] = totals[gap - 1];
    }
    totals[gap] = s->prices[v];
  }
  int affordable = 0;
  while (affordable < count &&
         totals[affordable] + totals[affordable + 1] <= spare) {
    totals[affordable + 1] += totals[affordable];
    affordable++;
  }
  return affordable;
}

// The prices that this sets stay lower bounds as the clique grows.
static void look_up_partners(context *ctx, exact_search *s, draft *d,
                             const word *open) {
  partner_query query = query_for(s, d, open);
  if (query.prices != NULL) {
    price_vertices(ctx, s->measure, d->clique, d->cost, open, s->words,
                   s->prices);
    query.most_size = d->size + total_prices(s, open, query.spare);
  }
  find_partners(ctx, &s->index, &s->table, &query, &s->partners);
  d->end = s->partners.size;
}

// Keeps those of the draft's partners that are still possible. Takes their
// insides out of `rest`, the vertices that the clique can grow into.
static void filter_partners(context *ctx, exact_search *s, draft *d,
                            word *rest) {
  partner_query query = query_for(s, d, rest);
  word *covered = scratch_set(s, SET_COVERED);
  bits_clear(covered, s->words);
  int first = s->partners.size;
  for (int i = d->first; i < d->end; i++) {
    int b = s->partners.items[i];
    if (admits(&query, &s->table, b)) {
      list_push(ctx, &s->partners, b);
      bits_unite(covered, block_inside(&s->table, b), s->words);
    }
  }
  context_work(ctx, (int64_t)(d->end - d->first) * (s->words + 1));
  d->first = first;
  d->end = s->partners.size;
  bits_remove(rest, covered, s->words);
}

// A pivot's neighbours that no partner covers must all join the clique.
static bool drop_hopeless_pivots(const exact_search *s, draft *d,
                                 const word *uncovered) {
  partner_query query = query_for(s, d, uncovered);
  FOR_EACH_BIT(d->pivots, s->words, pivot) {
    if (!can_add(&query, bit_row(&s->adjacent, pivot), s->words,
                 pivot == d->anchor ? query.spare : query.spare_half)) {
      bit_clear(d->pivots, pivot);
    }
  }
  return bits_any(d->pivots, s->words);
}

// Past half of the budget, the clique can only be the centre.
static bool narrow_pivots(const exact_search *s, draft *d) {
  if (d->cost > s->budget - d->spent) {
    return false;
  }
  if (d->cost + 2 * d->below > s->budget) {
    bool has_anchor = bit_test(d->pivots, d->anchor);
    bits_clear(d->pivots, s->words);
    bit_assign(d->pivots, d->anchor, has_anchor);
  }
  return bits_any(d->pivots, s->words);
}

// Accounts for the parts from `first_part` on, but for the open one. A part
// next to the pivot must be a block whose turn has not passed.
static bool close_parts(const exact_search *s, draft *d, int first_part) {
  for (int p = first_part; p < s->n_parts; p++) {
    if (s->parts[p].is_open) {
      continue;
    }
    int b = s->parts[p].block;
    int rank = b == NONE ? NONE : s->table.entries[b].rank;
    if (rank == NONE || rank > d->rank) {
      bits_remove(d->pivots, part_border(s, p), s->words);
    }
    d->spent += rank == NONE ? 0 : s->table.entries[b].cost;
  }
  return narrow_pivots(s, d);
}

// The depth of the recursion is at most the number of blocks on one clique.
// NOLINTBEGIN(misc-no-recursion)
static void add_partner(context *ctx, exact_search *s, const draft *d,
                        const word *open, int b, int end);

static void grow_into(context *ctx, exact_search *s, draft *d,
                      const word *open) {
  FOR_EACH_BIT(d->pivots, s->words, pivot) {
    offer_with(ctx, s, d, open, bit_row(&s->adjacent, pivot));
  }
  if (d->level == 1) {
    look_up_partners(ctx, s, d, open);
  }
  for (int i = d->end - 1; i >= d->first && !is_settled(s); i--) {
    int b = s->partners.items[i];
    if (bits_within(block_inside(&s->table, b), open, s->words)) {
      add_partner(ctx, s, d, open, b, i);
    }
  }
}

// The first of the parts from `first_part` on is the block just added.
static void continue_draft(context *ctx, exact_search *s, const draft *d,
                           int first_part) {
  bool has_full_part = false;
  for (int p = first_part + 1; p < s->n_parts; p++) {
    if (s->parts[p].border_size < d->size) {
      continue;
    }
    has_full_part = true;
    draft grown = *d;
    grown.pivots = level_set(s, d->level, LEVEL_PIVOTS_OF_PART);
    bits_copy(grown.pivots, d->pivots, s->words);
    s->parts[p].is_open = true;
    if (d->size < s->most_size && close_parts(s, &grown, first_part + 1)) {
      grow_into(ctx, s, &grown, part_inside(s, p));
    }
    s->parts[p].is_open = false;
    context_work(ctx, s->n_parts - first_part);
  }
  if (!has_full_part) {
    offer_clique(ctx, s, d->clique, d->cost);
  }
}

// The draft with the border of block b added.
static draft next_draft(context *ctx, const exact_search *s, const draft *d,
                        int b) {
  const word *border = block_border(&s->table, b);
  draft next = *d;
  next.level++;
  next.rank = s->table.entries[b].rank;
  next.spent += s->table.entries[b].cost;
  next.below += s->table.entries[b].cost;
  next.pivots = level_set(s, next.level, LEVEL_PIVOTS);
  bits_intersect(next.pivots, d->pivots, border, s->words);
  next.clique = bit_row(&s->tallies, next.level);
  next.cost = grow_clique(ctx, s, d, border, next.spent);
  next.size = bits_count(next.clique, s->words);
  return next;
}

// Whether a clique may come of a draft that has just gained the block b.
static bool is_promising(context *ctx, exact_search *s, draft *d,
                         const word *open, int b) {
  word *rest = level_set(s, d->level, LEVEL_REST);
  bits_subtract(rest, open, d->clique, s->words);
  bits_remove(rest, block_inside(&s->table, b), s->words);
  filter_partners(ctx, s, d, rest);
  return drop_hopeless_pivots(s, d, rest);
}

// Adds the border of block b, which leaves the draft's partners
// up to `end`.
HOT_KERNEL static void add_partner(context *ctx, exact_search *s,
                                   const draft *d, const word *open, int b,
                                   int end) {
  int n_parts = s->n_parts;
  int n_partners = s->partners.size;
  draft next = next_draft(ctx, s, d, b);
  next.end = end;
  context_work(ctx, 8 * (int64_t)s->words);
  if (next.size > d->size && narrow_pivots(s, &next) &&
      (d->level == 0 || is_promising(ctx, s, &next, open, b))) {
    push_parts(ctx, s, open, next.clique, b);
    continue_draft(ctx, s, &next, n_parts);
  }
  s->n_parts = n_parts;
  s->partners.size = n_partners;
}
// NOLINTEND(misc-no-recursion)

static draft empty_draft(const exact_search *s) {
  return (draft){.clique = bit_row(&s->tallies, 0),
                 .pivots = scratch_set(s, SET_ALL),
                 .cost = empty_cost(s->measure)};
}

void offer_neighbourhood(context *ctx, exact_search *s, int v) {
  word *near = level_set(s, 0, LEVEL_REST);
  bits_copy(near, bit_row(&s->adjacent, v), s->words);
  bit_set(near, v);
  draft d = empty_draft(s);
  offer_with(ctx, s, &d, scratch_set(s, SET_ALL), near);
}

void build_on_block(context *ctx, exact_search *s, int b) {
  draft d = empty_draft(s);
  d.anchor = bit_next(block_border(&s->table, b), s->words, 0);
  add_partner(ctx, s, &d, scratch_set(s, SET_ALL), b, 0);
}
