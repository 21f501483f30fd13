import t from 'tap';
import { Deadline, OutOfTime, SECONDS_AFTER_STOP, StopSignal } from '#src/base/deadline.js';

const near = (value, expected) => value <= expected && value > expected - 5;

t.test('a search has what it asks for, or what the time limit leaves, and names whichever ended it', async (t) => {
  t.ok(near(new Deadline().forSearch().secondsLeft(), 120));
  t.ok(near(new Deadline().forSearch(1000).secondsLeft(), 1000));
  t.ok(near(new Deadline(1000).forSearch().secondsLeft(), 880));
  t.ok(near(new Deadline(1000).forSearch(10).within(50).secondsLeft(), 10));
  t.match(new Deadline(100).forSearch(0).explain('It'), /^It was stopped after 0 s\. Raise the option `seconds`/);
  const cut = new Deadline(0.1).forSearch(1000);
  t.throws(() => cut.check(), new OutOfTime());
  t.match(cut.explain('It'), /DUALCERT_TIME_LIMIT_SECONDS/);
  t.notMatch(cut.explain('It'), /option `seconds`/);
});

t.test('a stop signal ends a search at once, and leaves time for the reply', async (t) => {
  const signal = new StopSignal();
  const request = new Deadline(Infinity, new StopSignal(signal.memory));
  const step = request.forSearch().within(60);
  step.check();
  signal.stop('shutdown');
  t.throws(() => step.check(), new OutOfTime());
  t.match(step.explain('It'), /shutting down/);
  t.ok(near(request.secondsLeft(), SECONDS_AFTER_STOP + 1e-6));
});
