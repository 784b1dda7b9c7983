#include "phylogeny/quartets.h"

#include <math.h>

// The triangles together, against the quartets together.
static const double TRIANGLE_SHARE = 0.5;

// A value fits nearly best if its misfit is at most this many times the least,
// give or take rounding.
static const double NEARLY_BEST = 1.5;
static const double ROUNDING = 1e-10;

// The ratio of the ends of a range that settles the value.
static const double NARROW_RANGE = 0.75;

// Unlike fmax() and fmin(), these compile to one instruction.
static inline double larger(double a, double b) {
  return a > b ? a : b;
}

static inline double smaller(double a, double b) {
  return a < b ? a : b;
}

void gather_evidence(const taxon_matrix *d, int i, int j, double padding,
                     pair_evidence *restrict evidence) {
  int count = d->n_witnesses;
  int taxa[MOST_TRIANGLES];
  double to_i[MOST_TRIANGLES] = {0};
  double to_j[MOST_TRIANGLES] = {0};
  list_witnesses(d, i, j, matrix_row(d, i)[j], taxa);
  list_witnesses(d, j, i, matrix_row(d, i)[j], taxa + count);
  evidence->n_triangles = 2 * count;
  double share = TRIANGLE_SHARE / evidence->n_triangles;
  for (int k = 0; k < 2 * count; k++) {
    to_i[k] = matrix_row(d, i)[taxa[k]];
    // The screening runs along j, and so along the rows of i's witnesses.
    to_j[k] = k < count ? matrix_row(d, taxa[k])[j] : matrix_row(d, j)[taxa[k]];
  }
  for (int k = 0; k < 2 * count; k++) {
    evidence->least[k] = fabs(to_i[k] - to_j[k]);
    evidence->triangle_weight[k] = share / (to_i[k] + to_j[k] + padding);
  }
  evidence->n_quartets = count * count;
  share = 1.0 / evidence->n_quartets;
  for (int k = 0, q = 0; k < count; k++) {
    const double *to_k = matrix_row(d, taxa[k]);
    for (int l = count; l < 2 * count; l++, q++) {
      double straight = to_i[k] + to_j[l];
      double crossed = to_i[l] + to_j[k];
      double between = to_k[taxa[l]];
      evidence->target[q] = larger(straight, crossed) - between;
      evidence->split[q] = smaller(straight, crossed) - between;
      evidence->weight[q] = share / (straight + crossed + between + padding);
    }
  }
}

misfit misfit_of(const pair_evidence *evidence, double value) {
  double total = 0;
  double net = 0;
  for (int q = 0; q < evidence->n_quartets; q++) {
    double gap = evidence->weight[q] *
                 (larger(value, evidence->split[q]) - evidence->target[q]);
    total += fabs(gap);
    net += gap;
  }
  misfit parts = {(total + net) / 2, (total - net) / 2};
  for (int t = 0; t < evidence->n_triangles; t++) {
    parts.shortfall += evidence->triangle_weight[t] *
                       (larger(value, evidence->least[t]) - value);
  }
  return parts;
}

// Quartets are matched so that they seldom share a witness. No value can meet
// two targets, though it may give up the higher one and lie below its split.
double unavoidable_misfit(const pair_evidence *evidence) {
  const double *target = evidence->target;
  double total = 0;
  for (int a = 0, b = evidence->n_quartets - 1; a < b; a++, b--) {
    double from_a = target[a] - larger(target[b], evidence->split[a]);
    double from_b = target[b] - larger(target[a], evidence->split[b]);
    total += smaller(evidence->weight[a], evidence->weight[b]) *
             larger(from_a, from_b);
  }
  return total;
}

enum { MOST_BENDS = 2 * MOST_QUARTETS + MOST_TRIANGLES + 1 };

// The misfit is piecewise linear in the value.
typedef struct {
  int count;
  keyed bends[MOST_BENDS];   // the first is at 0
  double change[MOST_BENDS]; // of the slope, by item
} misfit_curve;

static void add_bend(misfit_curve *curve, double at, double change) {
  if (at > 0) {
    curve->change[curve->count] = change;
    curve->bends[curve->count] = (keyed){at, curve->count};
    curve->count++;
  } else {
    curve->change[0] += change;
  }
}

static void trace_curve(const pair_evidence *evidence, misfit_curve *curve) {
  curve->count = 1;
  curve->bends[0] = (keyed){0, 0};
  curve->change[0] = 0;
  for (int q = 0; q < evidence->n_quartets; q++) {
    add_bend(curve, evidence->split[q], -evidence->weight[q]);
    add_bend(curve, evidence->target[q], 2 * evidence->weight[q]);
  }
  for (int t = 0; t < evidence->n_triangles; t++) {
    add_bend(curve, 0, -evidence->triangle_weight[t]);
    add_bend(curve, evidence->least[t], evidence->triangle_weight[t]);
  }
  keyed scratch[MOST_BENDS];
  sort_keyed(curve->bends, curve->count, scratch);
}

typedef struct {
  double low;
  double best;
  double high;
} interval;

// The run of bends round the least misfit that fit nearly best.
static interval best_values(const pair_evidence *evidence) {
  misfit_curve curve;
  trace_curve(evidence, &curve);
  const keyed *bends = curve.bends;
  double height[MOST_BENDS];
  height[0] = misfit_total(misfit_of(evidence, 0));
  double slope = 0;
  int lowest = 0;
  for (int b = 1; b < curve.count; b++) {
    slope += curve.change[bends[b - 1].item];
    height[b] = height[b - 1] + slope * (bends[b].key - bends[b - 1].key);
    lowest = height[b] < height[lowest] ? b : lowest;
  }
  double ceiling = NEARLY_BEST * height[lowest] + ROUNDING;
  int first = lowest;
  int last = lowest;
  while (first > 0 && height[first - 1] <= ceiling) {
    first--;
  }
  while (last + 1 < curve.count && height[last + 1] <= ceiling) {
    last++;
  }
  return (interval){bends[first].key, bends[lowest].key, bends[last].key};
}

double refit_of(const pair_evidence *evidence, double value) {
  interval fits = best_values(evidence);
  if (fits.low >= NARROW_RANGE * fits.high) {
    return fits.best;
  }
  double middle = (fits.low + fits.high) / 2;
  return value < middle ? smaller(middle, larger(value, 2 * fits.low - value))
                        : larger(middle, smaller(value, 2 * fits.high - value));
}
