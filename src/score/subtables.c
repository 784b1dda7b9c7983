// The groups are decided in turn: each is kept, or summed out. So the work for
// a subtable is in proportion to the cells of one not much larger than itself.
#include "score/subtables.h"

#include <math.h>

#include "data/numbering.h"

// The distinct patterns that the groups from one on have in the data.
typedef struct {
  int count;
  int n_codes; // of that one group
  int *code;   // by pattern: that group's part of it
  int *rest;   // by pattern: the pattern of the later groups
} patterns;

// The table of the chosen groups and all those from `next` on.
typedef struct {
  group_set chosen;
  int next;
  int count;
  int cell_range;
  int *cell;    // by entry: its cell of the chosen groups
  int *pattern; // by entry: its pattern of the groups from `next` on
  const double *totals;
  double *own_totals;
  bool has_kept; // whether the tables that keep group `next` are done
} partial_table;

struct subtable_walk {
  int n_groups;
  int width;
  const double *costs;
  numbering numbers;
  patterns from[MOST_GROUPS + 1];
  partial_table tables[MOST_GROUPS + 1]; // by `next`
  int waiting[MOST_GROUPS + 1];          // a stack of those still to be decided
  int n_waiting;
};

// Adds each row to its cell, which the walk's keys hold.
static void total_rows(context *ctx, subtable_walk *walk, const scorer *s,
                       const int_list *continuous, double *totals) {
  const dataset *data = s->data;
  const uint64_t *cell = walk->numbers.keys;
  uint64_t width = (uint64_t)walk->width;
  for (int row = 0; row < data->n_rows; row++) {
    totals[cell[row] * width] += weight_of(data, row);
  }
  for (int j = 0; j < continuous->size; j++) {
    const double *scores =
        s->continuous.scores +
        (int64_t)data->column[continuous->items[j]] * data->n_rows;
    for (int row = 0; row < data->n_rows; row++) {
      totals[cell[row] * width + (uint64_t)j + 1] +=
          s->continuous.root_share[row] * scores[row];
    }
    context_work(ctx, data->n_rows);
  }
}

// Leaves each row's pattern of all the groups in `pattern`.
static void find_patterns(context *ctx, subtable_walk *walk,
                          const dataset *data, const vertex_groups *groups,
                          const int *rows, int n, int *pattern) {
  uint64_t *keys = walk->numbers.keys;
  int *code = NEW(ctx, int, n);
  memset(pattern, 0, (size_t)n * sizeof(int));
  walk->from[walk->n_groups].count = 1;
  for (int g = walk->n_groups - 1; g >= 0; g--) {
    patterns *own = &walk->from[g];
    int_list members = members_of_groups(groups, g, g + 1);
    own->n_codes = number_cells(&walk->numbers, data, &members, rows, n);
    for (int i = 0; i < n; i++) {
      code[i] = (int)keys[i];
      keys[i] += (uint64_t)pattern[i] * (uint64_t)own->n_codes;
    }
    own->count = number_keys(&walk->numbers, n,
                             (uint64_t)own[1].count * (uint64_t)own->n_codes);
    own->code = NEW(ctx, int, 2 * (int64_t)own->count);
    own->rest = own->code + own->count;
    for (int i = 0; i < n; i++) {
      own->code[keys[i]] = code[i];
      own->rest[keys[i]] = pattern[i];
      pattern[i] = (int)keys[i];
    }
    context_work(ctx, (int64_t)n * (members.size + 6));
  }
}

subtable_walk *start_subtables(context *ctx, const scorer *s,
                               const vertex_groups *groups,
                               const double *costs) {
  const dataset *data = s->data;
  int_list discrete = members_of_groups(groups, 0, groups->n_discrete);
  int_list continuous =
      members_of_groups(groups, groups->n_discrete, groups->count);
  subtable_walk *walk = NEW_ZEROED(ctx, subtable_walk, 1);
  walk->n_groups = groups->n_discrete;
  walk->width = continuous.size + 1;
  walk->costs = costs;
  walk->numbers = new_numbering(ctx, data->n_rows);
  int n = number_cells(&walk->numbers, data, &discrete, NULL, data->n_rows);
  for (int g = 0; g <= walk->n_groups; g++) {
    partial_table *table = &walk->tables[g];
    table->next = g;
    table->cell = NEW(ctx, int, 2 * (int64_t)n);
    table->pattern = table->cell + n;
    table->own_totals = NEW(ctx, double, (int64_t)n * walk->width);
  }
  partial_table *whole = walk->tables;
  whole->count = n;
  whole->cell_range = 1;
  memset(whole->cell, 0, (size_t)n * sizeof(int));
  whole->totals = memset(whole->own_totals, 0,
                         (size_t)n * (size_t)walk->width * sizeof(double));
  total_rows(ctx, walk, s, &continuous, whole->own_totals);
  find_patterns(ctx, walk, data, groups, new_copy(ctx, walk->numbers.first, n),
                n, whole->pattern);
  walk->n_waiting = 1;
  return walk;
}

