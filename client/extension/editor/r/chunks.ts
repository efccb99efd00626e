// The chunks of code in an R Markdown, Quarto or Sweave document.

export interface Chunk {
  /** The line that opens it, with its options. */
  readonly header: string;
  readonly start: number;
  readonly end: number;
}

/** knitr starts a chunk at such a line whatever came before, so a stray fence in the prose hides nothing. */
const EXECUTABLE = /^[\s>]*```+\s*\{.*\}\s*$|^\s*<<.*>>=/;
const OPENER = /^[\s>]*```+[^`]*$/;
const CLOSER = /^[\s>]*```+\s*$|^\s*@\s*(%.*)?$/;

export function chunksOf(text: string): Chunk[] {
  const chunks: Chunk[] = [];
  let open: Omit<Chunk, 'end'> | undefined;
  for (const { 0: whole, index } of text.matchAll(/.*(\r\n|[\r\n]|$)/g)) {
    const line = whole.trimEnd();
    if (EXECUTABLE.test(line) || (!open && OPENER.test(line))) open = { header: line, start: index + whole.length };
    else if (open && CLOSER.test(line)) {
      chunks.push({ ...open, end: index });
      open = undefined;
    }
  }
  return chunks;
}
