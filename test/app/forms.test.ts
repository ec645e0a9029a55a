/** The forms' logic needs no browser. Expected texts are written from docs/campaign.md, and figures from closed forms. */
import { readdirSync, readFileSync } from 'node:fs';
import { computed, signal } from '@preact/signals';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { blockText, parseBlock } from '../../src/app/controls/clipboard.ts';
import { standardText } from '../../src/app/controls/typed.ts';
import { begin, source, tree, undo } from '../../src/app/draft/state.ts';
import { commentsOf } from '../../src/app/forms/comments.ts';
import { SheetState } from '../../src/app/forms/sheet-state.ts';
import { leavesOf, startsWith } from '../../src/app/forms/sheets/change.ts';
import { locator, pageOf, SHEET_PAGES } from '../../src/app/forms/sheets/pages.ts';
import { readValues, valueIn } from '../../src/app/values.ts';
import { listCatalogue } from '../../src/app/worker/catalogue.ts';
import { lawsOf } from '../../src/app/worker/laws.ts';
import { AXIS, DESIGN, FACTOR, PULSES, SAMPLING, SYSTEM, TARGET, VARIABLE } from '../../src/campaign/inner-keys.ts';
import { ANY_LAYER, CAMPAIGN } from '../../src/campaign/keys.ts';
import { FAMILY_NAMES } from '../../src/probability/law.ts';

const sourceOf = (text, files = {}) => ({ name: 'study.yaml', text, files });
const CATALOGUE = listCatalogue(sourceOf(''), []);
const sheetsOf = (values) => SHEET_PAGES.flatMap((page) => page.sheets(values, CATALOGUE));

const STUDY = `
target: 3.8
variables:
  R: { dist: lognormal, mean: 1, cov: VR, fractile: 0.05 } # strength
  G: { dist: normal, mean: 1, cov: 0.1, char: mean + sd }
  Q: { dist: gumbel, mean: 1, cov: 0.25, max_of: 50 }
correlations: [[G, Q, 0.2]]
cases:
  χ: [0.2, 0.5]
  soil: { options: { clay: { weight: 3 }, sand: { variables: { Q: { dist: gumbel, mean: χ, sd: 0.1 } } } } }
components:
  steel: { weight: 2, let: { VR: 0.07 } }
  timber: { let: { VR: 0.2 }, limit_state: { series: [z * R - G, z * R - Q] } }
design: z
checks: { strength: z * R.k / φ >= γG * G.k + χ * Q.k }
limit_state: z * R - G - χ * Q
factors:
  γG: 1.35
  φ: { value: 1.2, min: 1, max: 2, per: soil }
  φ[clay]: 1.1
constraints: ["φ[sand] >= γG", min_beta >= 3]
formats:
  present: { constraints: [] }
  proposed: { components: { steel: { let: { VR: 0.08 } } }, target: { match: mean_beta } }
baseline: present
`;

/** The sheet is worked as a user does, by its headings and the positions of its rows. */
function opened(title, text = STUDY) {
  if (text) begin(sourceOf(text));
  const sheets = computed(() => sheetsOf(tree.value));
  const state = new SheetState(
    sheets.value.find((sheet) => sheet.title.startsWith(title)),
    sheets,
  );
  const { grid } = state;
  const go = (row, heading) => {
    state.goTo(state.sheet.rows.at(row)?.key, state.sheet.columns.find((column) => column.title === heading).id);
  };
  return {
    state,
    grid,
    go,
    type(row, heading, typed) {
      go(row, heading);
      return grid.commit(typed);
    },
    paste(row, heading, block) {
      go(row, heading);
      grid.paste(block);
      return grid.status.value.text;
    },
  };
}
const BLANK = 999;
const stated = () => parse(source.value.text, { schema: 'failsafe' });
const original = () => parse(STUDY, { schema: 'failsafe' });

