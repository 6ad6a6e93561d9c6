/** The meaning is one plain line, in which backticks mark code. */
export type Entry = readonly [name: string, title: string, meaning: string];
