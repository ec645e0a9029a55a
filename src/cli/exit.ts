export const EXIT = { done: 0, bug: 1, badInput: 2, noAnswer: 3 } as const;
