// Draws plots once they are on the page and have a width, and again when it changes, without freezing the page.

const SLICE_MILLISECONDS = 80;

interface Drawing {
  readonly draw: (width: number) => void;
  width?: number;
}

const drawings = new Map<HTMLElement, Drawing>();
let scheduled = false;
let watching = false;

function drawSome(): void {
  scheduled = false;
  for (const canvas of drawings.keys()) if (!canvas.isConnected) drawings.delete(canvas);
  const due = [...drawings]
    .map(([canvas, drawing]) => ({ drawing, width: canvas.clientWidth }))
    .filter(({ drawing, width }) => width > 0 && width !== drawing.width);
  const deadline = performance.now() + SLICE_MILLISECONDS;
  for (const { drawing, width } of due) {
    if (performance.now() > deadline) return schedule(setTimeout);
    drawing.width = width;
    drawing.draw(width);
  }
}

function schedule(when: (task: () => void) => unknown): void {
  if (scheduled) return;
  scheduled = true;
  when(drawSome);
}

/** `canvas` must be on the page by the end of the current task. */
export function drawWhenPlaced(canvas: HTMLElement, draw: (width: number) => void): void {
  if (!watching) new ResizeObserver(() => schedule(setTimeout)).observe(document.body);
  watching = true;
  drawings.set(canvas, { draw });
  schedule(queueMicrotask);
}
