// A decomposable model as a directed network: its variables in a perfect order,
// the discrete ones first. A variable's parents are its neighbours before it,
// and its family is those and itself.
#ifndef CHORDAL_MODEL_LAYOUT_H
#define CHORDAL_MODEL_LAYOUT_H

#include "data/dataset.h"
#include "graph/graph.h"

// A run of variables of one kind, each of whose families extends the one before
// it. The run is the group's last `n_own` members, and all are in order.
typedef struct {
  const int *members;
  int size;
  int n_own;
} group;

typedef struct {
  int n_variables;
  const int *n_levels; // by variable; CONTINUOUS for a continuous one
  int n_groups;
  group *groups;
  int *order;
  int *group_of;    // by variable: the group that owns it
  int *family_size; // by variable; its family leads its group's members
} layout;

static inline const int *family_of(const layout *shape, int v) {
  return shape->groups[shape->group_of[v]].members;
}

// Edges of constants are dropped. As many as it can of the variables that
// `is_absent` marks come after all their other neighbours, where they need not
// be summed out; it may be null. Null if the model is not decomposable.
layout *layout_of_graph(context *ctx, int n_variables, const int *n_levels,
                        edge_view edges, const bool *is_absent);

// Fills in the rest from `groups`. False if they are not those of a model.
bool index_layout(context *ctx, layout *shape);

int_list layout_edges(context *ctx, const layout *shape);

// Sets place[i] to the position of part[i] in `whole`, of which it must be a
// subsequence.
static inline void locate_members(const int *part, int count, const int *whole,
                                  int *place) {
  for (int i = 0, at = 0; i < count; i++, at++) {
    while (whole[at] != part[i]) {
      at++;
    }
    place[i] = at;
  }
}

#endif
