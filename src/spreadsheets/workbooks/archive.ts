import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { MAX_UNPACKED_BYTES } from '../import-options.js';
import { WorkbookTooLarge } from './too-large.js';

const MAX_PARTS = 5_000;
// The parser holds the open elements and the current text in memory, so both are bounded.
const MAX_DEPTH = 200;
const MAX_CHARACTERS_WITHOUT_TAG = 16 * 2 ** 20;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefix; attributes keep theirs. */
export interface XmlHandlers {
  readonly open: (element: string, attributes: Attributes) => void;
  readonly text?: (text: string) => void;
  readonly close?: (element: string) => void;
}

/**
 * The zip file that holds an xlsx or ods workbook. Parts are parsed as they are inflated, and never held whole.
 * Their declared sizes are added up first, and yauzl stops a part that outgrows its own, so a zip bomb costs no
 * more than an honest file.
 */
export class Archive {
  private bytesRead = 0;

  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly parts: ReadonlyMap<string, yauzl.Entry>,
  ) {}

  static async open(bytes: Buffer): Promise<Archive> {
    const zip = await yauzl.fromBufferPromise(bytes, { lazyEntries: true, validateEntrySizes: true });
    if (zip.entryCount > MAX_PARTS) {
      throw new WorkbookTooLarge(
        `The workbook has over ${MAX_PARTS.toLocaleString('en')} parts. Copy the data to a new one.`,
      );
    }
    const entries: yauzl.Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    checkUnpackedSize(entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0));
    return new Archive(zip, new Map(entries.map((entry) => [entry.fileName.toLowerCase(), entry])));
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  /** Throws where the part is missing or is not well-formed XML. */
  async parse(path: string, handlers: XmlHandlers): Promise<void> {
    const entry = this.parts.get(path.toLowerCase());
    if (!entry) throw new Error(`The part ${path} is missing.`);
    // A workbook can list one part many times over.
    checkUnpackedSize((this.bytesRead += entry.uncompressedSize));

    let [depth, sinceTag] = [0, 0];
    const parser = new SaxesParser({ position: false, xmlns: false });
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > MAX_DEPTH) throw new Error('The XML is nested too deeply.');
      sinceTag = 0;
      handlers.open(localName(name), attributes);
    });
    parser.on('closetag', ({ name }) => {
      depth--;
      handlers.close?.(localName(name));
    });
    if (handlers.text) {
      parser.on('text', handlers.text);
      parser.on('cdata', handlers.text);
    }
    parser.on('error', (error) => {
      // Some programs write control characters as they are. That shifts no cell, so it can be let through.
      if (!/disallowed character\.$/.test(error.message)) throw error;
    });

    const decoder = new TextDecoder();
    for await (const bytes of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      if ((sinceTag += bytes.length) > MAX_CHARACTERS_WITHOUT_TAG) throw new Error('A text is too long.');
      parser.write(decoder.decode(bytes, { stream: true }));
    }
    parser.close();
  }
}

function checkUnpackedSize(bytes: number): void {
  if (bytes <= MAX_UNPACKED_BYTES) return;
  throw new WorkbookTooLarge(
    `The workbook unpacks to over ${MAX_UNPACKED_BYTES / 2 ** 20} MB. Remove the sheets that are not needed, or save the data as CSV.`,
  );
}

function localName(name: string): string {
  return name.length === 1 ? name : name.slice(name.indexOf(':') + 1);
}

/** An XML Schema boolean: Excel writes 1, and LibreOffice true. */
export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}
