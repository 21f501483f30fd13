// The buttons that send a request again with other settings. Each is tried first, and is dropped if it would be refused.
import type { ProblemCode, Remedy } from '../schemas/problem.js';
import type { Child } from '../src/reports/elements.js';
import { post } from './api.js';
import { button, make } from './dom.js';
import { bytesOf, partsOf, type Route, type Settings, settingsOf } from './request.js';
import type { Run } from './run.js';
import { hasControlsFor } from './settings.js';

export interface Step {
  readonly label: string;
  readonly route: Route;
  readonly settings: Settings;
}

/** `isRemedy` says that the step's settings are to be shown in the form, and to last as long as the input does. */
export type Follow = (step: Step, isRemedy: boolean) => unknown;

/** A larger input is not uploaded again just to try a button. */
const MOST_TRIED_BYTES = 5_000_000;
/** A busy service may keep a trial waiting, and its button is then offered untried. */
const LONGEST_TRIAL_MS = 15_000;
const REFUSALS: (ProblemCode | undefined)[] = ['invalid_request', 'invalid_model', 'invalid_candidate', 'unsupported'];

export class Offers {
  /** Kept so that drawing a result again does not repeat its trials. */
  private readonly trials = new Map<string, Promise<Step[]>>();

  constructor(
    private readonly run: Run,
    private readonly follow: Follow,
  ) {}

  /** A button for each remedy that the form can follow. */
  readonly remedies = (remedies: readonly Remedy[] = []): Child => {
    const steps = this.stepsFor(remedies, this.run.submission.route);
    return (
      steps.length > 0 &&
      make(
        'span.buttons.remedies',
        steps.map((step) => this.buttonFor(step, true)),
      )
    );
  };

  /** A button that leads on from a verdict, and leaves the form as it is. */
  next(step: Step): Child {
    return this.buttonFor(step, false);
  }

  /** Swapping the boxes does not help if both hold models, if both hold answers, or if one is empty. */
  async swapHelps(): Promise<boolean> {
    const { submission, connection } = this.run;
    const { model, solution } = submission.sources;
    if (solution === undefined) return false;
    if (bytesOf(submission) > MOST_TRIED_BYTES) return true;
    const answer = await post('verify', { model: solution, solution: model }, connection);
    return 'reply' in answer || answer.problem.reason !== 'wrong_order';
  }

  private stepsFor(remedies: readonly Remedy[], route: Route): Step[] {
    return remedies
      .map((remedy) => ({ label: remedy.label, route, settings: settingsOf(remedy) }))
      .filter(({ settings }) => hasControlsFor(settings));
  }

  private buttonFor(step: Step, isRemedy: boolean): HTMLElement {
    const key = JSON.stringify(step);
    const patience = (): Promise<Step[]> => new Promise((resolve) => setTimeout(resolve, LONGEST_TRIAL_MS, [step]));
    const trial = this.trials.get(key) ?? Promise.race([this.workable(step, isRemedy), patience()]);
    this.trials.set(key, trial);
    const waiting = Object.assign(make('button', step.label), { disabled: true });
    void trial.then((steps) =>
      waiting.replaceWith(...steps.map((found) => button(found.label, () => this.follow(found, isRemedy)))),
    );
    return waiting;
  }

  /** The step if it is not refused. Otherwise, if `mayExtend`, the step together with each remedy of that refusal. */
  private async workable(step: Step, mayExtend: boolean): Promise<Step[]> {
    const { submission, connection } = this.run;
    if (bytesOf(submission) > MOST_TRIED_BYTES) return [step];
    // A proof is written only in a format that the user chose, since that format may refuse the model.
    const proof = submission.settings.proof ?? 'none';
    const parts = partsOf({ ...submission, route: step.route }, { ...step.settings, seconds: 0, proof });
    const answer = await post(step.route, parts, connection);
    if ('reply' in answer || !REFUSALS.includes(answer.problem.code)) return [step];
    const extended = this.stepsFor((mayExtend && answer.problem.remedies) || [], step.route).map(
      ({ label, settings }) => ({
        label: `${step.label}, and ${label[0].toLowerCase()}${label.slice(1)}`,
        route: step.route,
        settings: { ...step.settings, ...settings },
      }),
    );
    return (await Promise.all(extended.map((longer) => this.workable(longer, false)))).flat();
  }
}
