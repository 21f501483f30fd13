import type { Context } from '../base/context.js';
import type { JsonObject } from '../base/json-values.js';
import type { Problem } from '../base/problem.js';
import type { Model } from '../model/model.js';
import type { ByteWriter } from '../text/byte-writer.js';
import type { TextSource } from '../text/text-source.js';

/** The multiplier of `row` is the entry that was sent for it, plus `Σ factor · y[row]` over the terms. */
export interface SummedMultiplier {
  readonly row: number;
  readonly terms: readonly { readonly row: number; readonly factor: number }[];
}

/** One of a solver's own vectors of multipliers, and where its entries go. */
export interface NativeDualVector {
  /** Its place in the request: `['y']`, `['y', 'ineqlin']` or `['zs', 0]`. */
  readonly path: readonly [field: 'y' | 'z' | 'zl' | 'zq' | 'zs', key?: string | number];
  /** For each entry, its row of the Model, or −1 if the solver does not read it; or else a side of the variables' bounds. */
  readonly target: Int32Array | 'lower' | 'upper';
  /** The factor that makes an entry MathOptInterface's. */
  readonly sign: 1 | -1;
  /** Set if the entries are a matrix of this side by columns, which may also come as an array of rows. */
  readonly side?: number;
  /** Where a solver's cone became several constraints: turns the entries, once they are in their rows of y, into theirs. */
  readonly restate?: (y: Float64Array) => SummedMultiplier;
}

/**
 * A document's `primal_start` per variable and `dual_start` per row. NaN is a value; `given` says which are present.
 */
export interface StartValues {
  readonly values: Float64Array;
  readonly given: Uint8Array;
}

/** A Model, and what its format says about how an answer to it is laid out. */
export interface LoadedModel {
  readonly model: Model;
  readonly format: string;
  /** Outside MathOptFormat: how many leading constraints an array y covers. The rest are on bare variables. */
  readonly listedConstraints?: number;
  /** In a solver's form: the vectors that take the place of y and z. */
  readonly nativeDuals?: readonly NativeDualVector[];
  /** Rows of the file that are no constraints, such as MPS's N rows, with their index among all of the file's rows. */
  readonly freeRows?: readonly { readonly name: string; readonly index: number; readonly objective: boolean }[];
  /**
   * Set if neither the request, the file nor a comment says whether to minimize or maximize, so that the answer's sense
   * may be used. Only MPS can leave it open.
   */
  readonly senseIsDefault?: boolean;
  /**
   * Variables that a solver's writer added, which its answers lack: a fixed one such as Gurobi's `Constant`, and the `Rg…` or `~r_…` of a
   * range. Each takes the value that meets `row`, an affine equality of the Model that holds no later one of them.
   */
  readonly writerVariables?: readonly { readonly variable: number; readonly row: number }[];
  /** For variables that may be typos, such as a name that only BOUNDS has: the line of the file that made each. */
  readonly doubtfulLines?: ReadonlyMap<number, number>;
  /** For a file from `glpsol --wlp`: the variables in the likely order of the model that it was written from. */
  readonly originalOrder?: Int32Array;
  /** That model's objective constant, which the file gives only in a comment and the Model lacks. */
  readonly omittedConstant?: number;
  /**
   * Set if the model has several objectives, which a Model cannot hold: the error for any operation that needs the
   * objective.
   */
  readonly unreadObjective?: Problem;
  readonly starts?: { readonly primal?: StartValues; readonly dual?: StartValues };
}

export interface WrittenModel {
  /** Present if the file's objective is not the model's: the true value is `scale` × the file's + `offset`. */
  readonly objectiveTransform?: { readonly scale: number; readonly offset: number };
}

/** The texts of AMPL's `.row` and `.col` files. */
export interface NameFiles {
  readonly rows?: TextSource;
  readonly columns?: TextSource;
}

/** A model file. `read` points its errors at `/model/text` and a line. */
export interface FileFormat {
  readonly name: string;
  /** Endings of file names, in lower case: `.mps`. */
  readonly extensions: readonly string[];
  /** Whether the start of a text shows this format and no other. It never throws. */
  recognizes(head: string): boolean;
  /** `senseIsGiven`: the request will override the sense, so there is no need to guess it. */
  read(text: TextSource, context: Context, senseIsGiven?: boolean, names?: NameFiles): LoadedModel;
  /** Set if its names may come in files of their own. */
  readonly takesNameFiles?: boolean;
  /** Throws `unsupported`, naming what the format cannot hold. It does so, and checks the likely size, before it writes. */
  write?(model: Model, out: ByteWriter, context: Context): WrittenModel;
}

/** A model as arrays: the whole `model` object of a request, `format` included. */
export interface ArrayFormat {
  readonly name: string;
  read(fields: JsonObject, context: Context): LoadedModel;
}
