/** A range of UTF-16 offsets in some text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export function shiftSpan({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}
