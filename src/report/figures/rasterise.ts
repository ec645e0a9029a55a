import type { Rasteriser } from './figure.ts';

/** This is the rasteriser of the command and the library. A program with a canvas can pass its own, and leave resvg out. */
export const rasterise: Rasteriser = async (svg, scale) => (await import('./resvg.ts')).drawPng(svg, scale);
