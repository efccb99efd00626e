// Line icons on a 16-unit grid, in the colour of the text around them.
import { svgEl } from '../dom';

const RING = 'M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13Z';

const PATHS = {
  good: `${RING}M5 8.2l2.1 2.1L11 6`,
  caution: 'M8 2L1.5 13.8h13ZM8 6.3v3.6M8 11.7v.1',
  bad: `${RING}M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6`,
  info: `${RING}M8 7.3v4M8 5v.1`,
  run: 'M4.5 2.5v11l8.5-5.5Z',
  continue: 'M3 2.5v11M6.5 2.5v11L14 8Z',
  stop: 'M3.5 3.5h9v9h-9Z',
  save: 'M8 2v8.5M4.8 7.5L8 10.7l3.2-3.2M2.5 11v2.5h11V11',
  plot: 'M2 2v12h12M4.5 10.5l2.5-5l2.5 3.5l3.5-5',
  first: 'M4.5 4v8M11.5 4l-4 4l4 4',
  previous: 'M10 4L6 8l4 4',
  next: 'M6 4l4 4l-4 4',
  last: 'M11.5 4v8M4.5 4l4 4l-4 4',
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGSVGElement {
  return svgEl(
    'svg',
    { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' },
    svgEl('path', { d: PATHS[name] }),
  );
}
