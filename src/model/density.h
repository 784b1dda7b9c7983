// The densities of complete rows, which need no inference.
#ifndef CHORDAL_MODEL_DENSITY_H
#define CHORDAL_MODEL_DENSITY_H

#include "model/network.h"

enum { DENSITY_BLOCK = 256 };

// For up to that many rows from `first` on, which are in the units of the
// network's statistics. It goes a node at a time, and so is several times
// faster than a row at a time. `code` is scratch, by variable.
void block_log_densities(const network *net, const dataset *rows, int first,
                         int count, int *code, double *out);

// What that finds for one node: a discrete variable's log probabilities, or a
// continuous one's residuals.
void block_node_values(const node *own, const dataset *rows, int first,
                       int count, int *code, double *out);

#endif
