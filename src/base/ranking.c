#include "base/ranking.h"

ranking new_ranking(context *ctx, int n) {
  ranking ranked = {.size = n, .key = NEW_ZEROED(ctx, int64_t, n)};
  ranked.place = new_sequence(ctx, n);
  ranked.items = new_sequence(ctx, n);
  return ranked;
}

static bool precedes(const ranking *ranked, int a, int b) {
  return ranked->key[a] < ranked->key[b] ||
         (ranked->key[a] == ranked->key[b] && a < b);
}

static void put(ranking *ranked, int item, int place) {
  ranked->items[place] = item;
  ranked->place[item] = place;
}

// Moves the item up or down from `gap` to where it belongs.
static void settle(ranking *ranked, int item, int gap) {
  const int *items = ranked->items;
  for (; gap > 0 && precedes(ranked, item, items[(gap - 1) / 2]);
       gap = (gap - 1) / 2) {
    put(ranked, items[(gap - 1) / 2], gap);
  }
  for (int child = 2 * gap + 1; child < ranked->size; child = 2 * gap + 1) {
    if (child + 1 < ranked->size &&
        precedes(ranked, items[child + 1], items[child])) {
      child++;
    }
    if (!precedes(ranked, items[child], item)) {
      break;
    }
    put(ranked, items[child], gap);
    gap = child;
  }
  put(ranked, item, gap);
}

void ranking_set(ranking *ranked, int item, int64_t key) {
  if (key != ranked->key[item]) {
    ranked->key[item] = key;
    settle(ranked, item, ranked->place[item]);
  }
}

int ranking_pop(ranking *ranked) {
  int least = ranked->items[0];
  settle(ranked, ranked->items[--ranked->size], 0);
  ranked->place[least] = NONE;
  return least;
}
