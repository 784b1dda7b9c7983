for (data in list(Titanic, iris, mtcars[c(1, 3:7, 10:11)])) {
  fit <- suppressMessages(stepwise_select(data, effort = 1))
  summary(model_at(suppressMessages(backward_select(data)), 1))
}
forward_select(iris[1:3], function(u, v, separator) 1)
.Call(C_arm_faults, 0L, 0L)
.Call(C_live_blocks)
.Call(C_thread_count)
add1(fit)
drop1(update(fit, ~ . - mpg))
suppressWarnings(forward_select(within(cars, total <- speed + dist)))
backward_select(swiss, forbid = ~ Fertility:Catholic + Education:Agriculture)
select_decomposable(airquality[1:4], transform = "rank")