describe('the clipboard', () => {
  it("reads Excel's quotes, line ends and empty cells", () => {
    expect(parseBlock('a\t"b\r\n""c"""\t\r\n\t\t5" pipe\r\n')).toEqual([
      ['a', 'b\n"c"', ''],
      ['', '', '5" pipe'],
    ]);
    expect(parseBlock('1\n\n3\n')).toEqual([['1'], [''], ['3']]);
    expect(parseBlock('"a" + b\tc')).toEqual([['"a" + b', 'c']]);
  });

  it('reads back any block that it wrote', () => {
    let seed = 7;
    const next = (count) => {
      seed = (seed * 48271) % 2147483647;
      return seed % count;
    };
    const text = () =>
      `${'"a'[next(2)]}${Array.from({ length: next(4) }, () => '"\t\n,b'[next(5)]).join('')}${'"z'[next(2)]}`;
    for (let trial = 0; trial < 200; trial++) {
      const block = Array.from({ length: 1 + next(3) }, () => [text(), next(2) ? '' : text(), text()]);
      expect(parseBlock(blockText(block))).toEqual(block);
    }
  });

  it.each([
    ['number', '1,35', '1.35'],
    ['number', '7 %', '0.07'],
    ['number', '1,234', '1,234'],
    ['number', '1.10', '1.10'],
    ['text', '1,35', '1,35'],
    ['formula', '=a*b', 'a*b'],
    ['formula', '=-x^2', '=-x^2'],
    ['numbers', '0,2; 0,5', '0.2; 0.5'],
    ['numbers', '[0.2,0.5, 1]', '0.2; 0.5; 1'],
    ['numbers', '0,2 0,5', '0.2; 0.5'],
    ['numbers', '1,5, 2,5', '1.5; 2.5'],
    ['numbers', '1 234', '1 234'],
    ['numbers', '1.234,5', '1.234,5'],
    ['numbers', 'max(1, 2), 10 %', 'max(1, 2); 0.1'],
  ])('takes the %s %s as %s', (kind, typed, text) => {
    expect(standardText(typed, { kind })).toBe(text);
  });
});

describe('a paste', () => {
  it('adds rows and columns under a header, matches names, and is one step of undo', () => {
    const block = 'Material\tWeight\tVR\tγM\tSource\r\ntimber\t1,5\t15 %\t1,3\tEN 338\r\nglass\t1\t0,25\t1,8\t\r\n';
    expect(opened('Components').paste(0, 'Name', block)).toMatch(/headings.*matched.*Source/);
    expect(stated().components).toEqual({
      steel: original().components.steel,
      timber: { ...original().components.timber, weight: '1.5', let: { VR: '0.15', γM: '1.3' } },
      glass: { weight: '1', let: { VR: '0.25', γM: '1.8' } },
    });
    undo();
    expect(source.value.text).toBe(STUDY);
  });

  it.each([
    ['too wide', 'Value today', '1\t2\t3\t4\t5\t6', /6 columns.*room for 5/],
    ['under an unknown heading', 'Name', 'name\tvalue\tmaxx\nγ\t1\t2', /no column "maxx"/],
    ['with both marks', 'Value today', '0,15\t1.250', /may mark thousands/],
    ['with a name twice', 'Name', 'a\tfixed\na\tfree', /stands twice/],
    ['with a bad name below good ones', 'Name', 'a\tfixed\nb c\tfixed', /cannot stand in a formula/],
    ['with a layer left empty', 'Applies to', 'format present\ta\n\tb', /same as above/],
  ])('changes nothing where the block is %s', (_, heading, block, message) => {
    expect(opened('Partial factors').paste(BLANK, heading, block)).toMatch(message);
    expect(source.value.text).toBe(STUDY);
  });

  it('makes lists of a column of values and one of weights', () => {
    opened('Axes').paste(0, 'Values', '0,1\t1\n0,3\t2\n0,9\t1\n');
    expect(stated().cases).toEqual({
      ...original().cases,
      χ: { values: ['0.1', '0.3', '0.9'], weights: ['1', '2', '1'] },
    });
  });

  it('fills a range, which Delete clears', () => {
    const { grid } = opened('Components');
    grid.select({ row: 0, column: 1 }, { row: 1, column: 1 });
    grid.paste('5');
    expect(grid.copy()).toBe('5\r\n5');
    grid.clear();
    expect(Object.values(stated().components).map(({ weight }) => weight)).toEqual([undefined, undefined]);
  });
});

