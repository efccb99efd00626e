#!/usr/bin/env Rscript
# Fits the library's Bayesian examples with JAGS, and keeps their quantiles in jags-reference.json.
# Usage, from the project's root: Rscript test/examples/jags-reference.R [NAME...]
suppressMessages(library(rjags))
fixture <- "test/examples/jags-reference.json"
chains <- 3
iterations <- 30000

read_data <- function(sources, folder) {
  read_source <- function(source) {
    if (is.character(source)) return(as.list(read.csv(file.path(folder, source))))
    if (is.null(source$file)) return(source)
    setNames(list(as.matrix(read.csv(file.path(folder, source$file)))), source$matrix)
  }
  Reduce(modifyList, lapply(sources, read_source))
}

# A forecast is the same model over more steps, with the added observations missing.
extend <- function(data, horizon, future) {
  for (name in names(data)) {
    if (length(data[[name]]) != data$n) next
    data[[name]] <- c(data[[name]], if (is.null(future[[name]])) rep(NA, horizon) else unlist(future[[name]]))
  }
  data$n <- data$n + horizon
  data
}

starting_values <- function(id, data) {
  if (id == "ar1-clipped") return(list(x = data$y - 0.5))
  if (id == "ar1-interval") return(list(x = c(2, 4, 5, 6, 8)[data$y + 1]))
  states <- if (!is.null(data$count)) list(log.N = log(data$count + 0.5))
  # JAGS would start b at 0, where K = -a / b has no value.
  if (startsWith(id, "ricker-ab")) return(c(states, list(b = -0.002)))
  if (!is.null(states)) return(states)
  if (id == "wildebeest") {
    return(list(log.N = log(approx(data$when, data$census, seq_len(data$n), rule = 2)$y), crowding = -0.2))
  }
  list()
}

quantiles <- function(id, text, data, nodes) {
  inits <- lapply(seq_len(chains), function(chain) {
    c(starting_values(id, data), .RNG.name = "base::Mersenne-Twister", .RNG.seed = chain)
  })
  model <- suppressWarnings(jags.model(textConnection(text), data, inits, chains, n.adapt = 2000, quiet = TRUE))
  update(model, 2000, progress.bar = "none")
  draws <- coda.samples(model, nodes, iterations, thin = 3, progress.bar = "none")
  sapply(nodes, simplify = FALSE, function(node) {
    x <- sapply(draws, function(chain) chain[, node])
    stopifnot(posterior::rhat(x) < 1.02)
    ess <- min(posterior::ess_bulk(x), posterior::ess_tail(x))
    c(signif(quantile(x, c(0.025, 0.5, 0.975), names = FALSE), 5), round(ess))
  })
}

reference <- function(id, folder) {
  run <- jsonlite::read_json(file.path(folder, paste0(id, ".run.json")))
  text <- paste(readLines(file.path(folder, run$model)), collapse = "\n")
  if (!is.null(run$cloning) || grepl("ode.solution", text, fixed = TRUE)) return(NULL)
  # JAGS has no eigenvalues. The deer's growth is that of its fawns and does, a 2 x 2 matrix.
  text <- sub("dominant.eigenvalue(A)", "(A[2, 2] + sqrt(A[2, 2]^2 + 4 * A[1, 2] * A[2, 1])) / 2", text, fixed = TRUE)
  data <- read_data(run$data, folder)
  horizon <- run$predict$horizon
  last <- sprintf("%s[%d]", run$predict$nodes[[1]], data$n + horizon)
  fit <- function(future, nodes) quantiles(id, text, extend(data, horizon, future), nodes)
  all <- fit(run$predict$future, c(unlist(run$monitor), last))
  result <- list(summary = all[names(all) != last], prediction = all[last])
  if (!is.null(run$scenarios)) result$scenarios <- lapply(run$scenarios, fit, last)
  result
}

examples <- jsonlite::fromJSON("examples/library.json")
wanted <- commandArgs(TRUE)
results <- if (file.exists(fixture)) jsonlite::read_json(fixture)$examples else list()
for (i in seq_len(nrow(examples))) {
  id <- examples$id[i]
  if (length(wanted) > 0 && !(id %in% wanted)) next
  message(id)
  try(results[[id]] <- reference(id, file.path("examples", examples$folder[i])))
  about <- sprintf("JAGS %s, %d chains of %d: 2.5%%, 50%% and 97.5%% quantiles, then ESS", jags.version(), chains, iterations)
  jsonlite::write_json(list(about = about, examples = results), fixture, auto_unbox = TRUE, digits = NA)
}
