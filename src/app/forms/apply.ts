import { Refused } from '../controls/grid-model.ts';
import { edit, tree } from '../draft/state.ts';
import { hasComment } from './comments.ts';
import { Change } from './sheets/change.ts';

/** What the command does to the campaign, with any files, is one step of undo. It throws `Refused`, or gives the notes. */
export function apply(
  command: (change: Change) => void,
  files?: Readonly<Record<string, Uint8Array | undefined>>,
): string[] {
  const values = tree.peek();
  if (!values) throw new Refused("The campaign's text cannot be read. Mend it in the text view, or undo.");
  const change = new Change(values, hasComment);
  command(change);
  const refusal = change.edits.length > 0 || files ? edit(change.edits, { files }) : undefined;
  if (refusal) throw new Refused(refusal);
  return [...change.notes];
}
