// Once messages are collected, the hidden variables form a network of their
// own, and are drawn from the first to the last (Dawid, 1992). A skipped
// variable is then drawn from its node.
#include "infer/draw.h"

#include "infer/ensemble.h"
#include "infer/nodes.h"

static void fill_from_stream(void *stream, bool is_normal, int count,
                             double *out) {
  for (int i = 0; i < count; i++) {
    out[i] = is_normal ? random_normal(stream) : random_unit(stream);
  }
}

noise_source stream_noise(random_stream *stream) {
  return (noise_source){fill_from_stream, stream};
}

typedef struct {
  noise_source source;
  row_table out;
  int n_copies;
  double *noise; // a column for each missing variable, and one for components
  const double **noise_of; // by variable
} drawing;

static void draw_skipped_level(engine *e, int v, double left) {
  int chosen = 0;
  for (int level = 0; level < e->n_levels[v] && left >= 0; level++) {
    e->code[v] = level;
    double probability = node_probability(e, v);
    chosen = probability > 0 ? level : chosen;
    left -= probability;
  }
  e->code[v] = chosen;
}

// `deviation` holds the hidden values less their means.
static void draw_hidden_number(engine *e, int v, double noise,
                               double *deviation) {
  const plan_step *step = &e->steps[v];
  deviation[v] = noise / sqrt(step->factor[step->n_linked - 1]);
  for (int j = 0; j + 1 < step->n_linked; j++) {
    deviation[v] -= step->factor[j] * deviation[step->linked[j]];
  }
  e->value[v] =
      step->mean[cell_at(e, step->over->variables, step->over->size, e->code)] +
      deviation[v];
}

static void draw_copy(context *ctx, ensemble *all, engine *e,
                      const drawing *job, int copy) {
  const dataset *rows = e->rows;
  for (int i = 0; i < e->hidden_discrete.size; i++) {
    int v = e->hidden_discrete.items[i];
    find_conditional(e, v, all->by_level);
    e->code[v] =
        draw_position(all->by_level, e->n_levels[v], job->noise_of[v][copy]);
  }
  int64_t row = (int64_t)copy * rows->n_rows + e->row;
  for (int i = 0; i < rows->n_variables; i++) {
    int v = e->net.order[i];
    if (!e->is_missing[v]) {
      continue;
    }
    double noise = job->noise_of[v][copy];
    int64_t at = (int64_t)rows->column[v] * job->out.n_rows + row;
    if (!is_continuous(rows, v)) {
      if (e->role[v] == SKIPPED) {
        draw_skipped_level(e, v, noise);
      }
      job->out.codes[at] = e->code[v] + 1;
    } else {
      if (e->role[v] == SKIPPED) {
        set_by_residual(&e->net.nodes[v], e->code, e->value, noise);
      } else {
        draw_hidden_number(e, v, noise, all->by_variable);
      }
      job->out.values[at] = in_data_units(e->net.stats, v, e->value[v]);
    }
    context_work(ctx, (int64_t)e->net.nodes[v].size + rows->levels[v]);
  }
}

static void note_draws(context *ctx, ensemble *all, void *answers) {
  const drawing *job = answers;
  const engine *first = all->engines[0];
  double *column = job->noise;
  for (int i = 0; i < first->rows->n_variables; i++) {
    int v = first->net.order[i];
    if (first->is_missing[v]) {
      job->source.fill(job->source.state, is_continuous(first->rows, v),
                       job->n_copies, column);
      job->noise_of[v] = column;
      column += job->n_copies;
      context_work(ctx, job->n_copies);
    }
  }
  int count = all->whole->count;
  if (count > 1) {
    job->source.fill(job->source.state, false, job->n_copies, column);
  }
  for (int copy = 0; copy < job->n_copies; copy++) {
    int k = count == 1
                ? 0
                : draw_position(all->share, count, column[copy] * all->weight);
    draw_copy(ctx, all, all->engines[k], job, copy);
  }
}

void draw_rows(context *ctx, const distribution *d, const dataset *rows,
               noise_source source, row_table out) {
  drawing job = {source, out, out.n_rows / max_int(rows->n_rows, 1), NULL,
                 NEW(ctx, const double *, rows->n_variables)};
  job.noise = NEW(ctx, double, job.n_copies *(rows->n_variables + (int64_t)1));
  visit_rows(ctx, d, rows, (inference_goal){0}, note_draws, &job, true);
}
