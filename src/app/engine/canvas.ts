/** A worker cannot draw an SVG, so the page draws the PNG files of a Word document for it. */
import type { Rasteriser } from '../../report/figures/figure.ts';

export const rasterise: Rasteriser = async (svg, scale) => {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg.replace(/\p{Cs}/gu, '\ufffd'))}`;
  await image.decode();
  const [width, height] = [image.naturalWidth, image.naturalHeight].map((size) => Math.round(size * scale));
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('the browser has no canvas to draw the figures on');
  context.drawImage(image, 0, 0, width, height);
  const png = await canvas.convertToBlob({ type: 'image/png' });
  return new Uint8Array(await png.arrayBuffer());
};
