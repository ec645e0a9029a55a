/** All the campaign's faults and remarks are listed under the editor, and each leads to its field. */
import type { JSX } from 'preact';
import { counted } from '../../util/text.ts';
import { review, tree } from '../draft/index.ts';
import { focusField, PAGES } from '../forms/index.tsx';
import type { Notice } from '../source.ts';
import { showLine } from '../text/index.tsx';
import { goTo } from './opening.tsx';
import { capitalised } from './words.ts';

const SEVERITIES = ['fault', 'remark', 'warning'] as const;

/** While the text is not YAML, only the text can be mended. */
function pageOf({ path }: Notice): { id: string; title: string } {
  return (tree.value && PAGES.find(({ holds }) => holds(path))) || { id: 'text', title: 'Text' };
}

export function noticesOn(id: string): Notice[] {
  return review.value?.notices.filter((notice) => pageOf(notice).id === id) ?? [];
}

export function tally(notices: readonly Notice[]): string {
  const counts = SEVERITIES.map((kind) => [notices.filter(({ severity }) => severity === kind).length, kind] as const);
  return counts.flatMap(([count, kind]) => (count > 0 ? counted(count, kind) : [])).join(', ');
}

export function goToNotice(notice: Notice): void {
  const { id } = pageOf(notice);
  goTo(id);
  if (id === 'text') showLine(notice.line ?? 1);
  else focusField(notice.path);
}

function placeOf(notice: Notice): string {
  const { id, title } = pageOf(notice);
  if (id === 'text') return notice.line ? `Text, line ${notice.line}` : title;
  return [title, ...notice.path.slice(1).map((step) => (typeof step === 'number' ? step + 1 : step))].join(' › ');
}

export function NoticeList(): JSX.Element | null {
  const notices = SEVERITIES.flatMap((kind) => review.value?.notices.filter(({ severity }) => severity === kind) ?? []);
  if (notices.length === 0) return null;
  return (
    <details class="notice-list" open>
      <summary>The campaign has {tally(notices)}</summary>
      <ul>
        {notices.map((notice, at) => (
          <li key={at} class={`notice ${notice.severity}`}>
            <button type="button" class="link" onClick={() => goToNotice(notice)}>
              {capitalised(notice.severity)} in {placeOf(notice)}:
            </button>{' '}
            {notice.message}
          </li>
        ))}
      </ul>
    </details>
  );
}
