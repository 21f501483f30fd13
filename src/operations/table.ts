// The operations. The routes, the workers, the command and the library's file functions all find them here.
import type { Context } from '../base/context.js';
import type { Control } from '../base/control.js';
import type { Model } from '../model/model.js';

export interface OperationControl extends Control {
  /** A batch gives this the time that each candidate took. */
  onJudged?(seconds: number): void;
  /**
   * A brief operation calls this with its model before it starts, so that the main thread can pass costly work to a
   * worker.
   */
  screen?(model: Pick<Model, 'sets' | 'expressions'>, maySearch?: boolean): void;
}

export interface Operation {
  /** Its route, under /v1/. */
  readonly path: string;
  /**
   * A `brief` operation takes milliseconds on a small model, and may then run on the server's main thread. A `search`
   * may use all of its time: it has a lane of its own, and replies with what it has when it is stopped.
   */
  readonly pace: 'brief' | 'ordinary' | 'search';
  /** A `report` can also be had as JUnit or HTML. A `model` is a `ModelReply`, which is written straight to bytes. */
  readonly reply: 'report' | 'model' | 'json';
  /** Whether it takes only the model from a file that holds a whole request to verify. */
  readonly ignoresAnswer?: boolean;
  /** Whether the model's decimals may count exactly, so that they must be kept as its JSON is parsed. */
  readonly isExact?: boolean;
  /** The code is loaded when it is needed, so that the command starts quickly. It throws a Problem for a bad request. */
  load(): Promise<(request: unknown, context: Context, control: OperationControl) => object | Promise<object>>;
}

const TABLE = {
  verify: { path: 'verify', pace: 'brief', reply: 'report', load: async () => (await import('./verify.js')).runVerify },
  batch: {
    path: 'verify/batch',
    pace: 'ordinary',
    reply: 'report',
    load: async () => (await import('./batch.js')).runBatch,
  },
  prove: {
    path: 'prove',
    pace: 'search',
    reply: 'json',
    isExact: true,
    load: async () => (await import('./prove.js')).runProve,
  },
  checkProof: {
    path: 'proofs/check',
    pace: 'ordinary',
    reply: 'json',
    ignoresAnswer: true,
    isExact: true,
    load: async () => (await import('./check-proof.js')).runCheckProof,
  },
  sensitivity: {
    path: 'sensitivity',
    pace: 'search',
    reply: 'json',
    load: async () => (await import('./sensitivity.js')).runSensitivity,
  },
  dualize: {
    path: 'dualize',
    pace: 'brief',
    reply: 'model',
    ignoresAnswer: true,
    load: async () => (await import('./dualize.js')).dualizeReply,
  },
  convert: {
    path: 'convert',
    pace: 'brief',
    reply: 'model',
    ignoresAnswer: true,
    load: async () => (await import('./convert.js')).convertReply,
  },
  checkCone: {
    path: 'cones/check',
    pace: 'brief',
    reply: 'json',
    load: async () => (await import('./check-cone.js')).runCheckCone,
  },
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof TABLE;

export const OPERATIONS: Readonly<Record<OperationName, Operation>> = TABLE;
