/**
 * exceljs's writer needs Node only for its buffers, its streams and its zip. In the app, scripts/app.js gives it these
 * in their place, so that all the XML is written by the same code. They have just the members that it and pack.ts use.
 */
import { type DeflateOptions, strToU8, Zip, ZipDeflate } from 'fflate';
import { joined } from './parts.ts';

export class StringBuf {
  text = '';

  reset(): void {
    this.text = '';
  }

  addText(text: string): void {
    this.text += text;
  }
}

/** A stream passes its bytes to a part of the zip, or else keeps them. */
export class StreamBuf {
  part?: ZipDeflate;
  readonly pieces: Uint8Array[] = [];
  private readonly onFinish: (() => void)[] = [];

  write(data: string | StringBuf): void {
    this.part?.push(strToU8(typeof data === 'string' ? data : data.text));
  }

  end(): void {
    this.part?.push(new Uint8Array(), true);
    for (const listener of this.onFinish) listener();
  }

  read(): Uint8Array {
    return joined(this.pieces);
  }

  on(event: string, listener: () => void): void {
    if (event === 'finish') this.onFinish.push(listener);
  }

  /** Nothing is held back, so there is nothing to pause, flush or announce. */
  pause(): void {}
  _flush(): void {}
  emit(): void {}
}

export function archiver(_format: 'zip', { zlib: { level } }: { zlib: DeflateOptions }): object {
  let output: StreamBuf;
  const zip = new Zip((error, piece, isLast) => {
    if (error) throw error;
    output.pieces.push(piece);
    if (isLast) output.end();
  });
  return {
    pipe(stream: StreamBuf): void {
      output = stream;
    },
    append(content: string | StreamBuf, { name }: { name: string }): void {
      const part = new ZipDeflate(name.replace(/^\//, ''), { level });
      zip.add(part);
      if (typeof content === 'string') part.push(strToU8(content), true);
      else content.part = part;
    },
    finalize: () => zip.end(),
    /** An error is thrown where it arises. */
    on(): void {},
  };
}
