/** The XML parts of a zip archive, a tag at a time, so that a sheet of any size takes little memory. */
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { inputError } from '@shared/errors';
import { INTAKE_LIMITS } from '@shared/import/options';

const PIECE_BYTES = 1 << 14;
const LONGEST_TEXT = 1 << 22;
const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]+)([\s/][^<>]*)?>([^<]*)/g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function checkUnpacked(bytes: number): void {
  if (bytes > INTAKE_LIMITS.unpackedBytes)
    throw inputError(
      `This workbook unpacks to over ${INTAKE_LIMITS.unpackedBytes / 1e6} MB, which is the most that Runcard opens; save the sheet as CSV.`,
    );
}

export function unescaped(text: string): string {
  return text.replace(/&(?:#x([\da-f]{1,6})|#(\d{1,7})|(amp|lt|gt|quot|apos));/gi, (_all, hex, decimal, name) =>
    name
      ? ENTITIES[name.toLowerCase()]
      : String.fromCodePoint(Math.min(0x10ffff, hex ? parseInt(hex, 16) : Number(decimal))),
  );
}

/** Reads one attribute, whatever its prefix, from the text of a tag. */
export function attribute(name: string): (attributes: string) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return (attributes) => {
    const found = pattern.exec(attributes);
    return found?.[1] ?? found?.[2];
  };
}

/** An end tag is named with its slash. `text` is what follows the tag, still escaped. Returning false ends the reading. */
export type TagVisitor = (name: string, attributes: string, text: string) => unknown;

export class Archive {
  /** The declared size of each part, by its name in lower case. */
  readonly sizes = new Map<string, number>();

  constructor(private readonly bytes: Uint8Array) {
    let declared = 0;
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        checkUnpacked((declared += originalSize));
        this.sizes.set(name.toLowerCase(), originalSize);
        return false;
      },
    });
  }

  /** A part that is absent has no tags. */
  eachTag(part: string, visit: TagVisitor, onProgress?: (done: number) => void): void {
    const size = this.sizes.get(part.toLowerCase());
    if (size === undefined) return;
    const decoder = new TextDecoder();
    const pieces: Uint8Array[] = [];
    let [rest, unpacked, ended] = ['', 0, false];
    const unzip = new Unzip((file) => {
      if (file.name.toLowerCase() !== part.toLowerCase()) return;
      file.ondata = (error, data, final): void => {
        if (error) throw error;
        pieces.push(data);
        ended = final;
      };
      file.start();
    });
    unzip.register(UnzipInflate);

    for (let at = 0; at < this.bytes.length && !ended; at += PIECE_BYTES) {
      unzip.push(this.bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= this.bytes.length);
      for (const piece of pieces.splice(0)) {
        // The sizes were checked as declared, so a part may not be larger than it says.
        if ((unpacked += piece.length) > size)
          throw inputError(
            `This workbook unpacks to more than it declares, so it is damaged, or over the ${INTAKE_LIMITS.unpackedBytes / 1e6} MB that Runcard opens.`,
          );
        rest += decoder.decode(piece, { stream: true });
      }
      rest = rest.replace(/<!\[CDATA\[([^]{0,40000}?)\]\]>/g, (_all, text: string) =>
        text.replace(/[&<]/g, (mark) => `&#${mark.charCodeAt(0)};`),
      );
      const open = rest.indexOf('<![CDATA[');
      const cut = ended ? rest.length : Math.max(0, rest.lastIndexOf('<', open < 0 ? Infinity : open - 1));
      for (const [, slash, name, attributes = '', text] of rest.slice(0, cut).matchAll(TAG))
        if (visit(slash + name, attributes, text) === false) return;
      rest = rest.slice(cut);
      if (rest.length > LONGEST_TEXT) throw new Error('A tag does not end.');
      if (unpacked > 0) onProgress?.(unpacked / size);
    }
    if (!ended || unpacked < size) throw new Error('A part is cut short.');
  }
}
