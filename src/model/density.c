#include "model/density.h"

#include "base/cholesky.h"
#include "base/threads.h"

static void look_up_cells(const node *own, const dataset *rows, int first,
                          int count, int *code, double *restrict out) {
  const cell_index *cells = &own->cells;
  if (own->table == NULL) {
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < cells->size; j++) {
        code[own->family[j]] = codes_of(rows, own->family[j])[first + i] - 1;
      }
      out[i] = node_value(own, code);
    }
    return;
  }
  uint32_t keys[DENSITY_BLOCK] = {0};
  for (int j = 0; j < cells->size; j++) {
    const int *codes = codes_of(rows, own->family[j]) + first;
    uint32_t multiplier = (uint32_t)cells->multiplier[j];
    VECTOR_FOR
    for (int i = 0; i < count; i++) {
      keys[i] += (uint32_t)(codes[i] - 1) * multiplier;
    }
  }
  for (int i = 0; i < count; i++) {
    out[i] = own->table[keys[i]];
  }
}

void block_node_values(const node *own, const dataset *rows, int first,
                       int count, int *code, double *out) {
  look_up_cells(own, rows, first, count, code, out);
  if (own->weights == NULL) {
    return;
  }
  for (int i = 0; i < count; i++) {
    out[i] = -out[i];
  }
  for (int j = own->cells.size; j < own->size; j++) {
    add_multiple(out, values_of(rows, own->family[j]) + first,
                 own->weights[j - own->cells.size], count);
  }
}

void block_log_densities(const network *net, const dataset *rows, int first,
                         int count, int *code, double *restrict out) {
  double constant = 0;
  for (int i = 0; i < count; i++) {
    out[i] = 0;
  }
  for (int v = 0; v < rows->n_variables; v++) {
    const node *own = &net->nodes[v];
    double terms[DENSITY_BLOCK];
    block_node_values(own, rows, first, count, code, terms);
    if (own->weights == NULL) {
      add_multiple(out, terms, 1, count);
      continue;
    }
    constant += own->log_sd + own->log_scale + LOG_ROOT_TWO_PI;
    VECTOR_FOR
    for (int i = 0; i < count; i++) {
      out[i] -= terms[i] * terms[i] / 2;
    }
  }
  for (int i = 0; i < count; i++) {
    out[i] -= constant;
  }
}
