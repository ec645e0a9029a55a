/** A figure is a plot that stands outside the page: in the Word file, or as a file of its own. */

export interface Figure {
  /** The files are named after this, once it has been made safe. */
  readonly name: string;
  readonly caption: string;
  /** This text stands in for the picture, for a reader who cannot see it. */
  readonly description: string;
  /** The root element states its `width` and `height` in pixels, as `drawPlot` does. */
  readonly svg: string;
  /** This many pixels at the top hold a title, which is cropped where the caption repeats it. */
  readonly titleHeight?: number;
}

/** A rasteriser gives the PNG of an SVG, with `scale` pixels for each of the SVG's. */
export type Rasteriser = (svg: string, scale: number) => Promise<Uint8Array>;

export function sizeOf({ svg }: Figure): [width: number, height: number] {
  const [, width, height] = /^<svg [^>]*?\bwidth="([\d.]+)" height="([\d.]+)"/.exec(svg) ?? [];
  if (!height) throw new Error('A figure must state its width and height.');
  return [Number(width), Number(height)];
}
