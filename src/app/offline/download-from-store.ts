/**
 * Chromium sends a `download` link past the service worker, so it would fail offline.
 * `fetch` does reach the stored copy.
 */
export async function downloadFromStore(event: MouseEvent): Promise<void> {
  const link = event.target;
  if (!(link instanceof HTMLAnchorElement) || !link.download || !link.href.startsWith(location.origin))
    return;
  event.preventDefault();
  const copy = link.cloneNode() as HTMLAnchorElement;
  const response = await fetch(link.href).catch(() => null);
  if (response?.ok) copy.href = URL.createObjectURL(await response.blob());
  copy.click();
}
