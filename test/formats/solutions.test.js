// What holds for the files of every solver.
import t from 'tap';
import { Context } from '#src/base/context.js';
import { SOLVER_FORMATS } from '#src/formats/solutions/index.js';
import { convert, verify } from '#src/index.js';
import { TextSource } from '#src/text/text-source.js';
import { refuses } from '../support/assertions.js';
import { chunksOf } from '../support/chunks.js';
import { outcomeOf as upload } from '../support/fuzz.js';
import { seeded } from '../support/random.js';
import { slow } from '../support/rounds.js';
import { ALL_SAMPLES, CSDP, SAMPLES, SDPA, SEMIDEFINITE, WORKSHOP } from './solutions-samples.js';

const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split('\n').length;

const RESAVED = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  tabs: (text) => text.replaceAll(/ +/g, '\t'),
  'blank lines': (text) => `\n\n${text.replaceAll('\n', '\n\n')}`,
  'trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  'no final newline': (text) => text.trimEnd(),
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'a Fortran exponent': (text) => text.replace(/2\.0(?=[\s",])/, '0.2D+01'),
  'keywords in capitals': (text) =>
    text.replaceAll(/(?<!<\?.*)\b(?!saw|lathe)[a-z]{3,}\b/gi, (word) => word.toUpperCase()),
};

for (const [format, text] of Object.entries({ ...SAMPLES, csdp: CSDP, sdpa: SDPA })) {
  const isConic = format === 'csdp' || format === 'sdpa';
  const model = isConic ? SEMIDEFINITE : WORKSHOP;
  const check = (changed, options) => verify({ model, solution: { format, text: changed }, options });

  t.test(format, async (t) => {
    const report = check(text);
    const hasDuals = !['gurobi', 'scip'].includes(format);
    t.has(report, {
      verdict: 'accepted',
      claim: hasDuals ? 'optimal' : 'primal_feasible',
      objective: { primal: isConic ? 2.5 : 36 },
    });
    t.same(
      report.warnings.map(({ code }) => code),
      hasDuals ? [] : ['optimality_not_checked'],
    );
    t.same(
      SOLVER_FORMATS.filter((known) => known.recognizes(text)).map(({ name }) => name),
      [format],
    );
    // A report quotes the status as the file spells it.
    const withoutWords = ({ solverStatus, ...rest }) => ({ ...rest, asserts: solverStatus?.asserts });
    for (const [change, resave] of Object.entries(RESAVED)) {
      t.same(withoutWords(verify({ model, solution: { text: resave(text) } })), withoutWords(report), `with ${change}`);
    }

    t.equal(check(text.replace('2.0', '2.1')).verdict, 'rejected', 'a changed value');
    t.equal(check(text.replace('2.0', 'nan')).verdict, 'rejected', 'a NaN');
    // SDPA's commas separate numbers.
    const fault = format === 'sdpa' ? /3 values/ : /"2,0".*decimal point/;
    refuses(t, () => check(text.replace('2.0', '2,0')), 'invalid_candidate', fault, {
      pointer: '/solution/text',
      line: lineOf(text, '2.0'),
    });
    const other = { format: 'lp', text: 'Minimize\n u\nSubject To\n r: u >= 1\nEnd\n' };
    refuses(t, () => verify({ model: other, solution: { text } }), 'invalid_candidate', /^Line \d+.*another model/);
    // A file of Gurobi's is a valid one of SCIP's too.
    const valid = format === 'scip' ? [text, SAMPLES.gurobi] : [text];
    for (const foreign of Object.values(SAMPLES).filter((sample) => !valid.includes(sample))) {
      refuses(t, () => check(foreign), 'invalid_candidate', /^Line \d+/);
    }
  });

  t.test(`${format}, cut short`, async (t) => {
    const whole = check(text);
    const misread = [];
    for (let length = 1; length < text.length; length++) {
      try {
        const { verdict, claim, objective, warnings } = check(text.slice(0, length));
        const same = claim === whole.claim && objective.primal === whole.objective.primal;
        if (verdict === 'accepted' && !same && warnings.length === 0) misread.push(length);
      } catch (error) {
        if (error.code !== 'invalid_candidate' || !error.line) throw error;
      }
    }
    t.same(misread, [], 'no start of the file passes for something else');
    const cut = ['scip', 'cbc'].includes(format)
      ? text.slice(0, format === 'cbc' ? -8 : -4)
      : text.slice(0, text.indexOf('\n', text.indexOf('2.0')) + 1);
    const cutCsdp = text.slice(0, text.indexOf('2 2 1 1'));
    refuses(t, () => check(format === 'csdp' ? cutCsdp : cut), 'invalid_candidate', /cut short/);
  });
}

/** The report, or the refusal, for a solution that arrives as these chunks. */
function outcomeOf(model, chunks) {
  try {
    const text = TextSource.decode(chunks, new Context(), { pointer: '/solution' });
    return verify({ model, solution: { text }, options: { details: 'all' } });
  } catch (error) {
    if (error.name !== 'Problem') throw error;
    return error.toJSON();
  }
}

t.test('where the chunks end changes nothing', slow(), async (t) => {
  const random = seeded(13);
  // The start of a text is read whole to tell its format, so blank lines push the rest beyond that.
  const padding = `${' '.repeat(99)}\r\n`.repeat(700);
  for (const { name, model, text } of ALL_SAMPLES) {
    const at = text.indexOf(
      '\n',
      name === 'glpk' ? text.indexOf('s bas') : name === 'table' ? text.indexOf('2.0') : text.indexOf('\n') + 1,
    );
    for (const number of ['2.0000000000000004', '1999999999999999.7e-15', '2.0é']) {
      const padded = `${text.slice(0, at)}\n${padding}${text.slice(at).replaceAll('\n', '\r\n')}`.replace(
        '2.0',
        number,
      );
      const bytes = Buffer.from(padded);
      const whole = outcomeOf(model, [bytes]);
      if (text.includes('2.0'))
        t.equal(whole.variables?.[0].value, Number(number) || undefined, `${name} reads ${number}`);
      for (const longest of [1, 7, 40])
        t.same(
          outcomeOf(model, chunksOf(bytes, random, longest, 2 * text.length)),
          whole,
          `${name}, in chunks of up to ${longest}`,
        );
    }
  }
});

t.test('a model and an answer in the wrong order', async (t) => {
  const wrongOrder = (request, code, what) =>
    refuses(t, () => verify(request), code, new RegExp(`${what}.*wrong order`), { reason: 'wrong_order' });
  for (const { model, text } of ALL_SAMPLES) {
    wrongOrder({ model: { text }, solution: { text: model.text } }, 'invalid_model', 'The model is a (solution|table)');
    wrongOrder({ model: { format: model.format, text }, x: [] }, 'invalid_model', 'The model is a (solution|table)');
    wrongOrder({ model, solution: { text: model.text } }, 'invalid_candidate', `in the ${model.format} format`);
  }
  const document = convert({ model: WORKSHOP, to: 'mof' }).model;
  wrongOrder({ model: { format: 'highs', text: SAMPLES.highs }, solution: WORKSHOP }, 'invalid_model', 'highs format');
  wrongOrder({ model: { text: SAMPLES.highs }, solution: WORKSHOP }, 'invalid_candidate', 'lp format');
  wrongOrder({ model: { x: [2, 6, 0] }, solution: document }, 'invalid_candidate', 'is a model');
  wrongOrder(
    { model: { text: '{"x": [2, 6, 0]}' }, solution: { text: WORKSHOP.text } },
    'invalid_model',
    'answer in JSON',
  );
  wrongOrder({ model: WORKSHOP, solution: { text: JSON.stringify(document) } }, 'invalid_candidate', 'mof format');
  for (const [model, solution] of [
    [SAMPLES.cbc, document],
    [{ x: [2, 6, 0] }, WORKSHOP.text],
    [{ x: [2, 6, 0] }, document],
    [SAMPLES.cbc, WORKSHOP.text],
  ])
    t.equal((await upload('verify', { model, solution })).reason, 'wrong_order', 'in an upload');
  refuses(t, () => verify({ model: { text: WORKSHOP.text.replace('<= 8', '<= ') }, x: [] }), 'invalid_model', /^Line/);
});

t.test('a text that shows no format is quoted', async (t) => {
  const text = '\nplan.txt\nmore';
  refuses(t, () => verify({ model: { text }, x: [] }), 'invalid_model', /starts with "plan.txt"/);
  refuses(t, () => verify({ model: WORKSHOP, solution: { text } }), 'invalid_candidate', /starts with "plan.txt"/);
});
