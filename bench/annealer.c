// The baseline for chordal subgraphs: plain annealing by single edges. It
// shares no code with the package.
#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>
#include <math.h>
#include <stdint.h>
#include <string.h>
#include <time.h>

typedef struct {
  int words;
  uint64_t *rows;
  uint64_t *common;
  uint64_t *seen;
  int *queue;
} subgraph;

static uint64_t *row(const subgraph *g, int v) {
  return g->rows + (size_t)v * g->words;
}

static int has(const uint64_t *set, int v) {
  return (int)(set[v / 64] >> (v % 64) & 1);
}

static void toggle(uint64_t *set, int v) {
  set[v / 64] ^= (uint64_t)1 << (v % 64);
}

// An edge can go if its common neighbours are a clique. It can come if they
// separate its ends, and only the vertices adjacent to all of them matter.
static int can_flip(subgraph *g, int u, int v) {
  for (int i = 0; i < g->words; i++) {
    g->common[i] = row(g, u)[i] & row(g, v)[i];
    g->seen[i] = 0;
  }
  for (int i = 0; i < g->words; i++) {
    for (uint64_t left = g->common[i]; left != 0; left &= left - 1) {
      const uint64_t *near = row(g, 64 * i + __builtin_ctzll(left));
      for (int j = 0; j < g->words; j++) {
        g->seen[j] |= ~near[j] & ~(j == i ? left & -left : 0);
      }
    }
  }
  int is_present = has(row(g, u), v);
  for (int i = 0; i < g->words; i++) {
    if (is_present && (g->seen[i] & g->common[i]) != 0) {
      return 0;
    }
    g->seen[i] |= g->common[i];
  }
  g->queue[0] = u;
  toggle(g->seen, u);
  for (int head = 0, tail = 1; !is_present && head < tail; head++) {
    const uint64_t *near = row(g, g->queue[head]);
    if (has(near, v)) {
      return 0;
    }
    for (int i = 0; i < g->words; i++) {
      for (uint64_t next = near[i] & ~g->seen[i]; next != 0; next &= next - 1) {
        g->queue[tail++] = 64 * i + __builtin_ctzll(next);
      }
      g->seen[i] |= near[i];
    }
  }
  return 1;
}

static double uniform(uint64_t *state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return (double)(*state >> 11) * 0x1p-53;
}

// The most weight that it meets in that many seconds of processor time, as the
// temperature falls from the mean weight to a quarter of it. After that it only
// inserts. `edges` is an integer matrix that counts from 0.
SEXP anneal_edges(SEXP n, SEXP edges, SEXP weights, SEXP seconds) {
  int m = LENGTH(weights);
  subgraph g = {.words = Rf_asInteger(n) / 64 + 1};
  g.rows = (uint64_t *)S_alloc((long)(Rf_asInteger(n) + 2) * g.words, 8);
  g.common = row(&g, Rf_asInteger(n));
  g.seen = g.common + g.words;
  g.queue = (int *)R_alloc(Rf_asInteger(n), sizeof(int));
  const int *ends = INTEGER(edges);
  const double *weight = REAL(weights);
  double mean = 0;
  for (int e = 0; e < m; e++) {
    mean += weight[e] / m;
  }
  double kept = 0;
  double best = 0;
  uint64_t state = 1;
  clock_t start = clock();
  for (double share = 0; share < 1;) {
    share = (double)(clock() - start) / CLOCKS_PER_SEC / Rf_asReal(seconds);
    double temperature = share < 1 ? mean * pow(0.25, share) : 0;
    for (int i = 0; i < (share < 1 ? 10000 : 10 * m); i++) {
      int e = (int)(uniform(&state) * m);
      int u = ends[e];
      int v = ends[m + e];
      int is_present = has(row(&g, u), v);
      if ((!is_present || uniform(&state) < exp(-weight[e] / temperature)) &&
          can_flip(&g, u, v)) {
        toggle(row(&g, u), v);
        toggle(row(&g, v), u);
        kept += is_present ? -weight[e] : weight[e];
        best = kept > best ? kept : best;
      }
    }
  }
  return Rf_ScalarReal(best);
}
