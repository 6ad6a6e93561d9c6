/** Scrolls a field to the token that is coloured in it, unless some of the token already shows. */
export function revealToken(area: HTMLTextAreaElement | null): void {
  const box = area?.parentElement;
  if (!box || box.scrollHeight <= box.clientHeight) return;
  const frame = box.getBoundingClientRect();
  const stretches = Array.from(box.querySelectorAll('span[class]'), (span) => span.getBoundingClientRect());
  const [first] = stretches;
  if (!first || stretches.some(({ top, bottom }) => bottom > frame.top && top < frame.bottom)) return;
  box.scrollTop += first.top - frame.top - box.clientHeight / 4;
}
