/** The page can ask for each function that these files export. Arguments and results are plain data. */
export * from './choices.ts';
export * from './download.ts';
export * from './fit.ts';
export * from './open.ts';
export * from './review.ts';
export * from './run.ts';
