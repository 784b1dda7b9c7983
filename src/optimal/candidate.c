// From a clique and the components that it leaves to new blocks, by the
// recurrence of Bouchitté and Todinca (2001).
//
// Every clique tree has a centre, a clique from which each branch is no heavier
// than the rest of the tree. So only light blocks are kept. Their weight is the
// number of vertices for width, and otherwise the cost.
#include <math.h>

#include "optimal/candidate.h"

// Costs are sums of products, and a smaller share than this may be rounding.
static const double LEAST_GAIN = 0x1p-46;

static bool is_light_in_vertices(const exact_search *s, const word *inside,
                                 int border_size) {
  return 2 * bits_count(inside, s->words) + border_size <= s->n;
}

void push_block(exact_search *s, int b) {
  bits_copy(part_inside(s, s->n_parts), block_inside(&s->table, b),
            2 * s->words);
  s->parts[s->n_parts++] =
      (part){.block = b, .border_size = s->table.entries[b].border_size};
}

// Adds the neighbours of the members of `set` to `reached`. Returns how many
// members there are.
static inline int add_neighbours(const exact_search *s, const word *set,
                                 word *restrict reached) {
  int words = s->words;
  int count = 0;
  for (int i = 0; i < words; i++) {
    for (word rest = set[i]; rest != 0; rest &= rest - 1, count++) {
      int v = i * WORD_BITS + word_lowest(rest);
      bits_unite(reached, bit_row(&s->adjacent, v), words);
    }
  }
  return count;
}

// Moves a component from `rest` to `inside`. Every component holds a seed, so
// one that reaches all seeds is the last, and need not be walked to its end.
static int take_component(const exact_search *s, word *rest, const word *seeds,
                          word *inside) {
  int words = s->words;
  word *frontier = scratch_set(s, SET_FRONTIER);
  word *next = scratch_set(s, SET_NEXT);
  bits_intersect(next, rest, seeds, words);
  int first = bit_next(next, words, 0);
  bits_clear(next, words);
  bit_set(next, first);
  bits_copy(inside, rest, words);
  for (int steps = 0;; steps += add_neighbours(s, frontier, next)) {
    bits_intersect(frontier, next, rest, words);
    if (!bits_any(frontier, words)) {
      bits_remove(inside, rest, words);
      return steps;
    }
    bits_remove(rest, frontier, words);
    if (!bits_meet(rest, seeds, words)) {
      bits_clear(rest, words);
      return steps;
    }
  }
}

// Pushes the part whose inside is written.
static void finish_part(exact_search *s, const word *clique) {
  int words = s->words;
  const word *inside = part_inside(s, s->n_parts);
  word *border = part_border(s, s->n_parts);
  int size = 0;
  for (int i = 0; i < words; i++) {
    word touched = 0;
    for (word rest = clique[i]; rest != 0; rest &= rest - 1) {
      int bit = word_lowest(rest);
      bool touches =
          bits_meet(bit_row(&s->adjacent, i * WORD_BITS + bit), inside, words);
      touched |= (word)touches << bit;
      size += touches;
    }
    border[i] = touched;
  }
  bool may_be_block =
      s->measure->aim != LEAST_WIDTH || is_light_in_vertices(s, inside, size);
  s->parts[s->n_parts++] =
      (part){.block = may_be_block ? find_block(&s->table, inside) : NONE,
             .border_size = size};
}

HOT_KERNEL void push_parts(context *ctx, exact_search *s, const word *region,
                           const word *clique, int known) {
  int words = s->words;
  word *rest = scratch_set(s, SET_REST);
  word *seeds = scratch_set(s, SET_SEEDS);
  bits_intersect(rest, region, clique, words);
  bits_clear(seeds, words);
  int64_t steps = add_neighbours(s, rest, seeds);
  bits_subtract(rest, region, clique, words);
  if (known != NONE) {
    bits_remove(rest, block_inside(&s->table, known), words);
    push_block(s, known);
  }
  while (bits_any(rest, words)) {
    steps += take_component(s, rest, seeds, part_inside(s, s->n_parts));
    finish_part(s, clique);
    steps += s->parts[s->n_parts - 1].border_size + 16;
  }
  context_work(ctx, steps * (words + 1));
}

