import { useState, type DragEvent, type ReactElement } from 'react';

interface Props {
  label: string;
  file: File | undefined;
  onFile: (file: File) => void;
  onRemove?: () => void;
}

export function FileDrop({ label, file, onFile, onRemove }: Props): ReactElement {
  const [isOver, setOver] = useState(false);

  function drop(event: DragEvent): void {
    event.preventDefault();
    setOver(false);
    if (event.dataTransfer.files[0]) onFile(event.dataTransfer.files[0]);
  }

  return (
    <label
      className={`file-drop${isOver ? ' over' : ''}${file ? ' chosen' : ''}`}
      onDragOver={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={drop}
    >
      <input
        type="file"
        className="unseen"
        accept=".csv,.tsv,.txt,.xlsx,.xls,.ods,.json"
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          // The same file can then be chosen again, once mended.
          target.value = '';
        }}
      />
      <strong>{label}</strong>
      <span className="muted">
        {file
          ? `${file.name} is chosen. Drop or choose another to replace it.`
          : 'Drop it here, or click to choose: Excel, OpenDocument, CSV or JSON.'}
      </span>
      {file && onRemove && (
        <button type="button" className="quiet" onClick={onRemove}>
          Remove it
        </button>
      )}
    </label>
  );
}