describe('an edit', () => {
  it.each([
    ['Random variables', 0, 'R', 'f_y', /\bR\b/g],
    ['Random variables', 2, 'Q', 'S', /\bQ\b/g],
    ['Partial factors', 1, 'φ', 'γR', /φ/g],
    ['Axes', 0, 'χ', 'aQ', /χ/g],
    ['Axes', 1, 'soil', 'ground', /soil/g],
    ['Options of soil', 0, 'clay', 'silt', /clay/g],
    ['Options of soil', 1, 'sand', 'gravel', /sand/g],
    ['Components', 0, 'steel', 'S355', /steel/g],
    ['Code formats', 0, 'present', 'today', /present/g],
    ['Design parameter', 0, 'z', 'W', /\bz\b/g],
  ])('in %s, row %i, renames %s to %s everywhere', (title, row, _, to, pattern) => {
    expect(opened(title).type(row, 'Name', to)).toBe(true);
    expect(stated()).toEqual(parse(STUDY.replace(pattern, to), { schema: 'failsafe' }));
  });

  it('renames a column of many components, in its place and with its comments', () => {
    const rows = Array.from(
      { length: 12 },
      (_, at) => `  m${at}:\n    let:\n      VR: 0.${at + 1}${at % 3 ? '' : ' # tests'}\n      a: 1\n`,
    );
    const text = `let: { b: 2 * VR }\ncomponents:\n${rows.join('')}`;
    opened('Components', text).state.renameColumn('VR', 'V');
    expect(source.value.text).toBe(text.replaceAll('VR', 'V'));
  });

  it('never joins two names, and leaves the words of char alone', () => {
    expect(opened('Random variables').type(0, 'Name', 'G')).toBe(false);
    opened('Random variables').type(0, 'Name', 'γG');
    expect(stated().limit_state).toBe(original().limit_state);
    opened('Definitions', `${STUDY}let: { sd: 2, b: sd + G.sd }`).type(0, 'Name', 's');
    expect(stated()).toEqual({ ...original(), let: { s: '2', b: 's + G.sd' } });
  });

  it('does not read one law’s shape and scale as another’s', () => {
    const { type } = opened(
      'Random variables',
      'variables: { R: { dist: weibull, shape: 12, scale: 1.1, fractile: 0.05 } }',
    );
    type(0, 'Distribution', 'gamma');
    expect(stated().variables.R).toEqual({ dist: 'gamma', fractile: '0.05' });
  });

  it('says where a load lacks the model uncertainty that its source gives it', () => {
    const noteOf = (more) =>
      opened('Random variables', `variables: { Q: { use: ahg2021/snow }${more} }`).state.sheet.rows[0].cells.get('use')
        .note;
    expect(noteOf('')).toContain('ahg2021/model-snow');
    expect(noteOf(', θ: { use: ahg2021/model-snow }')).toBeUndefined();
  });

  it('keeps a fixed factor fixed, and frees it on request', () => {
    const { type } = opened('Partial factors');
    type(0, 'One factor per', 'component');
    type(0, 'Value today', '1,2');
    expect(stated().factors.γG).toEqual({ value: '1.2', min: '1.2', max: '1.2', per: 'component' });
    type(0, 'Fixed or free', 'free');
    expect(stated().factors.γG).toEqual({ value: '1.2', per: 'component' });
    type(2, 'Max', '1.5');
    expect(stated().factors['φ[clay]']).toEqual({ value: '1.1', max: '1.5' });
  });

  it('adds to any layer, moves between layers, and leaves no empty map behind', () => {
    const { type, grid, go } = opened('Checks');
    type(BLANK, 'Applies to', 'format proposed, component timber');
    type(BLANK, 'Inequality', 'z >= 1');
    expect(stated().formats.proposed.components.timber).toEqual({ checks: { 'check 1': 'z >= 1' } });
    expect(grid.status.value.text).toMatch(/replace all/);
    type(1, 'Applies to', 'option soil = clay');
    expect(stated().cases.soil.options.clay.checks).toEqual({ 'check 1': 'z >= 1' });
    go(1, 'Name');
    grid.removeRows();
    expect(stated()).toEqual(original());
  });

  it("keeps a system's elements when its kind changes, and when they get names", () => {
    const { type } = opened('Limit state');
    type(1, 'Kind', 'at_least');
    type(1, 'At least', '2');
    expect(type(1, 'Kind', 'formula')).toBe(false);
    opened('System of the component timber', '').type(1, 'Name', 'shear');
    expect(stated().components.timber.limit_state).toEqual({
      at_least: '2',
      of: { 1: 'z * R - G', shear: 'z * R - Q' },
    });
  });

  it('states a target in one way, and tells an empty list from none', () => {
    opened('Target reliability').type(0, 'pf', '1e-6');
    expect(stated().target).toEqual({ pf: '1e-6' });
    const { type } = opened('Constraints');
    type(2, 'Constraint', 'γG >= 1');
    expect(stated().formats.present.constraints).toEqual(['γG >= 1']);
    type(2, 'Constraint', 'none');
    expect(stated().formats.present.constraints).toEqual([]);
  });

  it('changes one of several variables that share an anchor', () => {
    opened('Random variables', readFileSync('calibrations/system-factors.yaml', 'utf8')).type(0, 'CoV', '0.3');
    expect(['R1', 'R2', 'R3'].map((name) => stated().variables[name].cov)).toEqual(['0.3', '0.2', '0.2']);
  });
});

