import type { ReactNode } from 'react';
import { useUpdateReady } from './offline/use-update-ready';
import { PAGE_WIDTH } from './top-bar';

// Only the hosted build has the single file beside it.
const OFFERS_DOWNLOAD = import.meta.env.MODE === 'production';

export function Footer(): ReactNode {
  const updateReady = useUpdateReady();
  return (
    <footer className={`${PAGE_WIDTH} flex flex-wrap gap-x-5 gap-y-1 py-4 text-xs text-muted`}>
      <p>Nothing that you enter is sent or stored. Go offline and see.</p>
      {OFFERS_DOWNLOAD && (
        <a
          href="./jotscope.html"
          download="jotscope.html"
          className="underline underline-offset-2 hover:text-ink"
        >
          Download Jotscope as one file
        </a>
      )}
      <output className="ml-auto text-ink">
        {updateReady && 'A new release is ready, and opens on your next visit.'}
      </output>
    </footer>
  );
}
