// Random completions of rows.
#ifndef CHORDAL_INFER_DRAW_H
#define CHORDAL_INFER_DRAW_H

#include "base/random.h"
#include "infer/complete.h"

// Writes `count` numbers: standard normal, or uniform on [0, 1).
typedef struct {
  void (*fill)(void *state, bool is_normal, int count, double *out);
  void *state;
} noise_source;

noise_source stream_noise(random_stream *stream);

// Writes joint draws of the missing values. `out` holds copies of the rows, one
// after another. An impossible row is left as it was.
void draw_rows(context *ctx, const distribution *d, const dataset *rows,
               noise_source source, row_table out);

#endif
