// Partition refinement, and lexicographic breadth-first search on it (Rose,
// Tarjan and Lueker, 1976). O(n + m).
#include "graph/partition.h"

static int open_class(partition *p, int after) {
  int c = p->unused_class;
  int before = after == NONE ? NONE : p->classes[after].before;
  p->unused_class = p->classes[c].after;
  p->classes[c] = (vertex_class){NONE, NONE, before, after, NONE};
  *(before == NONE ? &p->first_class : &p->classes[before].after) = c;
  if (after != NONE) {
    p->classes[after].before = c;
  }
  return c;
}

static void close_if_empty(partition *p, int c) {
  vertex_class *empty = &p->classes[c];
  if (empty->first != NONE) {
    return;
  }
  *(empty->before == NONE ? &p->first_class
                          : &p->classes[empty->before].after) = empty->after;
  if (empty->after != NONE) {
    p->classes[empty->after].before = empty->before;
  }
  empty->after = p->unused_class;
  p->unused_class = c;
}

static void enter(partition *p, int v, int c) {
  int last = p->classes[c].last;
  p->class_of[v] = c;
  p->previous[v] = last;
  p->next[v] = NONE;
  *(last == NONE ? &p->classes[c].first : &p->next[last]) = v;
  p->classes[c].last = v;
}

static void leave(partition *p, int v) {
  vertex_class *own = &p->classes[p->class_of[v]];
  *(p->previous[v] == NONE ? &own->first : &p->next[p->previous[v]]) =
      p->next[v];
  *(p->next[v] == NONE ? &own->last : &p->previous[p->next[v]]) =
      p->previous[v];
  p->class_of[v] = NONE;
}

partition new_partition(context *ctx, int n) {
  int capacity = 2 * n + 1; // emptied classes stay until a refinement ends
  partition p = {.classes = NEW(ctx, vertex_class, capacity)};
  p.class_of = NEW(ctx, int, n);
  p.next = NEW(ctx, int, n);
  p.previous = NEW(ctx, int, n);
  p.split = NEW(ctx, int, n);
  for (int c = 0; c < capacity; c++) {
    p.classes[c].after = c + 1;
  }
  int everything = open_class(&p, NONE);
  for (int v = 0; v < n; v++) {
    enter(&p, v, everything);
  }
  return p;
}

int partition_take_first(partition *p) {
  int c = p->first_class;
  int v = p->classes[c].first;
  leave(p, v);
  close_if_empty(p, c);
  return v;
}

void partition_refine(partition *p, const int *vertices, int count) {
  int n_split = 0;
  for (int i = 0; i < count; i++) {
    int c = p->class_of[vertices[i]];
    if (c == NONE) {
      continue;
    }
    if (p->classes[c].offshoot == NONE) {
      p->classes[c].offshoot = open_class(p, c);
      p->split[n_split++] = c;
    }
    leave(p, vertices[i]);
    enter(p, vertices[i], p->classes[c].offshoot);
  }
  for (int i = 0; i < n_split; i++) {
    p->classes[p->split[i]].offshoot = NONE;
    close_if_empty(p, p->split[i]);
  }
}

int *lex_bfs_order(context *ctx, const graph *g) {
  int *order = NEW(ctx, int, g->n);
  scope scratch = scope_open(ctx);
  graph sorted = graph_sorted(ctx, g);
  partition p = new_partition(ctx, g->n);
  for (int position = g->n - 1; position >= 0; position--) {
    int v = order[position] = partition_take_first(&p);
    partition_refine(&p, graph_neighbours(&sorted, v), graph_degree(g, v));
    context_work(ctx, graph_degree(g, v));
  }
  scope_close(ctx, scratch);
  return order;
}
