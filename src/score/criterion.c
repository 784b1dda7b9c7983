#include "score/criterion.h"

#include <math.h>

// Gains that differ only by rounding must tie. Adding and removing this
// constant rounds a value below it to a multiple of 2^-24.
static double without_noise(double value) {
  const double shift = 0x1.8p28;
  volatile double shifted = value + shift;
  return shifted - shift;
}

// Knuth's error-free sum.
static gain exact_sum(double a, double b) {
  double high = a + b;
  double from_b = high - a;
  return (gain){high,
                isfinite(high) ? (a - (high - from_b)) + (b - from_b) : 0};
}

gain edge_gain(context *ctx, const criterion *rule, const evidence *found,
               int u, int v, const int_list *separator) {
  switch (rule->kind) {
  case BY_PENALTY: {
    double penalty =
        rule->per_parameter == 0 ? 0 : rule->per_parameter * found->df;
    penalty *=
        u == rule->favoured || v == rule->favoured ? 1 - rule->discount : 1;
    return exact_sum(without_noise(found->statistic),
                     -penalty - rule->per_edge);
  }
  case BY_BAYES_FACTOR:
    return (gain){without_noise(2 * found->log_bayes_factor), 0};
  case BY_TEST:
    return exact_sum(rule->log_level, -without_noise(test_log_p(&found->test)));
  default:
    return (gain){rule->function(ctx, rule->data, u, v, separator), 0};
  }
}

// The low part goes above the pair in the item, as a float whose bits are
// arranged to sort as its value does.
heap_entry rank_move(gain value, int u, int v, uint64_t separator_hash) {
  float low = (float)fmax(fmin(-value.low, 1e38), -1e38) + 0.0F;
  uint32_t bits = 0;
  memcpy(&bits, &low, sizeof bits);
  bits = bits >> 31 != 0 ? ~bits : bits | 0x80000000U;
  return (heap_entry){
      .key = -value.high,
      .tag = separator_hash,
      .item = ((int64_t)bits << VARIABLE_BITS | u) << VARIABLE_BITS | v};
}
