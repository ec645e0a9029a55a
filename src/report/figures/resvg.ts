/** resvg draws the PNG files. Only `rasterise` imports this file, lazily: it holds 3 MB of WebAssembly and fonts. */

import regular from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf';
import bold from '@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import program from '@resvg/resvg-wasm/index_bg.wasm';

/** Arimo has the widths of Arial, which the plots name. With no font of the machine's, all machines draw alike. */
const FONT = { fontBuffers: [regular, bold], defaultFontFamily: 'Arimo', sansSerifFamily: 'Arimo' };

let started: Promise<void> | undefined;

export async function drawPng(svg: string, scale: number): Promise<Uint8Array> {
  started ??= initWasm(program);
  await started;
  const drawing = new Resvg(svg, { font: FONT, fitTo: { mode: 'zoom', value: scale } });
  const image = drawing.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    drawing.free();
  }
}
