# Without a seed to go back to, withr would leave future.apply's kind of
# generator in place, and later tests would draw other data.
set.seed(1)
