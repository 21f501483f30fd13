// JUnit XML, in the subset that Jenkins, GitLab, Azure Pipelines and GitHub's report actions all read.
import type { Report } from '../../schemas/report.js';
import { printable } from '../base/wording.js';
import { type Case, isProof } from './cases.js';
import {
  checksOf,
  factsOf,
  measureOf,
  type NamedCheck,
  openingLines,
  showFigure,
  showIndices,
  showRequirement,
  withPlace,
} from './phrases.js';
import { proofParagraphs } from './proof-table.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escapeXml = (text: string): string => printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeXml(String(value))}"`)
    .join('');
}

function textElement(tag: string, values: Record<string, string>, lines: string[]): string {
  return `      <${tag}${attributes(values)}>${lines.map(escapeXml).join('\n')}</${tag}>`;
}

function checkLines(check: NamedCheck, measure: 'absolute' | 'relative'): string[] {
  const unlisted = check.violations - check.worst.length;
  return [
    `${check.passed ? 'pass' : 'FAIL'}  ${check.name}: ${measure} ${showFigure(check[measure])}, ` +
      `must be ${showRequirement(check)}`,
    ...check.worst.map((violation) => {
      const indices = showIndices(violation);
      const figures = `absolute ${showFigure(violation.absolute)}, relative ${showFigure(violation.relative)}`;
      return `        ${violation.name}${indices && ` (${indices})`}: ${figures}`;
    }),
    ...(check.worst.length > 0 && unlisted > 0 ? [`        and ${unlisted} more`] : []),
  ];
}

function reportLines(report: Report): string[] {
  return [
    ...openingLines(report),
    '',
    `Verdict: ${report.verdict}`,
    ...factsOf(report).map(([label, value]) => `${label}: ${value}`),
    '',
    ...checksOf(report).flatMap((check) => checkLines(check, measureOf(report))),
  ];
}

const ELEMENTS = {
  accepted: undefined,
  proved: undefined,
  rejected: 'failure',
  refuted: 'failure',
  inconclusive: 'skipped',
  unproved: 'skipped',
} as const;

/** The element that says how a case ended. One that passes has none. */
function elementOf(entry: Case): 'failure' | 'error' | 'skipped' | undefined {
  if (entry.faults?.length) return 'failure';
  if (entry.excuse === 'reference') return undefined;
  if (entry.excuse ?? entry.unchecked) return 'skipped';
  return 'error' in entry ? 'error' : ELEMENTS[entry.verdict];
}

function describe(entry: Case): { type: string; message: string; lines: string[] } {
  if ('error' in entry) {
    const message = withPlace(entry.error.detail, entry.error);
    return { type: entry.error.code, message, lines: [message] };
  }
  const lines = isProof(entry) ? proofParagraphs(entry).flat() : reportLines(entry);
  return { type: entry.verdict, message: entry.summary, lines };
}

/** Some CI systems show only an element's `message` and others only its text, so the summary is in both. */
function outcomeElements(entry: Case): string[] {
  const { type, message, lines } = describe(entry);
  const { faults = [] } = entry;
  if (faults.length > 0)
    return [
      textElement('failure', { type: 'comparison', message: faults.join(' ') }, [
        ...faults,
        ...lines.filter((line) => !faults.includes(line)),
      ]),
    ];
  const outcome = elementOf(entry);
  if (outcome === 'failure' || outcome === 'error') return [textElement(outcome, { type, message }, lines)];
  const output = textElement('system-out', {}, lines);
  const reason = (entry.excuse ? 'It failed in the baseline too. ' : '') + (entry.unchecked ?? message);
  return outcome === 'skipped' ? [textElement('skipped', { message: reason }, [reason]), output] : [output];
}

function timeOf(cases: readonly Case[]): { time?: string } {
  const times = cases.flatMap(({ seconds }) => seconds ?? []);
  return times.length === 0 ? {} : { time: times.reduce((sum, seconds) => sum + seconds).toFixed(3) };
}

/**
 * Writes one test case per entry: a rejection is a failure, bad input an error, and an inconclusive or unchecked answer
 * is skipped.
 */
export function renderJunit(cases: readonly Case[], title: string): string {
  const amount = (outcome: string): number => cases.filter((entry) => elementOf(entry) === outcome).length;
  const totals = {
    name: title,
    tests: cases.length,
    failures: amount('failure'),
    errors: amount('error'),
    ...timeOf(cases),
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes(totals)}>`,
    `  <testsuite${attributes({ ...totals, skipped: amount('skipped') })}>`,
    ...cases.flatMap((entry) => [
      `    <testcase${attributes({ name: entry.name, classname: title, ...timeOf([entry]) })}>`,
      ...outcomeElements(entry),
      '    </testcase>',
    ]),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
