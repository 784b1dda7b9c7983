#include "dynamic/record.h"

#include "graph/chordality.h"

static _Noreturn void refuse(context *ctx, const char *problem) {
  context_fail(ctx, "damaged", "The saved dynamic graph is damaged: %s.",
               problem);
}

// The position of an id; all ids of removed vertices share position n.
static int find_position(const int_list *ids, int id) {
  int position = lower_bound(ids->items, ids->size, id);
  return position < ids->size && ids->items[position] == id ? position
                                                            : ids->size;
}

graph replay_journal(context *ctx, const int_list *ids,
                     const int_list *journal) {
  int n = ids->size;
  for (int i = 0; i < n; i++) {
    if (ids->items[i] <= (i == 0 ? 0 : ids->items[i - 1])) {
      refuse(ctx, "its vertices are out of order");
    }
  }
  int_list flips = list_with_room(ctx, journal->size);
  for (int i = 0; i < journal->size; i++) {
    list_push(ctx, &flips, find_position(ids, journal->items[i]));
    context_work(ctx, 8);
  }
  edge_view view = view_pairs(&flips);
  int *first = first_occurrences(ctx, n + 1, view);
  bool *is_present = NEW_ZEROED(ctx, bool, view.count);
  for (int i = 0; i < view.count; i++) {
    if (first[i] != NONE) {
      is_present[first[i]] = !is_present[first[i]];
    } else if (edge_from(&view, i) != n) {
      refuse(ctx, "it has a loop");
    }
  }
  int_list edges = {0};
  for (int i = 0; i < view.count; i++) {
    if (is_present[i] && max_int(edge_from(&view, i), edge_to(&view, i)) == n) {
      refuse(ctx, "an edge leads to no vertex");
    }
    if (is_present[i]) {
      list_push_pair(ctx, &edges, edge_from(&view, i), edge_to(&view, i));
    }
  }
  graph g = graph_from_edges(ctx, n, view_pairs(&edges));
  if (!is_chordal(ctx, &g)) {
    refuse(ctx, "it is not chordal");
  }
  return g;
}
