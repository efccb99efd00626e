// What every plot is to the page that shows or exports it.

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly mark: 'line' | 'dashed' | 'dot' | 'ring' | 'band' | 'none';
  readonly opacity?: number;
}

export interface PlotFigure {
  /** Stable: tests and the names of exported files use it. */
  readonly kind: string;
  readonly title: string;
  /** How to read it. */
  readonly caption?: string;
  readonly legend?: readonly LegendEntry[];
  /** Takes a whole row of the page. */
  readonly wide?: boolean;
  readonly draw: (width: number) => SVGSVGElement;
}
