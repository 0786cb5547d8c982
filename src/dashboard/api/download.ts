import { parseResponse, send } from './request.js';

const TIME_TO_SAVE_MS = 60_000;

/** A plain link cannot carry the key, so the file is fetched and then handed to the browser. */
export async function download(path: string): Promise<void> {
  const response = await send(`/downloads/${path}`);
  if (!response.ok) await parseResponse(response);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = fileName(response.headers.get('content-disposition') ?? '') ?? path;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), TIME_TO_SAVE_MS);
}

function fileName(disposition: string): string | undefined {
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : /filename="?([^"]+)/i.exec(disposition)?.[1];
}
