import t from 'tap';
import { Context } from '#src/base/context.js';
import { unattended } from '#src/base/control.js';
import { Deadline } from '#src/base/deadline.js';
import { replyFromDraft } from '#src/operations/across-threads.js';
import { runProve } from '#src/operations/prove.js';
import { WORKSHOP_LP } from '../support/problems.js';

t.test('a reply is ready before the search and before the proof is written, in case either overruns', async (t) => {
  const drafts = [];
  const request = { model: { text: WORKSHOP_LP }, options: { proof: 'vipr' } };
  await runProve(request, new Context(), { ...unattended(), draft: (draft) => drafts.push(draft) });
  const stopped = { obstacles: [{ code: 'time', message: /DUALCERT_TIME_LIMIT_SECONDS/ }], summary: /was stopped/ };
  const replies = drafts.map((draft) => replyFromDraft(draft, new Deadline(0)));
  t.match(replies, [
    { verdict: 'unproved', primalFeasible: null, ...stopped },
    { verdict: 'proved', optimum: '36', proof: undefined, ...stopped },
  ]);
});
