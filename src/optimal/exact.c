// Makes blocks final one at a time, cheapest first, and builds on each. No
// block costs less than a block within it, so this is Dijkstra's algorithm as
// Knuth (1977) extends it.
#include "optimal/exact.h"
#include "optimal/candidate.h"
#include "optimal/cliques.h"

// Arrays double, so each may be twice its contents. A block has three sets in
// the table.
static double bytes_per_block(int words) {
  return 2.0 * (double)(3 * (size_t)words * sizeof(word) + sizeof(block_entry) +
                        4 * sizeof(int) + sizeof(heap_entry));
}

// Each level of a clique adds a vertex to it and takes a block from the rest.
static int count_levels(const exact_search *s) {
  return min_int(s->most_size, s->n / 2) + 3;
}

// The adjacency matrix and the stacks.
static double bytes_at_start(const exact_search *s) {
  double levels = count_levels(s);
  double sets = 3.0 * s->n + (SETS_PER_LEVEL + 2) * levels;
  return sizeof(word) *
         (sets * s->words + levels * tally_words(s->measure, s->n));
}

// Parts are disjoint, but for one open part on each level.
static void allocate_stacks(context *ctx, exact_search *s) {
  int levels = count_levels(s);
  int n_parts = s->n + levels;
  s->parts = NEW(ctx, part, n_parts);
  s->part_sets = new_bit_matrix(ctx, &ctx->memory, 2 * n_parts, s->n);
  s->level_sets =
      new_bit_matrix(ctx, &ctx->memory, SETS_PER_LEVEL * levels, s->n);
  s->tallies = new_bit_matrix(ctx, &ctx->memory, levels + 1,
                              WORD_BITS * tally_words(s->measure, s->n));
  s->trial = bit_row(&s->tallies, levels);
  s->scratch = new_bit_matrix(ctx, &ctx->memory, SCRATCH_SETS, s->n);
  s->partners = list_with_room(ctx, s->n);
  s->prices = NEW(ctx, double, 2 * s->n + 1);
  s->least_totals = s->prices + s->n;
}

exact_search *new_exact_search(context *ctx, const graph *g, const measure *m,
                               double bound, double *room) {
  exact_search *s = NEW(ctx, exact_search, 1);
  bool by_width = m->aim == LEAST_WIDTH;
  *s = (exact_search){.n = g->n,
                      .words = words_for(g->n),
                      .measure = m,
                      .most_size = by_width ? (int)bound + 1 : g->n,
                      .budget = by_width ? 0 : bound - m->base,
                      .bytes_per_block = bytes_per_block(words_for(g->n))};
  s->room = room;
  if (!take_room(s, bytes_at_start(s))) {
    return s;
  }
  s->adjacent = adjacency_bits(ctx, g);
  s->table = new_block_table(ctx, g->n);
  s->queue = new_heap(ctx, g->n);

  s->index = new_block_index(ctx, g->n);
  allocate_stacks(ctx, s);
  bits_fill(scratch_set(s, SET_ALL), g->n);
  return s;
}

void release_search(exact_search *s) {
  if (s == NULL) {
    return;
  }
  *s->room += s->bytes_taken;
  release_block_table(&s->table);
  release_block_index(&s->index);
  void *arrays[] = {s->adjacent.bits,   s->queue.entries,
                    s->parts,           s->part_sets.bits,
                    s->level_sets.bits, s->partners.items,
                    s->prices,          s->scratch.bits,
                    s->tallies.bits,    s};
  for (size_t i = 0; i < sizeof arrays / sizeof arrays[0]; i++) {
    release(arrays[i]);
  }
}

static void finalise_next_block(context *ctx, exact_search *s) {
  int b = (int)heap_pop(&s->queue).item;
  if (s->table.entries[b].rank == NONE) {
    s->table.entries[b].rank = s->index.by_rank.size;
    build_on_block(ctx, s, b);
    if (take_room(s, bytes_to_index(&s->index, s->table.entries[b]))) {
      index_block(ctx, &s->index, &s->table, b);
    }
  }
  context_work(ctx, 64);
}

search_outcome continue_search(context *ctx, exact_search *s, int64_t work) {
  int64_t end = ctx->work + work;
  while (!is_settled(s) && (s->n_started < s->n || s->queue.size > 0)) {
    if (ctx->work > end) {
      return SEARCH_PAUSED;
    }
    if (s->n_started < s->n) {
      offer_neighbourhood(ctx, s, s->n_started++);
    } else {
      finalise_next_block(ctx, s);
    }
  }
  if (s->is_out_of_room && !has_answer(s)) {
    return SEARCH_OUT_OF_ROOM;
  }
  return s->is_found ? SEARCH_FOUND : SEARCH_REFUTED;
}

// Fills the order from the back, a top clique before the blocks below it.
int *found_order(context *ctx, exact_search *s) {
  int *order = NEW(ctx, int, s->n);
  int left = s->n;
  word *region = scratch_set(s, SET_INSIDE);
  bits_copy(region, scratch_set(s, SET_ALL), s->words);
  const word *clique = scratch_set(s, SET_ROOT);
  for (;;) {
    FOR_EACH_BIT(clique, s->words, v) {
      if (bit_test(region, v)) {
        order[--left] = v;
      }
    }
    push_parts(ctx, s, region, clique, NONE);
    if (s->n_parts == 0) {
      return order;
    }
    s->n_parts--;
    bits_copy(region, part_inside(s, s->n_parts), s->words);
    clique = block_top(&s->table, s->parts[s->n_parts].block);
  }
}
