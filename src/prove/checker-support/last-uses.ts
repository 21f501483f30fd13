// When the lines of a derivation can be freed. A mistake here can only make the checker refuse a step.
import type { Step } from '../../exact/steps.js';

/** The earlier lines that a step names. */
export function linesNamedBy(step: Step): ArrayLike<number>[] {
  return 'lines' in step ? ('bounds' in step && step.bounds ? [step.lines, step.bounds] : [step.lines]) : [];
}

export function lastUses(steps: readonly Step[], first: number): (step: number) => number[] {
  const eachNamed = (k: number, visit: (line: number) => void): void => {
    for (const lines of linesNamedBy(steps[k]))
      for (let at = 0; at < lines.length; at++) if (lines[at] >= first) visit(lines[at]);
  };
  const lastUse = Int32Array.from(steps.keys());
  for (const k of steps.keys()) eachNamed(k, (line) => (lastUse[line - first] = k));
  return (k) => {
    const finished = lastUse[k] === k ? [first + k] : [];
    eachNamed(k, (line) => lastUse[line - first] === k && finished.push(line));
    return finished;
  };
}
