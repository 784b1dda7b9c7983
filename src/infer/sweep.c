#include "infer/sweep.h"

#include <string.h>

// A block has all levels of the bucket's first few variables and of its last.
// The others are outer, and one of their cells is a block's.
typedef struct {
  const span *own;
  span inner;
  int n_leading;
  int count; // the cells of the leading variables
  int n_blocks;
  double *cells;
} blocking;

// One table's place in the blocks.
typedef struct {
  factor *source;
  projection onto;
  uint64_t *offset; // by block
} table_view;

static blocking cut_blocks(context *ctx, const engine *e, int v) {
  blocking b = {.own = &e->steps[v].own, .count = 1};
  for (; b.n_leading + 1 < b.own->size; b.n_leading++) {
    int u = b.own->variables[b.n_leading];
    if (b.n_leading > 0 &&
        (int64_t)b.count * e->n_levels[u] * e->n_levels[v] > BLOCK_CELLS) {
      break;
    }
    b.inner.variables[b.n_leading] = u;
    b.count *= e->n_levels[u];
  }
  b.inner.variables[b.n_leading] = v;
  b.inner.size = b.n_leading + 1;
  b.inner.n_cells = b.count * e->n_levels[v];
  b.n_blocks = b.own->n_cells / b.inner.n_cells;
  b.cells = NEW(ctx, double, b.inner.n_cells);
  return b;
}

static table_view view_table(context *ctx, const engine *e, const blocking *b,
                             factor *source) {
  uint64_t stride[MOST_IN_SPAN] = {0};
  find_strides(e->n_levels, b->own, source->variables, source->size, stride);
  table_view view = {.source = source,
                     .offset = NEW(ctx, uint64_t, b->n_blocks)};
  spread_keys(e->n_levels, b->own->variables + b->n_leading,
              b->own->size - b->inner.size, stride + b->n_leading, 0,
              view.offset);
  stride[b->n_leading] = stride[b->own->size - 1];
  view.onto = project(e->n_levels, &b->inner, stride,
                      NEW(ctx, uint64_t, b->inner.n_cells));
  return view;
}

typedef struct {
  int count;
  table_view *views;
} view_list;

// Of the bucket's inputs, with room for one more.
static view_list view_inputs(context *ctx, const engine *e, const blocking *b) {
  factor *inputs = e->steps[last_in_span(b->own)].inputs;
  int count = 1;
  for (const factor *f = inputs; f != NULL; f = f->next) {
    count++;
  }
  view_list list = {.views = NEW(ctx, table_view, count)};
  for (factor *f = inputs; f != NULL; f = f->next) {
    list.views[list.count++] = view_table(ctx, e, b, f);
  }
  return list;
}

static void fill_block(context *ctx, const engine *e, const blocking *b,
                       view_list inputs, int at) {
  bool is_first = true;
  for (int i = 0; i < inputs.count; i++) {
    const table_view *view = &inputs.views[i];
    if (!view->source->is_flat) {
      (is_first          ? copy_part
       : e->kind.in_logs ? add_part
                         : multiply_by_part)(
          b->cells, view->onto, view->source->cells + view->offset[at]);
      is_first = false;
    }
  }
  context_work(ctx, (int64_t)b->inner.n_cells * inputs.count);
}

void sweep_message(context *ctx, engine *e, int v) {
  scope scratch = scope_open(ctx);
  blocking b = cut_blocks(ctx, e, v);
  view_list inputs = view_inputs(ctx, e, &b);
  for (int at = 0; at < b.n_blocks; at++) {
    fill_block(ctx, e, &b, inputs, at);
    eliminate_last(e->kind, b.cells, b.count, e->n_levels[v],
                   e->steps[v].message.cells + (int64_t)at * b.count, false);
  }
  scope_close(ctx, scratch);
}

