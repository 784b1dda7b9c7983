#include "io/names.h"

#include "base/limits.h"

// FNV-1a.
static uint64_t hash_of(token name) {
  uint64_t hash = 0xcbf29ce484222325U;
  for (int i = 0; i < name.length; i++) {
    hash = (hash ^ (uint8_t)name.text[i]) * 0x100000001b3U;
  }
  return hash;
}

static bool matches_name(const void *keys, int entry, const void *sought) {
  const token *known = (const token *)keys + entry;
  const token *name = sought;
  return known->length == name->length &&
         memcmp(known->text, name->text, (size_t)name->length) == 0;
}

static int *slot_of(const name_table *table, token name) {
  return table_slot(&table->index, hash_of(name), matches_name, table->names,
                    &name);
}

static void double_table(context *ctx, name_table *table) {
  int room = max_int(2 * table->count, 4);
  table->names = RESIZE(ctx, token, table->names, room);
  reset_table(ctx, &table->index, room);
  for (int v = 0; v < table->count; v++) {
    table_add(&table->index, hash_of(table->names[v]), v);
    context_work(ctx, table->names[v].length);
  }
}

int known_name(const name_table *table, token name) {
  return table->count > 0 && name.length > 0 ? *slot_of(table, name) : NONE;
}

void check_text(const scanner *s, token name) {
  if (!is_utf8(name)) {
    fail_at_line(s, name.line, "is not UTF-8; save the file in that encoding");
  }
}

int name_number(const scanner *s, name_table *table, token name) {
  if (name.length == 0) {
    fail_unexpected(s, name, "a name");
  }
  if (table->count == table_room(&table->index)) {
    double_table(s->ctx, table);
  }
  int *slot = slot_of(table, name);
  if (*slot == NONE) {
    check_text(s, name);
    check_limit(s->ctx, LIMIT_VERTICES, table->count + 1);
    table->names[table->count] = name;
    *slot = table->count++;
  }
  return *slot;
}
