import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { PageHeading } from './page-heading.js';

export function NotFound({ what }: { what: string }): ReactElement {
  return (
    <>
      <PageHeading title={`There is no such ${what}`} />
      <p>
        It may have been deleted, or your key may not reach it. <Link href="/">Go to the scenarios.</Link>
      </p>
    </>
  );
}
