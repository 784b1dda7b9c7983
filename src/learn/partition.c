#include "learn/partition.h"

#include <string.h>

#include "base/heap.h"
#include "base/int_list.h"
#include "base/threads.h"
#include "data/cells.h"

enum { MEANS_STEPS = 6 };

// A variable's part in the distances, and its centres: by level, then by part.
typedef struct {
  int variable;
  double weight;
  double *centres;
} axis;

typedef struct {
  const dataset *data;
  int count;
  axis *axes;
  int n_axes;
  double *size;     // by part
  double *distance; // likewise
  double *offset;   // likewise: the squared length of the centre
  int *part;        // by row; NONE before it has one
} means_run;

static void move_centres(context *ctx, means_run *run) {
  const dataset *data = run->data;
  int64_t count = run->count;
  memset(run->size, 0, (size_t)count * sizeof(double));
  for (int row = 0; row < data->n_rows; row++) {
    if (run->part[row] != NONE) {
      run->size[run->part[row]] += weight_of(data, row);
    }
  }
  for (int k = 0; k < count; k++) {
    run->offset[k] = run->size[k] > 0 ? 0 : INFINITY;
  }
  for (int a = 0; a < run->n_axes; a++) {
    const axis *own = &run->axes[a];
    int v = own->variable;
    int64_t n_centres = max_int(data->levels[v], 1) * count;
    memset(own->centres, 0, (size_t)n_centres * sizeof(double));
    for (int row = 0; row < data->n_rows; row++) {
      int k = run->part[row];
      if (k != NONE && is_continuous(data, v)) {
        own->centres[k] +=
            weight_of(data, row) / run->size[k] * values_of(data, v)[row];
      } else if (k != NONE) {
        own->centres[(codes_of(data, v)[row] - 1) * count + k] +=
            weight_of(data, row) / run->size[k];
      }
    }
    for (int64_t i = 0; i < n_centres; i++) {
      run->offset[i % count] += own->weight * own->centres[i] * own->centres[i];
    }
    context_work(ctx, data->n_rows + n_centres);
  }
}

static void join_nearest(context *ctx, means_run *run) {
  const dataset *data = run->data;
  double *restrict distance = run->distance;
  for (int row = 0; row < data->n_rows; row++) {
    memcpy(distance, run->offset, (size_t)run->count * sizeof(double));
    for (int a = 0; a < run->n_axes; a++) {
      int v = run->axes[a].variable;
      double pull = 2 * run->axes[a].weight *
                    (is_continuous(data, v) ? values_of(data, v)[row] : 1);
      const double *centres =
          run->axes[a].centres +
          (is_continuous(data, v)
               ? 0
               : (int64_t)(codes_of(data, v)[row] - 1) * run->count);
      VECTOR_FOR
      for (int k = 0; k < run->count; k++) {
        distance[k] -= pull * centres[k];
      }
    }
    run->part[row] = 0;
    for (int k = 1; k < run->count; k++) {
      run->part[row] =
          distance[k] < distance[run->part[row]] ? k : run->part[row];
    }
    context_work(ctx, (int64_t)run->n_axes * run->count / 2);
  }
}

int *partition_by_means(context *ctx, const dataset *data, int count,
                        double share, int focus, random_stream *random) {
  int p = data->n_variables;
  means_run run = {data, count, .part = new_filled(ctx, data->n_rows, NONE)};
  scope scratch = scope_open(ctx);
  run.axes = NEW(ctx, axis, p);
  run.size = NEW(ctx, double, 3 * (int64_t)count);
  run.distance = run.size + count;
  run.offset = run.distance + count;
  const int *order = random_order(ctx, random, p);
  int n_chosen = (int)ceil(share * p);
  for (int i = 0; i < p; i++) {
    int v = order[i];
    if (i < n_chosen || v == focus) {
      run.axes[run.n_axes++] = (axis){
          v, v == focus ? fmax(n_chosen / 3.0, 1) : 1,
          NEW(ctx, double, max_int(data->levels[v], 1) * (int64_t)count)};
    }
  }
  // Single rows are poor centres of many levels, which random parts avoid.
  bool starts_from_rows = data->n_continuous > 0;
  const int *rows = random_order(ctx, random, data->n_rows);
  int n_placed = share == 0 ? data->n_rows : count * (starts_from_rows ? 1 : 8);
  for (int i = 0; i < min_int(data->n_rows, n_placed); i++) {
    run.part[rows[i]] = i % count;
  }
  for (int step = 0; share > 0 && step < MEANS_STEPS; step++) {
    move_centres(ctx, &run);
    join_nearest(ctx, &run);
  }
  scope_close(ctx, scratch);
  return run.part;
}

// ---- Trees

enum { LEAST_LEAF = 5, LEAST_TRIES = 8 };

