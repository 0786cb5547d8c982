import { useEffect, type ReactElement, type ReactNode } from 'react';
import { Link } from 'wouter';

interface Props {
  title: string;
  parent?: { href: string; name: string };
  detail?: ReactNode;
  /** Actions. */
  children?: ReactNode;
}

export function PageHeading({ title, parent, detail, children }: Props): ReactElement {
  useEffect(() => {
    document.title = `${title} · Lotshare`;
  }, [title]);
  return (
    <div className="page-heading">
      <div>
        {parent && (
          <Link className="parent" href={parent.href}>
            {parent.name}
          </Link>
        )}
        <h1>{title}</h1>
        {detail && <p className="muted">{detail}</p>}
      </div>
      {children && <div className="actions">{children}</div>}
    </div>
  );
}