static bool can_keep(const subtable_walk *walk, group_set chosen, int g) {
  return isfinite(walk->costs[chosen | only_group(g)]);
}

static partial_table *keep_group(context *ctx, subtable_walk *walk,
                                 const partial_table *table) {
  const patterns *own = &walk->from[table->next];
  partial_table *kept = &walk->tables[table->next + 1];
  uint64_t *keys = walk->numbers.keys;
  for (int i = 0; i < table->count; i++) {
    keys[i] = (uint64_t)table->cell[i] * (uint64_t)own->n_codes +
              (uint64_t)own->code[table->pattern[i]];
    kept->pattern[i] = own->rest[table->pattern[i]];
  }
  uint64_t range = (uint64_t)table->cell_range * (uint64_t)own->n_codes;
  kept->cell_range = range <= (uint64_t)table->count
                         ? (int)range
                         : number_keys(&walk->numbers, table->count, range);
  for (int i = 0; i < table->count; i++) {
    kept->cell[i] = (int)keys[i];
  }
  kept->chosen = table->chosen | only_group(table->next);
  kept->count = table->count;
  kept->totals = table->totals;
  context_work(ctx, 3 * (int64_t)table->count);
  return kept;
}

// Sums out the next group, and those after it that cannot be kept.
static partial_table *sum_out_groups(context *ctx, subtable_walk *walk,
                                     partial_table *table) {
  int next = table->next;
  do {
    const int *rest = walk->from[next++].rest;
    for (int i = 0; i < table->count; i++) {
      table->pattern[i] = rest[table->pattern[i]];
    }
  } while (next < walk->n_groups && !can_keep(walk, table->chosen, next));
  uint64_t *keys = walk->numbers.keys;
  uint64_t n_patterns = (uint64_t)walk->from[next].count;
  for (int i = 0; i < table->count; i++) {
    keys[i] =
        (uint64_t)table->cell[i] * n_patterns + (uint64_t)table->pattern[i];
  }
  partial_table *sum = &walk->tables[next];
  sum->chosen = table->chosen;
  sum->cell_range = table->cell_range;
  sum->count = number_keys(&walk->numbers, table->count,
                           (uint64_t)table->cell_range * n_patterns);
  for (int i = 0; i < sum->count; i++) {
    sum->cell[i] = table->cell[walk->numbers.first[i]];
    sum->pattern[i] = table->pattern[walk->numbers.first[i]];
  }
  size_t width = (size_t)walk->width;
  sum->totals =
      memset(sum->own_totals, 0, (size_t)sum->count * width * sizeof(double));
  for (size_t j = 0; j < width; j++) {
    for (size_t i = 0; i < (size_t)table->count; i++) {
      sum->own_totals[keys[i] * width + j] += table->totals[i * width + j];
    }
  }
  context_work(ctx, (int64_t)table->count * (4 + walk->width));
  return sum;
}

bool next_subtable(context *ctx, subtable_walk *walk, subtable *found) {
  while (walk->n_waiting > 0) {
    partial_table *table = &walk->tables[walk->waiting[--walk->n_waiting]];
    if (table->next == walk->n_groups) {
      *found =
          (subtable){table->chosen, table->count, walk->width, table->totals};
      return true;
    }
    partial_table *smaller = NULL;
    if (!table->has_kept && can_keep(walk, table->chosen, table->next)) {
      table->has_kept = true;
      walk->n_waiting++;
      smaller = keep_group(ctx, walk, table);
    } else {
      smaller = sum_out_groups(ctx, walk, table);
    }
    smaller->has_kept = false;
    walk->waiting[walk->n_waiting++] = smaller->next;
  }
  return false;
}
