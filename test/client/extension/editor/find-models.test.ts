import { describe, expect, test } from 'vitest';
import { findModels } from '../../../../client/extension/editor/r/find-models';

const MODEL = 'model {\n  y ~ dnorm(0, 1)\n}\n';
const only = (script: string, format: 'script' | 'document' = 'script') => {
  const models = findModels(script, format);
  expect(models).toHaveLength(1);
  return models[0];
};

describe('a model in an R script', () => {
  test.each([
    ['cat', `cat("\n${MODEL}", file = "models/growth.txt")`],
    ['cat with the file first', `cat(file = file.path(dir, "growth.jags"), '${MODEL}')`],
    ['sink', `sink("growth.txt")\ncat("\n${MODEL}", fill = TRUE)\nsink()`],
    ['writeLines of a vector', `writeLines(c("model {", "  y ~ dnorm(0, 1)", "}"), "growth.bug")`],
    ['writeLines with con', `writeLines(con = "growth.bug", text = "${MODEL}")`],
    ['custommodel', `growth <- custommodel("${MODEL}")`],
    ['dclone::custommodel', `growth <- dclone::custommodel(c("model {", "  y ~ dnorm(0, 1)", "}"))`],
    ['a plain string', `growth = "model {\\n  y ~ dnorm(0, 1)\\n}"`],
    ['a raw string', `growth <- r"-(${MODEL})-"`],
    ['textConnection', `growth <- textConnection("${MODEL}")`],
    ['paste', `growth <- paste("model {", "  y ~ dnorm(0, 1)", "}", sep = "\\n")`],
    [
      'several cats',
      `cat("model {\\n", file = "growth.txt")\ncat("  y ~ dnorm(0, 1)\\n}", append = TRUE)\ncat("done")`,
    ],
    ['a vector with names', `growth <- c("model {", y = "  y ~ dnorm(0, 1)", "}")`],
    ['pieces', `top <- "model {"\nlik <- c("  y ~ dnorm(0, 1)", "}")\ngrowth <- c(top, lik)`],
    ['a string that is written later', `growth <- "${MODEL}"\nwriteLines(growth, "m.txt")`],
    ['sprintf', `growth <- sprintf("model {\n  y ~ %s(%d, %.0f)\n}", "dnorm", 0, 1)`],
    ['nimbleCode', `growth <- nimbleCode({\n  y ~ dnorm(0, 1)\n})`],
    ['a function', `growth <- function() {\n  y ~ dnorm(0, 1)\n}`],
    ['a function within a function', `fit <- function(d) {\n  growth <- function() {\n    y ~ dnorm(0, 1)\n  }\n}`],
    ['Windows line ends', `growth <- "${MODEL}"`.replaceAll('\n', '\r\n')],
  ])('is found in %s', (_, script) => {
    expect(only(script)).toMatchObject({ name: 'growth', text: MODEL, spliced: [] });
  });

  test('keeps comments, quotes, dotted names and a data block', () => {
    const script = `my.model <- "# the \\"best\\" model\ndata { z <- 1 }\nmodel { y ~ dnorm(z, 1) } # it's {"`;
    expect(only(script)).toMatchObject({
      name: 'my.model',
      text: `# the "best" model\ndata { z <- 1 }\nmodel { y ~ dnorm(z, 1) } # it's {\n`,
    });
  });

  test("loses R's workarounds for bounds", () => {
    const script = "m <- function() {\n  a ~ dnorm(0, 1) %_% T(0, ) # it's }\n  b ~ dnorm(0, 1);I(, 1); c <- 1\n}";
    expect(only(script).text).toBe("model {\n  a ~ dnorm(0, 1) T(0, ) # it's }\n  b ~ dnorm(0, 1) I(, 1); c <- 1\n}\n");
  });

  test('reports the R values that are pasted in', () => {
    const model = only('m <- paste0("model { y ~ dnorm(", 0, ", ", prior$tau, ") }")');
    expect(model).toMatchObject({ text: 'model { y ~ dnorm(0, prior$tau) }\n', spliced: ['prior$tau'] });
  });

  test.each(['p <- "1"\nif (vague) p <- "0.01"', 'p <- c("1")\np[1] <- "0.01"'])('does not guess after %j', (code) => {
    expect(only(`${code}\nm <- paste("model { y ~ dnorm(0,", p, ") }")`).spliced).toEqual(['p']);
  });

  test('gives up on variables that double one another', () => {
    const doubling = Array.from({ length: 40 }, (_, i) => `v${i + 1} <- c(v${i}, v${i}, v${i})`).join('\n');
    expect(only(`${doubling}\nm <- c("model {", v40, "}")`).spliced).not.toEqual([]);
  });

  test('is not a Stan program', () => {
    const stan = 'data { int n; } // size\nparameters { real m; }\nmodel { m ~ normal(0, 1); }';
    expect(findModels(`code <- "${stan}"`, 'script')).toEqual([]);
  });

  test('is not seen in comments, messages or formulas', () => {
    const script = '# "model { }"\ncat("the model { is } done")\nf <- function() { lm(y ~ dose(x)) }\ng <- "unclosed';
    expect(findModels(script, 'script')).toEqual([]);
  });

  test('knows its place among others', () => {
    const script = `a <- "${MODEL}"\nb <- function() { y ~ dpois(1) }`;
    const [a, b] = findModels(script, 'script');
    expect(script.slice(a.start, a.end)).toBe(`"${MODEL}"`);
    expect(script.slice(b.start, b.end)).toBe('function() { y ~ dpois(1) }');
  });
});

describe('a model in R Markdown', () => {
  test('is found whatever quotes the prose has', () => {
    const text = `Gause's counts.\n\n\`\`\`{r}\ngrowth <- "${MODEL}"\n\`\`\`\n`.replaceAll('\n', '\r\n');
    const model = only(text, 'document');
    expect(model).toMatchObject({ name: 'growth', text: MODEL });
    expect(text[model.start]).toBe('"');
  });

  test.each([
    ['after a stray fence', `\`\`\`\nprose\n\`\`\`{r}\ngrowth <- "${MODEL}"\n\`\`\``],
    ['in Sweave', `Gause's counts.\n<<fit, echo = TRUE>>=\ngrowth <- "${MODEL}"\n@\n`],
  ])('is found %s', (_, text) => expect(only(text, 'document').text).toBe(MODEL));

  test('may be a chunk of its own', () => {
    const text = `\`\`\`{cat, engine.opts = list(file = "growth.jags")}\n${MODEL}\`\`\`\n`;
    expect(only(text, 'document')).toMatchObject({ name: 'growth', text: MODEL });
  });
});
