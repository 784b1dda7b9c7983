data <- iris[seq(1, 150, 6), 3:5]
data[1:2, 1] <- NA
fit <- mix_decomposable(data, response = 1, components = 2, members = 2)
predict(fit, data[1:3, ], interval = "prediction")
simulate(fit, 2)
component_model(fit, 1)
