import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  begin,
  canRedo,
  canUndo,
  edit,
  redo,
  refusal,
  setFile,
  setText,
  source,
  tree,
  undo,
  valueAt,
} from '../../src/app/draft/state.ts';
import { inBase64, loadParts, parseDraft } from '../../src/app/draft/stored.ts';
import { reviewSource } from '../../src/app/worker/review.ts';
import { check } from '../../src/index.ts';
import { read } from '../support.ts';

const TEMPLATE = read('templates/material-factor.yaml');
const bytesOf = (text: string) => new TextEncoder().encode(text);
const sourceOf = (text: string, files = {}) => ({ name: 'a.yaml', text, files });

describe('the history', () => {
  afterEach(() => vi.useRealTimers());

  it('is one for forms, text and files, and takes a run of keystrokes as one step', () => {
    vi.useFakeTimers();
    begin(sourceOf('period: 1\n'));
    const states = [source.value];
    const step = (action) => {
      action();
      states.push(source.value);
    };
    step(() =>
      edit([
        { kind: 'set', path: ['period'], value: '2' },
        { kind: 'set', path: ['seed'], value: '3' },
      ]),
    );
    step(() => ['t', 'title:', 'title: a'].map((text) => setText(text)));
    vi.advanceTimersByTime(2000);
    step(() => setText('title: ab'));
    step(() => setFile('t.csv', bytesOf('a')));
    step(() => setText('title: abc'));
    for (const state of states.slice(0, -1).reverse()) {
      undo();
      expect(source.value).toBe(state);
    }
    expect([canUndo.value, canRedo.value]).toEqual([false, true]);
    redo();
    expect([valueAt(['period']), valueAt(['seed'])]).toEqual(['2', '3']);
    setText('{');
    expect([canRedo.value, tree.value]).toEqual([false, undefined]);
  });

  it('takes none of the edits where one is refused', () => {
    begin(sourceOf('let: { a: 1, b: 2 }'));
    const why = edit([
      { kind: 'set', path: ['let', 'c'], value: '3' },
      { kind: 'rename', path: ['let', 'a'], to: 'b' },
    ]);
    expect(why).toMatch(/taken/);
    expect([refusal.value, source.value.text, canUndo.value]).toEqual([why, 'let: { a: 1, b: 2 }', false]);
  });
});

describe('the review', () => {
  const FORMATS = 'design: z\nformats:\n  8: { checks: { a: z >= 1 } }\n  8.12: { Checks: { a.b: z >= nothing } }';
  it.each([
    ['cov: 0.15', 'COV: 15', 'remark', ['variables', 'R', 'cov'], 10],
    ['cov: 0.15', 'cov: -1', 'fault', ['variables', 'R', 'cov'], 10],
    ['min: 0.8', 'MIN: x', 'fault', ['factors', 'γM', 'min'], 21],
    ['design: z', FORMATS, 'fault', ['formats', '8.12', 'checks', 'a.b'], 26],
    ['design: z', 'design: z\nconstraints: [γM >= 1, γM >]', 'fault', ['constraints', 1], 24],
    ['imposed-50y', 'nothing', 'fault', ['variables', 'Q', 'use'], 13],
    ['cases:', 'cases:\n  t: { table: t.csv }', 'fault', ['cases', 't', 'table'], 16],
    ['γG: 1.35', 'γG: [1', 'fault', [], 20],
    ['z * θR *', 'z * θR.k *', 'warning', ['variables', 'θR'], 11],
    ['γG: 1.35', 'γG: 1.35\n  spare: 1', 'warning', ['factors', 'spare'], 20],
    ['design: z', 'design: { name: z, max: 0.1 }', 'warning', ['checks'], 24],
  ])('places %s → %s', (from, to, severity, path, line) => {
    const { notices } = reviewSource(sourceOf(TEMPLATE.replace(from, to), { 't.csv': bytesOf('a\n1,200\n') }));
    expect(notices).toMatchObject([{ severity, path, line }]);
    expect(notices[0].message).not.toMatch(/--[a-z]|gammacal models|accept: /);
  });

  it('finds as much as check does, and outlines the campaign', () => {
    const text = TEMPLATE.replace('cov: 0.15', 'cov: 15').replace('γG: 1.35', 'γG: 1.35\n  spare: 1');
    const { notices, outline } = reviewSource(sourceOf(text));
    expect(notices.map(({ severity }) => severity)).toEqual(['remark', 'warning']);
    expect(check(text).warnings).toHaveLength(2);
    expect(outline.formats).toMatchObject([{ caseCount: 7, freeFactors: ['γM'] }]);
    expect(outline.variables.θR).toMatchObject({ mean: 1, sd: 0.1 });
  });
});

describe('a stored draft', () => {
  const FROZEN = read('test/frozen/draft-v1.json');

  it('of version 1 opens whole', async () => {
    const draft = parseDraft(FROZEN);
    const fetch = async (key) => ({ 'k3v8/p1': Uint8Array.of(80, 75), 'k3v8/p2': { beta: 3.8 } })[key];
    expect(draft).toMatchObject({ name: 'tie.yaml', title: 'A tie', text: expect.stringContaining('# kept') });
    expect(Object.fromEntries(await loadParts(draft.files, fetch))).toEqual({
      'loads.csv': bytesOf('χ\n0.2\n'),
      'large.xlsx': Uint8Array.of(80, 75),
    });
    expect(Object.fromEntries(await loadParts(draft.remembered, fetch))).toEqual({ place: 'text', pin: { beta: 3.8 } });
  });

  it('keeps every byte of a file', async () => {
    const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    expect((await loadParts({ a: inBase64(bytes) }, async () => undefined)).get('a')).toEqual(bytes);
  });

  it.each([
    FROZEN.replace('"version": 1', '"version": 2'),
    FROZEN.replace('"files"', '"other"'),
    FROZEN.slice(0, 50),
    'null',
  ])('is not taken from a later release or from damaged text (%#)', (json) => expect(parseDraft(json)).toBeUndefined());
});
