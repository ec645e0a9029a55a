/** A typeset formula is a tree of boxes, which MathML and Word's OMML each spell in their own way. */

export type Box =
  /** A name of one letter is in italics, unless it is `upright`. */
  | { readonly kind: 'name' | 'upright' | 'number' | 'text'; readonly text: string }
  /** A `sign` stands before its only operand. */
  | { readonly kind: 'operator' | 'sign'; readonly text: string }
  | { readonly kind: 'row'; readonly items: readonly Box[] }
  | { readonly kind: 'subscript' | 'superscript'; readonly base: Box; readonly script: Box }
  | { readonly kind: 'fraction'; readonly above: Box; readonly below: Box }
  | { readonly kind: 'root'; readonly inner: Box }
  | { readonly kind: 'fenced'; readonly inner: Box; readonly open: string; readonly close: string }
  /** Each line of the cases has a value and its condition. */
  | { readonly kind: 'cases'; readonly lines: readonly (readonly [value: Box, condition: Box])[] };

export function token(kind: Extract<Box, { text: string }>['kind'], text: string): Box {
  return { kind, text };
}

/** Rows within the row are spliced into it. */
export function row(...items: readonly Box[]): Box {
  return { kind: 'row', items: items.flatMap((item) => (item.kind === 'row' ? item.items : item)) };
}

export function subscript(base: Box, script: Box): Box {
  return { kind: 'subscript', base, script };
}

export function superscript(base: Box, script: Box): Box {
  return { kind: 'superscript', base, script };
}

export function fenced(inner: Box, open = '(', close = ')'): Box {
  return { kind: 'fenced', inner, open, close };
}
