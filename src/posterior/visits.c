// A model is dropped for its criterion, never for its time, and cannot come
// back. So the times of those that stay are complete.
#include "posterior/visits.h"

#include <math.h>
#include <stdlib.h>

enum { KEPT_BYTES = 1 << 21, LEAST_KEPT = 16 };

visit_list new_visit_list(context *ctx, int p, int room) {
  return (visit_list){
      .bytes = pool_allocate(ctx, &ctx->memory, room, visit_size(p), false),
      .p = p};
}

visit *append_visit(visit_list *list, uint64_t hash, double cost,
                    const word *adjacent) {
  visit *entry = visit_at(list, list->count++);
  *entry = (visit){.hash = hash, .criterion = cost};
  bits_copy(entry->adjacent, adjacent, list->p * words_for(list->p));
  return entry;
}

int_list visit_edges(context *ctx, const visit_list *list, int i) {
  current_model m = {.p = list->p,
                     .adjacent = {.bits = visit_at(list, i)->adjacent,
                                  .words = words_for(list->p)}};
  return model_edges(ctx, &m);
}

visit_table new_visit_table(context *ctx, int p) {
  int n_kept = max_int(LEAST_KEPT, (int)(KEPT_BYTES / visit_size(p)));
  visit_table t = {.n_kept = n_kept, .worst = INFINITY, .n_slots = 4 * n_kept};
  t.list = new_visit_list(ctx, p, 2 * n_kept);
  t.slots = NEW_ZEROED(ctx, int, t.n_slots);
  return t;
}

// The slot that has the hash, or the empty one where it belongs.
static int *find_slot(const visit_table *t, uint64_t hash) {
  int i = (int)((hash >> 32) * (uint64_t)t->n_slots >> 32);
  while (t->slots[i] != 0 &&
         visit_at(&t->list, t->slots[i] - 1)->hash != hash) {
    i = i + 1 == t->n_slots ? 0 : i + 1;
  }
  return t->slots + i;
}

bool has_visit(const visit_table *t, uint64_t hash) {
  return *find_slot(t, hash) != 0;
}

static int compare_visits(const void *left, const void *right) {
  const visit *a = left;
  const visit *b = right;
  if (a->criterion != b->criterion) {
    return a->criterion < b->criterion ? -1 : 1;
  }
  return (a->hash > b->hash) - (a->hash < b->hash);
}

void keep_best_visits(visit_table *t) {
  visit_list *list = &t->list;
  qsort(list->bytes, (size_t)list->count, visit_size(list->p), compare_visits);
  if (list->count > t->n_kept) {
    list->count = t->n_kept;
    t->worst = visit_at(list, list->count - 1)->criterion;
  }
  memset(t->slots, 0, (size_t)t->n_slots * sizeof(int));
  for (int i = 0; i < list->count; i++) {
    *find_slot(t, visit_at(list, i)->hash) = i + 1;
  }
}

visit *find_visit(visit_table *t, uint64_t hash, double cost,
                  const word *adjacent) {
  if (t->list.count == 2 * t->n_kept) {
    keep_best_visits(t);
  }
  int *slot = find_slot(t, hash);
  if (*slot == 0 && cost < t->worst) {
    append_visit(&t->list, hash, cost, adjacent);
    *slot = t->list.count;
  }
  return *slot == 0 ? NULL : visit_at(&t->list, *slot - 1);
}
