#include "triangulate/substars.h"

#include "base/random.h"

// A vertex's state is `round` if blocked, one less if visited, and lower if
// not.
substar_search new_substar_search(context *ctx, const graph *g) {
  substar_search search = {.g = g};
  search.state = NEW_ZEROED(ctx, int, g->n);
  search.in_separator = new_marks(ctx, &ctx->memory, g->n);
  search.component = list_with_room(ctx, g->n);
  search.separator = list_with_room(ctx, g->n);
  search.table = new_hash_table(ctx, g->n);
  list_push(ctx, &search.known_start, 0);
  return search;
}

void start_substars(context *ctx, substar_search *search,
                    const int_list *blocked) {
  const graph *g = search->g;
  search->round += 2;
  for (int i = 0; i < blocked->size; i++) {
    search->state[blocked->items[i]] = search->round;
  }
  // Seeds come from whichever is quicker to list: the vertices next to the
  // blocked ones, or all the rest.
  int64_t n_adjacent = 0;
  for (int i = 0; i < blocked->size; i++) {
    n_adjacent += graph_degree(g, blocked->items[i]);
  }
  search->seeds.size = 0;
  for (int v = 0; n_adjacent >= g->n && v < g->n; v++) {
    list_push(ctx, &search->seeds, v);
  }
  for (int i = 0; n_adjacent < g->n && i < blocked->size; i++) {
    int v = blocked->items[i];
    for (int slot = g->start[v]; slot < g->start[v + 1]; slot++) {
      list_push(ctx, &search->seeds, g->adjacent[slot]);
    }
  }
  context_work(ctx, search->seeds.size);
}

static void search_component(context *ctx, substar_search *search, int seed) {
  const graph *g = search->g;
  int *state = search->state;
  int blocked = search->round;
  int *component = search->component.items;
  int size = 0;
  int64_t work = 0;
  clear_marks(&search->in_separator);
  search->separator.size = 0;
  state[seed] = blocked - 1;
  component[size++] = seed;
  for (int head = 0; head < size; head++) {
    const int *neighbours = graph_neighbours(g, component[head]);
    int degree = graph_degree(g, component[head]);
    for (int i = 0; i < degree; i++) {
      int w = neighbours[i];
      if (state[w] < blocked - 1) {
        state[w] = blocked - 1;
        component[size++] = w;
      } else if (state[w] == blocked && mark_new(&search->in_separator, w)) {
        search->separator.items[search->separator.size++] = w;
      }
    }
    work += degree;
  }
  search->component.size = size;
  context_work(ctx, work);
}

static bool equals_known(const void *keys, int index, const void *separator) {
  const substar_search *search = keys;
  const int *start = search->known_start.items + index;
  bool equal = start[1] - start[0] == ((const int_list *)separator)->size;
  for (int i = start[0]; equal && i < start[1]; i++) {
    equal = is_marked(&search->in_separator, search->known.items[i]);
  }
  return equal;
}

static bool record_if_new(context *ctx, substar_search *search) {
  uint64_t hash = set_hash(search->separator.items, search->separator.size);
  int *slot = table_slot(&search->table, hash, equals_known, search,
                         &search->separator);
  if (*slot != NONE) {
    return false;
  }
  *slot = search->known_start.size - 1;
  list_append_from(ctx, &ctx->memory, &search->known, &search->separator, 0);
  list_push(ctx, &search->known_start, search->known.size);
  return true;
}

bool next_new_substar(context *ctx, substar_search *search) {
  while (search->seeds.size > 0) {
    int seed = search->seeds.items[--search->seeds.size];
    if (search->state[seed] < search->round - 1) {
      search_component(ctx, search, seed);
      if (search->separator.size > 0 && record_if_new(ctx, search)) {
        return true;
      }
    }
  }
  return false;
}
