#include "score/effects.h"

#include <math.h>
#include <string.h>

#include <Rmath.h>
#undef df // R's name for the F density

#include "score/scorer_state.h"

// The point from `low` to `high` at which a falling function equals `target`.
static double bisect(double (*function)(const void *, double), const void *data,
                     double target, double low, double high) {
  for (int i = 0; i < 48; i++) {
    double middle = (low + high) / 2;
    *(function(data, middle) > target ? &low : &high) = middle;
  }
  return (low + high) / 2;
}

static double normal_reach(double level) {
  return qnorm((1 - level) / 2, 0, 1, 0, 0);
}

static effect bounded_effect(double estimate, double low, double high) {
  return (effect){.estimate = estimate, .low = low, .high = high};
}

// Fisher's interval, which needs two residual degrees of freedom.
static effect partial_correlation(const calibrated_test *test, double level) {
  double reach = test->residual_df > 1
                     ? normal_reach(level) / sqrt(test->residual_df - 1)
                     : INFINITY;
  double z = atanh(test->value);
  return bounded_effect(test->value, tanh(z - reach), tanh(z + reach));
}

// Puts in `row` the covariances of a binary variable with the workspace's
// variables within the cells, and returns its variance within them.
static double covary_with_level(const scorer *s, const workspace *space,
                                int binary, double *row) {
  const cells *groups = &space->by_separator;
  const int *codes = codes_of(s->data, binary);
  const moments *m = &s->continuous;
  double variance = 0;
  memset(row, 0, (size_t)space->variables.size * sizeof(double));
  for (int cell = 0; cell < groups->count; cell++) {
    double weights[2] = {0};
    for (int k = groups->start[cell]; k < groups->start[cell + 1]; k++) {
      weights[codes[groups->rows[k]] - 1] +=
          weight_of(s->data, groups->rows[k]);
    }
    double share = weights[1] / (weights[0] + weights[1]);
    variance += weights[0] * share / s->data->total;
    for (int i = 0; i < space->variables.size; i++) {
      const double *scores =
          m->scores +
          (int64_t)s->data->column[space->variables.items[i]] * s->data->n_rows;
      for (int k = groups->start[cell]; k < groups->start[cell + 1]; k++) {
        int r = groups->rows[k];
        row[i] += m->root_share[r] * scores[r] * (codes[r] - 1 - share);
      }
    }
  }
  return variance;
}

// The F test of an effect for each cell against one for all. `edge` tests the
// former against none, and the latter leaves the share `unexplained`.
static calibrated_test test_beyond_common(const calibrated_test *edge,
                                          double unexplained) {
  double explained = 1 - (1 - edge->value * edge->value) / unexplained;
  return (calibrated_test){.value = sqrt(fmax(explained, 0)),
                           .df = edge->df - 1,
                           .residual_df = edge->residual_df};
}

// The binary end's coefficient in the regression of the other on it and the
// separator, and its t interval, both over the residual standard deviation.
static effect standardised_difference(context *ctx, scorer *s, int binary,
                                      int continuous, const int_list *separator,
                                      const calibrated_test *test,
                                      double level) {
  int_list *variables = &s->workspaces->variables;
  variables->size = 0;
  for (int i = 0; i < separator->size; i++) {
    if (is_continuous(s->data, separator->items[i])) {
      list_push(ctx, variables, separator->items[i]);
    }
  }
  list_push(ctx, variables, continuous);
  int size = variables->size;
  workspace *space = reserve_workspace(ctx, s, size);
  find_cells(&space->by_separator, s->data, separator, false);
  double df = s->data->total - space->by_separator.count - size;
  if (df <= 0 || !factor_within_cells(ctx, s, space, &space->by_separator)) {
    return UNKNOWN_EFFECT;
  }
  double *row = space->matrix + (int64_t)size * size;
  double left = covary_with_level(s, space, binary, row);
  left -= cholesky_forward((lower_triangle){space->matrix, size}, size, row);
  if (!(left > 0)) {
    return UNKNOWN_EFFECT;
  }
  double shared = row[size - 1];
  double error = 1 / sqrt(s->data->total * (left + shared * shared));
  double estimate = error * shared * sqrt(df / left);
  error /= sqrt(information_share(s->data, binary, continuous));
  double reach = level > 0 ? error * qt((1 - level) / 2, df, 0, 0) : 0;
  return (effect){estimate, estimate - reach, estimate + reach,
                  test_beyond_common(test, left / (left + shared * shared))};
}

