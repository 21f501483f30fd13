// The module hook of test-host.js. A module is evaluated once per URL, so the URL names the file that imports it.
export function resolve(specifier, context, next) {
  if (specifier !== 'tap') return next(specifier, context);
  const source = `export default globalThis.testOfCurrentFile; // ${context.parentURL}`;
  return { url: `data:text/javascript,${encodeURIComponent(source)}`, shortCircuit: true };
}
