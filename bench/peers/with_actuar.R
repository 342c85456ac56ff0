# The 99.9% quantile by actuar's recursion, for each sigma among the arguments. Prints JSON, as with_scipy.py does.
# The step of 0.5 keeps the mean, and is the largest that is sure to give the quantile to 1e-4.
suppressMessages(library(actuar))

run <- function(sigma) {
  start <- Sys.time()
  claim <- discretize(plnorm(x, 0, sigma), from = 0, to = 8192, step = 0.5, method = "unbiased", lev = levlnorm(x, 0, sigma))
  total <- aggregateDist("recursive", model.freq = "poisson", model.sev = claim, lambda = 100, x.scale = 0.5, tol = 0.00099, maxit = 2^14)
  value <- unname(quantile(total, 0.999))
  sprintf('{"time": %f, "values": [%f]}', 1000 * as.numeric(Sys.time() - start, units = "secs"), value)
}

cat("[", paste(sapply(as.numeric(commandArgs(trailingOnly = TRUE)), run), collapse = ","), "]")
