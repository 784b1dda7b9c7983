# What an edge's estimate can measure.

# In the order of `effect_measure` in src/score/effects.h.
edge_measures <- c(
  "partial correlation", "log odds ratio", "standardised difference", "strength"
)

# In the order of `edge_measures`.
measure_symbols <- c("r", "logOR", "d", "s")
measure_legends <- c(
  "partial correlation", "log odds ratio",
  "difference in residual standard deviations", "unsigned strength, 0 to 1"
)
