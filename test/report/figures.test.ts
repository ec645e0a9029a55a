import { crc32, inflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { evaluate } from '../../src/index.ts';
import { figureFiles, isFigureFile } from '../../src/report/figures/files.ts';
import { plotsOf } from '../../src/report/figures/plots.ts';
import { rasterise } from '../../src/report/figures/rasterise.ts';
import { reportDataOf } from '../support.ts';
import { CALIBRATION, PROBLEM } from './campaigns.ts';
import { HOSTILE_CAMPAIGN, onePixel } from './word-support.ts';

const figuresOf = (campaign) => plotsOf(reportDataOf(evaluate(campaign))).flatMap((plot) => plot.draw());
const lettered = (text: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="16" font-family="Arial"><text y="12">${text}</text></svg>`;

it('draws each format against each numeric axis, and nothing for a single problem', () => {
  const names = figuresOf(`${CALIBRATION}cases: { a: [1, 2, 3], b: [1, 2] }`).map(({ name }) => name);
  const own = (format: string) => ['by component', 'against a', 'against b'].map((plot) => `${format} ${plot}`);
  expect(names).toEqual(['formats compared', ...own('today'), ...own('proposed')]);
  expect(figuresOf(PROBLEM)).toEqual([]);
});

it('gives the files names that are safe and differ, whatever the formats are called', () => {
  const names = ['../../a', 'A', 'a-2', 'CON', '8.12 per load', 'x:*?"<>|\\y.', '…', 'ΑΣ', 'ασ', 'é'.repeat(300)];
  const files = figureFiles(
    names.map((name) => ({ name, caption: '', description: '', svg: '' })),
    onePixel,
  );
  const stems = ['a', 'a-2', 'a-2-2', 'con-', '8.12-per-load', 'x-y', 'figure', 'ας', 'ας-2', 'é'.repeat(50)];
  expect(files.map(({ name }) => name)).toEqual(stems.flatMap((stem) => [`${stem}.svg`, `${stem}.png`]));
});

it('writes a sound PNG, three times the size of the SVG, whatever text the plot holds', async () => {
  const [figure] = figuresOf(HOSTILE_CAMPAIGN);
  const [svg, png] = await Promise.all(figureFiles([figure], rasterise).map((file) => file.content()));
  const bytes = Buffer.from(png);
  const chunks = [];
  for (let at = 8; at < bytes.length; at += bytes.readUInt32BE(at) + 12) {
    const end = at + 8 + bytes.readUInt32BE(at);
    expect(bytes.readUInt32BE(end)).toBe(crc32(bytes.subarray(at + 4, end)));
    chunks.push({ type: bytes.toString('latin1', at + 4, at + 8), data: bytes.subarray(at + 8, end) });
  }
  const [width, height] = [0, 4].map((at) => chunks[0].data.readUInt32BE(at));
  expect(figure.svg).toContain(`width="${width / 3}" height="${height / 3}"`);
  const pixels = inflateSync(Buffer.concat(chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data)));
  expect(pixels.length).toBe(height * (1 + 4 * width));
  expect([svg, png, await onePixel(), Buffer.from(figure.svg)].map(isFigureFile)).toEqual([true, true, false, false]);
});

it('has Greek and Cyrillic letters, each unlike a blank and unlike the sign for a missing one', async () => {
  const texts = ['β', 'γ', 'ψ', 'Ж', 'ř', '−', '≥', '', '漢'];
  const pictures = await Promise.all(texts.map((text) => rasterise(lettered(text), 1)));
  expect(new Set(pictures.map(String)).size).toBe(texts.length);
});
