// Keeps the page's place. Plots arrive over some moments, and until then the page may be too short for it.

const TAKING_OVER = ['wheel', 'pointerdown', 'keydown', 'touchstart'];
const HOLD_MILLISECONDS = 3000;

let release: (() => void) | undefined;

/** Scrolls to `top`, and again whenever the page grows, until the user takes over. */
export function holdScroll(top: number): void {
  release?.();
  const observer = new ResizeObserver(() => window.scrollTo(0, top));
  const timer = setTimeout(() => release?.(), HOLD_MILLISECONDS);
  const stop = (): void => {
    observer.disconnect();
    clearTimeout(timer);
    for (const type of TAKING_OVER) window.removeEventListener(type, stop, true);
    release = undefined;
  };
  for (const type of TAKING_OVER) window.addEventListener(type, stop, true);
  release = stop;
  observer.observe(document.body);
}

export function onUserScroll(listener: (top: number) => void): void {
  window.addEventListener('scroll', () => {
    if (!release) listener(window.scrollY);
  });
}
