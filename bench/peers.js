// Other programs solve the Eurocode study. Each is run once, however many lines compare with it.
import { readFileSync, writeFileSync } from 'node:fs';
import { CAP, Capped, cost, duration, EUROCODE, jsonFrom, Missing, ratio, scratch, succeeds } from './measure.js';

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const answers = new Map();

/** The study gets `count` load ratios in place of 10, which makes 81 × `count` cases. */
export function eurocodeWith(count) {
  const file = scratch(`eurocode-${count}.yaml`);
  writeFileSync(file, readFileSync(EUROCODE, 'utf8').replaceAll('count: 10 ', `count: ${count} `));
  return file;
}

function python(modules, args, cap) {
  const key = args.join(' ');
  if (answers.has(key)) return answers.get(key);
  if (!succeeds(PYTHON, ['-c', `import ${modules.join()}`])) {
    const packages = modules.map((name) => `python3-${name}`).join(' ');
    throw new Missing(`install ${packages} (Debian's names) for ${PYTHON}, or name another Python in PYTHON`);
  }
  answers.set(key, jsonFrom(PYTHON, ['-B', ...args], cap));
  return answers.get(key);
}

export function openturns(...flags) {
  return python(
    ['openturns', 'scipy', 'yaml'],
    ['bench/eurocode_openturns.py', EUROCODE, ...flags],
    flags.length > 0 ? CAP.long : CAP.usual,
  );
}

/** `time` gives a command's cost, which is set against one OpenTURNS pass through the Eurocode study. */
export function againstOnePass(time) {
  const pass = openturns();
  const against = `OpenTURNS ${pass.version}, one pass: ${duration(pass.seconds)}`;
  try {
    const ours = time();
    return { measured: cost(ours), against, figure: ratio(ours.seconds, pass.seconds) };
  } catch (error) {
    if (!(error instanceof Capped)) throw error;
    return { measured: error.message, against, figure: `over ${ratio(error.seconds, pass.seconds)}` };
  }
}

export function numpy(count) {
  return python(['numpy', 'scipy', 'yaml'], ['bench/eurocode_numpy.py', eurocodeWith(count)]);
}
