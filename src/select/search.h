// The state of a selection, shared by the files that propose and make its
// moves.
//
// Every useful move is in the heap, tagged with a hash of its separator.
// Entries are not withdrawn when a step spoils them: each is checked against
// the forest when it surfaces.
#ifndef CHORDAL_SELECT_SEARCH_H
#define CHORDAL_SELECT_SEARCH_H

#include "base/marks.h"
#include "dynamic/forest.h"
#include "select/steps.h"

typedef struct {
  selection_request *request;
  int p; // the number of variables, and so the hidden vertex
  current_model model;
  forest *graph; // of the model and its hidden vertex; it lists the legal moves
  const bit_matrix *target; // if set, only moves towards it are allowed
  bool is_local;            // if set, only moves at `active` vertices are
  marks active;
  set_scorer *sets; // if set, each new clique must have a finite cost there
  bool takes_losses;
  heap moves;
  heap spanning; // the moves between components; null until first needed
  uint64_t start_hash;
  selection result;
  int step_capacity;

  int_list batch;
  evidence *found;
  int_list separator;
  int_list vertices[2];
  marks chosen;
  int *counts;
} search;

// The model's hash after that many steps.
static inline uint64_t hash_after(const search *s, int count) {
  return count == 0 ? s->start_hash : s->result.steps[count - 1].graph_hash;
}

// Whether the pair may be flipped, if the graph allows it.
static inline bool is_free_pair(const search *s, int u, int v) {
  return u != s->p && v != s->p && !is_fixed(&s->model, u, v) &&
         (!s->is_local || is_marked(&s->active, u) ||
          is_marked(&s->active, v)) &&
         (s->target == NULL ||
          has_edge(&s->model, u, v) != bit_test(bit_row(s->target, u), v));
}

// A sorted list without the hidden vertex.
static inline int_list visible(const search *s, int_list vertices) {
  vertices.size -=
      vertices.size > 0 && vertices.items[vertices.size - 1] == s->p;
  return vertices;
}

// search.c
search *start_search(context *ctx, selection_request *request);

// Whether the graph and the constraints allow the flip of uv. If so, leaves its
// common neighbours in s->separator.
bool can_step(context *ctx, search *s, int u, int v);

// Scores the flip that can_step() has just allowed. False means it is singular.
bool assess(context *ctx, search *s, int u, int v, step *move);

// Logs the move that was assessed last. take_step() also makes it.
void log_step(context *ctx, search *s, step move);
void take_step(context *ctx, search *s, step move);

// Takes back the steps after the first `count`.
void undo_steps(context *ctx, search *s, int count);

// Brings the forest up to date with changes that were made to s->model alone,
// and forgets the steps so far.
void follow_model(context *ctx, search *s);

// The gain of having the edge, and that of flipping it. Both
// return false if its clique is singular.
bool weigh_edge(context *ctx, search *s, int u, int v, const evidence *found,
                const int_list *separator, gain *value);
bool weigh_move(context *ctx, search *s, int u, int v, const evidence *found,
                const int_list *separator, gain *value);
static inline bool is_useful(const search *s, gain value) {
  return s->takes_losses || value.high > 0;
}

// proposals.c
void propose_all(context *ctx, search *s);
void propose_at(context *ctx, search *s, const int_list *vertices);
void propose_after(context *ctx, search *s, const step *move);

// spanning.c. Proposes the best moves between components, or, with `side`
// given, those between its marked vertices and the rest.
void propose_between_components(context *ctx, search *s, const marks *side);

// descent.c. Takes the best move again and again, at most `most` times. Among
// the first `n_perturbed`, each may be passed over for the next best.
void descend(context *ctx, search *s, int most, int n_perturbed);

// improve.c
typedef struct improver improver;
improver *new_improver(context *ctx, search *s);

// Takes out a variable and a few near it, and puts them back if that gains.
void move_variable(context *ctx, improver *state, int centre);

// The request's rounds of such moves, each followed by a descent.
void improve(context *ctx, search *s);

#endif
