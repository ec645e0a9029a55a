/** Every page has this head, with the styles inside it. */

import { type Content, html, Markup } from '../markup/html.ts';

/** scripts/page-assets.js puts the styles of `browser/` here. */
declare const PAGE_STYLE: string;

/** The browser itself refuses any request, and `eval`. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

export function pageShell(title: string, body: Content): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${new Markup(PAGE_STYLE)}</style>
</head>
<body>
${body}
</body>
</html>
`.text;
}
