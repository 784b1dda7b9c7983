// A model is dropped for its criterion, never for its time, and cannot come
// back. So the times of those that stay are complete.
#include "posterior/visits.h"

#include <math.h>
#include <stdlib.h>

enum { LEAST_KEPT = 16 };

visit_list new_visit_list(context *ctx, int p, int room) {
  return (visit_list){
      .bytes = pool_allocate(ctx, &ctx->memory, room, visit_size(p), false),
      .p = p};
}

visit *append_visit(visit_list *list, uint64_t hash, double cost,
                    const word *adjacent) {
  visit *entry = visit_at(list, list->count++);
  *entry = (visit){.hash = hash, .criterion = cost, .rank = cost};
  bits_copy(entry->adjacent, adjacent, list->p * words_for(list->p));
  return entry;
}

int_list visit_edges(context *ctx, const visit_list *list, int i) {
  current_model m = {.p = list->p,
                     .adjacent = {.bits = visit_at(list, i)->adjacent,
                                  .words = words_for(list->p)}};
  return model_edges(ctx, &m);
}

visit_table new_visit_table(context *ctx, int p, double kept_bytes) {
  int n_kept = max_int(LEAST_KEPT, (int)(kept_bytes / (double)visit_size(p)));
  return (visit_table){.list = new_visit_list(ctx, p, 2 * n_kept),
                       .n_kept = n_kept,
                       .worst = INFINITY,
                       .index = new_hash_table(ctx, 2 * (int64_t)n_kept)};
}

static bool has_hash(const void *list, int entry, const void *hash) {
  return visit_at(list, entry)->hash == *(const uint64_t *)hash;
}

static int *find_slot(const visit_table *t, uint64_t hash) {
  return table_slot(&t->index, hash, has_hash, &t->list, &hash);
}

bool has_visit(const visit_table *t, uint64_t hash) {
  return *find_slot(t, hash) != NONE;
}

static int compare_visits(const void *left, const void *right) {
  const visit *a = left;
  const visit *b = right;
  if (a->rank != b->rank) {
    return a->rank < b->rank ? -1 : 1;
  }
  return (a->hash > b->hash) - (a->hash < b->hash);
}

void keep_best_visits(visit_table *t) {
  visit_list *list = &t->list;
  qsort(list->bytes, (size_t)list->count, visit_size(list->p), compare_visits);
  if (list->count > t->n_kept) {
    list->count = t->n_kept;
    t->worst = visit_at(list, list->count - 1)->rank;
  }
  clear_table(&t->index);
  for (int i = 0; i < list->count; i++) {
    table_add(&t->index, visit_at(list, i)->hash, i);
  }
}

visit *find_ranked_visit(visit_table *t, uint64_t hash, double cost,
                         double rank, const word *adjacent) {
  if (t->list.count == 2 * t->n_kept) {
    keep_best_visits(t);
  }
  int *slot = find_slot(t, hash);
  if (*slot == NONE && rank < t->worst) {
    *slot = t->list.count;
    append_visit(&t->list, hash, cost, adjacent)->rank = rank;
  }
  return *slot == NONE ? NULL : visit_at(&t->list, *slot);
}

visit *find_visit(visit_table *t, uint64_t hash, double cost,
                  const word *adjacent) {
  return find_ranked_visit(t, hash, cost, cost, adjacent);
}
