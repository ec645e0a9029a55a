/** Every SVG plot is drawn with this kit. A plot has its styles inside, so that it can stand as a file. */
import { grouped } from '../../util/cached.ts';
import { type Content, figure, html, type Markup } from './html.ts';

export const WIDTH = 760;
export const INK = '#222';
export const GREY = '#8a8a8a';
const GRID = '#e6e6e6';
/** A value that misses a step by rounding errors alone, this share of it, counts as lying on the step. */
export const STEP_SLACK = 1e-9;
/** A letter has this mean width. */
const LETTER = 6.8;

/** The colours are Okabe and Ito's, without their yellow. With eight shapes, 56 series differ. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
/** Each path starts from a marker's centre. */
const SHAPES = [
  'm-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0',
  'm0-3.8l3.6 6.4h-7.2z',
  'm-2.7-2.7h5.4v5.4h-5.4z',
  'm0-4l4 4-4 4-4-4z',
  'm0 3.8l3.6-6.4h-7.2z',
  'm-1-4h2v3h3v2h-3v3h-2v-3h-3v-2h3z',
  'm3.8 0l-6.4 3.6v-7.2z',
  'm-3.4-3.4h6.8l-6.8 6.8h6.8z',
];

export interface Scale {
  readonly ticks: readonly number[];
  readonly pixel: (value: number) => number;
}

/** Ticks lie 1, 2 or 5 times a power of ten apart, and at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** The scale maps `from` to the pixel `start`, and `to` to `end`. */
export function linearScale(from: number, to: number, start: number, end: number, ticks: readonly number[]): Scale {
  return { ticks, pixel: (value) => Math.round(10 * (start + ((value - from) / (to - from)) * (end - start))) / 10 };
}

/** The scale covers the values with about `count` round steps, and at least `leastSpan`. */
export function scaleOf(values: readonly number[], start: number, end: number, count: number, leastSpan = 0): Scale {
  const least = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const greatest = values.reduce((a, b) => Math.max(a, b), least);
  const span = Math.max(greatest - least, leastSpan) || Math.abs(least) || 1;
  const step = roundStep(span / count);
  const middle = (least + greatest) / 2;
  const first = Math.floor((middle - span / 2) / step + STEP_SLACK);
  const steps = Math.max(1, Math.ceil((middle + span / 2) / step - STEP_SLACK) - first);
  const ticks = Array.from({ length: steps + 1 }, (_, k) => Number(((first + k) * step).toPrecision(14)));
  return linearScale(first * step, (first + steps) * step, start, end, ticks);
}

/** A rule runs from `top` to `bottom` at each tick, with its number below. */
export function xGrid({ ticks, pixel }: Scale, top: number, bottom: number): Content {
  return [
    html`<path d="${ticks.map((at) => `M${pixel(at)} ${top}V${bottom}`).join('')}" stroke="${GRID}"/>`,
    ticks.map((at) => label(pixel(at), bottom + 15, figure(at, 'text'), 'middle')),
  ];
}

/** A rule runs from `left` to `right` at each tick. With `words`, the ticks are named on the left. */
export function yGrid({ ticks, pixel }: Scale, left: number, right: number, words?: (tick: number) => string): Content {
  return [
    html`<path d="${ticks.map((at) => `M${left} ${pixel(at)}H${right}`).join('')}" stroke="${GRID}"/>`,
    words && ticks.map((at) => label(left - 6, pixel(at) + 4, words(at), 'end')),
  ];
}

export function colourOf(series: number): string {
  return COLOURS[series % COLOURS.length];
}

export function markerPath(series: number, x: number, y: number): string {
  return `M${x} ${y}${SHAPES[series % SHAPES.length]}`;
}

/** The words are cut to fit `room`, with the whole as a tooltip. */
export function label(x: number, y: number, words: string, anchor = 'start', room = WIDTH): Markup {
  const letters = [...words];
  const most = Math.floor(room / LETTER);
  const shown = letters.length > most ? html`${letters.slice(0, most - 1).join('')}…<title>${words}</title>` : words;
  return html`<text x="${x}" y="${y}" text-anchor="${anchor}">${shown}</text>`;
}

export function widthOf(words: string): number {
  return Math.ceil([...words].length * LETTER);
}

export function targetLine(path: string): Markup {
  return html`<path d="${path}" stroke="${INK}" stroke-width="1.2" stroke-dasharray="6 3"/>`;
}

export interface Key {
  readonly name: string;
  readonly sample: (x: number, y: number) => Markup;
}

export function targetKeys(targets: readonly number[]): Key[] {
  const values = [...new Set(targets)];
  const name = values.length === 1 ? `target ${figure(values[0], 'index')}` : 'own target';
  return values.length > 0 ? [{ name, sample: (x, y) => targetLine(`M${x - 9} ${y}h18`) }] : [];
}

/** Items of these widths are laid out in lines, from `top`. */
function flow(widths: readonly number[], top: number): { places: [x: number, y: number][]; bottom: number } {
  let [x, y] = [4, top];
  const places = widths.map((width): [number, number] => {
    if (x > 4 && x + width > WIDTH) [x, y] = [4, y + 18];
    x += width;
    return [x - width, y];
  });
  return { places, bottom: y };
}

export interface Plot {
  readonly title: string;
  /** Each phrase is kept whole. */
  readonly subtitle: readonly string[];
  readonly keys: readonly Key[];
  readonly height: number;
  readonly body: Content;
}

/** The plot's title, subtitle and legend stand above its body. */
function panel({ title, subtitle, keys, height, body }: Plot): { readonly height: number; readonly content: Markup } {
  const phrases = flow(
    subtitle.map((phrase) => widthOf(`${phrase} `)),
    34,
  );
  const lines = [...grouped(subtitle.keys(), (k) => phrases.places[k][1])].map(([y, positions]) =>
    label(4, y, positions.map((k) => subtitle[k]).join(' ')),
  );
  const legend = flow(
    keys.map(({ name }) => Math.min(widthOf(name), WIDTH / 2) + 36),
    phrases.bottom + 20,
  );
  const entries = keys.map(({ name, sample }, k) => {
    const [x, y] = legend.places[k];
    return [sample(x + 9, y - 4), label(x + 23, y, name, 'start', WIDTH / 2)];
  });
  const top = legend.bottom + 10;
  const content = html`<g font-size="14" font-weight="bold">${label(4, 16, title)}</g><g fill="#555">${lines}</g>${entries}<g transform="translate(0 ${top})">${body}</g>`;
  return { height: top + height, content };
}

/** Several plots stand one under another. */
export function drawPlot(...plots: readonly Plot[]): Markup {
  let height = 0;
  const panels = plots.map(panel).map((drawn) => {
    const top = height;
    height += drawn.height;
    return top === 0 ? drawn.content : html`<g transform="translate(0 ${top})">${drawn.content}</g>`;
  });
  return html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" role="img" aria-label="${plots[0].title}" font-family="Arial, Helvetica, sans-serif" font-size="12" fill="${INK}"><rect width="100%" height="100%" fill="#fff"/>${panels}</svg>`;
}
