// From a tree to the lemma of its bound. A node whose own certificate reaches the bound is a leaf, whatever is below it.
import { type Rational, toDouble } from '../../exact/rational.js';
import type { LinearConstraint } from '../../exact/steps.js';
import { CONTRADICTION, type Lemma } from './lemmas.js';
import type { TreeNode } from './node.js';
import type { Objective } from './objective.js';

function isLeaf({ certificate, isClosed, bound }: TreeNode, goal: number): boolean {
  return certificate !== undefined && (isClosed || bound >= goal);
}

/** The lemma that the model's objective has the search's `bound`, or with none, that the model is infeasible. */
export function lemmaOfTree(root: TreeNode, objective: Objective, bound?: Rational): Lemma {
  const goal = bound ? toDouble(bound, 'up') : Infinity;
  const bounded: LinearConstraint = bound ? { form: objective.form, sense: 1, rhs: bound } : CONTRADICTION;
  const nodes = [root];
  for (const node of nodes) if (!isLeaf(node, goal)) nodes.push(...(node.children ?? []));

  const lemmas = new Map<TreeNode, Lemma & { readonly result: LinearConstraint }>();
  for (const node of nodes.reverse()) {
    const { certificate, children } = node;
    if (certificate && isLeaf(node, goal)) {
      const result = certificate.value === Infinity ? CONTRADICTION : bounded;
      const rule = result === bounded && bound && objective.isIntegral ? 'rnd' : 'lin';
      const state: Lemma['state'] = () => ({ rule, ...result, multipliers: certificate.multipliers() });
      lemmas.set(node, { premises: certificate.premises, bounds: certificate.bounds, result, state });
    } else if (children) {
      const [down, up] = children.map((child) => lemmas.get(child));
      if (!down || !up) throw new Error('A branch of the tree does not reach its bound.');
      const result = down.result === CONTRADICTION ? up.result : bounded;
      const premises = [down, children[0].changes[0], up, children[1].changes[0]];
      lemmas.set(node, { premises, result, state: () => ({ rule: 'uns', ...result }) });
    }
  }
  const whole = lemmas.get(root);
  if (!whole) throw new Error('The tree does not reach its bound.');
  return bound && whole.result !== CONTRADICTION ? objective.conclusion(whole, bound) : whole;
}
