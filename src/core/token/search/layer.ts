import type { Span } from '../../encoding/span';
import type { TokenForm } from '../found-token';
import { base64Wrapped } from './base64-wrapped';
import { type Candidate, compactTokens } from './compact-tokens';
import { joinChunks } from './cookie-chunks';
import { undoEscapes } from './escapes';
import { jsonTokens, rawPayloadTokens } from './exact-tokens';
import { findFragment } from './fragment';
import { labelBefore } from './label';
import { type MappedText, originOf, unmapped } from './mapped-text';
import { removedAround, removedWithin } from './removed';
import { type Squeezed, squeeze } from './squeeze';
import { trace } from './trace';

/** One text, pasted or decoded from base64, in the three states in which it is searched. */
export interface Layer {
  source: string;
  plain: MappedText;
  view: Squeezed;
}

/** A token, and where in its layer's source it was seen. */
export interface Sighting extends Span {
  text: string;
  form: TokenForm;
  /** Put off, since a token that comes ten thousand times is described once. */
  describe: () => { label: string | null; pieces: Span[] | null; removed: string[] };
}

const DEEPEST_BASE64 = 3;
const MOST_BASE64_RUNS = 2000;

export function readLayer(source: string): Layer {
  const plain = joinChunks(undoEscapes(unmapped(source)));
  return { source, plain, view: squeeze(plain.text) };
}

/** `found` is a stretch of `inner`, which was made from `outer`, which was made from `source`. */
function sight(source: string, outer: MappedText, inner: MappedText, found: Candidate): Sighting {
  const text = inner.text.slice(found.start, found.end);
  const placeOf = (index: number): number => originOf(outer, originOf(inner, found.start + index));
  const describe: Sighting['describe'] = () => {
    const { pieces, between, ...span } = trace(source, text, placeOf);
    const removed = [...new Set([...removedAround(source, span), ...removedWithin(between)])];
    return { label: labelBefore(outer.text, originOf(inner, found.start)), pieces, removed };
  };
  return { text, form: found.form, start: placeOf(0), end: placeOf(text.length - 1) + 1, describe };
}

/** Tokens in which gaps count, so that they are taken from text that was not squeezed. */
function* exactSightings({ source, plain }: Layer): Generator<Sighting> {
  const raw = unmapped(source);
  const seen: Span[] = [];
  for (const found of [...jsonTokens(source), ...rawPayloadTokens(source)]) {
    seen.push(found);
    yield sight(source, raw, raw, found);
  }
  if (seen.length > 0 || plain.text === source) return;
  for (const found of jsonTokens(plain.text)) yield sight(source, plain, unmapped(plain.text), found);
}

function* wrappedSightings(layer: Layer, stretch: Span, depth: number, budget: Budget): Generator<Sighting> {
  const { source, plain, view } = layer;
  if (depth === DEEPEST_BASE64) return;
  for (const { decoded, ...run } of base64Wrapped(view, stretch)) {
    if (budget.runs-- <= 0) return;
    const outer = sight(source, plain, view, { ...run, form: 'jws' });
    for (const { text, form, describe } of sightings(readLayer(decoded), depth + 1, budget)) {
      const label = (): string | null =>
        describe().label ?? labelBefore(plain.text, originOf(view, run.start));
      yield {
        ...outer,
        text,
        form,
        describe: () => ({ label: label(), pieces: null, removed: ['a layer of base64'] }),
      };
    }
  }
}

interface Budget {
  runs: number;
}

function* squeezedSightings(layer: Layer, depth: number, budget: Budget): Generator<Sighting> {
  const { source, plain, view } = layer;
  // Only the text between tokens is peeled: a token inside another's claims is not a second one.
  let start = 0;
  for (const found of compactTokens(view)) {
    yield* wrappedSightings(layer, { start, end: found.start }, depth, budget);
    yield sight(source, plain, view, found);
    start = found.end;
  }
  yield* wrappedSightings(layer, { start, end: view.text.length }, depth, budget);
}

/** Every token in a layer and in the base64 within it, in the order of the text. */
export function* sightings(
  layer: Layer,
  depth = 0,
  budget: Budget = { runs: MOST_BASE64_RUNS },
): Generator<Sighting> {
  // Last first, to be taken off the end.
  const exact = [...exactSightings(layer)].toSorted((a, b) => b.start - a.start);
  let covered = 0;
  function* exactUpTo(place: number): Generator<Sighting> {
    for (let next = exact.at(-1); next && next.start <= place; next = exact.at(-1)) {
      exact.pop();
      if (next.start >= covered) yield next;
      covered = Math.max(covered, next.end);
    }
  }
  for (const sighting of squeezedSightings(layer, depth, budget)) {
    yield* exactUpTo(sighting.start);
    if (sighting.start >= covered) yield sighting;
  }
  yield* exactUpTo(Infinity);
}

export function fragmentSighting({ source, plain, view }: Layer): Sighting | null {
  const span = findFragment(view);
  return span && sight(source, plain, view, { ...span, form: 'jws' });
}
