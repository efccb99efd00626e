// The type of plots, and the room that it takes.

export const FONT_FAMILY = 'system-ui, Helvetica, Arial, sans-serif';
export const FONT_SIZE = 11;

let context: CanvasRenderingContext2D | null | undefined;

export function textWidth(text: string, size: number = FONT_SIZE): number {
  context ??= document.createElement('canvas').getContext('2d');
  if (!context) return 0.6 * size * text.length;
  context.font = `${size}px ${FONT_FAMILY}`;
  return context.measureText(text).width;
}

/** Cuts out the middle of a text that is wider than `room`: a name's start and its index say most. */
export function shortened(text: string, room: number): string {
  let short = text;
  for (let kept = Math.min(text.length - 2, 200); kept >= 4 && textWidth(short) > room; kept--) {
    short = `${text.slice(0, Math.ceil(kept / 2))}…${text.slice(-Math.floor(kept / 2))}`;
  }
  return short;
}
