// A distribution as a value: a weighted set of components over the same
// variables, each of which owns what its parameters follow from.
#ifndef CHORDAL_MODEL_DISTRIBUTION_H
#define CHORDAL_MODEL_DISTRIBUTION_H

#include "model/network.h"

// One discrete variable's probabilities. It is the first of its family, and the
// first varies fastest.
typedef struct {
  const int *family;
  int size;
  const double *probabilities;
} given_table;

// Either a decomposable model, or a table for each variable.
typedef struct {
  statistics stats; // without a shape if the tables are given
  double smooth;
  const given_table *tables;
  const int *elimination; // an order for the moral graph of the tables
} component;

// A step function from a variable's scale in the model to that of the data.
typedef struct {
  int count; // 0 where the scales are the same
  const double *values;
  const double *cuts; // one fewer, rising
} value_scale;

// The components of one member stand together, and form a mixture: evidence
// reweights them. An answer is the weighted mean of the members' answers, among
// those that hold the evidence to be possible.
typedef struct {
  int count;
  const component *components;
  const double *weights; // positive
  const int *members;
  const value_scale *scales; // by variable; null to answer in the model's scale
} distribution;

static inline distribution only_component(const component *own) {
  static const double whole = 1;
  static const int member = 0;
  return (distribution){1, own, &whole, &member, NULL};
}

// The member that starts at that component.
distribution member_at(const distribution *d, int first);

// A "damaged" error if the component is singular, or its tables form a cycle.
// Variables that `is_absent` marks are put where they need not be summed out of
// large tables, and those that `is_kept` marks where they are summed out last.
// Either may be null.
network component_network(context *ctx, const component *own,
                          const dataset *variables, const bool *is_absent,
                          const bool *is_kept);

// The same for a decomposable model as it is laid out.
network network_of(context *ctx, const statistics *stats,
                   network_options options);

#endif
