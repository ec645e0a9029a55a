import type { JSX } from 'preact';
import { CloseButton, Dialog } from './dialog.tsx';

/** scripts/app.js puts the version here. */
declare const PACKAGE_VERSION: string;

export function HelpDialog(): JSX.Element {
  return (
    <Dialog title={`gammacal ${PACKAGE_VERSION}`}>
      <p>
        A <em>campaign</em> is all the input of a study. gammacal designs each of its cases to the code’s checks, finds
        the reliability index β, and moves the free factors until the cases lie as near the target as they can.
      </p>
      <ol>
        <li>Put in your own numbers, above all on Variables, Factors and Target. Blocks paste from Excel.</li>
        <li>Watch the answer on the right. A small campaign is run as you type.</li>
        <li>Read the report, and download it for Word.</li>
        <li>Download the campaign too. The browser keeps your work, but may be set to clear it.</li>
      </ol>
      <p>
        Ctrl+Z undoes, Ctrl+Y redoes, Ctrl+Enter runs and Ctrl+S downloads the campaign. On a Mac, use ⌘ for Ctrl. The
        arrow keys move along the tabs.
      </p>
      <details>
        <summary>Licences</summary>
        <pre>{document.getElementById('licences')?.textContent}</pre>
      </details>
      <CloseButton />
    </Dialog>
  );
}
