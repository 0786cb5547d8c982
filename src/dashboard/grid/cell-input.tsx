import {
  useLayoutEffect,
  useRef,
  useState,
  type ClipboardEvent,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { splitBlock } from './entries.js';

const FAR = 1e6;

const MOVES: Record<string, [down: number, right: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Enter: [1, 0],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -FAR],
  End: [0, FAR],
};

interface Props {
  text: string;
  label: string;
  noteId: string;
  isFaulty: boolean;
  takesFocus: boolean;
  onMove: (down: number, right: number) => void;
  onEnter?: (block: string[][]) => void;
  onUndo?: () => void;
}

/** As in a spreadsheet: typing replaces the value, F2 edits it, Enter keeps it and Escape drops it. */
export function CellInput({
  text,
  label,
  noteId,
  isFaulty,
  takesFocus,
  onMove,
  onEnter,
  onUndo,
}: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<string | null>(null);
  const isEditing = typed !== null;

  useLayoutEffect(() => {
    if (!takesFocus) return;
    input.current!.focus({ preventScroll: true });
    input.current!.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [takesFocus]);

  useLayoutEffect(() => {
    if (!isEditing && document.activeElement === input.current) input.current!.select();
  }, [isEditing, text]);

  function keep(): void {
    if (isEditing && (typed !== text || isFaulty)) onEnter?.([[typed.trim()]]);
    setTyped(null);
  }

  function press(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const hasCommand = event.ctrlKey || event.metaKey;
    // Tab leaves the grid, except straight after typing.
    const move =
      key === 'Tab' && isEditing
        ? [0, shiftKey ? -1 : 1]
        : key === 'Enter' && shiftKey
          ? MOVES.ArrowUp
          : MOVES[key];
    const movesCaret = isEditing && key !== 'Tab' && move?.[0] === 0;

    if (key === 'Escape') setTyped(null);
    else if (key === 'F2' && onEnter) {
      setTyped(text);
      input.current!.setSelectionRange(FAR, FAR);
    } else if (key === 'z' && hasCommand && !isEditing) onUndo?.();
    else if (move && !movesCaret && !event.altKey) {
      keep();
      const stride = hasCommand ? FAR : 1;
      onMove(move[0] * stride, move[1] * stride);
    } else return;
    event.preventDefault();
  }

  function paste(event: ClipboardEvent): void {
    const clipboard = event.clipboardData.getData('text/plain');
    if (isEditing && !/[\t\r\n]/.test(clipboard)) return;
    event.preventDefault();
    setTyped(null);
    if (clipboard !== '') onEnter?.(splitBlock(clipboard));
  }

  return (
    <input
      ref={input}
      value={typed ?? text}
      readOnly={!onEnter}
      inputMode="decimal"
      autoComplete="off"
      aria-label={label}
      aria-describedby={noteId}
      aria-invalid={isFaulty}
      onFocus={(event) => isEditing || event.target.select()}
      onMouseDown={(event) => {
        // The first click selects the value, as on any other cell. A second one places the caret.
        if (document.activeElement === event.currentTarget) return;
        event.preventDefault();
        event.currentTarget.focus();
      }}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={keep}
      onKeyDown={press}
      onPaste={paste}
    />
  );
}
