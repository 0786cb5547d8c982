import { useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { Link, Redirect, useLocation } from 'wouter';

export interface View {
  /** What follows the base in its address. */
  path: string;
  name: string;
  content: ReactNode;
}

interface Props {
  label: string;
  base: string;
  views: readonly (View | false)[];
  isInner?: boolean;
}

/** Views that each have an address, with the links between them. */
export function Tabs({ label, base, views, isInner }: Props): ReactElement {
  const [address] = useLocation();
  const offered = views.filter((view) => view !== false);
  const rest = address.slice(base.length).replace(/\/$/, '');
  const current = offered.find(({ path }) => rest === path || (path !== '' && rest.startsWith(`${path}/`)));

  // On a phone the links are one row that scrolls. The current one is kept in its middle.
  const links = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const link = links.current?.querySelector<HTMLElement>('[aria-current]');
    if (link)
      links.current!.scrollLeft = link.offsetLeft - (links.current!.clientWidth - link.offsetWidth) / 2;
  }, [current?.path]);

  if (!current) return <Redirect to={base + offered[0].path} replace />;
  return (
    <>
      <nav ref={links} className={isInner ? 'switch' : 'tabs'} aria-label={label}>
        {offered.map((view) => (
          <Link key={view.path} href={base + view.path} aria-current={view === current ? 'page' : undefined}>
            {view.name}
          </Link>
        ))}
      </nav>
      {current.content}
    </>
  );
}
