import { useState, type DragEvent, type ReactElement } from 'react';

interface Props {
  label: string;
  file: File | undefined;
  onFile: (file: File) => void;
}

export function FileDrop({ label, file, onFile }: Props): ReactElement {
  const [isOver, setOver] = useState(false);

  function drop(event: DragEvent): void {
    event.preventDefault();
    setOver(false);
    if (event.dataTransfer.files[0]) onFile(event.dataTransfer.files[0]);
  }

  return (
    <label
      className={isOver ? 'file-drop over' : 'file-drop'}
      onDragOver={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={drop}
    >
      <input
        type="file"
        className="unseen"
        accept=".csv,.tsv,.txt,.xlsx,.json"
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
          : 'Drop it here, or click to choose: Excel, CSV, TSV or JSON.'}
      </span>
    </label>
  );
}