describe('the pages', () => {
  const shipped = ['templates', 'calibrations'].flatMap((folder) =>
    readdirSync(folder).flatMap((name) =>
      name.endsWith('.yaml') ? [[name, readFileSync(`${folder}/${name}`, 'utf8')]] : [],
    ),
  );

  it.each([['a study with every kind of layer', STUDY], ...shipped])(
    'show all that %s states, and take it back unchanged',
    (_, text) => {
      const values = readValues(text);
      const locators = new Map(SHEET_PAGES.map((page) => [page.id, locator(page.sheets(values, CATALOGUE))]));
      for (const [path, leaf] of leavesOf(values, []).filter(([, leaf]) => leaf !== '')) {
        const { row, column } = locators.get(pageOf(path))(path);
        const cell = row.cells.get(column);
        expect(startsWith(path, cell.path) && cell.text, path.join('.')).toContain(leaf);
      }
      begin(sourceOf(text));
      const sheets = signal(sheetsOf(values));
      for (const sheet of sheets.value.filter(({ rows }) => rows.length > 0)) {
        const { grid } = new SheetState(sheet, sheets);
        grid.select({ row: 0, column: 0 }, grid.last);
        const block = grid.copy();
        grid.select({ row: 0, column: 0 });
        grid.paste(block);
        expect(grid.status.value.text, sheet.title).toMatch(/^Pasted/);
        expect(source.value.text, sheet.title).toBe(text);
      }
    },
  );

  const helps = (text) =>
    sheetsOf(readValues(text))
      .flatMap(({ help, columns, rows }) => [
        help,
        ...columns.flatMap((column) => [column.help, ...(column.choices ?? []).map(({ note }) => note)]),
        ...rows.flatMap(({ cells }) => [...cells.values()].map(({ field }) => field?.help)),
      ])
      .join('\n');

  it('give every key its meaning as help', () => {
    const shown = helps(
      `${STUDY}let: { a: 1 }`.replace(
        'limit_state: z * R - G - χ * Q',
        'limit_state: { at_least: 1, of: [{ daniels: [R], load: G }] }',
      ),
    );
    const keys = [ANY_LAYER, VARIABLE, PULSES, FACTOR, DESIGN, AXIS, SYSTEM, TARGET, SAMPLING].flatMap((table) =>
      Object.entries(table.keys),
    );
    // A map, and the design parameter, are shown as their keys.
    const missing = keys.filter(
      ([, { kind, meaning }]) => kind !== 'map' && kind !== 'design' && !shown.includes(meaning),
    );
    expect(missing.map(([name]) => name)).toEqual([]);
    const { choices } = opened('Random variables').state.sheet.columns.find(({ id }) => id === 'dist');
    expect(choices.map(({ text }) => text)).toEqual(FAMILY_NAMES);
  });

  it('take up a key that is added to a table', () => {
    const key = { role: 'campaign', kind: 'number', meaning: 'A key of a later release.' };
    const tables = [ANY_LAYER, CAMPAIGN, FACTOR, VARIABLE];
    try {
      for (const { keys } of tables) keys.later_key = key;
      const { state, type } = opened('The study');
      type(
        state.sheet.rows.findIndex(({ cells }) => cells.get('value').field.help === key.meaning),
        'Value',
        '1,5',
      );
      opened('Partial factors', '').type(1, 'Later key', '2');
      opened('Random variables', '').type(0, 'Later key', '3');
      expect([stated().later_key, stated().factors.φ.later_key, stated().variables.R.later_key]).toEqual([
        '1.5',
        '2',
        '3',
      ]);
    } finally {
      for (const { keys } of tables) delete keys.later_key;
    }
  });

  it("find a row's comment, and none inside quotes", () => {
    expect([...commentsOf(`${STUDY}title: "a # b"`)]).toEqual([['["variables","R"]', 'strength']]);
  });
});

