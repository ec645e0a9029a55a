// Reads the reference problems. docs/contributing.md describes their files.
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';

const FOLDER = 'validation';

const span = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => Number(from) + i);

/** Writes out a variable `x1..x20`, and a sum `x2^2 + ... + x20^2`. A string is the path of a campaign file. */
function writtenOut(campaign) {
  if (typeof campaign === 'string') return readFileSync(campaign, 'utf8');
  const variables = Object.entries(campaign.variables).flatMap(([name, law]) => {
    const [, from, to] = /^x(\d+)\.\.x(\d+)$/.exec(name) ?? [];
    return from ? span(from, to).map((i) => [`x${i}`, law]) : [[name, law]];
  });
  const text = JSON.stringify({ ...campaign, variables: Object.fromEntries(variables) });
  return text.replace(/x(\d+)(\S*) \+ \.\.\. \+ x(\d+)\2/g, (_, from, suffix, to) =>
    span(from, to)
      .map((i) => `x${i}${suffix}`)
      .join(' + '),
  );
}

function runsOf({ runs = [{}], ...problem }) {
  return runs.map((own) => {
    const run = { ...problem, ...own };
    const missing = ['name', 'source', 'campaign', 'args', 'expect'].filter((key) => !run[key]);
    if (missing.length > 0) throw new Error(`${FOLDER}: give "${run.name}" its ${missing.join(' and ')}.`);
    return { ...run, campaign: writtenOut(run.campaign) };
  });
}

function section(file) {
  const text = readFileSync(`${FOLDER}/${file}`, 'utf8');
  const words = file.replace(/^\d+-|\..*$/g, '').replaceAll('-', ' ');
  return {
    title: words[0].toUpperCase() + words.slice(1),
    introduction: /^(#.*\n)*/.exec(text)[0].replace(/^# ?/gm, '').trim(),
    runs: parse(text).flatMap(runsOf),
  };
}

export function readSections() {
  return readdirSync(FOLDER)
    .filter((file) => /\.(yaml|json)$/.test(file))
    .sort()
    .map(section);
}
