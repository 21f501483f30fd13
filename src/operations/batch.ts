import { type BatchEntry, type BatchReply, BatchRequest, NamedCandidate } from '../../schemas/batch.js';
import { validator } from '../base/validate.js';
import type { Context } from '../base/context.js';
import { isObject } from '../base/json-values.js';
import { type Place, Problem } from '../base/problem.js';
import { count, listSome, quote } from '../base/wording.js';
import { loadModelToVerify } from '../formats/registry.js';
import { countOutcomes } from '../reports/phrases.js';
import { compile } from '../verify/compiled.js';
import { readSettings } from '../verify/settings.js';
import { verifyCandidate } from '../verify/verify.js';
import type { OperationControl } from './table.js';

const checkRequest = validator(BatchRequest, 'invalid_request');
const checkCandidate = validator(NamedCandidate, 'invalid_request');

/** About the size of a report with no violations, which lets a batch that is far too long be refused at once. */
const BYTES_PER_REPORT = 700;

/** Moves a pointer that is relative to a candidate to where that candidate is in the batch. */
function within<Located extends Place>(index: number, located: Located): Located {
  const { pointer } = located;
  if (pointer === undefined || /^\/(model|options)(\/|$)/.test(pointer)) return located;
  return { ...located, pointer: `/candidates/${index}${pointer}` };
}

function summarize(entries: readonly BatchEntry[], counts: BatchReply['counts']): string {
  const tally = `${counts.accepted} of ${count(entries.length, 'candidate')} accepted`;
  const others = entries.filter((entry) => 'error' in entry || entry.verdict !== 'accepted');
  if (others.length === 0) return `${tally}.`;
  const rest = `${counts.rejected} rejected, ${counts.inconclusive} inconclusive, ${count(counts.error, 'error')}`;
  return `${tally}; ${rest}. Not accepted: ${listSome(others, ({ name }) => quote(name))}.`;
}

export function runBatch(input: unknown, context: Context, control?: OperationControl): BatchReply {
  const { model, options, candidates } = checkRequest(input);
  const checkSize = (bytes: number): void =>
    context.checkLimit('replyBytes', bytes, "The batch's reply", { pointer: '/candidates' });
  checkSize(BYTES_PER_REPORT * candidates.length);
  const loaded = loadModelToVerify(model, context);
  const compiled = compile(loaded.model, context);
  const settings = readSettings(options);

  const judge = (candidate: unknown, index: number): BatchEntry => {
    const name = isObject(candidate) && typeof candidate.name === 'string' ? candidate.name : `candidate ${index}`;
    try {
      const { report } = verifyCandidate(loaded, compiled, checkCandidate(candidate), settings, context.fork());
      return { name, ...report, warnings: report.warnings.map((warning) => within(index, warning)) };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return { name, error: within(index, error.toJSON()) };
    }
  };

  let bytes = 0;
  const reports = candidates.map((candidate, index) => {
    const start = performance.now();
    const entry = judge(candidate, index);
    control?.onJudged?.((performance.now() - start) / 1000);
    checkSize((bytes += JSON.stringify(entry).length));
    return entry;
  });
  const counts = countOutcomes(reports);
  return { summary: summarize(reports, counts), counts, reports };
}
