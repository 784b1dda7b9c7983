// Fuzzes the two stored forms: a dynamic graph's record, and a packed clique
// tree. Whatever is accepted must make a sound forest.
#include <limits.h>

#include "dynamic/forest.h"
#include "dynamic/record.h"
#include "host.h"

// Mostly small numbers, and now and then an extreme one.
static int next_number(byte_source *source) {
  const int extremes[] = {-1, -2, INT_MIN, INT_MAX};
  int byte = next_below(source, 256);
  return byte >= 252 ? extremes[byte - 252] : byte % 24;
}

static int_list next_list(context *ctx, byte_source *source, int count) {
  int_list list = list_with_room(ctx, count);
  while (list.size < count) {
    list_push(ctx, &list, next_number(source));
  }
  return list;
}

static void check_forest(context *ctx, const clique_tree *tree) {
  forest *f = forest_from_tree(ctx, &ctx->lasting, tree);
  int_list edges = clique_tree_edges(ctx, tree, NULL);
  REQUIRE(edges.size == 2 * clique_tree_edge_count(tree));
  for (int i = 0; i < edges.size; i += 2) {
    REQUIRE(forest_has_edge(ctx, f, edges.items[i], edges.items[i + 1]));
  }
}

static void open_record(context *ctx, byte_source *source) {
  int_list ids = next_list(ctx, source, next_below(source, 16));
  int_list journal = next_list(ctx, source, (int)source->left / 2 * 2);
  graph g = replay_journal(ctx, &ids, &journal);
  clique_tree tree = clique_tree_of(ctx, &g);
  REQUIRE(clique_tree_edge_count(&tree) == graph_edge_count(&g));
  check_forest(ctx, &tree);
}

static void open_tree(context *ctx, byte_source *source) {
  clique_tree tree = {.n_vertices = next_below(source, 16)};
  int count = tree.n_cliques = next_below(source, 16);
  tree.parent = next_list(ctx, source, count).items;
  tree.separator_size = next_list(ctx, source, count).items;
  tree.start = NEW_ZEROED(ctx, int64_t, count + 1);
  for (int k = 0; k < count; k++) {
    tree.start[k + 1] = tree.start[k] + next_below(source, 8);
  }
  tree.members = next_list(ctx, source, (int)tree.start[count]).items;
  if (clique_tree_is_valid(ctx, &tree)) {
    check_forest(ctx, &tree);
  }
}

static void open_either(context *ctx, byte_source *source) {
  (next_below(source, 2) == 0 ? open_record : open_tree)(ctx, source);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  return run_case(open_either, "damaged", bytes, size);
}
