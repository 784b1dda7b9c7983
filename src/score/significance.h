// P-values for the likelihood ratio that hold their level in small samples and
// in sparse tables, where the chi-squared approximation does not.
#ifndef CHORDAL_SCORE_SIGNIFICANCE_H
#define CHORDAL_SCORE_SIGNIFICANCE_H

// A statistic with its distribution under independence.
typedef struct {
  // With a continuous end, the partial correlation: signed between continuous
  // ends, and multiple otherwise. Else a chi-squared variable.
  double value;
  double df;
  double residual_df; // of the F test; 0 between discrete ends
  double scale;       // of the likelihood ratio to the chi-squared variable
  double
      log_probability; // of the observed table, which corrects for continuity
  double skewness; // of a correlation over permutations, where ranks are tied
} calibrated_test;

// Calls R's distribution functions, so no thread may.
double test_log_p(const calibrated_test *test);
double chi_squared_log_p(double statistic, double n_free);

// The likelihood ratio over all tables with the observed margins, summed over
// the cells of a separator.
typedef struct {
  double df; // by the rows and columns that are not empty
  double mean;
  double curved_variance; // the part that is chi-squared in large tables
  double linear_variance; // the part that rare coincidences make
  double linear_third_moment;
  double log_probability; // of the observed table
} null_moments;

// A row's or a column's total. The caller sets `size`; the rest is scratch.
typedef struct {
  double size;
  double copies;
  double mean_slope;
} line_total;

// Adds all but the probability of one table, whose margins are positive. The
// time is at most that of a pass over the table's observations.
void add_null_table(null_moments *sums, line_total *rows, int n_rows,
                    line_total *columns, int n_columns);

calibrated_test calibrate_ratio(const null_moments *null, double statistic);

#endif
