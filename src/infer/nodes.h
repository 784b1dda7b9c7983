// A node's numbers in the cells of the hidden variables.
#ifndef CHORDAL_INFER_NODES_H
#define CHORDAL_INFER_NODES_H

#include "infer/engine.h"

// By cell of the step's `over`. They are valid until e->numbers is next used.
static inline const double *node_values(const engine *e, int v) {
  const node *own = &e->net.nodes[v];
  const plan_step *step = &e->steps[v];
  const span *over = step->over;
  uint64_t base = cell_key(&own->cells, e->code);
  double *numbers = e->numbers;
  if (own->table != NULL && over->size <= 1) {
    if (over->size == 0 || step->stride[0] == 1) {
      return own->table + base;
    }
    for (int cell = 0; cell < over->n_cells; cell++) {
      numbers[cell] = own->table[base + (uint64_t)cell * step->stride[0]];
    }
    return numbers;
  }
  spread_keys(e->n_levels, over->variables, over->size, step->stride, base,
              e->keys);
  for (int cell = 0; own->table != NULL && cell < over->n_cells; cell++) {
    numbers[cell] = own->table[e->keys[cell]];
  }
  for (int cell = 0; own->table == NULL && cell < over->n_cells; cell++) {
    numbers[cell] = sparse_node_value(own, e->code, e->keys[cell]);
    advance_cell(e->n_levels, over->variables, over->size, e->code);
  }
  return numbers;
}

// The probability of a discrete variable's code given its parents' codes.
static inline double node_probability(const engine *e, int v) {
  double number = node_value(&e->net.nodes[v], e->code);
  return e->net.stats != NULL ? exp(number) : number;
}

#endif