// The two by two tables that have no empty margin. Cells 0 and 3 agree.
typedef struct {
  double (*counts)[4];
  int count;
} strata;

static strata count_strata(context *ctx, scorer *s, int u, int v,
                           const int_list *separator) {
  cells *groups = &s->workspaces->by_separator;
  find_cells(groups, s->data, separator, true);
  strata tables = {.counts = pool_allocate(ctx, &ctx->memory, groups->count,
                                           sizeof(double[4]), false)};
  const int *first = codes_of(s->data, u);
  const int *second = codes_of(s->data, v);
  for (int cell = 0; cell < groups->count; cell++) {
    double *n = tables.counts[tables.count];
    n[0] = n[1] = n[2] = n[3] = 0;
    for (int k = groups->start[cell]; k < groups->start[cell + 1]; k++) {
      int row = groups->rows[k];
      n[2 * first[row] + second[row] - 3] += weight_of(s->data, row);
    }
    tables.count += (n[0] > 0 && n[3] > 0) || (n[1] > 0 && n[2] > 0);
  }
  return tables;
}

typedef struct {
  double score; // the derivative of the profile log-likelihood
  double information;
  double deviance;
  double pearson; // Breslow and Day's (1980) statistic
} odds_fit;

// Fits each table with its own margins and this log odds ratio.
static odds_fit fit_odds(const strata *tables, double log_odds) {
  odds_fit fit = {0};
  // Exchanging the columns makes the odds ratio at most 1, where the root of
  // the quadratic loses no precision.
  int flip = log_odds > 0;
  double odds = exp(-fabs(log_odds));
  for (int i = 0; i < tables->count; i++) {
    const double *counts = tables->counts[i];
    int least = counts[flip] <= counts[3 - flip] ? flip : 3 - flip;
    double n[] = {counts[least], counts[least ^ 1], counts[least ^ 2],
                  counts[least ^ 3]};
    double product = odds * (n[0] + n[1]) * (n[0] + n[2]);
    double linear = n[3] - n[0] + odds * (2 * n[0] + n[1] + n[2]);
    double corner = 2 * product /
                    (linear + sqrt(linear * linear + 4 * (1 - odds) * product));
    double excess = n[0] - corner;
    double fitted[] = {corner, n[1] + excess, n[2] + excess,
                       n[3] - n[0] + corner};
    double variance = 0;
    for (int k = 0; k < 4; k++) {
      variance += 1 / fitted[k];
      fit.deviance += n[k] > 0 ? 2 * n[k] * log(n[k] / fitted[k]) : 0;
    }
    fit.score += flip ? -excess : excess;
    fit.information += 1 / variance;
    fit.pearson += excess * excess * variance;
  }
  return fit;
}

static double odds_score(const void *tables, double log_odds) {
  return fit_odds(tables, log_odds).score;
}

static double odds_deviance(const void *tables, double log_odds) {
  return fit_odds(tables, log_odds).deviance;
}

static double odds_deviance_mirrored(const void *tables, double log_odds) {
  return fit_odds(tables, -log_odds).deviance;
}

