/** The draft is the campaign that is being edited: its text and files, their history, their review and their keeping. */
export type { KeepState, SavedDraft } from './keep.ts';
export { close, forget, keepState, open, recall, remember, restore, resume, saved } from './keep.ts';
export { noticesAt, review } from './review.ts';
export { canRedo, canUndo, edit, redo, refusal, setFile, setText, source, tree, undo, valueAt } from './state.ts';
