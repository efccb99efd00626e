#!/usr/bin/env Rscript
# The posterior of examples/predator-prey, which JAGS cannot fit, by importance sampling over a fixed-step RK4.
# Usage, from the project's root: Rscript test/examples/predator-prey-reference.R
set.seed(1)
data <- read.csv("examples/predator-prey/predator-prey.csv")
prior_median <- c(birth = 0.6, death = 0.7, attack = 0.03, efficiency = 1, prey = 30, predators = 5, sigma = 0.2)
prior_sd <- c(0.3, 0.3, 0.5, 0.5, 0.5, 0.5, 0.7)
steps <- 10

# Each row of `points` holds the logs of the seven parameters.
log_posterior <- function(points) {
  p <- as.data.frame(exp(points))
  slope <- function(x) cbind(x[, 1] * (p$birth - p$attack * x[, 2]), x[, 2] * (p$efficiency * p$attack * x[, 1] - p$death))
  total <- colSums(dnorm(t(points), log(prior_median), prior_sd, log = TRUE))
  x <- cbind(p$prey, p$predators)
  h <- 1 / steps
  for (year in data$year) {
    for (step in seq_len(steps)) {
      k1 <- slope(x)
      k2 <- slope(x + h / 2 * k1)
      k3 <- slope(x + h / 2 * k2)
      x <- x + h / 6 * (k1 + 2 * k2 + 2 * k3 + slope(x + h * k3))
    }
    total <- total + dlnorm(data$prey[year], log(x[, 1]), p$sigma, TRUE) + dlnorm(data$predators[year], log(x[, 2]), p$sigma, TRUE)
  }
  total
}

start <- setNames(log(c(0.55, 0.8, 0.028, 0.85, 35, 6, 0.15)), names(prior_median))
mode <- suppressWarnings(optim(start, function(point) -log_posterior(t(point)), method = "BFGS", hessian = TRUE))
count <- 100000
df <- 6
z <- matrix(rnorm(7 * count), count) / sqrt(rchisq(count, df) / df)
points <- sweep(1.1 * z %*% chol(solve(mode$hessian)), 2, mode$par, "+")
colnames(points) <- names(prior_median)
log_weight <- suppressWarnings(log_posterior(points)) + (df + 7) / 2 * log1p(rowSums(z^2) / df)
weight <- exp(log_weight - max(log_weight, na.rm = TRUE))
weight[is.na(weight)] <- 0

quantiles <- function(node) {
  sorted <- order(points[, node])
  at <- findInterval(c(0.025, 0.5, 0.975), cumsum(weight[sorted]) / sum(weight))
  c(signif(exp(points[sorted[at], node]), 5), round(sum(weight)^2 / sum(weight^2)))
}
summary <- sapply(c("birth", "attack", "death", "efficiency", "sigma"), quantiles, simplify = FALSE)
jsonlite::write_json(list(summary = summary), "test/examples/predator-prey-reference.json", digits = NA)