// The maximum-likelihood odds ratio common to the tables, with Wald's interval.
// An infinite one gets the bound of the profile likelihood.
static effect common_log_odds(const strata *tables, double level) {
  const double most = 80; // beyond what counts below 2^53 can give
  bool agrees = false;
  bool differs = false;
  for (int i = 0; i < tables->count; i++) {
    const double *n = tables->counts[i];
    agrees |= n[0] > 0 && n[3] > 0;
    differs |= n[1] > 0 && n[2] > 0;
  }
  double reach = normal_reach(level);
  if (agrees && differs) {
    double estimate = bisect(odds_score, tables, 0, -most, most);
    estimate = fabs(estimate) < 1e-12 ? 0 : estimate;
    odds_fit fit = fit_odds(tables, estimate);
    reach /= sqrt(fit.information);
    calibrated_test interaction = {.value = fit.pearson,
                                   .df = tables->count - 1,
                                   .log_probability = -INFINITY};
    return (effect){estimate, estimate - reach, estimate + reach, interaction};
  }
  double bound = bisect(agrees ? odds_deviance : odds_deviance_mirrored, tables,
                        reach * reach, -most, most);
  return agrees    ? bounded_effect(INFINITY, bound, INFINITY)
         : differs ? bounded_effect(-INFINITY, -INFINITY, -bound)
                   : UNKNOWN_EFFECT;
}

typedef struct {
  const evidence *found;
  double total;
} observed_strength;

// The chance of no more than the observed statistic at this true strength, by
// Patnaik's (1949) approximation to the noncentral distributions.
static double chance_of_less(const void *data, double strength) {
  const observed_strength *observed = data;
  const calibrated_test *test = &observed->found->test;
  double share = strength * strength;
  bool is_discrete = test->residual_df == 0;
  double shift = is_discrete ? -observed->total * log1p(-share) / test->scale
                             : observed->total * share / (1 - share);
  double inflation = (test->df + 2 * shift) / (test->df + shift);
  double df = (test->df + shift) / inflation;
  if (is_discrete) {
    return pchisq(test->value / inflation, df, 1, 0);
  }
  double explained = test->value * test->value;
  return pbeta(explained / (explained + inflation * (1 - explained)), df / 2,
               test->residual_df / 2, 1, 0);
}

// Linfoot's (1957) informational correlation. Chance inflates it in a sparse
// table. The interval allows for that, but ends no nearer above the estimate
// than half of Fisher's interval for a correlation would.
static effect unsigned_strength(const scorer *s, const evidence *found,
                                double level) {
  double estimate = sqrt(-expm1(-found->statistic / s->data->total));
  effect result = bounded_effect(estimate, 0, 1);
  if (level > 0 && found->test.df > 0) {
    observed_strength observed = {found, s->data->total};
    double tail = (1 - level) / 2;
    if (chance_of_less(&observed, 0) > 1 - tail) {
      result.low = bisect(chance_of_less, &observed, 1 - tail, 0, estimate);
    }
    double least_reach = normal_reach(level) / (2 * sqrt(s->data->total));
    result.high = fmax(bisect(chance_of_less, &observed, tail, estimate, 1),
                       tanh(atanh(estimate) + least_reach));
  }
  return result;
}

effect_measure measure_of(const dataset *data, int u, int v) {
  int most = max_int(data->levels[u], data->levels[v]);
  if (most == CONTINUOUS) {
    return PARTIAL_CORRELATION;
  }
  if (most > 2) {
    return UNSIGNED_STRENGTH;
  }
  return data->levels[u] == data->levels[v] ? LOG_ODDS_RATIO
                                            : STANDARDISED_DIFFERENCE;
}

effect estimate_effect(context *ctx, scorer *s, int u, int v,
                       const int_list *separator, const evidence *found,
                       double level) {
  effect_measure measure = measure_of(s->data, u, v);
  if (measure == PARTIAL_CORRELATION) {
    return partial_correlation(&found->test, level);
  }
  if (measure == UNSIGNED_STRENGTH) {
    return unsigned_strength(s, found, level);
  }
  context_work(ctx, (int64_t)s->data->n_rows * (separator->size + 1));
  if (measure == STANDARDISED_DIFFERENCE) {
    int binary = is_continuous(s->data, u) ? v : u;
    return standardised_difference(ctx, s, binary, u + v - binary, separator,
                                   &found->test, level);
  }
  strata tables = count_strata(ctx, s, u, v, separator);
  effect result = common_log_odds(&tables, level);
  release(tables.counts);
  return result;
}
