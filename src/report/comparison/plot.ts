/** A move is drawn as bars: one for each of its parts, and one for the whole. */
import type { Comparison, FormatComparison, Move } from '../../result/comparison.ts';
import type { Figure } from '../figures/figure.ts';
import { figure, html } from '../markup/html.ts';
import { COLOURS, drawPlot, GREY, INK, label, type Plot, scaleOf, WIDTH, widthOf, xGrid } from '../markup/plot.ts';
import { greatest, isFactor, moveName, type Part, partsOf, statistics, titleIn } from './moves.ts';

const ROW = 20;
/** The names left of the bars take at most this width, and the values right of them this. */
const [NAMES, VALUES] = [400, 70];
const MOST_BARS = 8;
const MOST_PANELS = 3;
const [RAISES, LOWERS] = COLOURS;

function panelOf(comparison: Comparison, format: FormatComparison, move: Move): Plot {
  const whole: Part = { name: 'whole move', value: move.move };
  const bars = [...partsOf(comparison, move, [move], MOST_BARS), whole];
  const named = ({ name, change }: Part): string => (change ? `${change}. ${name}` : name);
  const names = Math.min(NAMES, Math.max(...bars.map((bar) => widthOf(named(bar)))) + 10);
  const scale = scaleOf([0, ...bars.map(({ value }) => value ?? 0)], names + 20, WIDTH - VALUES, 4);
  const [zero, bottom] = [scale.pixel(0), bars.length * ROW];
  const rows = bars.map((bar, k) => {
    const { change, value } = bar;
    const [end, top] = [scale.pixel(value ?? 0), k * ROW];
    const colour = bar === whole ? INK : !change ? GREY : end > zero ? RAISES : LOWERS;
    return [
      label(names, top + 14, named(bar), 'end', NAMES),
      html`<path d="M${zero} ${top + 4}H${end}v${ROW - 8}H${zero}z" fill="${colour}"/>`,
      label(WIDTH - 4, top + 14, value === null ? 'no share' : figure(value, 'change'), 'end'),
    ];
  });
  const [from, to] = [move.a, move.b].map((value) => figure(value, 'factor'));
  const noise = move.noise ? [`Sampling noise: ± ${figure(move.noise, 'factor')}.`] : [];
  return {
    title: `${moveName(move)}: from ${from} in A to ${to} in B`,
    subtitle: [titleIn(format.name, 'the parts of the move.'), ...noise],
    keys: [],
    height: bottom + 34,
    body: html`<g transform="translate(0 -16)">${xGrid(scale, 0, bottom)}${rows}<path d="M${zero} 0V${bottom}" stroke="${INK}"/></g>`,
  };
}

/** A format has a figure for the factors that moved most, and one for β and material. */
export function shareFigures(comparison: Comparison, format: FormatComparison): Figure[] {
  const sets = [
    ['factors', format.moves.filter(isFactor)],
    ['reliability', statistics(format, ['mean_beta', 'min_beta', 'material'])],
  ] as const;
  return sets.flatMap(([subject, moves]): Figure[] => {
    const shared = moves.filter(({ explanation }) => explanation?.shares.some(({ share }) => share !== null));
    const shown = greatest(shared, MOST_PANELS);
    if (shown.length === 0) return [];
    const panels = shown.map((move) => panelOf(comparison, format, move));
    return [
      {
        name: `shares of ${subject}, ${format.name}`,
        caption: titleIn(format.name, `the part of each change in the move of ${shown.map(moveName).join(', ')}`),
        description: `Bars give the parts of each move. ${panels.map(({ title }) => title).join('; ')}.`,
        svg: drawPlot(...panels).text,
      },
    ];
  });
}
