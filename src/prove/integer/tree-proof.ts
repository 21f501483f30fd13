// From a tree to the lemma of its bound. A node whose own certificate reaches the bound is a leaf, whatever is below it.
import { type Rational, toDouble } from '../../exact/rational.js';
import type { LinearConstraint } from '../../exact/steps.js';
import { branchesFor } from './fixing.js';
import { CONTRADICTION, type Lemma } from './lemmas.js';
import type { TreeNode } from './node.js';
import type { Objective } from './objective.js';
import type { Certificate } from './safe-bound.js';

/** What is proved of a part of the tree: that it has the bound, or is infeasible. */
interface Part extends Lemma {
  readonly result: LinearConstraint;
}

/** The lemma that the model's objective has the search's `bound`, or with none, that the model is infeasible. */
export function lemmaOfTree(root: TreeNode, objective: Objective, bound?: Rational): Lemma {
  const goal = bound ? toDouble(bound, 'up') : Infinity;
  const bounded: LinearConstraint = bound ? { form: objective.form, sense: 1, rhs: bound } : CONTRADICTION;
  const isLeaf = (node: TreeNode): boolean => !!node.certificate && (node.isClosed || node.bound >= goal);
  /** The changes of bounds on which the leaves so far rely. */
  const cited = new Set<Lemma>();

  function leaf(certificate: Certificate): Part {
    const { premises, bounds } = certificate;
    const pending = [...bounds];
    for (const lemma of pending) {
      if (cited.has(lemma)) continue;
      cited.add(lemma);
      for (const earlier of lemma.bounds ?? []) if (!cited.has(earlier)) pending.push(earlier);
    }
    const result = certificate.value === Infinity ? CONTRADICTION : bounded;
    const rule = result !== CONTRADICTION && objective.isIntegral ? 'rnd' : 'lin';
    const state: Lemma['state'] = () => ({ rule, ...result, multipliers: certificate.multipliers() });
    return { premises, bounds, result, state };
  }

  function union(first: Part, branch: Lemma, second: Part, otherBranch: Lemma): Part {
    const result = first.result === CONTRADICTION ? second.result : bounded;
    return { premises: [first, branch, second, otherBranch], result, state: () => ({ rule: 'uns', ...result }) };
  }

  const nodes = [root];
  for (const node of nodes) if (!isLeaf(node)) nodes.push(...(node.children ?? []));
  const parts = new Map<TreeNode, Part>();
  const partOf = (node: TreeNode): Part => {
    const part = parts.get(node);
    if (!part) throw new Error('A branch of the tree does not reach its bound.');
    return part;
  };
  for (const node of nodes.reverse()) {
    const { certificate, children, fixings } = node;
    if (certificate && isLeaf(node)) parts.set(node, leaf(certificate));
    else if (children) {
      const [down, up] = children;
      let part = union(partOf(down), down.changes[0], partOf(up), up.changes[0]);
      for (const branch of branchesFor(fixings.filter((fixing) => cited.has(fixing)))) {
        part = union(part, branch.within, leaf(branch.certificate), branch.beyond);
      }
      parts.set(node, part);
    }
  }
  const whole = partOf(root);
  return bound && whole.result !== CONTRADICTION ? objective.conclusion(whole, bound) : whole;
}
