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
