/** The page can ask for each function that these files export. Arguments and results are plain data. */

export * from './catalogue.ts';
export * from './choices.ts';
export * from './download.ts';
export * from './fit.ts';
export * from './laws.ts';
export * from './open.ts';
export * from './review.ts';
export * from './run.ts';
export * from './table-preview.ts';
