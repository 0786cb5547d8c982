import type { ReactElement, ReactNode } from 'react';

interface Props {
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

/** What the reader should do next. A page has at most one, near its top. */
export function NextStep({ title, action, children }: Props): ReactElement {
  return (
    <section className="notice next-step no-print" aria-label="Next step">
      <div>
        <strong>{title}</strong>
        {children && <div>{children}</div>}
      </div>
      {action && <div className="actions">{action}</div>}
    </section>
  );
}
