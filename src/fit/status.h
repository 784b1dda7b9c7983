// How an iterative fit ended.
#ifndef CHORDAL_FIT_STATUS_H
#define CHORDAL_FIT_STATUS_H

// R names them in this order.
typedef enum {
  FIT_CONVERGED,
  FIT_UNFINISHED, // out of rounds, or of precision
  FIT_DIVERGING   // a variance or a probability is on its way to zero
} fit_status;

#endif
