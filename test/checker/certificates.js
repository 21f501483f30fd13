// Small VIPR certificates, written by hand.

/** max 3u + 2v with 2u + 2v ≤ 7, 0 ≤ u ≤ 2 and v ≥ 0, in integers. The optimum is 8, at (2, 1). */
export const MODEL =
  'Maximize\n z: 3 u + 2 v\nSubject To\n cap: 2 u + 2 v <= 7\nBounds\n u <= 2\nGenerals\n u v\nEnd\n';

/** Its lines 0 to 3 are the constraints, and the steps start on line 15 of the file. */
export function certificate(steps, { relation = 'range 8 8', points = ['top 2 0 2 1 1'], integers = '2 0 1' } = {}) {
  return [
    ...['VER 1.1', 'VAR 2', 'u v', `INT ${integers}`, 'OBJ max', '2 0 3 1 2', 'CON 4 3'],
    ...['cap L 7 2 0 2 1 2', 'u0 G 0 1 0 1', 'u2 L 2 1 0 1', 'v0 G 0 1 1 1'],
    ...[`RTP ${relation}`, `SOL ${points.length} ${points.join(' ')}`, `DER ${steps.length}`, ...steps, ''],
  ].join('\n');
}

export const ROUNDING = ['sum L 3 2 0 1 1 1 { rnd 1 0 1/2 } 5', 'end L 8 OBJ { lin 2 4 2 2 1 } -1'];

export const BRANCHING = [
  'few L 1 1 1 1 { asm } -1',
  'left L 8 OBJ { lin weak { 1 U 1 4 1 } 0 } -1',
  'many G 2 1 1 1 { asm } -1',
  'cut L 1 1 0 1 { rnd 2 0 1/2 6 -1 } -1',
  'right L 8 OBJ { lin weak { 1 U 0 7 1 } 1 0 1 } -1',
  'end L 8 OBJ { uns 5 4 8 6 } -1 global',
];

export const CUTOFF = [
  'better G 9 OBJ { sol } -1',
  'sum L 3 2 0 1 1 1 { rnd 1 0 0.5 } -1',
  'none G 1 0 { lin 3 4 1 5 -2 2 -1 } -1',
];
