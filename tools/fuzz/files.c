// Fuzzes the guess of a file's format, and every reader. Whatever is accepted
// must be a sound structure, with whole tables.
#include <math.h>

#include "host.h"
#include "io/formats.h"

static void require_vertices(const int_list *vertices, int n) {
  for (int i = 0; i < vertices->size; i++) {
    REQUIRE(vertices->items[i] >= 0 && vertices->items[i] < n);
  }
}

static void require_tables(const table_set *tables, const structure *found) {
  require_vertices(&tables->members, found->n);
  int64_t n_cells = 0;
  int64_t n_columns = 0;
  for (int k = 0, i = 0; k < tables->sizes.size; k++) {
    int64_t cells = 1;
    int64_t columns = 1;
    for (int j = 0; j < tables->sizes.items[k]; j++) {
      int states = found->states[tables->members.items[i++]];
      cells *= states;
      columns *= j > 0 ? states : 1;
    }
    n_cells += cells;
    n_columns += columns;
  }
  REQUIRE(n_cells == tables->n_values && n_columns == tables->lines.size);
  for (int i = 0; i < tables->n_values; i++) {
    REQUIRE(isfinite(tables->values[i]) && tables->values[i] >= 0);
  }
  for (int j = 0; j < tables->lines.size; j++) {
    REQUIRE(tables->lines.items[j] > 0);
  }
  int64_t n_levels = 0;
  for (int v = 0; v < found->n && tables->levels.size > 0; v++) {
    n_levels += found->states[v];
  }
  REQUIRE(n_levels == tables->levels.size);
}

// The first byte chooses the reader, the second whether it keeps the tables,
// and the rest are the text.
static void read_text(context *ctx, byte_source *source) {
  const file_format *format = &FORMATS[next_below(source, N_FORMATS)];
  table_set tables = {0};
  bool keeps_tables = next_below(source, 2) == 1;
  scanner s = open_scanner(ctx, (const char *)source->bytes, (int)source->left);
  guess_format(s);
  structure found = read_as(format, &s, keeps_tables ? &tables : NULL);
  require_tables(&tables, &found);
  require_vertices(&found.edges, found.n);
  require_vertices(&found.members, found.n);
  int n_members = 0;
  for (int k = 0; k < found.sizes.size; k++) {
    n_members += found.sizes.items[k];
  }
  REQUIRE(n_members == found.members.size);
  for (int v = 0; v < found.n && (found.names || found.states); v++) {
    REQUIRE(found.names == NULL || is_utf8(found.names[v]));
    REQUIRE(found.states == NULL || found.states[v] != 0);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  return run_case(read_text, "bad_file limit", bytes, size);
}
