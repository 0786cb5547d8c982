const MAX_FILE_BYTES = 200 * 1024 * 1024;

export interface Upload {
  fileName: string;
  contentBase64: string;
}

export async function toUpload(file: File): Promise<Upload> {
  if (file.size > MAX_FILE_BYTES)
    throw new Error(`${file.name} is over 200 MB. Remove the sheets and columns that are not needed.`);
  const address = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    // A browser will not read a file that was saved again after it was chosen.
    reader.onerror = () => reject(new Error(`${file.name} has changed or moved. Choose it again.`));
    reader.readAsDataURL(file);
  });
  return { fileName: file.name, contentBase64: address.split('base64,')[1] ?? '' };
}
