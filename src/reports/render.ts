import type { Case } from './cases.js';
import { renderJunit } from './junit.js';

/** Cases as a document. The plotting library is slow to load, so it waits for the first HTML report. */
export async function renderReports(kind: 'junit' | 'html', cases: readonly Case[], title: string): Promise<string> {
  return kind === 'junit' ? renderJunit(cases, title) : (await import('./html.js')).renderHtml(cases, title);
}
