// A piece's torso as a matrix of bits, with twins merged.
#include "triangulate/bags.h"

#include "base/hash_table.h"
#include "base/limits.h"

void add_input_neighbours(const bag_tree *t, int v, const int *vertices,
                          int count, word *row) {
  const graph *g = t->g;
  // A hub lies in many pieces, and must not be read whole for each.
  if (graph_degree(g, v) / 16 > count) {
    for (int i = 0; i < count; i++) {
      if (!bit_test(row, i) && sorted_has_edge(g, v, vertices[i])) {
        bit_set(row, i);
      }
    }
    return;
  }
  for (int i = g->start[v]; i < g->start[v + 1]; i++) {
    if (is_marked(&t->in_piece, g->adjacent[i])) {
      bit_set(row, t->index[g->adjacent[i]]);
    }
  }
}

static void list_contents(context *ctx, bag_tree *t, piece *p) {
  mark_only(&t->chosen_bags, p->bags.items, p->bags.size);
  clear_marks(&t->in_piece);
  for (int i = 0; i < p->bags.size; i++) {
    const bag *b = &t->bags[p->bags.items[i]];
    for (int j = 0; j < b->size; j++) {
      if (mark_new(&t->in_piece, b->members[j])) {
        list_push(ctx, &p->vertices, b->members[j]);
      }
    }
    FOR_EACH_CHILD(t, p->bags.items[i], child) {
      if (!is_marked(&t->chosen_bags, child)) {
        list_push(ctx, &p->children, child);
      }
    }
  }
}

// Sets t->index, and returns a vertex for each index. Those that are adjacent
// to all share one, so a large bag that lacks few pairs makes a small matrix.
static int_list index_vertices(context *ctx, bag_tree *t, const piece *p) {
  int_list indexed = list_with_room(ctx, p->vertices.size);
  int shared = NONE;
  for (int i = 0; i < p->vertices.size; i++) {
    int v = p->vertices.items[i];
    bool shares = p->is_loose != NULL && !is_marked(p->is_loose, v);
    if (shares && shared != NONE) {
      t->index[v] = shared;
    } else {
      shared = shares ? indexed.size : shared;
      t->index[v] = indexed.size;
      indexed.items[indexed.size++] = v;
    }
  }
  return indexed;
}

void saturate_separator(context *ctx, const bag_tree *t, const bag *b,
                        const bit_matrix *rows, int n_rows) {
  int size = b->separator_size;
  context_work(ctx, (int64_t)size * min_int(size, rows->words));
  if (size <= rows->words) {
    for (int i = 0; i < size; i++) {
      int place = t->index[b->members[i]];
      for (int j = 0; place < n_rows && j < size; j++) {
        bit_set(bit_row(rows, place), t->index[b->members[j]]);
      }
    }
    return;
  }
  word *set = bit_row(rows, n_rows);
  bits_clear(set, rows->words);
  for (int i = 0; i < size; i++) {
    bit_set(set, t->index[b->members[i]]);
  }
  for (int place = bit_next(set, rows->words, 0); place >= 0 && place < n_rows;
       place = bit_next(set, rows->words, place + 1)) {
    bits_unite(bit_row(rows, place), set, rows->words);
  }
}

static bool has_row(const void *matrix, int v, const void *row) {
  const bit_matrix *rows = matrix;
  return memcmp(bit_row(rows, v), row, (size_t)rows->words * sizeof(word)) == 0;
}

// Gives vertices with equal rows one class. Returns each class's first vertex.
static int_list find_twins(context *ctx, const bit_matrix *rows, int count,
                           int *class_of) {
  int_list leaders = list_with_room(ctx, count);
  hash_table by_row = new_hash_table(ctx, count);
  for (int v = 0; v < count; v++) {
    const word *row = bit_row(rows, v);
    uint64_t hash = 0;
    for (int i = 0; i < rows->words; i++) {
      hash += scramble(row[i] + (uint64_t)i);
    }
    int *leader = table_slot(&by_row, hash, has_row, rows, row);
    if (*leader == NONE) {
      *leader = v;
      class_of[v] = leaders.size;
      list_push(ctx, &leaders, v);
    }
    class_of[v] = class_of[*leader];
    context_work(ctx, rows->words);
  }
  return leaders;
}

