// Rule and snippet files are read in whichever encoding an editor saved them.
import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
import { errorCode, Failure } from '../../system/failure';
import { decode } from '../../text/bytes';

export const MAX_FILE_BYTES = 5_000_000;

const REASONS: Record<string, string> = {
  EACCES: 'permission denied',
  ENOENT: 'it is missing, or a broken link',
  ELOOP: 'its links form a loop',
};

function readBounded(path: string): Buffer {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(file);
    if (!stats.isFile()) throw new Failure(`${path}: not a regular file`);
    if (stats.size > MAX_FILE_BYTES) throw new Failure(`${path}: too large; the limit is 5 MB`);
    return readFileSync(file);
  } finally {
    closeSync(file);
  }
}

function fromUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

/** Without a byte-order mark the zero bytes tell the encoding, since these files start with an ASCII character. */
function inMarkedEncoding(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe|..00)0000/.test(start)) return fromUtf32(bytes, true);
  if (/^0000(feff|00)/.test(start)) return fromUtf32(bytes, false);
  if (/^(fffe|..00)/.test(start)) return bytes.toString('utf16le');
  if (!/^(feff|00)/.test(start)) return decode(bytes);
  return Buffer.from(bytes.subarray(0, bytes.length & ~1))
    .swap16()
    .toString('utf16le');
}

/** Line ends become `\n`. Byte-order marks are dropped on every line, since files may have been joined. */
export function readText(path: string): string {
  try {
    return inMarkedEncoding(readBounded(path)).replace(/\r+\n?|^\ufeff+|\x1a$/gm, (found) =>
      found[0] === '\r' ? '\n'.repeat(found.endsWith('\n') ? 1 : found.length) : '',
    );
  } catch (error) {
    const code = errorCode(error);
    throw code ? new Failure(`${path}: cannot be read: ${REASONS[code] ?? code}`) : error;
  }
}
