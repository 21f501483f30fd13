// The replies that hold a model. They may have millions of terms, so they go straight to bytes, or to sinks.
import type { DualMap } from '../../schemas/dualize.js';
import type { FileFormatName } from '../../schemas/model.js';
import type { Warning } from '../../schemas/problem.js';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import type { WrittenModel } from '../formats/format.js';
import { writeMof } from '../formats/mof/write.js';
import { FILE_FORMATS } from '../formats/registry.js';
import { multiplyOut } from '../functions/expression/index.js';
import type { Model } from '../model/model.js';
import { ByteWriter } from '../text/byte-writer.js';
import { type ByteSink, CHUNK_BYTES } from '../text/chunks.js';
import { textOf } from '../text/utf8.js';
import { writeMap } from './write-map.js';

/** What dualize and convert have to write. */
export interface ModelReply {
  readonly key: 'dual' | 'model';
  readonly model: Model;
  readonly format: FileFormatName;
  readonly map?: DualMap;
}

/** Where the model's own file, its map and the whole reply go. Each ends with a line break. */
export interface ReplySinks {
  readonly model?: ByteSink;
  readonly map?: ByteSink;
  readonly reply?: ByteSink;
}

const LINE_BREAK = Buffer.from('\n');

function writeFile({ model, format: name }: ModelReply, out: ByteWriter, context: Context): WrittenModel {
  if (name === 'mof') {
    writeMof(model, out, context);
    return {};
  }
  const format = FILE_FORMATS.find((known) => known.name === name);
  if (!format?.write) throw new Problem('unsupported', `The format ${name} cannot be written.`);
  const { objectiveTransform } = format.write(
    multiplyOut(model, `The format ${name} holds only`, context),
    out,
    context,
  );
  if (!objectiveTransform) return {};
  const { scale, offset } = objectiveTransform;
  const formula = `${scale} × the file's value ${offset < 0 ? '−' : '+'} ${Math.abs(offset)}`;
  const message = `The ${name} file cannot represent this objective directly. The true value is ${formula}.`;
  context.warn('objective_transformed', message);
  return { objectiveTransform };
}

/** Gives `write` a writer whose bytes go to `sink`. */
function writeTo<Result>(sink: ByteSink, write: (out: ByteWriter) => Result): Result {
  const out = new ByteWriter(CHUNK_BYTES, sink);
  const result = write(out);
  out.flush();
  return result;
}

/** Writes a reply as JSON. `copy` gets the model's own file meanwhile. */
function writeReply(reply: ModelReply, out: ByteWriter, context: Context, copy?: ByteSink): WrittenModel {
  const { key, format, map } = reply;
  const isJson = format === 'mof';
  const embed: ByteSink = (chunk) => {
    copy?.(chunk);
    if (isJson) out.bytes(chunk);
    else out.text(JSON.stringify(textOf(chunk, 0, chunk.length)).slice(1, -1));
    context.checkLimit('replyBytes', out.total, 'The reply');
  };
  out.ascii(isJson ? `{"${key}":` : `{"${key}":{"format":"${format}","text":"`);
  const write = (file: ByteWriter): WrittenModel => writeFile(reply, file, context);
  const written = isJson && !copy ? write(out) : writeTo(embed, write);
  if (!isJson) out.ascii('"}');
  if (written.objectiveTransform) out.ascii(`,"objectiveTransform":${JSON.stringify(written.objectiveTransform)}`);
  if (map) {
    out.ascii(',"map":');
    writeMap(map, out);
  }
  // The warnings come last, since writing a model adds to them.
  out.text(`,"warnings":${JSON.stringify(context.warnings)}}`);
  context.checkLimit('replyBytes', out.total, 'The reply');
  return written;
}

/** A generous estimate of the bytes per MathOptFormat term. A row or a variable takes about three times as much. */
const BYTES_PER_ENTRY = 80;
const LARGEST_CAPACITY = 2 ** 30;

/** The reply as JSON, in one piece. */
export function replyBytes(reply: ModelReply, context: Context): Uint8Array {
  // Capacity that is never written costs nothing, and growing would copy all that is written so far.
  const { matrix, variables } = reply.model;
  const capacity = BYTES_PER_ENTRY * (matrix.value.length + 3 * (matrix.rowCount + variables.length));
  const out = new ByteWriter(Math.min(capacity, context.limits.replyBytes, LARGEST_CAPACITY));
  writeReply(reply, out, context);
  return out.finish();
}

/** Writes to each sink that is given, holding none of it whole, and gives what is left of the reply. */
export function streamReply(
  reply: ModelReply,
  sinks: ReplySinks,
  context: Context,
): WrittenModel & { warnings: Warning[] } {
  const { map } = reply;
  const written = sinks.reply
    ? writeTo(sinks.reply, (out) => writeReply(reply, out, context, sinks.model))
    : writeTo(sinks.model ?? (() => {}), (out) => writeFile(reply, out, context));
  sinks.reply?.(LINE_BREAK);
  if (reply.format === 'mof') sinks.model?.(LINE_BREAK);
  if (map && sinks.map) {
    writeTo(sinks.map, (out) => writeMap(map, out));
    sinks.map(LINE_BREAK);
  }
  return { ...written, warnings: context.warnings };
}
