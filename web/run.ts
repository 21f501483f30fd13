import type { ConvertReply } from '../schemas/convert.js';
import { type Answer, type Connection, post } from './api.js';
import { sizeOf } from './files.js';
import type { MofModel } from './mof.js';
import { modelParts, type Submission } from './request.js';

/** A larger model is not fetched as MathOptFormat, which is several times as long as an LP file. */
export const MOST_MODEL_BYTES = 500_000;
const MOST_CONVERTED_BYTES = 5_000_000;

/** One submission, and every request that is made on its behalf. Once it ends, none of them gives an answer. */
export class Run {
  readonly connection: Connection;
  private readonly requests = new AbortController();
  private converted?: Promise<Answer<ConvertReply>>;

  constructor(readonly submission: Submission) {
    this.connection = { token: submission.token, signal: this.requests.signal };
  }

  get hasEnded(): boolean {
    return this.requests.signal.aborted;
  }

  end(): void {
    this.requests.abort();
  }

  /** The model as MathOptFormat. `keepsOrder` says that its constraints have the indices that replies use. */
  async primal(): Promise<Answer<{ model: MofModel; keepsOrder: boolean }>> {
    if (sizeOf(this.submission.sources.model) > MOST_MODEL_BYTES)
      return { problem: { detail: 'The model is too large to show.' }, oversized: true };
    const connection = { ...this.connection, mostBytes: MOST_CONVERTED_BYTES };
    this.converted ??= post('convert', { ...modelParts(this.submission), to: 'mof' }, connection);
    const answer = await this.converted;
    if ('problem' in answer) return answer;
    const { model, warnings } = answer.reply;
    const keepsOrder = !warnings.some(({ code }) => code === 'cone_rewritten' || code === 'empty_constraint_dropped');
    return { reply: { model: model as MofModel, keepsOrder } };
  }
}
