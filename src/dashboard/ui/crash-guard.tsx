import { Component, type ReactNode } from 'react';
import { Notice } from './notice.js';

/** An error boundary: a bug in a view shows this notice, not a blank page. */
export class CrashGuard extends Component<{ children: ReactNode }, { hasCrashed: boolean }> {
  override state = { hasCrashed: false };

  static getDerivedStateFromError(): { hasCrashed: boolean } {
    return { hasCrashed: true };
  }

  override render(): ReactNode {
    if (!this.state.hasCrashed) return this.props.children;
    return (
      <Notice
        tone="error"
        title="This view could not be drawn"
        action={<button onClick={() => location.reload()}>Reload</button>}
      >
        Your data is safe. Reload the page, and report the error in the browser’s console if it happens again.
      </Notice>
    );
  }
}
