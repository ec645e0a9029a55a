/** The page's script turns the reader's actions into a new view, and draws the regions again. */

import { axesOf } from '../../document/figures.ts';
import { html } from '../../markup/html.ts';
import type { PageData } from '../explorer/data.ts';
import { fieldText, type Preset, REGIONS, type Region } from '../explorer/index.ts';
import { tryFactors } from '../explorer/trial.ts';
import { firstView } from '../explorer/view.ts';

/** The pointer must come within this many pixels of a marker. */
const REACH = 24;
const CASE_KEYS: Readonly<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const data: PageData = JSON.parse(byId('data').textContent);
const view = firstView(data);
const plot = byId('plot-cases');

/** A page lacks a region that none of its formats could fill. */
function draw(region: Region): void {
  const element = document.getElementById(region);
  if (element) element.innerHTML = html`${REGIONS[region](view)}`.text;
}

function markSelected(): void {
  plot.querySelector('.selected')?.classList.remove('selected');
  plot.querySelector(`[data-case="${view.selected}"]`)?.classList.add('selected');
}

/** The controls are not drawn again, as they must keep their focus. */
function drawResults(): void {
  for (const region of Object.keys(REGIONS) as Region[]) if (region !== 'factors') draw(region);
  markSelected();
}

/** `source` is the control being edited, whose text is left as typed. */
function setFactors(factors: readonly number[], source?: HTMLElement): void {
  view.trials[view.format] = tryFactors(data.formats[view.format], data.curves, factors);
  for (const input of document.querySelectorAll<HTMLInputElement>('[data-factor]'))
    if (input !== source) input.value = fieldText(factors[Number(input.dataset.factor)]);
  drawResults();
}

function select(index: number, source?: HTMLElement): void {
  if (index === view.selected || !data.formats[view.format].cases[index]) return;
  view.selected = index;
  const field = byId('case-number') as HTMLInputElement;
  if (field !== source) field.value = String(index + 1);
  draw('case');
  markSelected();
}

function selectNearest({ clientX, clientY }: PointerEvent): void {
  let nearest = { index: view.selected, distance: REACH };
  for (const marker of plot.querySelectorAll<SVGElement>('[data-case]')) {
    const { x, y, width, height } = marker.getBoundingClientRect();
    const distance = Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    if (distance < nearest.distance) nearest = { index: Number(marker.dataset.case), distance };
  }
  select(nearest.index);
}

function download(region: Region): void {
  const link = document.createElement('a');
  link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(html`${REGIONS[region](view)}`.text)}`;
  link.download = `${region}.svg`;
  link.click();
}

document.addEventListener('input', ({ target }) => {
  const input = target as HTMLInputElement;
  if (input.dataset.factor !== undefined) {
    setFactors(view.trials[view.format].factors.with(Number(input.dataset.factor), input.valueAsNumber), input);
  } else if (input.id === 'case-number') {
    select(input.valueAsNumber - 1, input);
  } else {
    if (input.id === 'format') view.format = Number(input.value);
    if (input.id === 'axis') [view.axis] = axesOf(data.formats[view.format].cases, 'number')[Number(input.value)];
    if (input.id === 'baseline') view.showsBaseline = input.checked;
    draw('factors');
    drawResults();
  }
});

document.addEventListener('click', ({ target }) => {
  const { preset, download: region } = (target as HTMLElement).dataset ?? {};
  if (preset) setFactors(data.formats[view.format].factors.map((factor) => factor[preset as Preset] as number));
  if (region) download(region as Region);
});

document.addEventListener('submit', (event) => event.preventDefault());
plot.addEventListener('pointermove', selectNearest);
plot.addEventListener('pointerdown', selectNearest);
plot.addEventListener('keydown', (event) => {
  if (!Object.hasOwn(CASE_KEYS, event.key)) return;
  event.preventDefault();
  select(Math.max(0, Math.min(data.formats[view.format].cases.length - 1, view.selected + CASE_KEYS[event.key])));
});

markSelected();
document.documentElement.classList.add('has-script');

// The app shows this page in a frame that it cannot reach into. It keeps the scroll position, and takes dropped files.
if (parent !== window) {
  addEventListener('scroll', () => parent.postMessage({ scrollY }, '*'));
  addEventListener('dragenter', ({ dataTransfer }) => {
    parent.postMessage({ hasFiles: dataTransfer?.types.includes('Files') }, '*');
  });
  addEventListener('message', ({ source, data }) => {
    if (source === parent && typeof data?.scrollY === 'number') scrollTo(0, data.scrollY);
  });
}
