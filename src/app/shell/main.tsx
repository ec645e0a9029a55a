/** The app starts here. */
import '../controls/theme.css';
import './style.css';
import { effect } from '@preact/signals';
import { type JSX, render } from 'preact';
import { redo, source, undo } from '../draft/index.ts';
import { warmUp } from '../engine/index.ts';
import { Messages } from './dialog.tsx';
import { restoreDraft, watchDrops } from './opening.tsx';
import { watchPin } from './pin.ts';
import { dialog, isDragging, place, tell } from './place.ts';
import { watchSource } from './runs.ts';
import { saveCampaign } from './saving.tsx';
import { Start } from './start.tsx';
import { FitAlone, isEditing, runObvious, Workspace } from './workspace.tsx';

function App(): JSX.Element {
  return (
    <>
      {place.value === 'start' ? <Start /> : source.value ? <Workspace /> : <FitAlone />}
      {dialog.value ?? (isEditing() ? null : <Messages />)}
      {isDragging.value && <div class="drop-cover">Drop a campaign, a report, a table or test data</div>}
    </>
  );
}

const TEXT_FIELDS = 'input:not([type=radio], [type=checkbox]), textarea';

/** A field that is being typed in gives its text to the campaign when it loses the focus. */
function commitTyping(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLElement && field.matches(TEXT_FIELDS))) return;
  field.blur();
  field.focus();
}

function onKey(event: KeyboardEvent): void {
  const isAtWork = source.peek() && place.peek() !== 'start' && !document.querySelector('dialog[open]');
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented || !isAtWork) return;
  const actions: Record<string, () => unknown> = {
    z: event.shiftKey ? redo : undo,
    y: redo,
    s: () => saveCampaign('campaign.yaml'),
    enter: runObvious,
  };
  const key = event.key.toLowerCase();
  // The data to fit are no part of the campaign, so their fields keep the browser's own undo.
  const isOwnUndo = place.peek() === 'fit' && 'zy'.includes(key) && (event.target as Element).matches(TEXT_FIELDS);
  if (!Object.hasOwn(actions, key) || isOwnUndo) return;
  event.preventDefault();
  commitTyping();
  actions[key]();
}

async function main(): Promise<void> {
  warmUp();
  watchDrops();
  addEventListener('keydown', onKey);
  await restoreDraft();
  watchSource();
  watchPin();
  effect(() => {
    // A message is about the campaign as it was.
    tell([]);
    document.title = source.value ? `${source.value.name} – gammacal` : 'gammacal';
  });
  render(<App />, document.getElementById('app') as HTMLElement);
}

void main();
