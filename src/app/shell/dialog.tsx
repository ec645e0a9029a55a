/** A dialog holds the focus while it is open, and gives it back. Escape closes it. */
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { closeDialog, messages, tell } from './place.ts';

export function Dialog({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = ref.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  return (
    <dialog ref={ref} class="shell-dialog" aria-labelledby="dialog-title" onCancel={closeDialog}>
      <h2 id="dialog-title">{title}</h2>
      {children}
    </dialog>
  );
}

export function CloseButton({ label = 'Close' }: { label?: string }): JSX.Element {
  return (
    <button type="button" onClick={closeDialog}>
      {label}
    </button>
  );
}

export function Problems({ texts, isFault = true }: { texts: readonly string[]; isFault?: boolean }): JSX.Element {
  return (
    <>
      {texts.map((text) => (
        <p key={text} class={isFault ? 'notice fault' : 'notice'} role={isFault ? 'alert' : undefined}>
          {text}
        </p>
      ))}
    </>
  );
}

export function Messages(): JSX.Element {
  return (
    <div class="messages" role="status">
      {messages.value.length > 0 && (
        <>
          <div>
            {messages.value.map(({ text, isFault }) => (
              <p key={text} class={isFault ? 'notice fault' : undefined}>
                {text}
              </p>
            ))}
          </div>
          <button type="button" class="quiet" onClick={() => tell([])}>
            Dismiss
          </button>
        </>
      )}
    </div>
  );
}