// What turns the bucket's product into its posterior, but for a constant: the
// posterior over the message (Jensen, Lauritzen and Olesen, 1990).
static factor find_ratio(const engine *e, const plan_step *step, int count) {
  const factor *sent = &step->message;
  double *ratio = sent->posterior;
  for (int cell = 0; e->kind.in_logs && cell < count; cell++) {
    ratio[cell] = ratio[cell] > 0 ? log(ratio[cell]) -
                                        (sent->is_flat ? 0 : sent->cells[cell])
                                  : -INFINITY;
  }
  for (int cell = 0; !e->kind.in_logs && !sent->is_flat && cell < count;
       cell++) {
    ratio[cell] /= sent->cells[cell] > 0 ? sent->cells[cell] : 1;
  }
  return (factor){
      .variables = sent->variables, .size = sent->size, .cells = ratio};
}

static int count_cells(const engine *e, const factor *f) {
  int count = 1;
  for (int j = 0; j < f->size; j++) {
    count *= e->n_levels[f->variables[j]];
  }
  return count;
}

// The message was rescaled after it was written, and so the sums must be.
static void normalise_posteriors(const engine *e, view_list outputs) {
  const factor *marginal = outputs.views[outputs.count - 1].source;
  double total = 0;
  for (int level = 0; level < count_cells(e, marginal); level++) {
    total += marginal->posterior[level];
  }
  for (int i = 0; fabs(total - 1) > 1e-12 && i < outputs.count; i++) {
    const factor *f = outputs.views[i].source;
    for (int cell = count_cells(e, f) - 1; cell >= 0; cell--) {
      f->posterior[cell] /= total;
    }
  }
}

void sweep_posteriors(context *ctx, engine *e, int v) {
  scope scratch = scope_open(ctx);
  plan_step *step = &e->steps[v];
  blocking b = cut_blocks(ctx, e, v);
  view_list inputs = view_inputs(ctx, e, &b);
  view_list outputs = {.views = NEW(ctx, table_view, inputs.count + 1)};
  for (int i = 0; i < inputs.count; i++) {
    outputs.views[outputs.count] = inputs.views[i];
    outputs.count += inputs.views[i].source->posterior != NULL;
  }
  factor own = {.variables = &v, .size = 1, .posterior = step->marginal};
  outputs.views[outputs.count++] = view_table(ctx, e, &b, &own);
  for (int i = 0; i < outputs.count; i++) {
    const factor *f = outputs.views[i].source;
    memset(f->posterior, 0, (size_t)count_cells(e, f) * sizeof(double));
  }
  factor ratio = find_ratio(e, step, b.n_blocks * b.count);
  inputs.views[inputs.count++] = view_table(ctx, e, &b, &ratio);
  for (int at = 0; at < b.n_blocks; at++) {
    fill_block(ctx, e, &b, inputs, at);
    for (int cell = 0; e->kind.in_logs && cell < b.inner.n_cells; cell++) {
      b.cells[cell] = exp(b.cells[cell]);
    }
    for (int i = 0; i < outputs.count; i++) {
      const table_view *view = &outputs.views[i];
      sum_into_part(b.cells, view->onto,
                    view->source->posterior + view->offset[at]);
    }
  }
  normalise_posteriors(e, outputs);
  scope_close(ctx, scratch);
}

void swept_conditional(engine *e, int v, double *out) {
  bool in_logs = e->kind.in_logs;
  for (int level = 0; level < e->n_levels[v]; level++) {
    e->code[v] = level;
    out[level] = !in_logs;
    for (const factor *f = e->steps[v].inputs; f != NULL; f = f->next) {
      if (!f->is_flat) {
        double term = f->cells[cell_at(e, f->variables, f->size, e->code)];
        out[level] = in_logs ? out[level] + term : out[level] * term;
      }
    }
  }
  double total = 0;
  eliminate_last((arithmetic){.in_logs = in_logs}, out, 1, e->n_levels[v],
                 &total, true);
}
