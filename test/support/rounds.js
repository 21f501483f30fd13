// `npm test` is kept quick. With LONG_TESTS set, as in .ci/run, it also runs all that is left out here.
const IS_LONG = Boolean(process.env.LONG_TESTS);

/** The cases that a test goes through: `all` in a long run, and otherwise `few`. */
export const cases = (all, few) => (IS_LONG ? all : few);

/** How many random cases a property test draws. A count that those cases must reach is scaled in the same way. */
export const rounds = (all, few = Math.ceil(all / 10)) => cases(all, few);

/**
 * The options of what only a long run checks: a test that needs a large input, real waiting or many processes, or an
 * assertion that a rare kind of random case came up.
 */
export const slow = () => (IS_LONG ? {} : { skip: 'needs LONG_TESTS=1' });
