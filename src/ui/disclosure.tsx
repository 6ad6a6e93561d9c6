import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Icon } from './icon';

interface DisclosureProps {
  title: string;
  note?: ReactNode;
  initiallyOpen?: boolean;
  className?: string;
  children: ReactNode;
}

/** A folded row of a card. Its content mounts on first opening, so on-demand content costs nothing until then. */
export function Disclosure({
  title,
  note,
  initiallyOpen = false,
  className,
  children,
}: DisclosureProps): ReactNode {
  const [startsOpen] = useState(initiallyOpen);
  const [wasOpened, setWasOpened] = useState(initiallyOpen);
  return (
    <details open={startsOpen} className={className} onToggle={() => setWasOpened(true)}>
      <summary className="flex min-h-10 list-none flex-wrap items-center gap-x-1.5 rounded-xl px-3 py-2 font-medium -outline-offset-2 [&::-webkit-details-marker]:hidden">
        <Icon
          shape={ChevronRight}
          className="size-4 text-muted transition-transform [[open]>summary>&]:rotate-90"
        />
        {title}
        <span className="ml-1 text-xs font-normal text-muted">{note}</span>
      </summary>
      {wasOpened && <div className="px-4 pb-4">{children}</div>}
    </details>
  );
}
