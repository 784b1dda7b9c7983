// What a selection is asked to do, and the steps that it took.
#ifndef CHORDAL_SELECT_STEPS_H
#define CHORDAL_SELECT_STEPS_H

#include "base/random.h"
#include "select/space.h"

typedef struct {
  model_space space;
  scorer *scores;
  criterion rule;
  bool adds;
  bool removes;
  bool takes_losses; // goes on when the best step makes the criterion worse
  double gain_limit; // for takes_losses: where the summed gains must stop
  edge_view start;   // decomposable, and within the constraints
  int max_steps;
  int effort; // rounds of local search
  random_stream random;
} selection_request;

typedef struct {
  int u; // u < v
  int v;
  bool is_removal;
  int separator_end; // in the list of all the steps' separators
  evidence found;
  double gain;         // of the step, so negated for a removal
  uint64_t graph_hash; // after it
} step;

typedef struct {
  step *steps;
  int n_steps;
  int_list separators;
  int_list edges;    // of the final model
  int_list singular; // the variables of the first singular clique passed over
} selection;

// A view of the separator of step i.
static inline int_list step_separator(const selection *found, int i) {
  int first = i == 0 ? 0 : found->steps[i - 1].separator_end;
  return (int_list){.items = found->separators.items + first,
                    .size = found->steps[i].separator_end - first};
}

// Its separator and its ends, sorted.
static inline int_list step_clique(context *ctx, const selection *found,
                                   int i) {
  int_list separator = step_separator(found, i);
  int_list clique = list_with_room(ctx, separator.size + 2);
  list_append_from(ctx, &ctx->memory, &clique, &separator, 0);
  list_push_pair(ctx, &clique, found->steps[i].u, found->steps[i].v);
  sort_ints(clique.items, clique.size);
  return clique;
}

static inline double step_sign(const step *move) {
  return move->is_removal ? -1 : 1;
}

// Its blocks belong to the scope that is open, however they grow.
static inline selection empty_selection(context *ctx) {
  return (selection){NEW(ctx, step, 0), 0, list_with_room(ctx, 0),
                     list_with_room(ctx, 0), list_with_room(ctx, 0)};
}

static inline void append_step(context *ctx, selection *path,
                               const selection *from, int i) {
  int_list separator = step_separator(from, i);
  list_append_from(ctx, &ctx->memory, &path->separators, &separator, 0);
  path->steps = RESIZE(ctx, step, path->steps, path->n_steps + 1);
  path->steps[path->n_steps] = from->steps[i];
  path->steps[path->n_steps++].separator_end = path->separators.size;
}

static inline int_list copy_edges(context *ctx, edge_view edges) {
  int_list pairs = list_with_room(ctx, 0);
  for (int i = 0; i < edges.count; i++) {
    list_push_pair(ctx, &pairs, edge_from(&edges, i), edge_to(&edges, i));
  }
  return pairs;
}

#endif
