/** The app names its runs, and passes on the engine's messages, in these words. */

import type { Progress } from '../../result/options.ts';
import { describePlace, type Fault } from '../../util/fault.ts';
import { inAppWords } from '../advice.ts';
import type { Answer, Ending, RunRequest } from '../engine/index.ts';

export type RunKind = RunRequest['command'] | 'verify';

export const RUNS: Readonly<Record<RunKind, { action: string; noun: string; purpose: string }>> = {
  calibrate: {
    action: 'Calibrate',
    noun: 'Calibration',
    purpose: 'Find the free factors that bring β nearest to the target.',
  },
  evaluate: { action: 'Evaluate', noun: 'Evaluation', purpose: 'Give β of every case at the factors as they stand.' },
  simplify: {
    action: 'Simplify',
    noun: 'Simplification',
    purpose: 'Find how many factors a format needs, and which can be shared.',
  },
  sweep: { action: 'Sweep', noun: 'Sweep', purpose: 'Tabulate the factors against one or two assumptions.' },
  'design-values': {
    action: 'Design values',
    noun: 'Design values',
    purpose: 'Design each case to the target, and give the factors that this implies.',
  },
  verify: {
    action: 'Verify',
    noun: 'Verification',
    purpose: 'Check β by SORM and by sampling, and the optimum by a second search.',
  },
};

export function kindOf({ command, options }: RunRequest): RunKind {
  return options?.verify ? 'verify' : command;
}

/** The opening starts with any of these sentences, which are no answer but reasons to doubt it. */
const DOUBT = /^(The campaign may hold a slip|Do not rely on|Nor rely on)/;

export function sentencesOf({ request, answer }: { request: RunRequest; answer: Answer }): {
  doubts: string[];
  lead: string;
  rest: string[];
} {
  const doubts = [...answer.opening.filter((sentence) => DOUBT.test(sentence)), ...answer.cautions];
  const [lead = '', ...rest] = answer.opening.filter((sentence) => !DOUBT.test(sentence));
  if (request.command !== 'sweep') return { doubts, lead, rest };
  const names = Object.keys(request.options.vary).join(' and ');
  return { doubts, lead: `${request.options.evaluate ? 'β' : 'The factors'} against ${names}`, rest };
}

/** Where there is room for one sentence, a reason for doubt comes before the answer. */
export function headline(result: { request: RunRequest; answer: Answer }): string {
  const { doubts, lead } = sentencesOf(result);
  return result.answer.distrust[0] ?? doubts[0] ?? lead;
}

export function capitalised(text: string): string {
  return text.replace(/^[a-z](?=[a-z]* [a-z]|[a-z]{3})/, (letter) => letter.toUpperCase());
}

export function faultText(fault: Fault): string {
  const place = fault.path.startsWith('--') ? '' : describePlace(fault);
  return inAppWords(`${place ? `${place}: ${fault.cause}` : capitalised(fault.cause)}. ${fault.remedy}`);
}

/** The sentences say why work ended without its value. */
export function reasonsOf(ending: Ending<unknown> | undefined): string[] {
  if (ending?.kind === 'faults') return ending.faults.map(faultText);
  return ending?.kind === 'failed' ? [ending.message] : [];
}

export function progressText({ format, task, done, total }: Progress): string {
  const count = total ? `, ${done} of ${total}` : '';
  return capitalised(`${format && `format ${format}: `}${task}${count}`);
}

export function timeText(time: number): string {
  const isToday = new Date(time).toDateString() === new Date().toDateString();
  return new Date(time).toLocaleString('en-GB', { timeStyle: 'short', dateStyle: isToday ? undefined : 'medium' });
}
