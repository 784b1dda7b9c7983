// The best of the models that were visited, and the time spent in each, in
// memory that does not grow.
#ifndef CHORDAL_POSTERIOR_VISITS_H
#define CHORDAL_POSTERIOR_VISITS_H

#include "base/hash_table.h"
#include "search/model.h"

typedef struct {
  uint64_t hash;
  double criterion;
  double rank;   // the least are kept; the criterion, unless it was given
  double time;   // in proposals
  int n_halves;  // the number of half chains that came here
  int last_half; // the last of them, counted from 1
  word adjacent[];
} visit;

// The place of u < v among the pairs, by v and then by u.
static inline int pair_index(int u, int v) {
  return v * (v - 1) / 2 + u;
}

// Visits to models of p variables, end to end.
typedef struct {
  unsigned char *bytes;
  int count;
  int p;
} visit_list;

static inline size_t visit_size(int p) {
  return sizeof(visit) + (size_t)p * (size_t)words_for(p) * sizeof(word);
}

static inline visit *visit_at(const visit_list *list, int i) {
  return (visit *)(void *)(list->bytes + (size_t)i * visit_size(list->p));
}

visit_list new_visit_list(context *ctx, int p, int room);

// The list must have room.
visit *append_visit(visit_list *list, uint64_t hash, double cost,
                    const word *adjacent);

// As sorted pairs, the lesser end first.
int_list visit_edges(context *ctx, const visit_list *list, int i);

enum { LISTED_BYTES = 1 << 21 }; // of the models that a user is shown

// Holds the best `n_kept` models that it was ever shown, and up to as many
// more.
typedef struct {
  visit_list list;
  int n_kept;
  double worst;     // no model with a greater rank can get in
  hash_table index; // of the list, by hash
} visit_table;

visit_table new_visit_table(context *ctx, int p, double kept_bytes);

// The model's entry, which lasts until the next call, or null if it is not good
// enough for one. Allocates nothing.
visit *find_visit(visit_table *t, uint64_t hash, double cost,
                  const word *adjacent);

// The same, for a model that is ranked by something else than its criterion.
visit *find_ranked_visit(visit_table *t, uint64_t hash, double cost,
                         double rank, const word *adjacent);

bool has_visit(const visit_table *t, uint64_t hash);

// Leaves the best `n_kept` in the list, the best first.
void keep_best_visits(visit_table *t);

#endif
