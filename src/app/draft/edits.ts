/** An edited text is taken only if it reads back as exactly the old values with those edits. */
import { isCompactJson } from '../../campaign/read/commas.ts';
import { mendPasted } from '../../campaign/read/pasted.ts';
import type { Node } from '../../campaign/read/tree.ts';
import type { Edit, Path } from '../source.ts';
import { childrenOf, isSame, readTree, readValues, type ValueMap } from '../values.ts';
import { RefusedEdit, standardPath, withEdit } from './edited-values.ts';
import { rewrite } from './rewrite.ts';
import type { Dialect } from './write.ts';

function dialectsOf(text: string): Dialect[] {
  const source = mendPasted(text);
  if (isCompactJson(source)) return ['compact-json'];
  return /^\s*\{\s*"/.test(source) ? ['json'] : ['yaml', 'quoted'];
}

/** A file from Windows keeps its line ends. */
function withPlainLineEnds(text: string, change: (text: string) => string): string {
  const changed = change(text.replace(/\r\r\n|\r\n?/g, '\n'));
  return text.includes('\r\n') ? changed.replaceAll('\n', '\r\n') : changed;
}

function checkedRewrite(text: string, before: ValueMap, after: ValueMap, renamed?: [Path, Path]): string {
  if (isSame(before, after)) return text;
  for (const dialect of dialectsOf(text)) {
    const changed = withPlainLineEnds(text, (plain) => rewrite(plain, before, after, dialect, renamed));
    if (isSame(readValues(changed), after)) return changed;
  }
  throw new RefusedEdit('This change cannot be written without changing something else. Make it in the text view.');
}

/** @throws {RefusedEdit} where any of the edits cannot be made. */
export function editText(text: string, edits: readonly Edit[]): string {
  if (edits.length === 0) return text;
  const stated = readValues(text);
  if (!stated) throw new RefusedEdit("The campaign's text cannot be read. Mend it in the text view, or undo.");
  let [current, written, wanted] = [text, stated, stated];
  for (const edit of edits) {
    const edited = withEdit(wanted, edit);
    if (edit.kind === 'rename') {
      const renamed: [Path, Path] = [standardPath(edit.path), standardPath([...edit.path.slice(0, -1), edit.to])];
      current = checkedRewrite(checkedRewrite(current, written, wanted), wanted, edited, renamed);
      written = edited;
    }
    wanted = edited;
  }
  return checkedRewrite(current, written, wanted);
}

/** A note is a comment on the line of a key. It replaces an earlier one with the same opening words. */
export interface Note {
  readonly path: Path;
  readonly opening: string;
  readonly rest: string;
}

/** The text stays as it is where it can hold no comment, as in JSON. */
export function withNote(text: string, { path, opening, rest }: Note): string {
  const node = path.reduce(
    (parent: Node | undefined, step, depth) => parent && new Map(childrenOf(parent, path.slice(0, depth))).get(step),
    readTree(text),
  );
  const at = (node?.place.line ?? 0) - 1;
  if (at < 0 || dialectsOf(text)[0] !== 'yaml') return text;
  const noted = withPlainLineEnds(text, (plain) => {
    const lines = plain.split('\n');
    const comment = `${opening} ${rest}`.replace(/[\s\p{Cc}]+/gu, ' ');
    return lines.with(at, `${lines[at].split(` # ${opening} `)[0]} # ${comment}`).join('\n');
  });
  return isSame(readValues(noted), readValues(text)) ? noted : text;
}
