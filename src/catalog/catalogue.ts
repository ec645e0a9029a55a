import type { Entry } from './entry.ts';
import { ahg2021 } from './sets/ahg2021.ts';
import { baravalle } from './sets/baravalle.ts';
import { iec61400 } from './sets/iec61400.ts';
import { jcss } from './sets/jcss.ts';
import { jcssFatigue } from './sets/jcss-fatigue.ts';
import { proqua } from './sets/proqua.ts';
import { sako } from './sets/sako.ts';
import { targets } from './sets/targets.ts';

const SETS = [sako, proqua, baravalle, iec61400, jcss, jcssFatigue, ahg2021, targets];

/** The published entries and a committee's own, by id. They are built when the first is asked for. */
export class Catalogue {
  private built?: Map<string, Entry>;

  get entries(): Map<string, Entry> {
    this.built ??= new Map(SETS.flatMap((set) => Object.entries(set())));
    return this.built;
  }
}