// Clears what each leader's row lacks, or sets what it has, whichever is less.
static bit_matrix merge_rows(context *ctx, const bit_matrix *rows, int count,
                             const int_list *leaders, const int *class_of) {
  int n = leaders->size;
  bit_matrix merged = new_bit_matrix(ctx, &ctx->memory, n, n);
  word *is_leader = NEW(ctx, word, rows->words);
  bits_from_items(is_leader, rows->words, leaders->items, n);
  word *everything = NEW_ZEROED(ctx, word, merged.words);
  for (int c = 0; c < n; c++) {
    bit_set(everything, c);
  }
  for (int c = 0; c < n; c++) {
    const word *row = bit_row(rows, leaders->items[c]);
    word *target = bit_row(&merged, c);
    word flip = 2 * bits_count(row, rows->words) > count ? ~(word)0 : 0;
    for (int i = 0; i < rows->words; i++) {
      for (word bits = (row[i] ^ flip) & is_leader[i]; bits != 0;
           bits &= bits - 1) {
        bit_set(target, class_of[i * WORD_BITS + word_lowest(bits)]);
      }
    }
    for (int i = 0; i < merged.words; i++) {
      target[i] = (target[i] ^ flip) & everything[i];
    }
    context_work(ctx, n);
  }
  return merged;
}

static void sum_classes(context *ctx, const bag_tree *t, piece *p) {
  int n = p->torso.n;
  int *weight = NEW_ZEROED(ctx, int, n);
  p->torso.weight = weight;
  p->torso.log_states = NEW_ZEROED(ctx, double, n);
  p->class_start = NEW(ctx, int, (int64_t)n + 1);
  p->by_class = NEW(ctx, int, p->vertices.size);
  for (int i = 0; i < p->vertices.size; i++) {
    int v = p->vertices.items[i];
    weight[class_of_vertex(t, p, v)]++;
    p->torso.log_states[class_of_vertex(t, p, v)] +=
        t->log_states == NULL ? 1 : t->log_states[v];
  }
  for (int c = 0, end = 0; c <= n; c++) {
    p->class_start[c] = end += c < n ? weight[c] : 0;
  }
  for (int i = 0; i < p->vertices.size; i++) {
    int v = p->vertices.items[i];
    p->by_class[--p->class_start[class_of_vertex(t, p, v)]] = v;
  }
}

void build_torso(context *ctx, bag_tree *t, piece *p, bool merges_twins) {
  list_contents(ctx, t, p);
  int_list indexed = index_vertices(ctx, t, p);
  int count = indexed.size;
  check_limit(ctx, LIMIT_MATRIX_VERTICES, count);
  bit_matrix rows = new_bit_matrix(ctx, &ctx->memory, count + 1, count);
  saturate_separator(ctx, t, &t->bags[p->bags.items[0]], &rows, count);
  for (int i = 0; i < p->children.size; i++) {
    saturate_separator(ctx, t, &t->bags[p->children.items[i]], &rows, count);
  }
  for (int i = 0; i < count; i++) {
    bit_set(bit_row(&rows, i), i);
    add_input_neighbours(t, indexed.items[i], indexed.items, count,
                         bit_row(&rows, i));
    context_work(ctx, rows.words);
  }
  p->class_of = new_sequence(ctx, count);
  p->torso = (dense_graph){.n = count, .closed = rows};
  if (merges_twins) {
    int_list leaders = find_twins(ctx, &rows, count, p->class_of);
    if (leaders.size < count) {
      p->torso.n = leaders.size;
      p->torso.closed = merge_rows(ctx, &rows, count, &leaders, p->class_of);
    }
  }
  sum_classes(ctx, t, p);
}