typedef struct {
  int first; // its rows are rows[first .. end)
  int end;
  int middle; // its best split has put the left side before this
} leaf;

typedef struct {
  const dataset *data;
  int response;
  random_stream *random;
  int *rows;
  double *sums; // of the response by side: for each level, or its values
  int n_sums;
} tree_run;

typedef struct {
  int variable;
  double threshold;
  uint64_t seed; // of the levels that go left
} split;

static bool is_left(const dataset *data, split rule, int row) {
  int v = rule.variable;
  if (is_continuous(data, v)) {
    return values_of(data, v)[row] <= rule.threshold;
  }
  int level = codes_of(data, v)[row];
  return level == (int)rule.threshold ||
         (data->levels[v] > 2 &&
          (scramble(rule.seed + (uint64_t)level) & 3) == 0);
}

// The fall in the sum of squares, of the response or of its levels' indicators.
static double split_gain(const tree_run *run, const leaf *own, split rule) {
  const dataset *data = run->data;
  double weight[2] = {0};
  int size[2] = {0};
  memset(run->sums, 0, 2 * (size_t)run->n_sums * sizeof(double));
  for (int i = own->first; i < own->end; i++) {
    int row = run->rows[i];
    int side = is_left(data, rule, row);
    size[side]++;
    weight[side] += weight_of(data, row);
    if (is_continuous(data, run->response)) {
      run->sums[side] +=
          weight_of(data, row) * values_of(data, run->response)[row];
    } else {
      run->sums[2 * (codes_of(data, run->response)[row] - 1) + side] +=
          weight_of(data, row);
    }
  }
  double gain = 0;
  for (int64_t j = 0;
       min_int(size[0], size[1]) >= LEAST_LEAF && j < run->n_sums; j++) {
    double gap =
        run->sums[2 * j] / weight[0] - run->sums[2 * j + 1] / weight[1];
    gain += gap * gap * weight[0] * weight[1] / (weight[0] + weight[1]);
  }
  return gain;
}

// Arranges the leaf's rows by the best of some random splits, and returns its
// gain.
static double plan_split(context *ctx, const tree_run *run, leaf *own) {
  const dataset *data = run->data;
  split best = {0};
  double best_gain = 0;
  for (int tries = max_int(2 * data->n_variables, LEAST_TRIES); tries > 0;
       tries--) {
    int v = random_below(run->random, data->n_variables);
    int row = run->rows[own->first +
                        random_below(run->random, own->end - own->first)];
    split rule = {v,
                  is_continuous(data, v) ? values_of(data, v)[row]
                                         : codes_of(data, v)[row],
                  random_bits(run->random)};
    double gain = v == run->response ? 0 : split_gain(run, own, rule);
    best = gain > best_gain ? rule : best;
    best_gain = fmax(gain, best_gain);
    context_work(ctx, 4 * (int64_t)(own->end - own->first));
  }
  own->middle = own->first;
  for (int i = own->first; best_gain > 0 && i < own->end; i++) {
    int row = run->rows[i];
    if (is_left(data, best, row)) {
      run->rows[i] = run->rows[own->middle];
      run->rows[own->middle++] = row;
    }
  }
  return best_gain;
}

int *partition_by_tree(context *ctx, const dataset *data, int count,
                       int response, random_stream *random) {
  int *part = NEW(ctx, int, data->n_rows);
  scope scratch = scope_open(ctx);
  tree_run run = {data, response, random, new_sequence(ctx, data->n_rows),
                  .n_sums = max_int(data->levels[response], 1)};
  run.sums = NEW(ctx, double, 2 * (int64_t)run.n_sums);
  leaf *leaves = NEW(ctx, leaf, count);
  leaves[0] = (leaf){.end = data->n_rows};
  heap waiting = new_heap(ctx, count);
  heap_push(ctx, &waiting, (heap_entry){.key = -plan_split(ctx, &run, leaves)});
  int n_leaves = 1;
  while (n_leaves < count && waiting.entries[0].key < 0) {
    int halves[] = {(int)heap_pop(&waiting).item, n_leaves++};
    leaves[halves[1]] =
        (leaf){.first = leaves[halves[0]].middle, .end = leaves[halves[0]].end};
    leaves[halves[0]].end = leaves[halves[0]].middle;
    for (int i = 0; i < 2; i++) {
      heap_push(ctx, &waiting,
                (heap_entry){.key = -plan_split(ctx, &run, &leaves[halves[i]]),
                             .item = halves[i]});
    }
  }
  for (int k = 0; k < n_leaves; k++) {
    for (int i = leaves[k].first; i < leaves[k].end; i++) {
      part[run.rows[i]] = k;
    }
  }
  scope_close(ctx, scratch);
  return part;
}