describe('a law', () => {
  const lawAt = (text, path, wanted) =>
    lawsOf(sourceOf(text), [], [{ path, value: valueIn(readValues(text), path) }], wanted).laws[0];

  it('has the 5 % fractile of the lognormal law, exp(−σ²/2 − 1.645 σ), in the chosen case', () => {
    const law = lawAt(STUDY, ['variables', 'R'], 'timber, χ 0.5, soil clay');
    const sigma = Math.sqrt(Math.log(1.04));
    expect(law.characteristic).toBeCloseTo(Math.exp(-0.5 * sigma ** 2 - 1.6448536269514722 * sigma), 10);
    expect(law.inCase).toBe('timber, χ 0.5, soil clay');
    expect(lawAt(STUDY, ['cases', 'soil', 'options', 'sand', 'variables', 'Q'])).toMatchObject({
      mean: 0.2,
      inCase: 'steel, χ 0.2, soil sand',
    });
  });

  it("has the normal density, and a Gumbel law's maximum of n shifted by its scale times ln n", () => {
    for (const [x, density] of lawAt(STUDY, ['variables', 'G']).density)
      expect(density).toBeCloseTo(Math.exp(-50 * (x - 1) ** 2) / (0.1 * Math.sqrt(2 * Math.PI)), 6);
    const { density, extreme, inCase } = lawAt(STUDY, ['variables', 'Q']);
    expect(extreme.density[20][0] - density[20][0]).toBeCloseTo(((0.25 * Math.sqrt(6)) / Math.PI) * Math.log(50), 8);
    expect([extreme.count, inCase]).toEqual([50, undefined]);
  });

  it('takes the design that the checks give, and survives a fault elsewhere', () => {
    const text =
      'variables: { R: { dist: normal, mean: z, cov: 0.1 } }\ndesign: z\nfactors: { γ: 1.5 }\nchecks: { c: z >= 2 * γ }\nlimit_state: R - 1';
    expect(lawAt(text, ['variables', 'R']).mean).toBeCloseTo(3, 8);
    expect(lawAt(`${STUDY}period: x`, ['variables', 'G']).characteristic).toBeCloseTo(1.1, 12);
    expect(lawAt(STUDY.replace('cov: 0.1,', 'cov: -0.1,'), ['variables', 'G'])).toBeUndefined();
  });

  it("may come from the campaign's own catalogue", () => {
    const file = new TextEncoder().encode(
      'version: 1\nsource: Us\nvariables: { us/snow: { title: Snow, dist: gumbel, mean: 2, cov: 0.4 } }',
    );
    const own = sourceOf('catalogue: us.yaml', { 'us.yaml': file });
    expect(listCatalogue(own, ['us.yaml'])[0]).toMatchObject({ id: 'us/snow', source: 'Us' });
    expect(
      lawsOf(own, ['us.yaml'], [{ path: ['variables', 'S'], value: new Map([['use', 'us/snow']]) }]).laws[0].sd,
    ).toBeCloseTo(0.8, 12);
  });
});
