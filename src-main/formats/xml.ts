/** XML as it streams past, so that a document of any size takes little memory. Entities that it declares are not expanded. */
import { SaxesParser } from 'saxes';
import { inputError } from '@shared/errors';
import { utf16 } from './text';

const SLICE_BYTES = 1 << 16;
const DEEPEST = 200;
/** Programs write these, and they leave the structure whole. */
const HARMLESS =
  /disallowed character\.|undefined entity|malformed character entity|XML declaration|duplicate attr|outside of root/;

export type Attributes = Record<string, string>;

/** Names come without their prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what came since the last tag. */
  close?(name: string, text: string): void;
  /** Nothing more is read once this is true. */
  finished?: boolean;
}

function local(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** An attribute, whatever its prefix. */
export function attribute(attributes: Attributes, name: string): string | undefined {
  return attributes[name] ?? attributes[Object.keys(attributes).find((key) => local(key) === name) ?? name];
}

export function decoderFor(start: Uint8Array): InstanceType<typeof TextDecoder> {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(Buffer.from(start.subarray(0, 200)).toString())?.[1];
  try {
    return new TextDecoder(utf16(start) ?? (/^utf/i.test(declared ?? '') ? undefined : declared));
  } catch {
    return new TextDecoder();
  }
}

/** `longestText` bounds the characters between two tags, which are all that is held. */
export function readXml(pieces: Iterable<Uint8Array>, visitor: XmlVisitor, longestText = 1 << 22): void {
  const parser = new SaxesParser({ xmlns: false, position: false });
  let [text, depth, sinceTag] = ['', 0, 0];
  const broken = (cause: string): Error =>
    inputError(`This file is cut short or damaged, at line ${parser.line} of its XML (${cause}); save it again.`);
  parser.on('error', ({ message }) => {
    if (!visitor.finished && !HARMLESS.test(message)) throw broken(message.replace(/\.$/, '').slice(0, 80));
  });
  parser.on('text', (more) => void (text += more));
  parser.on('cdata', (more) => void (text += more));
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > DEEPEST) throw broken('its tags are nested too deeply');
    text = '';
    sinceTag = 0;
    if (!visitor.finished) visitor.open?.(local(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    if (!visitor.finished) visitor.close?.(local(name), text);
    text = '';
  });
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const piece of pieces) {
    decoder ??= decoderFor(piece);
    for (let at = 0; at < piece.length; at += SLICE_BYTES) {
      const slice = decoder.decode(piece.subarray(at, at + SLICE_BYTES), { stream: true });
      if ((sinceTag += slice.length) > longestText) throw broken('a tag or its text does not end');
      parser.write(slice);
      if (visitor.finished) return;
    }
  }
  if (decoder) parser.close();
}
