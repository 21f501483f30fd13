// The proof that a request asks for. Writing it may fail for lack of time or memory, which leaves the proved facts
// unaffected.
import type { ProveOptions, ProveReply } from '../../schemas/prove.js';
import type { Context } from '../base/context.js';
import { type Deadline, OutOfTime } from '../base/deadline.js';
import { Problem } from '../base/problem.js';
import type { Conclusion } from '../checker/check.js';
import type { ExactModel } from '../exact/model.js';
import type { Model } from '../model/model.js';
import type { Collection } from './collection.js';
import { estimateFileBytes, writeProofFile } from './proof-file.js';
import { writeVipr } from './vipr/write.js';

/** Of the time that is left, writing may take this share. The rest is for sending the reply. */
const SHARE_OF_TIME = 0.6;

/** The checker's conclusion, with the proof that was asked for. A JSON proof file is checked as it is returned. */
export function concludeWithProof(
  collection: Collection,
  { exact, model }: { exact: ExactModel; model: Model },
  format: ProveOptions['proof'],
  replyDue: Deadline,
  context: Context,
): Conclusion & { proof?: ProveReply['proof'] } {
  const leaveOut = (reason: string): Conclusion => {
    context.warn('no_proof', `The result has no proof. ${reason}`, { pointer: '/options/proof' });
    return collection.conclude();
  };
  if (format !== 'json' && format !== 'vipr') return collection.conclude();
  const deadline = replyDue.within(SHARE_OF_TIME * replyDue.secondsLeft());
  try {
    if (format === 'json') {
      const checked = collection.concludeFrom((witnesses) => {
        context.checkLimit('replyBytes', estimateFileBytes(exact, witnesses), 'It');
        return writeProofFile(exact, model, witnesses, deadline);
      }, deadline);
      return checked ? { ...checked, proof: checked.file } : leaveOut('No witness was found.');
    }
    const conclusion = collection.conclude();
    const vipr = writeVipr(exact, collection.witnessesToWrite(), conclusion.facts, context, deadline);
    return 'text' in vipr ? { ...conclusion, proof: { format, text: vipr.text } } : leaveOut(vipr.reason);
  } catch (error) {
    if (error instanceof OutOfTime) return leaveOut(deadline.explain('Writing it'));
    if (error instanceof Problem && error.code === 'too_large') return leaveOut(error.message);
    throw error;
  }
}