// Whether the clique is a potential maximal clique: no component touches all of
// it, and each pair in it is an edge or touches one component.
static bool is_potential_clique(const exact_search *s, const word *clique) {
  int words = s->words;
  int size = bits_count(clique, words);
  for (int p = 0; p < s->n_parts; p++) {
    if (!s->parts[p].is_open && s->parts[p].border_size == size) {
      return false;
    }
  }
  word *lacking = scratch_set(s, SET_COVERED);
  FOR_EACH_BIT(clique, words, v) {
    bits_subtract(lacking, clique, bit_row(&s->adjacent, v), words);
    bit_clear(lacking, v);
    for (int p = 0; p < s->n_parts; p++) {
      if (!s->parts[p].is_open && bit_test(part_border(s, p), v)) {
        bits_remove(lacking, part_border(s, p), words);
      }
    }
    if (bits_any(lacking, words)) {
      return false;
    }
  }
  return true;
}

// Blocks become final in order of cost. For width any order will do. Large
// blocks are the likeliest to complete a triangulation, while those with small
// borders should come early, when they have few partners.
static void record_block(context *ctx, exact_search *s, int b,
                         const word *clique, double cost) {
  s->table.entries[b].cost = cost;
  bits_copy(block_top(&s->table, b), clique, s->words);
  double key = s->measure->aim == LEAST_WIDTH
                   ? 3 * s->table.entries[b].border_size -
                         bits_count(block_inside(&s->table, b), s->words)
                   : cost;
  heap_push(ctx, &s->queue, (heap_entry){.key = key, .item = b});
}

// Offers the block that lies across the border of the part `outlet`, and holds
// the rest of the clique.
static void offer_block(context *ctx, exact_search *s, const word *clique,
                        double clique_cost, int outlet) {
  int words = s->words;
  const word *border = part_border(s, outlet);
  word *inside = scratch_set(s, SET_INSIDE);
  bits_subtract(inside, clique, border, words);
  double below = 0;
  for (int p = 0; p < s->n_parts; p++) {
    if (!s->parts[p].is_open &&
        !bits_within(part_border(s, p), border, words)) {
      bits_unite(inside, part_inside(s, p), words);
      below += s->table.entries[s->parts[p].block].cost;
    }
  }
  context_work(ctx, (int64_t)(s->n_parts + 8) * words);
  bits_copy(s->trial, clique, s->tallies.words);
  double refund =
      refund_of(ctx, s->measure, s->trial, clique_cost, border, words);
  double cost = below + clique_cost - refund;
  if (s->measure->aim == LEAST_WIDTH
          ? !is_light_in_vertices(s, inside, s->parts[outlet].border_size)
          : 2 * cost + refund > s->budget) {
    return;
  }
  int b = find_block(&s->table, inside);
  if ((b != NONE && cost >= s->table.entries[b].cost) ||
      !is_potential_clique(s, clique)) {
    return;
  }
  if (!take_room(s, b == NONE ? s->bytes_per_block : 2 * sizeof(heap_entry))) {
    return;
  }
  record_block(ctx, s,
               b == NONE ? add_block(ctx, &s->table, inside, border) : b,
               clique, cost);
}

HOT_KERNEL void offer_clique(context *ctx, exact_search *s, const word *clique,
                             double cost) {
  int words = s->words;
  word *unsolved = scratch_set(s, SET_UNSOLVED); // the borders of such parts
  bits_clear(unsolved, words);
  double total = cost;
  for (int p = 0; p < s->n_parts; p++) {
    if (s->parts[p].is_open) {
      continue;
    }
    if (s->parts[p].block == NONE) {
      bits_unite(unsolved, part_border(s, p), words);
    } else {
      total += s->table.entries[s->parts[p].block].cost;
    }
  }
  if (!bits_any(unsolved, words) && total <= s->budget &&
      is_potential_clique(s, clique)) {
    s->is_found = true;
    s->budget = total - fmax(total, 1) * LEAST_GAIN;
    bits_copy(scratch_set(s, SET_ROOT), clique, words);
  }
  for (int p = 0; p < s->n_parts && !is_settled(s); p++) {
    if (!s->parts[p].is_open &&
        bits_within(unsolved, part_border(s, p), words) &&
        !bits_within(clique, part_border(s, p), words)) {
      offer_block(ctx, s, clique, cost, p);
    }
  }
}
