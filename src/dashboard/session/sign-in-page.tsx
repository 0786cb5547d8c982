import type { ReactElement } from 'react';
import { login, signIn } from '../api/key.js';
import { Field } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { PageHeading } from '../ui/page-heading.js';

export function SignInPage(): ReactElement {
  const { wasRefused } = login.use();
  return (
    <div className="sign-in card">
      <PageHeading title="Sign in" />
      {wasRefused && (
        <Notice tone="error" title="That key was refused">
          It is mistyped, has expired or was revoked. Try again, or ask for a new key or invitation.
        </Notice>
      )}
      <Form submit="Sign in" onSubmit={(text) => signIn(text('key'))}>
        <Field
          label="Key"
          name="key"
          type="password"
          required
          autoFocus
          autoComplete="current-password"
          hint="The server prints a link with the admin key when it starts. A member opens the sign-in link that it kept on joining. Others get a key from an admin."
        />
      </Form>
    </div>
  );
}
